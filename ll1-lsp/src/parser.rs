//! A grammar's entry point, compiled or not.

use std::collections::HashSet;

use ll1_runtime::__private::Tables;
use ll1_runtime::{Completion, Grammar, Node, NodeKind, Tree};

/// The functions of an entry point that a server calls.
pub struct Parser<'a> {
    pub(crate) grammar: Grammar,
    pub(crate) tree: Box<dyn Fn(&str) -> Tree + 'a>,
    pub(crate) complete: Box<dyn Fn(&str) -> Completion + 'a>,
    /// The names of the tokens that are literals.
    literals: HashSet<&'static str>,
}

impl<'a> Parser<'a> {
    /// The arguments are those of [`Server::new`](crate::Server::new).
    pub fn new(
        grammar: Grammar,
        tree: impl Fn(&str) -> Tree + 'a,
        complete: impl Fn(&str) -> Completion + 'a,
    ) -> Self {
        let tables = grammar.__tables();
        let literals = tables.tokens().filter(|&token| tables.literal(token).is_some());
        let literals = literals.map(|token| tables.token_name(token)).collect();
        Self { grammar, tree: Box::new(tree), complete: Box::new(complete), literals }
    }

    pub(crate) fn tables(&self) -> &'static Tables {
        self.grammar.__tables()
    }

    /// Whether a node is a keyword or punctuation.
    pub(crate) fn is_literal(&self, node: Node<'_>) -> bool {
        matches!(node.kind(), NodeKind::Token(name) if self.literals.contains(name))
    }

    /// The text of the literal that has a name.
    pub(crate) fn literal(&self, name: &str) -> Option<&'static str> {
        let tables = self.tables();
        let mut named = tables.tokens().filter(|&token| tables.token_name(token) == name);
        named.find_map(|token| tables.literal(token))
    }
}
