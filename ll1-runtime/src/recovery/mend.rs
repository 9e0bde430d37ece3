//! What recovery does at a syntax error.

use super::advice::{advice, is_respelling};
use super::log::note_bracket;
use super::ranking::Mend;
use super::run::{LastError, Progress};
use super::spelling::replacement;
use super::trial::Trials;
use super::{Recovery, Strategy};
use crate::error::{ErrorKind, Repair};
use crate::lexer::Lexer;
use crate::machine::{Change, Checkpoint, Event, Halt};
use crate::mismatch::{Cause, Mismatch};
use crate::tables::Token;

impl Recovery<'_, '_> {
    /// Reports the error at which the machine has halted, and gets past it.
    pub(super) fn mend(&mut self, halt: Halt) -> Progress {
        let mismatch = Mismatch::find(&self.machine, halt, &mut self.lexer, &self.edits);
        let is_new = self.last_error.is_none_or(|last| last.reach < mismatch.reach);
        if !mismatch.is_after_edits || !is_new {
            // A guard has refused the last repair, now that the actions before it have run.
            let index = self.last_error.map_or(0, |last| last.index);
            self.log
                .errors
                .found
                .get_mut(index)
                .into_iter()
                .for_each(|error| error.withdraw_repair());
            return self.panic(mismatch);
        }
        self.commit_fallible_actions();

        let start = self.first_checkpoint_from(self.log.committed);
        let mend = match (self.strategy, mismatch.cause, start) {
            (Strategy::Repair, Cause::Unexpected, Some(start)) => {
                Trials::new(self, mismatch.lexeme).search(start.state)
            }
            _ => None,
        };
        self.report(&mismatch, mend.as_ref());
        let Some((mend, start)) = mend.zip(start).filter(|_| !self.log.errors.overflowed) else {
            return self.panic(mismatch);
        };
        // The choices before the edits are made again, because they may have seen them.
        self.edits.extend(mend.edits);
        self.splices.extend(mend.splices);
        self.rewind(start);
        Progress::GoesOn
    }

    pub(super) fn rewind(&mut self, checkpoint: Checkpoint) {
        self.machine.rewind(checkpoint);
        self.log.truncate(checkpoint.steps);
    }

    pub(super) fn first_checkpoint_from(&self, steps: usize) -> Option<Checkpoint> {
        self.machine.history.iter().find(|checkpoint| checkpoint.steps >= steps).copied()
    }

    /// The plain entry point would have run these actions, and stopped at one that fails. Its
    /// error must be the first.
    pub(super) fn commit_fallible_actions(&mut self) {
        let Some(last) = self.machine.history.newest() else { return };
        if self.log.errors.found.is_empty() {
            let mut events = self.log.waiting_events().take(last.steps - self.log.committed);
            let needed = self.log.committed + self.log.output.fallible_prefix(&mut events);
            drop(events);
            // Once one has failed, the later ones stay open to repair.
            while self.log.committed < needed && self.log.errors.found.is_empty() {
                let next = self.first_checkpoint_from(self.log.committed + 1);
                self.log.commit(next.map_or(needed, |each| each.steps));
            }
        }
    }

    pub(super) fn report(&mut self, mismatch: &Mismatch, mend: Option<&Mend>) {
        let Self { lexer, log, .. } = self;
        self.last_error = Some(LastError { reach: mismatch.reach, index: log.errors.found.len() });
        if log.errors.overflows() {
            return;
        }
        let error = mismatch.describe(lexer);
        let edits = mend.map_or(&[][..], |mend| &mend.edits);

        let (mut brackets, edited) = (log.brackets.clone(), edits.first().map(|edit| edit.at));
        let is_edited = |event: &Event| match event {
            Event::Match(lexeme, _) => edited.is_some_and(|at| lexeme.end > at),
            _ => false,
        };
        let unedited = log.waiting_events().take_while(|event| !is_edited(event));
        unedited.for_each(|event| note_bracket(&mut brackets, event));
        let inserts = |token: Token| edits.iter().any(|edit| edit.change == Change::Insert(token));
        let opener = brackets.unclosed(mismatch, inserts).map(|opener| lexer.bytes(opener));

        // A broken string or comment is mended inside, and not by any change of tokens.
        let is_inside =
            matches!(error.kind(), ErrorKind::MalformedToken | ErrorKind::UnclosedToken)
                && !is_respelling(lexer, edits);
        let repair = mend.filter(|_| !is_inside).and_then(|mend| repair(lexer, mend, mismatch));
        log.errors.add(error.advise(repair, opener));
    }
}

/// Some edits as one change to the text.
fn repair(lexer: &Lexer<'_>, mend: &Mend, mismatch: &Mismatch) -> Option<Repair> {
    let (first, last) = (mend.edits.first()?.span(), mend.edits.last()?.span());
    let is_elsewhere = mend.is_earlier && first.start < mismatch.lexeme.start;
    Some(Repair {
        span: lexer.bytes(first.start..last.end),
        replacement: replacement(lexer.text, &mend.splices),
        advice: advice(lexer, &mend.edits),
        elsewhere: is_elsewhere.then(|| lexer.position(first.start)),
    })
}
