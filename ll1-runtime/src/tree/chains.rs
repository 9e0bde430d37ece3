//! Nodes that have one child, at no cost for each.
//!
//! A name in a Java expression lies under some twenty rules. Such a *chain* is stored as its
//! innermost node alone, whose kind then says which rules lie around it.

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
    /// Their number is a power of two.
    slots: Vec<Slot>,
}

#[derive(Clone, Copy)]
struct Slot {
    /// That of its chain, or that of [`FREE`].
    key: u32,
    kind: Kind,
}

const FREE: Slot = Slot { key: u32::MAX, kind: Kind::DISCARDED };

impl Chain {
    #[inline(always)]
    fn key(self) -> u32 {
        u32::from(self.rule) << 16 | u32::from(self.inner.bits())
    }
}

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
        match self.slots.get(self.home(chain.key())) {
            Some(slot) if slot.key == chain.key() => Some(slot.kind),
            _ => self.find_or_add(chain),
        }
    }

    /// The slot at which the search for a key begins.
    #[inline(always)]
    fn home(&self, key: u32) -> usize {
        (key.wrapping_mul(0x9e37_79b9) >> 17) as usize & self.slots.len().wrapping_sub(1)
    }

    /// The slot that has a key, or else the free one where it belongs.
    fn slot(&mut self, key: u32) -> &mut Slot {
        let mut place = self.home(key);
        while ![key, FREE.key].contains(&self.slots[place].key) {
            place = (place + 1) & (self.slots.len() - 1);
        }
        &mut self.slots[place]
    }

    #[inline(never)]
    fn find_or_add(&mut self, chain: Chain) -> Option<Kind> {
        let (key, count) = (chain.key(), self.chains.0.len());
        let slot = self.slot(key);
        if slot.key == key {
            return Some(slot.kind);
        }
        let kind = Kind::chain(u16::try_from(count).ok().filter(|&index| index < CLASS)?);
        *slot = Slot { key, kind };
        self.chains.0.push(chain);
        if 3 * count > self.slots.len() {
            let larger = vec![FREE; 2 * self.slots.len()];
            for slot in core::mem::replace(&mut self.slots, larger) {
                if slot.key != FREE.key {
                    *self.slot(slot.key) = slot;
                }
            }
        }
        Some(kind)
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
