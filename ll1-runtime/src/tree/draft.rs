//! A tree before it is laid out.
//!
//! The trees program makes nodes bottom up, as linked lists. So the leaves are made in the order of
//! the text, and the loose text lies among them, linked to nothing.

use alloc::vec::Vec;

use super::chains::{Chain, Interner};
use super::kind::Kind;
use crate::evaluator::Operand;

/// In the place of a node's index, which has 31 bits: there is none.
pub(super) const NONE: u32 = u32::MAX >> 1;
/// In the place of a leaf's distance: it is the next of [`Draft::far`].
pub(super) const FAR: u32 = u32::MAX;

pub(super) struct Draft {
    pub nodes: Vec<Node>,
    /// The distances that do not fit in a node.
    pub far: Vec<usize>,
    pub chains: Interner,
    /// Where the last leaf starts.
    start: usize,
}

#[derive(Clone, Copy)]
#[repr(Rust, packed)]
pub(super) struct Node {
    /// For a leaf, how far it starts after the one before it. For another node, its first child.
    pub link: u32,
    pub next_sibling: u32,
    pub kind: Kind,
    pub shape: Shape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// It is a part of the text, and ends where the next one starts.
    Leaf,
    /// It has such a leaf under it.
    WithText,
    WithoutText,
}

/// A list of siblings.
#[derive(Clone, Copy)]
pub(super) struct Forest {
    /// The index of its first node, and [`HAS_TEXT`] if it has any. So it fits in eight bytes.
    first_and_text: u32,
    last: u32,
}

const HAS_TEXT: u32 = !NONE;

impl Forest {
    pub const EMPTY: Self = Self { first_and_text: NONE, last: NONE };

    #[inline(always)]
    pub fn first(self) -> u32 {
        self.first_and_text & NONE
    }

    #[inline(always)]
    fn has_text(self) -> bool {
        self.first_and_text & HAS_TEXT != 0
    }
}

impl Operand for Forest {
    const MISSING: Self = Self::EMPTY;

    fn duplicate(&self) -> Self {
        *self
    }
}

impl Draft {
    pub fn new() -> Self {
        Self { nodes: Vec::new(), far: Vec::new(), chains: Interner::new(), start: 0 }
    }

    /// A leaf for the text that starts at an offset. One that is loose must not be joined.
    #[inline(always)]
    pub fn text(&mut self, kind: Kind, start: usize) -> Forest {
        let distance = start - core::mem::replace(&mut self.start, start);
        if distance >= FAR as usize {
            self.far.push(distance);
            return self.add(kind, Shape::Leaf, FAR);
        }
        self.add(kind, Shape::Leaf, distance as u32)
    }

    #[inline(always)]
    pub fn node(&mut self, kind: Kind, children: Forest) -> Forest {
        let shape = if children.has_text() { Shape::WithText } else { Shape::WithoutText };
        self.add(kind, shape, children.first())
    }

    /// A node of a rule. If it has one child, that becomes a chain.
    #[inline(always)]
    pub fn rule(&mut self, rule: u16, children: Forest) -> Forest {
        if children.first() == children.last
            && let Some(only) = self.nodes.get_mut(children.first() as usize)
            && let Some(chain) = self.chains.kind(Chain { rule, inner: only.kind })
        {
            only.kind = chain;
            return children;
        }
        self.node(Kind::rule(rule), children)
    }

    /// The same node, but no chain. The root needs that, as it spans more than its only child.
    pub fn unchained(&mut self, node: Forest) -> Forest {
        let own = &mut self.nodes[node.first() as usize];
        let Some(Chain { rule, inner }) = self.chains.chains.get(own.kind) else { return node };
        own.kind = inner;
        self.node(Kind::rule(rule), node)
    }

    #[inline(always)]
    pub fn join(&mut self, left: Forest, right: Forest) -> Forest {
        match self.nodes.get_mut(left.last as usize) {
            None => right,
            Some(_) if right.last == NONE => left,
            Some(last) => {
                last.next_sibling = right.first();
                Forest {
                    first_and_text: left.first_and_text | right.first_and_text & HAS_TEXT,
                    last: right.last,
                }
            }
        }
    }

    #[inline(always)]
    pub fn join_all(&mut self, forests: &[Forest]) -> Forest {
        let Some((&first, others)) = forests.split_first() else { return Forest::EMPTY };
        let mut joined = first;
        for &forest in others {
            joined = self.join(joined, forest);
        }
        joined
    }

    /// Whether its nodes can be numbered in 31 bits, with one more for the root.
    pub fn fits(&self) -> bool {
        self.nodes.len() < NONE as usize - 1
    }

    #[inline(always)]
    fn add(&mut self, kind: Kind, shape: Shape, link: u32) -> Forest {
        if self.nodes.len() == self.nodes.capacity() {
            self.grow();
        }
        let index = self.nodes.len() as u32;
        self.nodes.push(Node { link, next_sibling: NONE, kind, shape });
        let text = if shape == Shape::WithoutText { 0 } else { HAS_TEXT };
        Forest { first_and_text: index | text, last: index }
    }

    /// By half, so that it never takes more memory than laying it out will.
    #[cold]
    fn grow(&mut self) {
        self.nodes.reserve_exact(self.nodes.len() / 2 + 64);
    }
}
