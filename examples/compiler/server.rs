//! A language server that shows errors of type and of syntax as one types.

use std::process::ExitCode;

use ll1::Node;
use ll1_lsp::{Colour, Server, SymbolKind};

use super::code::Code;
use super::grammar::language::program::{self, kind};
use super::grammar::{compile, language};
use super::symbols::Symbols;

pub fn run() -> ExitCode {
    Server::new(
        language::GRAMMAR,
        |text| program::tree(text, &mut Symbols::default(), &mut Code::default()),
        |prefix| program::complete(prefix, &mut Symbols::default(), &mut Code::default()),
    )
    .errors(|text| compile(text).err().unwrap_or_default())
    .outline(kind::variable, SymbolKind::Variable, name)
    .colour(|token, inferred| match token.parent().map(Node::kind) {
        Some(kind::ty) => Some(Colour::Type),
        _ => inferred,
    })
    .run()
}

fn name(variable: Node<'_>) -> Option<Node<'_>> {
    variable.children().find(|child| child.kind() == kind::NAME)
}
