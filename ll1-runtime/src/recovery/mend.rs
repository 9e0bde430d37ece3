//! What the scout does at a syntax error.

use alloc::vec::Vec;

use super::edit::{self, Change, Edit};
use super::trial::Trials;
use super::{Scout, Strategy};
use crate::error::ErrorKind;
use crate::lexer::Lexeme;
use crate::slow::{Mismatch, Stuck};
use crate::tables::{INVALID, Token};

impl Scout<'_, '_> {
    /// Reports the error at the next token, and gets past it. Gives what [`step`](Self::step) does.
    pub(super) fn mend(&mut self) -> Token {
        self.edits.clear();
        let stopped = self.lexer.token(self.state.at, self.state.mode).start;
        // A guard has refused the repair, which the search could not foresee.
        if self.reported.is_some_and(|reported| stopped <= reported) {
            return self.panic(None);
        }
        // The plain entry point would have run these actions, and stopped at one that fails.
        if self.errors.found.is_empty() {
            let prefix = self.follower.fallible_prefix(&mut self.events.iter().copied());
            let later = self.events.len() - prefix;
            while self.events.len() > later {
                self.commit_oldest();
            }
        }

        let Self { stacks, lexer, answers, .. } = self;
        let mismatch = Mismatch::find(stacks, self.recent[0], lexer, answers, stopped);
        let start = self.window.front().map_or(self.state, |taken| taken.before);
        let edits = match (self.strategy, mismatch.stuck) {
            (Strategy::Repair, Stuck::Unexpected) => {
                Trials::new(self, mismatch.lexeme).search(start)
            }
            _ => None,
        };
        self.report(&mismatch, edits.as_deref().unwrap_or_default());
        // A broken token is reported where it starts, which can be before the parser stopped.
        self.reported = self.reported.max(Some(stopped));
        match edits {
            Some(edits) if !self.errors.overflowed => {
                // Choices before the edits are made again, because lookahead may have seen them.
                (self.state, self.edits) = (start, edits.into());
                self.window.clear();
                self.events.clear();
                self.recent.clear();
                self.recent.push_back(start);
                INVALID
            }
            _ => self.panic(Some(mismatch.allowed)),
        }
    }

    pub(super) fn report(&mut self, mismatch: &Mismatch, edits: &[Edit]) {
        let Self { lexer, window, brackets, committed, .. } = self;
        self.reported = Some(mismatch.lexeme.start);
        self.errors.push(|| {
            let error = mismatch.describe(lexer);
            let tokens = window.iter().map(|taken| (taken.lexeme, taken.before.mode));
            let tokens: Vec<(Lexeme, u16)> = committed.iter().copied().chain(tokens).collect();

            let mut brackets = brackets.clone();
            let edited = edits.first().map_or(usize::MAX, |edit| edit.at);
            let unedited = window.iter().filter(|taken| taken.lexeme.end <= edited);
            unedited.for_each(|taken| brackets.take(taken.lexeme));
            let inserts = |token: Token| edits.iter().any(|e| e.change == Change::Insert(token));
            let opener = brackets.unclosed(mismatch, inserts).map(|opener| lexer.bytes(opener));

            // A broken string or comment is mended inside, and not by any change of tokens.
            let is_inside =
                matches!(error.kind(), ErrorKind::MalformedToken | ErrorKind::UnclosedToken)
                    && !edit::is_respelling(lexer, edits);
            let repair =
                edit::describe(lexer, &tokens, edits, mismatch.lexeme.start).filter(|_| !is_inside);
            error.advise(repair, opener)
        });
    }
}
