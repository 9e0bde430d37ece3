//! Sets of terminals.

use crate::ids::{Id, TerminalId};

/// A bit set of terminals. Its last word is never zero, so equal sets have equal words.
///
/// Every pass leans on these, and the macro runs unoptimised. There a `while` loop over a slice
/// calls nothing, and is many times as quick as an iterator.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenSet(Vec<u64>);

impl TokenSet {
    /// Adds a terminal.
    pub fn insert(&mut self, terminal: TerminalId) {
        let index = terminal.0 as usize;
        self.at_least(index / 64 + 1)[index / 64] |= 1 << (index % 64);
    }

    /// Whether it holds a terminal.
    pub fn contains(&self, terminal: TerminalId) -> bool {
        let (words, index) = (self.0.as_slice(), terminal.0 as usize);
        index / 64 < words.len() && words[index / 64] >> (index % 64) & 1 != 0
    }

    /// Whether it holds nothing.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds every member of another set.
    pub fn add(&mut self, other: &Self) {
        let others = other.0.as_slice();
        let (words, mut index) = (self.at_least(others.len()), 0);
        while index < others.len() {
            words[index] |= others[index];
            index += 1;
        }
    }

    /// Whether the sets share a member.
    pub fn meets(&self, other: &Self) -> bool {
        let (words, others, mut index) = (self.0.as_slice(), other.0.as_slice(), 0);
        while index < words.len() && index < others.len() {
            if words[index] & others[index] != 0 {
                return true;
            }
            index += 1;
        }
        false
    }

    /// The members that both sets have.
    pub fn intersection(&self, other: &Self) -> Self {
        self.narrowed(other, |word, other| word & other)
    }

    /// The members that the other set lacks.
    pub fn without(&self, other: &Self) -> Self {
        self.narrowed(other, |word, other| word & !other)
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

    /// Its words, with zeros added up to a length. The caller must set a bit in the last.
    fn at_least(&mut self, length: usize) -> &mut [u64] {
        if self.0.len() < length {
            let mut longer = vec![0; length];
            longer[..self.0.len()].copy_from_slice(&self.0);
            self.0 = longer;
        }
        self.0.as_mut_slice()
    }

    /// What `keep` leaves of each word, given the same word of another set.
    fn narrowed(&self, other: &Self, keep: fn(u64, u64) -> u64) -> Self {
        let (words, others) = (self.0.as_slice(), other.0.as_slice());
        let (mut narrowed, mut index) = (Self(Vec::new()), words.len());
        while index > 0 {
            index -= 1;
            let word = keep(words[index], if index < others.len() { others[index] } else { 0 });
            if word != 0 {
                narrowed.at_least(index + 1)[index] = word;
            }
        }
        narrowed
    }
}

impl FromIterator<TerminalId> for TokenSet {
    fn from_iter<Terminals: IntoIterator<Item = TerminalId>>(terminals: Terminals) -> Self {
        let mut set = Self::default();
        for terminal in terminals {
            set.insert(terminal);
        }
        set
    }
}
