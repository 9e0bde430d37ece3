//! Sets of terminals.

use crate::ids::{Id, TerminalId};

/// A bit set of terminals. Its last word is never zero, so equal sets have equal words.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenSet(Vec<u64>);

impl TokenSet {
    /// Adds a terminal.
    pub fn insert(&mut self, terminal: TerminalId) {
        let word = terminal.index() / 64;
        if self.0.len() <= word {
            self.0.resize(word + 1, 0);
        }
        self.0[word] |= 1 << (terminal.index() % 64);
    }

    /// Whether it holds a terminal.
    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.0.get(terminal.index() / 64).is_some_and(|w| w >> (terminal.index() % 64) & 1 != 0)
    }

    /// Whether it holds nothing.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds every member of another set.
    pub fn add(&mut self, other: &Self) {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        for (word, other) in self.0.iter_mut().zip(&other.0) {
            *word |= other;
        }
    }

    /// Whether the sets share a member.
    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(word, other)| word & other != 0)
    }

    /// The members that both sets have.
    pub fn intersection(&self, other: &Self) -> Self {
        Self::trimmed(self.0.iter().zip(&other.0).map(|(word, other)| word & other).collect())
    }

    /// The members that the other set lacks.
    pub fn without(&self, other: &Self) -> Self {
        let mut words = self.0.clone();
        for (word, other) in words.iter_mut().zip(&other.0) {
            *word &= !other;
        }
        Self::trimmed(words)
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + '_ {
        let (mut index, mut bits) = (0, self.0.first().copied().unwrap_or(0));
        std::iter::from_fn(move || {
            while bits == 0 {
                index += 1;
                bits = *self.0.get(index)?;
            }
            let bit = bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(TerminalId::new(index * 64 + bit))
        })
    }

    /// The members as messages list them: in order, but the end of input last.
    pub fn listed(&self) -> impl Iterator<Item = TerminalId> + '_ {
        let end = self.contains(TerminalId::END).then_some(TerminalId::END);
        self.iter().filter(|&terminal| terminal != TerminalId::END).chain(end)
    }

    fn trimmed(mut words: Vec<u64>) -> Self {
        while words.last() == Some(&0) {
            words.pop();
        }
        Self(words)
    }
}

impl FromIterator<TerminalId> for TokenSet {
    fn from_iter<Terminals: IntoIterator<Item = TerminalId>>(terminals: Terminals) -> Self {
        let mut set = Self::default();
        terminals.into_iter().for_each(|terminal| set.insert(terminal));
        set
    }
}
