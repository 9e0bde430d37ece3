//! A language server that shows errors of type and of syntax as one types.

use std::process::ExitCode;

use ll1::{ErrorKind, Node, Tree};
use ll1_lsp::{Colour, Diagnostic, Server, SymbolKind};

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
    .check(type_errors)
    .outline(kind::variable, SymbolKind::Variable, name)
    .colour(|token, inferred| match token.parent().map(Node::kind) {
        Some(kind::ty) => Some(Colour::Type),
        _ => inferred,
    })
    .run()
}

/// The errors of the actions. Those of syntax come from the tree, whose repairs no action can hinder.
fn type_errors(tree: &Tree) -> Vec<Diagnostic> {
    let errors = compile(tree.root().text()).err().unwrap_or_default();
    let of_actions = errors.iter().filter(|error| error.kind() == ErrorKind::Action);
    of_actions.map(|error| Diagnostic::error(error.span(), error.message())).collect()
}

fn name(variable: Node<'_>) -> Option<Node<'_>> {
    variable.children().find(|child| child.kind() == kind::NAME)
}
