//! A hash table that can be emptied after every token, at no cost.

use alloc::{vec, vec::Vec};

#[derive(Clone, Copy, Default)]
struct Slot {
    key: u64,
    value: u32,
    /// The slot is in use only if this is the table's present round.
    round: u32,
}

/// A map with open addressing.
#[derive(Clone)]
pub(super) struct Visited {
    /// The length is a power of two, or 0.
    slots: Vec<Slot>,
    count: usize,
    round: u32,
}

impl Default for Visited {
    fn default() -> Self {
        Self { slots: Vec::new(), count: 0, round: 1 }
    }
}

impl Visited {
    /// Empties it.
    pub fn clear(&mut self) {
        if self.round == u32::MAX {
            *self = Self::default();
        }
        (self.count, self.round) = (0, self.round + 1);
    }

    /// The value of a key. If it has none, it is given this one.
    #[inline(always)]
    pub fn find_or_add(&mut self, key: u64, value: u32) -> Option<u32> {
        if 2 * self.count >= self.slots.len() {
            self.grow();
        }
        let index = self.place_of(key);
        let slot = &mut self.slots[index];
        if slot.round == self.round {
            return Some(slot.value);
        }
        *slot = Slot { key, value, round: self.round };
        self.count += 1;
        None
    }

    /// The value of a key.
    #[inline]
    pub fn find(&self, key: u64) -> Option<u32> {
        if self.slots.is_empty() {
            return None;
        }
        let slot = self.slots[self.place_of(key)];
        (slot.round == self.round).then_some(slot.value)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.slots)
    }

    /// The slot that has a key, or else the free one where it belongs.
    #[inline]
    fn place_of(&self, key: u64) -> usize {
        let mask = self.slots.len() - 1;
        let hash = key.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut index = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        while self.slots[index].round == self.round && self.slots[index].key != key {
            index = (index + 1) & mask;
        }
        index
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![Slot::default(); (2 * self.slots.len()).max(32)];
        self.count = 0;
        for slot in core::mem::replace(&mut self.slots, larger) {
            if slot.round == self.round {
                self.find_or_add(slot.key, slot.value);
            }
        }
    }
}
