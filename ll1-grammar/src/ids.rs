//! Typed indices, and vectors that only the right index can open.

use crate::collections::IntoVec;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

/// An index into one kind of [`IdVec`].
pub trait Id: Copy {
    /// The id at a position.
    fn new(index: usize) -> Self;
    /// Its position.
    fn index(self) -> usize;
}

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl Id for $name {
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A token or a skip.
    TerminalId;
    /// A rule as written, or one use of a rule that has parameters.
    RuleId;
    /// A nonterminal of the lowered form. Each rule has the one with its own index.
    NonterminalId;
    /// The type of a value.
    TypeId;
    /// The code that gives an alternative its value.
    ActionId;
    /// A state of a lexer automaton.
    StateId;
    /// A set of tokens that compete in the lexer.
    ModeId;
    /// A step of a decision, within its row of the table.
    DecisionId;
    /// What a search has still to match.
    StackId;
    /// What is left of a production from one of its symbols on.
    RestId;
    /// A call that the fast path remembers, for reading ahead or for a contextual token.
    CallId;
    /// A `grammar!` call, or a `rules!` call that it includes.
    BlockId;
}

impl TerminalId {
    /// The end of input.
    pub const END: Self = Self(ll1_runtime::__private::END as u32);
    /// Text that is no token.
    pub const INVALID: Self = Self(ll1_runtime::__private::INVALID as u32);
}

impl From<RuleId> for NonterminalId {
    fn from(rule: RuleId) -> Self {
        Self(rule.0)
    }
}

/// A vector indexed by an [`Id`].
#[derive(Clone, Debug)]
pub struct IdVec<I, T>(Vec<T>, PhantomData<I>);

impl<I: Id, T> IdVec<I, T> {
    /// Appends an item and gives its id.
    pub fn push(&mut self, item: T) -> I {
        self.0.push(item);
        I::new(self.0.len() - 1)
    }

    /// Every id, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + use<I, T> {
        (0..self.0.len()).map(I::new)
    }

    /// Every item with its id.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (I, &T)> {
        self.0.iter().enumerate().map(|(index, item)| (I::new(index), item))
    }

    /// A vector with the same ids.
    pub fn map<U>(&self, mut function: impl FnMut(&T) -> U) -> IdVec<I, U> {
        let mut mapped = Vec::with_capacity(self.0.len());
        for item in &self.0 {
            mapped.push(function(item));
        }
        IdVec(mapped, PhantomData)
    }

    /// Removes the items from this position on.
    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        Self(items.into_iter().into_vec(), PhantomData)
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<I, T> DerefMut for IdVec<I, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0.as_slice()[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0.as_mut_slice()[id.index()]
    }
}
