//! A tree before it is laid out.
//!
//! The trees program makes nodes bottom up, as linked lists, and the text's leaves are noted in
//! order beside them. One pass then lays the nodes out in preorder, and puts each run of loose text
//! under the lowest node that has tokens on both sides of it.

use alloc::vec::Vec;

use super::kind::Kind;
use super::offsets::Offsets;
use super::{Links, Nodes};
use crate::evaluator::Operand;

/// In the place of a node's index: there is none.
const NONE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Draft {
    nodes: Vec<Node>,
    /// The leaves that have text, loose or not. Each ends where the next one starts.
    starts: Offsets,
    kinds: Vec<Kind>,
}

#[derive(Clone, Copy)]
struct Node {
    kind: Kind,
    has_text: bool,
    first_child: u32,
    next_sibling: u32,
}

/// A list of siblings.
#[derive(Clone, Copy)]
pub(super) struct Forest {
    first: u32,
    last: u32,
    has_text: bool,
}

impl Forest {
    pub const EMPTY: Self = Self { first: NONE, last: NONE, has_text: false };
}

impl Operand for Forest {
    const MISSING: Self = Self::EMPTY;

    fn duplicate(&self) -> Self {
        *self
    }
}

impl Draft {
    /// Notes the text that starts at an offset. Unless it is loose, it is a forest of its own.
    #[inline]
    pub fn text(&mut self, kind: Kind, start: usize) -> Forest {
        self.starts.push(start);
        self.kinds.push(kind);
        if kind.is_loose() {
            Forest::EMPTY
        } else {
            self.node(kind, Forest { has_text: true, ..Forest::EMPTY })
        }
    }

    #[inline]
    pub fn node(&mut self, kind: Kind, Forest { first, has_text, .. }: Forest) -> Forest {
        let index = self.nodes.len() as u32;
        self.nodes.push(Node { kind, has_text, first_child: first, next_sibling: NONE });
        Forest { first: index, last: index, has_text }
    }

    #[inline]
    pub fn join(&mut self, left: Forest, right: Forest) -> Forest {
        match self.nodes.get_mut(left.last as usize) {
            None => right,
            Some(_) if right.first == NONE => left,
            Some(last) => {
                last.next_sibling = right.first;
                Forest {
                    first: left.first,
                    last: right.last,
                    has_text: left.has_text || right.has_text,
                }
            }
        }
    }

    /// Whether its nodes can be numbered in 32 bits.
    pub fn fits(&self) -> bool {
        self.nodes.len().saturating_add(self.kinds.len()) < NONE as usize
    }

    /// The nodes under a root, for a text of some length.
    pub fn lay_out(mut self, root: Forest, length: usize) -> Nodes {
        self.nodes.shrink_to_fit();
        self.starts.shrink_to_fit();
        self.kinds.shrink_to_fit();
        let count = self.nodes.len() + self.kinds.iter().filter(|kind| kind.is_loose()).count();
        let nodes = Nodes {
            kinds: Vec::with_capacity(count),
            starts: Offsets::with_capacity(count),
            links: Vec::with_capacity(count),
        };
        let mut layout = Layout { draft: &self, nodes, length, leaf: 0, at: 0, parent: 0 };

        // For each node that is open, the sibling to go on with.
        let (mut next, mut siblings) = (root.first, Vec::new());
        loop {
            if let Some(&Node { kind, has_text, first_child, next_sibling }) =
                self.nodes.get(next as usize)
            {
                if has_text && !siblings.is_empty() {
                    layout.place_loose();
                }
                let index = layout.add(kind);
                next = next_sibling;
                if kind.is_rule() {
                    siblings.push(next_sibling);
                    (layout.parent, next) = (index, first_child);
                } else if has_text {
                    layout.pass_leaf();
                }
            } else if let Some(sibling) = siblings.pop() {
                if siblings.is_empty() {
                    layout.place_loose();
                }
                layout.close();
                next = sibling;
            } else {
                return layout.nodes;
            }
        }
    }
}

/// The nodes in preorder, so far.
struct Layout<'a> {
    draft: &'a Draft,
    nodes: Nodes,
    length: usize,
    /// The index of the next leaf that has text, and where that starts.
    leaf: usize,
    at: usize,
    /// The innermost node that is open.
    parent: u32,
}

impl Layout<'_> {
    #[inline]
    fn add(&mut self, kind: Kind) -> u32 {
        let index = self.nodes.kinds.len() as u32;
        self.nodes.kinds.push(kind);
        self.nodes.starts.push(self.at);
        self.nodes.links.push(Links { parent: self.parent, after: index + 1 });
        index
    }

    #[inline]
    fn pass_leaf(&mut self) {
        self.leaf += 1;
        self.at = self.draft.starts.get(self.leaf).unwrap_or(self.length);
    }

    #[inline]
    fn close(&mut self) {
        let after = self.nodes.kinds.len() as u32;
        let links = &mut self.nodes.links[self.parent as usize];
        (links.after, self.parent) = (after, links.parent);
    }

    #[inline]
    fn place_loose(&mut self) {
        while let Some(&kind) = self.draft.kinds.get(self.leaf).filter(|kind| kind.is_loose()) {
            self.add(kind);
            self.pass_leaf();
        }
    }
}
