//! What keeps longest match linear in the input.
//!
//! A failed attempt can read far past the token that finally wins, and the next token can then
//! read the same text again. Reps ("Maximal-munch tokenization in linear time", 1998) remembers
//! each state and offset from which an attempt failed. We remember them only where an attempt
//! enters a new block of the input, which wastes at most one block for each token.
//!
//! A contextual token can match far ahead and not be taken, to the same effect. So an attempt that
//! succeeds is remembered too, if it begins inside an earlier long match.

use alloc::vec::Vec;
use core::ops::Range;

/// The size of a block, in bytes.
pub(super) const BLOCK: usize = 32;

/// A state from which it is known how an attempt ends.
#[derive(Clone, Copy)]
pub(super) struct DeadEnd {
    pub state: u16,
    /// The state in which the attempt ends. It is dead, unless the text ends first.
    pub last_state: u16,
    /// The state and the offset of the attempt's last match, which can lie before this place.
    pub best_state: u16,
    pub best_end: usize,
}

/// Offsets and states from which it is known how an attempt ends.
#[derive(Clone, Default)]
pub(super) struct DeadEnds {
    /// For each block from `first` on, the states that are known at its first character.
    blocks: Vec<Vec<DeadEnd>>,
    first: usize,
    /// Every known offset is below this.
    pub until: usize,
    /// The last long match that began inside no other.
    long_match: Range<usize>,
}

impl DeadEnds {
    /// What is known to come of the step from `before` to `after`, into `state`.
    #[inline]
    pub fn find(&self, before: usize, after: usize, state: u16) -> Option<DeadEnd> {
        if after >= self.until {
            return None;
        }
        let known = self.blocks.get(self.entered(before, after)?)?;
        known.iter().find(|each| each.state == state).copied()
    }

    /// Notes a long match, and says whether it begins inside an earlier one.
    pub fn overlaps(&mut self, matched: Range<usize>) -> bool {
        let Range { start, end } = self.long_match;
        let is_inside = start < matched.start && matched.start < end;
        if !is_inside {
            self.long_match = matched;
        }
        is_inside
    }

    /// Prepares for the steps of an attempt from an offset on. What lies behind is forgotten.
    pub fn begin(&mut self, at: usize) {
        if at >= self.until {
            (self.blocks, self.first, self.until) = (Vec::new(), at / BLOCK, 0);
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
