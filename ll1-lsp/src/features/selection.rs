//! Selection ranges: the token at a position, and the phrases around it.

use ll1_runtime::{Node, NodeKind};
use lsp_types::{Position, SelectionRange};

use super::Context;

/// The most ranges for a position. They nest in JSON, and editors read that to a limited depth.
const MAX_RANGES: usize = 64;

impl Context<'_> {
    pub fn selection(self, position: Position) -> SelectionRange {
        let (text, tree) = (self.text(), self.tree());
        let offset = text.offset(position);
        let (after, before) =
            (tree.node_at(offset), offset.checked_sub(1).and_then(|at| tree.node_at(at)));
        let is_token = |leaf: &Node<'_>| matches!(leaf.kind(), NodeKind::Token(_));
        let leaf = after.filter(is_token).or(before.filter(is_token)).or(after).or(before);

        let nodes = leaf.into_iter().chain(leaf.into_iter().flat_map(Node::ancestors));
        let mut spans = Vec::from_iter(nodes.map(Node::span));
        spans.dedup();
        spans.pop();
        spans.truncate(MAX_RANGES - 1);
        let whole = SelectionRange { range: text.range(tree.root().span()), parent: None };
        spans.into_iter().rfold(whole, |parent, span| SelectionRange {
            range: text.range(span),
            parent: Some(Box::new(parent)),
        })
    }
}
