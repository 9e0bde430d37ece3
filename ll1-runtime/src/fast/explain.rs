//! From "the fast path failed" to an error: the machine reads the text again, and runs no actions.

use core::ops::Range;

use super::{Cursor, Failure};
use crate::error::Error;
use crate::evaluator::Track;
use crate::lexer::Lexer;
use crate::machine::{Answer, Event, Halt, Machine, Next, Place, Source};
use crate::mismatch::{self, Brackets, Mismatch};
use crate::position::Position;
use crate::tables::{END, Op};

/// A `{? ... }` action that gave an `Err`.
pub(crate) struct FailedAction {
    pub failure: Failure,
    /// The span of its alternative.
    pub span: Range<usize>,
    pub marker: u32,
    /// How many levels of nesting were open. Phrases of one rule can end with the same token.
    pub depth: u32,
    /// How many such actions have given an `Ok` before it.
    pub earlier: u64,
    /// [`Self::error`], as a pointer: only a program whose actions can fail carries that code.
    error: fn(Self, &mut Cursor<'_>, u16, &[Answer]) -> Option<Error>,
}

/// The error of a parse that stopped at the cursor. `answers` is what its guards said, in order.
#[cold]
pub(super) fn error(
    cursor: &mut Cursor<'_>,
    entry: u16,
    failure: &mut Option<FailedAction>,
    answers: &[Answer],
) -> Error {
    if let Some(error) =
        failure.take().and_then(|failed| (failed.error)(failed, cursor, entry, answers))
    {
        return error;
    }
    let lexer = &mut cursor.lexer;
    let mut brackets = Brackets::new(lexer.tables);
    let (machine, halt) = read_again(lexer, entry, answers, &mut |event| {
        if let Event::Match(lexeme, _) = event {
            brackets.take(lexeme);
        }
        true
    });
    let mismatch = Mismatch::find_unedited(&machine, halt, lexer);
    let opener = brackets.unclosed(&mismatch, |_| false).map(|opener| lexer.bytes(opener));
    mismatch.describe(lexer).advise(None, opener)
}

/// Runs a machine until it halts. It starves if the text is complete, or `goes_on` says
/// no to an event.
fn read_again(
    lexer: &mut Lexer<'_>,
    entry: u16,
    answers: &[Answer],
    goes_on: &mut dyn FnMut(Event) -> bool,
) -> (Machine, Halt) {
    let mut machine = Machine::new(lexer.tables, entry, lexer.origin(), mismatch::MEMORY);
    let text = &mut Rereading { lexer, answers };
    let halt = loop {
        match machine.step(text) {
            Ok(event) if !machine.is_complete() && goes_on(event) => {}
            Ok(_) => break Halt::Starved,
            Err(halt) => break halt,
        }
    };
    (machine, halt)
}

/// A text, with what its guards said on the fast path.
struct Rereading<'a, 'input> {
    lexer: &'a mut Lexer<'input>,
    answers: &'a [Answer],
}

impl Source for Rereading<'_, '_> {
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        Some(Next::written(self.lexer.token(place.at, mode), place))
    }

    fn guard(&mut self, _: u16, _: Next) -> Option<bool> {
        self.answers.split_off_first().map(|answer| answer.holds)
    }
}

impl FailedAction {
    #[inline]
    pub(super) fn new(
        failure: Failure,
        span: Range<usize>,
        marker: u32,
        depth: u32,
        earlier: u64,
    ) -> Self {
        Self { failure, span, marker, depth, earlier, error: Self::error }
    }

    pub fn into_error(self, lexer: &Lexer<'_>) -> Error {
        let span = self.failure.blamed(lexer.text, 0).unwrap_or_else(|| lexer.bytes(self.span));
        let position = Position::of(lexer.text, span.start);
        self.failure.into_error(span, position)
    }

    /// Its error, if it is to blame for a parse that stopped at the cursor.
    ///
    /// The table takes a wrong token for the end of a phrase. An action that fails there has judged
    /// half a phrase, and the real mistake is that token.
    fn error(self, cursor: &mut Cursor<'_>, entry: u16, answers: &[Answer]) -> Option<Error> {
        let (lexer, stopped) = (&mut cursor.lexer, cursor.start);
        let mut track = Track::new(lexer.tables, lexer.tables.values, entry);
        // Whether it runs right after the last token, whatever comes next.
        let (mut runs_anyway, mut depth) = (false, 0);
        let (_, halt) = read_again(lexer, entry, answers, &mut |event| {
            let mut meets_it = false;
            track.pass(event);
            while let Some(op) = track.marker(event) {
                match op {
                    Op::Enter => depth += 1,
                    Op::Leave => depth -= 1,
                    Op::Reduce(marker) => meets_it |= (marker, depth) == (self.marker, self.depth),
                    _ => {}
                }
            }
            match event {
                Event::Match(lexeme, _) if lexeme.token != END => {
                    runs_anyway = meets_it;
                    lexeme.start < stopped
                }
                _ => true,
            }
        });
        (runs_anyway || halt == Halt::Starved).then(|| self.into_error(lexer))
    }
}
