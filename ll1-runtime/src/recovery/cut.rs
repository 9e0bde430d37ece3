//! `prefix`: the input is cut off at the first token with which its phrase cannot go on.

use super::Recovery;
use super::run::Progress;
use crate::lexer::Lexeme;
use crate::machine::{Halt, Next, Place, Source};
use crate::mismatch::{Cause, Mismatch};
use crate::tables::END;

/// Where the input is cut off, and why.
pub(super) struct Cut {
    pub at: usize,
    mismatch: Mismatch,
}

/// A source that ends at an offset.
pub(super) struct Shortened<S> {
    pub source: S,
    pub end: usize,
}

impl<S: Source> Source for Shortened<S> {
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        let next = self.source.token(place, mode)?;
        let end = Lexeme { token: END, start: self.end, end: self.end };
        Some(if next.lexeme.start < self.end { next } else { Next::written(end, place) })
    }

    fn guard(&mut self, guard: u16, next: Next) -> Option<bool> {
        self.source.guard(guard, next)
    }
}

impl Recovery<'_, '_> {
    /// Lets the input end where the machine has halted. If it has halted again, that is the error.
    pub(super) fn cut_off(&mut self, halt: Halt) -> Progress {
        if let Some(Cut { mismatch, .. }) = self.cut.take() {
            return self.refuse(&mismatch);
        }
        let mismatch = Mismatch::find(&self.machine, halt, &mut self.lexer, &[]);
        let start = self.first_checkpoint_from(self.log.committed);
        let Some(start) = start.filter(|_| mismatch.cause == Cause::Unexpected) else {
            return self.refuse(&mismatch);
        };
        // What looks like a broken token can be a whole one, and then the rest.
        let at =
            if mismatch.allowed.contains(&END) { mismatch.lexeme.start } else { mismatch.reach };
        self.cut = Some(Cut { at, mismatch });
        // The choices before the cut are made again, because they may have seen past it.
        self.rewind(start);
        self.machine.rest_until(usize::MAX);
        Progress::GoesOn
    }

    fn refuse(&mut self, mismatch: &Mismatch) -> Progress {
        self.commit_fallible_actions();
        self.report(mismatch, None);
        Progress::Finished
    }
}
