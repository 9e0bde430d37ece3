//! What keeps longest match linear in the input.
//!
//! A failed attempt can read far past the token that finally wins, and the next token can then
//! read the same text again. Reps ("Maximal-munch tokenization in linear time", 1998) remembers
//! each state and offset from which an attempt failed. We remember them only where an attempt
//! enters a new block of the input, which wastes at most one block for each token.

use alloc::vec::Vec;

/// The size of a block, in bytes.
pub(super) const BLOCK: usize = 32;

/// A state from which the automaton accepts nothing more.
#[derive(Clone, Copy)]
pub(super) struct DeadEnd {
    pub state: u16,
    /// The state in which the attempt ends. It is dead, unless the text ends first.
    pub last_state: u16,
}

/// Offsets and states from which the automaton accepts nothing more.
#[derive(Clone, Default)]
pub(super) struct DeadEnds {
    /// For each block from `first` on, the states that are known to fail at its first character.
    blocks: Vec<Vec<DeadEnd>>,
    first: usize,
    /// Every known offset is below this.
    pub until: usize,
}

impl DeadEnds {
    /// If the step from `before` to `after`, into `state`, is known to lead to no match: the state
    /// in which that attempt ends.
    #[inline]
    pub fn last_state(&self, before: usize, after: usize, state: u16) -> Option<u16> {
        if after >= self.until {
            return None;
        }
        let known = self.blocks.get(self.entered(before, after)?)?;
        known.iter().find(|each| each.state == state).map(|each| each.last_state)
    }

    /// Prepares for the steps of a failed attempt from an offset on. What lies behind is forgotten.
    pub fn begin(&mut self, at: usize) {
        if at >= self.until {
            *self = Self { first: at / BLOCK, ..Self::default() };
        }
    }

    pub fn insert(&mut self, before: usize, after: usize, dead_end: DeadEnd) {
        let Some(index) = self.entered(before, after) else { return };
        while self.blocks.len() <= index {
            self.blocks.push(Vec::new());
        }
        self.blocks[index].push(dead_end);
        self.until = self.until.max(after + 1);
    }

    /// The index of the block that a step enters.
    fn entered(&self, before: usize, after: usize) -> Option<usize> {
        (after / BLOCK).checked_sub(self.first).filter(|_| before / BLOCK != after / BLOCK)
    }
}
