//! What keeps longest match linear in the input.
//!
//! A failed attempt can read far past the token that finally wins, and the next token can then
//! read the same text again. Reps ("Maximal-munch tokenization in linear time", 1998) remembers
//! each state and offset from which an attempt failed. We remember them only where an attempt
//! enters a new block of the input, which wastes at most one block for each token.

use alloc::collections::BTreeSet;

/// The size of a block, in bytes.
pub(super) const BLOCK: usize = 32;

/// Offsets and states from which the automaton accepts nothing more.
#[derive(Clone, Default)]
pub(super) struct DeadEnds {
    known: BTreeSet<(usize, u16)>,
    /// Every known offset is below this.
    pub until: usize,
}

impl DeadEnds {
    /// Whether the step from `before` to `after`, into `state`, is known to lead nowhere.
    #[inline]
    pub fn contains(&self, before: usize, after: usize, state: u16) -> bool {
        after < self.until && enters_block(before, after) && self.known.contains(&(after, state))
    }

    pub fn insert(&mut self, before: usize, after: usize, state: u16) {
        if enters_block(before, after) {
            self.known.insert((after, state));
            self.until = self.until.max(after + 1);
        }
    }
}

fn enters_block(before: usize, after: usize) -> bool {
    before / BLOCK != after / BLOCK
}
