//! From "the fast path failed" to an error.
//!
//! Here `stopped` is where the fast path gave up, and `answers` is what its guards said.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Brackets, Mismatch, Stuck, replay::Replay};
use crate::error::{Error, ErrorKind};
use crate::fast::{Answer, Failure};
use crate::lexer::Lexer;
use crate::tables::{END, Op};

/// Reads the text again, without running actions, up to its first syntax error.
pub(crate) fn first_error(
    lexer: &Lexer<'_>,
    entry: u16,
    stopped: usize,
    answers: &[Answer],
) -> Error {
    let tables = lexer.tables;
    // All choices up to the last few tokens were right. Only their count is known afterwards.
    let mut replay = Replay::new(lexer, tables.syntax, entry, answers);
    let (mut count, mut brackets) = (0_usize, Brackets::new(tables));
    while let Ok(lexeme) = replay.step(&mut drop)
        && lexeme.token != END
        && lexeme.start <= stopped
    {
        brackets.take(lexeme);
        count += 1;
    }
    let mut replay = Replay::new(lexer, tables.syntax, entry, answers);
    for _ in 0..count.saturating_sub(tables.lookahead as usize) {
        _ = replay.step(&mut drop);
    }

    let Replay { mut lexer, mut machine, .. } = replay;
    let mismatch = Mismatch::find(&mut machine.stacks, machine.state, &mut lexer, answers, stopped);
    let opener = brackets.unclosed(&mismatch, |_| false).map(|opener| lexer.bytes(opener));
    mismatch.describe(&mut lexer).advise(None, opener)
}

/// Whether the action of a marker ran only because the table took a wrong token for the end of its
/// phrase. The action then judged half a phrase, and the real mistake is that token.
pub(crate) fn ran_on_a_guess(
    lexer: &Lexer<'_>,
    entry: u16,
    stopped: usize,
    answers: &[Answer],
    marker: u32,
) -> bool {
    let mut replay = Replay::new(lexer, lexer.tables.values, entry, answers);
    loop {
        let (mut has_predicted, mut was_certain) = (false, false);
        let step = replay.step(&mut |op| {
            has_predicted |= matches!(op, Op::Call(_) | Op::Jump(_));
            was_certain |= !has_predicted && op == Op::Reduce(marker);
        });
        match step {
            Ok(lexeme) if lexeme.start < stopped => {}
            Ok(_) => return false,
            Err(Stuck::TooDeep) => return !was_certain,
            Err(Stuck::Unexpected) => {
                // The action can have failed before a guard was asked about a good token.
                let next = replay.lexer.token(replay.machine.state.at, replay.machine.mode());
                return !was_certain && !replay.machine.allows(next.token, |_| None);
            }
        }
    }
}

/// The error of a `{? ... }` action.
pub(crate) fn action_error(
    lexer: &Lexer<'_>,
    Failure(message): Failure,
    span: Range<usize>,
) -> Error {
    let position = lexer.position(span.start);
    Error::new(ErrorKind::Action, lexer.bytes(span), position, Vec::new(), message)
}
