//! The bound on the work of reading ahead, which is linear in the text that has been read.

/// How many steps may be taken, besides those for each byte.
const FREE_STEPS: u64 = 2_000_000;
const STEPS_PER_BYTE: u64 = 1024;
/// How many calls, returns and links may be held, besides those for each byte that they are about.
const FREE_ENTRIES: usize = 500_000;
const ENTRIES_PER_BYTE: usize = 128;
/// How many turns may be taken from the cache, besides those for each byte. It keeps no choices, so
/// each nested choice reads its text again. Past this bound readings take over, which do keep them.
const FREE_TURNS: u64 = 4096;
const TURNS_PER_BYTE: u64 = 4;

/// How much more work may be done.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    steps: u64,
    entries: usize,
    turns: u64,
    /// The furthest offset that has added to `steps` and `turns`, and the same for `entries`.
    paid_until: [Option<usize>; 2],
}

impl Budget {
    pub const NEW: Self =
        Self { steps: FREE_STEPS, entries: FREE_ENTRIES, turns: FREE_TURNS, paid_until: [None; 2] };
    /// For a grammar that never reads ahead. Its readings part for a few tokens at most.
    pub const UNLIMITED: Self = Self { steps: u64::MAX, entries: usize::MAX, ..Self::NEW };

    /// Adds the share of the text up to an offset.
    pub fn reach(&mut self, offset: usize) {
        let [for_steps, for_entries] = self.paid_until.each_mut().map(|until| {
            let until = until.get_or_insert(offset);
            offset.saturating_sub(core::mem::replace(until, offset.max(*until)))
        });
        self.steps = self.steps.saturating_add(STEPS_PER_BYTE.saturating_mul(for_steps as u64));
        self.turns = self.turns.saturating_add(TURNS_PER_BYTE.saturating_mul(for_steps as u64));
        self.entries = self.entries.saturating_add(ENTRIES_PER_BYTE.saturating_mul(for_entries));
    }

    /// Lets the text from an offset on add its share, unless that began earlier.
    #[inline]
    pub fn begin_at(&mut self, offset: usize) {
        self.paid_until[0].get_or_insert(offset);
    }

    pub fn grant(&mut self, steps: u64) {
        self.steps = self.steps.saturating_add(steps);
    }

    /// Pays for some steps. False if that is too many, or too many entries are held after them.
    pub fn spend(&mut self, steps: u64, entries: usize) -> bool {
        self.steps = self.steps.saturating_sub(steps);
        // An entry's index has 32 bits.
        self.steps > 0 && entries <= self.entries.min(i32::MAX as usize)
    }

    /// Pays for a turn from the cache, which has got to some offset. False if that is one too many.
    #[inline]
    pub fn spend_turn(&mut self, offset: impl FnOnce() -> usize) -> bool {
        if self.turns == 0 {
            self.reach(offset());
        }
        self.turns.checked_sub(1).inspect(|&left| self.turns = left).is_some()
    }

    /// Notes that all entries have been freed.
    pub fn free_entries(&mut self) {
        (self.entries, self.paid_until[1]) = (FREE_ENTRIES, None);
    }

    /// Follows its text, which has lost this many bytes at its start.
    pub fn shift(&mut self, bytes: usize) {
        self.paid_until.iter_mut().flatten().for_each(|until| *until = until.saturating_sub(bytes));
    }
}
