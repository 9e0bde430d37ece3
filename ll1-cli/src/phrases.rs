//! A parse tree as it is drawn: without skipped text, and with an ε under each empty phrase.

use ll1_runtime::{Node, NodeKind, Tree, Visit};

use crate::console::excerpt;
use crate::source::Form;

/// A node of the drawing.
pub(crate) struct Phrase {
    pub label: String,
    pub kind: Kind,
    /// The index of its parent, which comes before it.
    pub parent: Option<usize>,
    pub depth: usize,
    /// Whether it is its parent's last child.
    pub is_last: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Rule,
    Token,
    Empty,
    /// What recovery supplied or left out.
    Error,
}

/// The nodes in preorder.
pub(crate) fn phrases(tree: &Tree, form: &Form) -> Vec<Phrase> {
    let mut phrases: Vec<Phrase> = Vec::new();
    // Each open rule, and its latest child.
    let mut open: Vec<(usize, Option<usize>)> = Vec::new();
    for visit in tree.root().walk() {
        let (kind, label) = match (visit, open.last()) {
            (Visit::Enter(node), _) => match node.kind() {
                NodeKind::Skipped(_) => continue,
                NodeKind::Rule(_) => (Kind::Rule, symbol(node, form)),
                NodeKind::Token(name) if name.starts_with('"') => (Kind::Token, symbol(node, form)),
                NodeKind::Token(name) => (Kind::Token, format!("{name}: {}", excerpt(node.text()))),
                NodeKind::Missing(_) => (Kind::Error, format!("MISSING {}", symbol(node, form))),
                _ => (Kind::Error, format!("ERROR \"{}\"", excerpt(node.text()))),
            },
            (Visit::Leave(node), _) if !matches!(node.kind(), NodeKind::Rule(_)) => continue,
            (Visit::Leave(_), Some((_, None))) => (Kind::Empty, "ε".to_owned()),
            (Visit::Leave(_), _) => {
                open.pop();
                continue;
            }
        };
        let (index, parent) = (phrases.len(), open.last().map(|&(parent, _)| parent));
        if let Some(sibling) = open.last_mut().and_then(|(_, latest)| latest.replace(index)) {
            phrases[sibling].is_last = false;
        }
        phrases.push(Phrase { label, kind, parent, depth: open.len(), is_last: true });
        match kind {
            Kind::Rule => open.push((index, None)),
            Kind::Empty => _ = open.pop(),
            Kind::Token | Kind::Error => {}
        }
    }
    phrases
}

/// A node's symbol, as the grammar spells it.
pub(crate) fn symbol(node: Node<'_>, form: &Form) -> String {
    match (node.kind(), form) {
        (NodeKind::Token(_), Form::Bnf(bnf)) => bnf.spell_terminal(node.text()),
        (NodeKind::Rule(name) | NodeKind::Token(name) | NodeKind::Missing(name), _) => {
            name.to_owned()
        }
        _ => excerpt(node.text()),
    }
}
