//! Nodes that have one child, at no cost for each.
//!
//! A name in a Java expression lies under some twenty rules. Such a *chain* is stored as its innermost
//! node alone, whose kind then says which rules lie around it.

use alloc::{vec, vec::Vec};

use super::kind::{CLASS, Kind};

/// A rule around a node of some kind, which can be a chain itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Chain {
    pub rule: u16,
    pub inner: Kind,
}

/// The different chains of one tree.
#[derive(Clone, Default)]
pub(super) struct Chains(Vec<Chain>);

impl Chains {
    /// The chain that a kind stands for, if any.
    #[inline]
    pub fn get(&self, kind: Kind) -> Option<Chain> {
        self.0.get(kind.as_chain()?).copied()
    }

    /// A kind, and the kinds of the nodes that it holds, from the outside in.
    #[inline]
    pub fn levels(&self, kind: Kind) -> impl Iterator<Item = Kind> {
        core::iter::successors(Some(kind), |&kind| Some(self.get(kind)?.inner))
    }
}

/// Finds or adds chains, through a hash table with open addressing.
pub(super) struct Interner {
    pub chains: Chains,
    /// Each is free, or has a chain's index. Their number is a power of two.
    slots: Vec<u16>,
}

const FREE: u16 = u16::MAX;

impl Interner {
    pub fn new() -> Self {
        Self { chains: Chains::default(), slots: vec![FREE; 128] }
    }

    pub fn into_chains(self) -> Chains {
        self.chains
    }

    /// The kind that stands for a chain, unless the kinds have run out.
    #[inline(always)]
    pub fn kind(&mut self, chain: Chain) -> Option<Kind> {
        match self.slots[self.place_of(chain)] {
            FREE => self.add(chain),
            index => Some(Kind::chain(index)),
        }
    }

    /// The slot that has a chain, or else the free one where it belongs.
    #[inline(always)]
    fn place_of(&self, chain: Chain) -> usize {
        let key = u32::from(chain.rule) << 16 | u32::from(chain.inner.bits());
        let mask = self.slots.len() - 1;
        let mut place = (key.wrapping_mul(0x9e37_79b9) >> 17) as usize & mask;
        while self.chains.0.get(usize::from(self.slots[place])).is_some_and(|&own| own != chain) {
            place = (place + 1) & mask;
        }
        place
    }

    #[cold]
    fn add(&mut self, chain: Chain) -> Option<Kind> {
        let index = u16::try_from(self.chains.0.len()).ok().filter(|&index| index < CLASS)?;
        self.chains.0.push(chain);
        let mut first = index;
        if 4 * self.chains.0.len() > self.slots.len() {
            (self.slots, first) = (vec![FREE; 2 * self.slots.len()], 0);
        }
        for each in first..=index {
            let place = self.place_of(self.chains.0[usize::from(each)]);
            self.slots[place] = each;
        }
        Some(Kind::chain(index))
    }
}

#[cfg(test)]
mod tests {
    use super::{CLASS, Chain, Interner, Kind};

    #[test]
    fn each_chain_keeps_its_kind_until_the_kinds_run_out() {
        let chain = |number: u16| Chain { rule: number % 100, inner: Kind::token(number / 100) };
        let mut interner = Interner::new();
        for number in (0..=CLASS).chain(0..=CLASS) {
            let found = interner.kind(chain(number)).and_then(|kind| interner.chains.get(kind));
            assert!(found == (number < CLASS).then(|| chain(number)), "{number}");
        }
    }
}
