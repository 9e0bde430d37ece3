//! Sequences of symbols that are still to be matched. Each is stored once, so equal ones have equal ids.

use super::{Paths, Shortest};
use crate::cfg::{Step, Symbol};
use crate::collections::{IntoVec, Map};
use crate::ids::{IdVec, StackId};
use crate::token_set::TokenSet;

/// The stack with nothing on it.
pub(super) const EMPTY: StackId = StackId(0);

pub(super) struct Stacks<'a> {
    paths: &'a Paths<'a>,
    stacks: IdVec<StackId, Stack>,
    /// By the number of their next symbol, and what comes after it.
    ids: Map<(u64, StackId), StackId>,
}

pub(super) struct Stack {
    /// The next symbol, and what comes after it.
    pub top: Option<(Symbol, StackId)>,
    /// How few tokens it can match.
    pub length: usize,
    /// The tokens with which it can begin.
    pub first: TokenSet,
    pub is_nullable: bool,
}

impl std::ops::Index<StackId> for Stacks<'_> {
    type Output = Stack;

    fn index(&self, id: StackId) -> &Stack {
        &self.stacks[id]
    }
}

impl<'a> Stacks<'a> {
    pub fn new(paths: &'a Paths<'a>) -> Self {
        let (mut stacks, first) = (IdVec::default(), TokenSet::default());
        stacks.push(Stack { top: None, length: 0, first, is_nullable: true });
        Self { paths, stacks, ids: Map::default() }
    }

    /// These steps, without their markers, and then a stack.
    pub fn push(&mut self, steps: &[Step], below: StackId) -> StackId {
        steps.iter().rev().fold(below, |stack, step| self.push_symbol(step.symbol, stack))
    }

    /// One stack, and then another.
    pub fn join(&mut self, upper: StackId, below: StackId) -> StackId {
        if below == EMPTY {
            return upper;
        }
        let symbols: Vec<Symbol> = self.symbols(upper).into_vec();
        symbols.into_iter().rev().fold(below, |stack, symbol| self.push_symbol(symbol, stack))
    }

    /// The next one first.
    pub fn symbols(&self, id: StackId) -> impl Iterator<Item = Symbol> {
        std::iter::successors(self[id].top, |&(_, below)| self[below].top).map(|(symbol, _)| symbol)
    }

    fn push_symbol(&mut self, symbol: Symbol, below: StackId) -> StackId {
        let (sets, rest) = (&self.paths.analysis.sets, &self.stacks[below]);
        if matches!(symbol, Symbol::Marker(_)) {
            return below;
        } else if let Some(&known) = self.ids.get(&(symbol.number(), below)) {
            return known;
        }
        let (mut first, is_nullable) = match symbol {
            Symbol::Nonterminal(id) => (sets.first[id].clone(), sets.nullable[id]),
            Symbol::Terminal(token) => (TokenSet::from_iter([token]), false),
            Symbol::Marker(_) => (TokenSet::default(), true),
        };
        if is_nullable {
            first.add(&rest.first);
        }
        let stack = Stack {
            top: Some((symbol, below)),
            length: (rest.length + self.paths.shortest.of(symbol)).min(Shortest::ENDLESS),
            first,
            is_nullable: is_nullable && rest.is_nullable,
        };
        let id = self.stacks.push(stack);
        self.ids.insert((symbol.number(), below), id);
        id
    }
}
