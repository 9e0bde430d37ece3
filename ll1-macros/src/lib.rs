//! The `grammar!` macro of the `ll1` parser generator. Depend on `ll1`, which re-exports it.

mod actions;
mod attributes;
mod context;
mod descent;
mod editor;
mod entries;
mod external;
mod fallible;
mod generics;
mod guards;
mod kinds;
mod lexer;
mod module;
mod names;
mod recovery;
mod report;
mod salvage;
mod sharing;
mod signature;
mod sprints;
mod stream;
mod table;
mod types;

use ll1_grammar::options::{CompileOptions, Fixes, RustSyntax};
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

/// Checks the Rust code in a grammar's header and signatures. The `ll1` command does the same.
fn check_rust(kind: RustSyntax, code: proc_macro2::TokenStream) -> Result<(), String> {
    let parsed = match kind {
        RustSyntax::Type => syn::parse2::<syn::Type>(code).map(drop),
        RustSyntax::Generics => syn::parse2::<syn::Generics>(code).map(drop),
        RustSyntax::WhereClause => syn::parse2::<syn::WhereClause>(code).map(drop),
    };
    parsed.map_err(|error| error.to_string())
}
