//! Moving about in a tree.

use core::iter::successors;
use core::ops::Range;

use super::kind::Kind;
use super::{NodeKind, Tree};

/// A place in a [`Tree`]. It prints as its tree does.
///
/// Nodes are equal if they are the same place in the same tree.
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    tree: &'tree Tree,
    index: u32,
    /// Which of the nodes of a chain it is.
    level: Kind,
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
    /// The first node of the chain at an index.
    pub(super) fn outermost(tree: &'tree Tree, index: usize) -> Self {
        Self { tree, index: index as u32, level: tree.nodes.kinds[index] }
    }

    /// The last node of the chain at an index.
    pub(super) fn innermost(tree: &'tree Tree, index: usize) -> Self {
        let outermost = Self::outermost(tree, index);
        let level = tree.nodes.chains.levels(outermost.level).last().unwrap_or(outermost.level);
        Self { level, ..outermost }
    }

    /// What it stands for.
    pub fn kind(self) -> NodeKind {
        let chain = self.tree.nodes.chains.get(self.level);
        chain.map_or(self.level, |chain| Kind::rule(chain.rule)).named(self.tree.tables)
    }

    /// Its bytes of the input. Only the root has skipped text at either end.
    pub fn span(self) -> Range<usize> {
        let start =
            |index: usize| self.tree.nodes.starts.get(index).unwrap_or(self.tree.text.len());
        start(self.index())..start(self.after())
    }

    /// The input at its span.
    pub fn text(self) -> &'tree str {
        &self.tree.text[self.span()]
    }

    /// The rule that it is part of, unless it is the root.
    pub fn parent(self) -> Option<Self> {
        let parent = self.tree.nodes.parents[self.index()] as usize;
        self.outer().or_else(|| (self.index > 0).then(|| Self::innermost(self.tree, parent)))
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
        Descendants { ends: Some((self, Self::innermost(self.tree, self.after() - 1))) }
    }

    /// The descendants that are not rules. Their texts make up its own.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Self> {
        let chains = self.index()..self.after();
        chains.map(move |index| Self::innermost(self.tree, index)).filter(|node| !node.is_rule())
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
        self.level.is_rule() || self.level.as_chain().is_some()
    }

    fn first_child(self) -> Option<Self> {
        let next = self.index() + 1;
        self.inner().or_else(|| (next < self.after()).then(|| Self::outermost(self.tree, next)))
    }

    fn next_sibling(self) -> Option<Self> {
        let (nodes, after) = (&self.tree.nodes, self.after());
        let end = nodes.afters[nodes.parents[self.index()] as usize] as usize;
        (self.level == nodes.kinds[self.index()] && after < end)
            .then(|| Self::outermost(self.tree, after))
    }

    /// The node of its chain that holds it.
    fn outer(self) -> Option<Self> {
        let nodes = &self.tree.nodes;
        let levels = nodes.chains.levels(nodes.kinds[self.index()]);
        levels.take_while(|&level| level != self.level).last().map(|level| Self { level, ..self })
    }

    /// The node of its chain that it holds.
    fn inner(self) -> Option<Self> {
        self.tree.nodes.chains.get(self.level).map(|chain| Self { level: chain.inner, ..self })
    }

    fn index(self) -> usize {
        self.index as usize
    }

    /// The index after its last descendant.
    fn after(self) -> usize {
        self.tree.nodes.afters[self.index()] as usize
    }
}

/// The nodes from one to another, in preorder.
struct Descendants<'tree> {
    ends: Option<(Node<'tree>, Node<'tree>)>,
}

impl<'tree> Iterator for Descendants<'tree> {
    type Item = Node<'tree>;

    fn next(&mut self) -> Option<Node<'tree>> {
        let (first, last) = self.ends?;
        let after =
            || first.inner().unwrap_or_else(|| Node::outermost(first.tree, first.index() + 1));
        self.ends = (first != last).then(|| (after(), last));
        Some(first)
    }
}

impl<'tree> DoubleEndedIterator for Descendants<'tree> {
    fn next_back(&mut self) -> Option<Node<'tree>> {
        let (first, last) = self.ends?;
        let before =
            || last.outer().unwrap_or_else(|| Node::innermost(last.tree, last.index() - 1));
        self.ends = (first != last).then(|| (first, before()));
        Some(last)
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree)
            && (self.index, self.level) == (other.index, other.level)
    }
}

impl Eq for Node<'_> {}
