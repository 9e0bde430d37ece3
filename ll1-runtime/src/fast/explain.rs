//! From "the fast path failed" to an error: the machine reads the text again, and runs no actions.

use alloc::string::String;
use core::ops::Range;

use super::Cursor;
use crate::error::{Error, ErrorKind};
use crate::evaluator::Track;
use crate::lexer::Lexer;
use crate::machine::{Answer, Event, Halt, Machine, Text};
use crate::mismatch::{self, Brackets, Mismatch};
use crate::tables::{END, Op};

/// A `{? ... }` action that gave an `Err`.
pub(crate) struct FailedAction {
    pub message: String,
    /// That of its alternative.
    pub span: Range<usize>,
    pub marker: u32,
    /// How many levels of nesting were open. Phrases of one rule can end with the same token.
    pub depth: u32,
    /// How many such actions have given an `Ok` before it.
    pub earlier: u64,
}

impl FailedAction {
    pub fn into_error(self, lexer: &Lexer<'_>) -> Error {
        let position = lexer.position(self.span.start);
        Error::plain(ErrorKind::Action, lexer.bytes(self.span), position, self.message)
    }
}

/// The error of a parse that stopped at the cursor. `answers` is what its guards said, in order.
///
/// The table takes a wrong token for the end of a phrase. An action that fails there has judged half
/// a phrase, and the real mistake is that token.
#[cold]
pub(super) fn error(
    cursor: Cursor<'_>,
    entry: u16,
    failure: Option<FailedAction>,
    mut answers: &[Answer],
) -> Error {
    let Cursor { mut lexer, start: stopped, .. } = cursor;
    let tables = lexer.tables;
    let mut machine = Machine::new(tables, entry, lexer.origin(), mismatch::MEMORY);
    let (mut brackets, mut track) =
        (Brackets::new(tables), Track::new(tables, tables.values, entry));
    let ask = &mut |_, _, _: &Lexer<'_>| answers.split_off_first().map(|answer| answer.holds);
    let text = &mut Text { lexer: &mut lexer, edits: &[], ask };

    // Whether the failed action runs right after the last token, whatever comes next.
    let (mut runs_anyway, mut depth) = (false, 0);
    let halt = loop {
        let event = match machine.step(text) {
            Ok(event) => event,
            Err(halt) => break halt,
        };
        let mut meets_it = false;
        track.pass(event);
        while let Some(op) = track.marker(event) {
            match (op, &failure) {
                (Op::Enter, _) => depth += 1,
                (Op::Leave, _) => depth -= 1,
                (Op::Reduce(marker), Some(failed)) => {
                    meets_it |= (marker, depth) == (failed.marker, failed.depth)
                }
                _ => {}
            }
        }
        if machine.is_complete() {
            break Halt::Starved;
        } else if let Event::Match(lexeme, _) = event
            && lexeme.token != END
        {
            if failure.is_some() && lexeme.start >= stopped {
                break Halt::Starved;
            }
            brackets.take(lexeme);
            runs_anyway = meets_it;
        }
    };
    if let Some(failure) = failure.filter(|_| runs_anyway || halt == Halt::Starved) {
        return failure.into_error(&lexer);
    }
    let mismatch = Mismatch::find(&machine, halt, &mut lexer, &[]);
    let opener = brackets.unclosed(&mismatch, |_| false).map(|opener| lexer.bytes(opener));
    mismatch.describe(&mut lexer).advise(None, opener)
}
