//! Moving about in a tree.

use core::iter::successors;
use core::ops::Range;

use super::{NodeKind, Tree};

/// A place in a [`Tree`]. It prints as its tree does.
///
/// Nodes are equal if they are the same place in the same tree.
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    tree: &'tree Tree,
    index: usize,
}

/// A step of [`Node::walk`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visit<'tree> {
    /// Before the node's children.
    Enter(Node<'tree>),
    /// After them.
    Leave(Node<'tree>),
}

impl<'tree> Node<'tree> {
    pub(super) fn new(tree: &'tree Tree, index: usize) -> Self {
        Self { tree, index }
    }

    /// What it stands for.
    pub fn kind(self) -> NodeKind {
        self.tree.nodes.kinds[self.index].named(self.tree.tables)
    }

    /// Its bytes of the input. Only the root has skipped text at either end.
    pub fn span(self) -> Range<usize> {
        let start =
            |index: usize| self.tree.nodes.starts.get(index).unwrap_or(self.tree.text.len());
        start(self.index)..start(self.after())
    }

    /// The input at its span.
    pub fn text(self) -> &'tree str {
        &self.tree.text[self.span()]
    }

    /// The rule that it is part of, unless it is the root.
    pub fn parent(self) -> Option<Self> {
        (self.index > 0)
            .then(|| Self::new(self.tree, self.tree.nodes.links[self.index].parent as usize))
    }

    /// Its parent, that node's parent, and so on to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        successors(self.parent(), |node| node.parent())
    }

    /// Its children in order, skipped text included.
    pub fn children(self) -> impl Iterator<Item = Self> {
        successors(self.first_child(), |child| child.next_sibling())
    }

    /// Itself and everything under it, parents before children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> {
        (self.index..self.after()).map(move |index| Self::new(self.tree, index))
    }

    /// The descendants that are not rules. Their texts make up its own.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Self> {
        self.descendants().filter(|node| !node.is_rule())
    }

    /// Enters and leaves itself and everything under it, depth first.
    pub fn walk(self) -> impl Iterator<Item = Visit<'tree>> {
        successors(Some(Visit::Enter(self)), move |&visit| match visit {
            Visit::Enter(node) => Some(node.first_child().map_or(Visit::Leave(node), Visit::Enter)),
            Visit::Leave(node) if node == self => None,
            Visit::Leave(node) => {
                node.next_sibling().map(Visit::Enter).or_else(|| node.parent().map(Visit::Leave))
            }
        })
    }

    pub(super) fn is_rule(self) -> bool {
        self.tree.nodes.kinds[self.index].is_rule()
    }

    fn first_child(self) -> Option<Self> {
        (self.index + 1 < self.after()).then(|| Self::new(self.tree, self.index + 1))
    }

    fn next_sibling(self) -> Option<Self> {
        let after = self.after();
        (after < self.parent()?.after()).then(|| Self::new(self.tree, after))
    }

    /// The index after its last descendant.
    fn after(self) -> usize {
        self.tree.nodes.links[self.index].after as usize
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl Eq for Node<'_> {}
