//! What keeps longest match linear in the input.
//!
//! A failed attempt can read far past the token that finally wins, and the next token can then
//! read the same text again. Reps ("Maximal-munch tokenization in linear time", 1998) remembers
//! each state and offset from which an attempt failed. We remember them only where an attempt
//! enters a new block of the input, which wastes at most one block for each token.

use alloc::{vec, vec::Vec};

/// The size of a block, in bytes.
pub(super) const BLOCK: usize = 32;

/// 2⁶⁴ divided by the golden ratio, which spreads neighbouring keys.
const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// Offsets and states from which the automaton accepts nothing more.
#[derive(Clone, Default)]
pub(super) struct DeadEnds {
    /// A hash set of keys with linear probing, at most half full, in which 0 is a free slot. Every
    /// program holds this code, and a `BTreeSet` would add 7 KiB to it.
    slots: Vec<u64>,
    count: usize,
    /// Every known offset is below this.
    pub until: usize,
}

impl DeadEnds {
    /// Whether the step from `before` to `after`, into `state`, is known to lead nowhere.
    #[inline]
    pub fn contains(&self, before: usize, after: usize, state: u16) -> bool {
        after < self.until
            && enters_block(before, after)
            && self.slots[self.slot(key(after, state))] != 0
    }

    pub fn insert(&mut self, before: usize, after: usize, state: u16) {
        if !enters_block(before, after) {
            return;
        }
        if 2 * self.count >= self.slots.len() {
            let larger = vec![0; (2 * self.slots.len()).max(16)];
            for key in core::mem::replace(&mut self.slots, larger) {
                let slot = self.slot(key);
                self.slots[slot] = key;
            }
        }
        let key = key(after, state);
        let slot = self.slot(key);
        self.count += usize::from(self.slots[slot] == 0);
        self.slots[slot] = key;
        self.until = self.until.max(after + 1);
    }

    /// The slot that holds a key, or else the free one in which it belongs.
    fn slot(&self, key: u64) -> usize {
        let bits = self.slots.len().trailing_zeros();
        let mixed = key.wrapping_mul(GOLDEN_RATIO);
        let mut slot = ((mixed ^ mixed >> 32).wrapping_mul(GOLDEN_RATIO) >> (64 - bits)) as usize;
        while self.slots[slot] != 0 && self.slots[slot] != key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }
}

/// Only one offset enters each block, and none the first, so no key is 0.
fn key(after: usize, state: u16) -> u64 {
    ((after / BLOCK) as u64) << 16 | u64::from(state)
}

fn enters_block(before: usize, after: usize) -> bool {
    before / BLOCK != after / BLOCK
}

#[cfg(test)]
mod tests {
    use super::{BLOCK, DeadEnds};
    use alloc::collections::BTreeSet;

    #[test]
    fn holds_what_a_plain_set_holds() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut dead_ends, mut plain) = (DeadEnds::default(), BTreeSet::new());
        for _ in 0..5000 {
            let (after, state) = (BLOCK * random.usize(1..1000), random.u16(..4));
            let is_known = !plain.insert((after, state));
            assert_eq!(dead_ends.contains(after - 1, after, state), is_known);
            dead_ends.insert(after - 1, after, state);
        }
    }
}
