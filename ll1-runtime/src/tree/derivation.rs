//! A tree as the sentential forms of a derivation.

use alloc::vec::Vec;

use super::{Node, NodeKind};

/// Where the rule stands that is expanded next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

/// The present form, in two parts, so that a step takes time only for the children that it adds.
pub(super) struct Derivation<'tree> {
    side: Side,
    /// The tokens between its side and the next rule, from that side inward.
    passed: Vec<Node<'tree>>,
    /// The rest, with the next rule last.
    pending: Vec<Node<'tree>>,
    /// How many forms are left, counting this one.
    remaining: usize,
}

impl<'tree> Derivation<'tree> {
    pub fn new(root: Node<'tree>, side: Side) -> Self {
        let remaining = 1 + root.descendants().filter(|node| node.is_rule()).count();
        Self { side, passed: Vec::new(), pending: Vec::from([root]), remaining }
    }

    fn step(&mut self) {
        self.remaining = self.remaining.saturating_sub(1);
        let Some(rule) = self.pending.pop() else { return };
        let is_symbol =
            |node: &Node<'_>| !matches!(node.kind(), NodeKind::Skipped(_) | NodeKind::Error);
        let first_child = self.pending.len();
        self.pending.extend(rule.children().filter(is_symbol));
        if self.side == Side::Left {
            self.pending[first_child..].reverse();
        }
        while let Some(token) = self.pending.pop_if(|node| !node.is_rule()) {
            self.passed.push(token);
        }
    }
}

impl<'tree> Iterator for Derivation<'tree> {
    type Item = Vec<Node<'tree>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.remaining == 0 {
            return None;
        }
        let mut form: Vec<Node<'tree>> =
            self.passed.iter().chain(self.pending.iter().rev()).copied().collect();
        if self.side == Side::Right {
            form.reverse();
        }
        self.step();
        Some(form)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }

    fn count(self) -> usize {
        self.remaining
    }

    fn last(mut self) -> Option<Self::Item> {
        self.nth(self.remaining.checked_sub(1)?)
    }

    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        (0..skipped.min(self.remaining)).for_each(|_| self.step());
        self.next()
    }
}
