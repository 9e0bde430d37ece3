//! The `grammar!` macro of the `ll1` parser generator. Depend on `ll1`, which re-exports it.

mod actions;
mod descent;
mod entries;
mod external;
mod guards;
mod lexer;
mod module;
mod names;
mod recovery;
mod report;
mod signature;
mod stream;
mod table;

use proc_macro::TokenStream;

/// Turns a grammar into a module with a parser, or into compile errors at its mistakes.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    let compilation = ll1_grammar::compile(input.into());
    let mut output = report::diagnostics(&compilation);
    output.extend(match compilation.plan() {
        Some(plan) => module::parser(&plan),
        None => module::stubs(&compilation.grammar),
    });
    output.into()
}
