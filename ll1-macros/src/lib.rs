//! The macros of the `ll1` parser generator. Depend on `ll1`, which re-exports them.

mod report;
mod sharing;

use ll1_codegen::rust_syntax::check_rust;
use ll1_codegen::{editor, module};
use ll1_grammar::options::{CompileOptions, Fixes};
use proc_macro::TokenStream;

/// Turns a grammar into a module with a parser, or into compile errors at its mistakes.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    let options = CompileOptions { fixes: Fixes::Try, check_rust };
    let compilation = match sharing::grammar(input.into(), options) {
        sharing::Step::Ask(question) => return question.into(),
        sharing::Step::Done(compilation) => compilation,
    };
    let mut output = match compilation.plan() {
        Some(plan) => module::parser(&compilation, &plan),
        None => module::stubs(
            &compilation,
            options,
            &report::errors(&compilation.diagnostics, &compilation.spans),
        ),
    };
    // Only the compiler shows these. An editor would take their items for what is warned of.
    if !editor::is_host() {
        output.extend(report::warnings(&compilation));
    }
    output.into()
}

/// Declares tokens and rules that grammars can include.
#[proc_macro]
pub fn rules(input: TokenStream) -> TokenStream {
    sharing::rules(input.into(), check_rust).into()
}
