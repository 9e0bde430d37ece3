//! Tokens to syntax tree. A mistake costs at most the alternative or item that it is in.

mod alternatives;
pub mod ast;
mod counts;
mod external;
mod header;
mod items;
mod reader;
mod salvage;

use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostic;
use crate::options::CheckRust;
use crate::site::Spans;
pub(crate) use salvage::salvage;

/// Reads the contents of a `grammar!` call.
pub fn parse(
    input: TokenStream,
    check_rust: CheckRust,
    diagnostics: &mut Vec<Diagnostic>,
) -> (ast::Grammar, Spans) {
    let mut spans = Spans::default();
    let tokens = reader::number(input, 0, &mut spans, diagnostics);
    let grammar = items::grammar(&mut reader::Reader::new(&tokens, check_rust, diagnostics));
    (grammar, spans)
}
