//! From "it failed" to an error with a place, a cause and the expected tokens.

use alloc::{format, vec::Vec};

use super::{Stuck, replay::Replay};
use crate::error::{Error, ErrorKind, Position, wording};
use crate::fast::Answer;
use crate::lexer::{Lexeme, Lexer};
use crate::tables::{END, INVALID, Tables, Token};

/// Reads `text` again, without running actions, up to its first syntax error. `stopped` is where
/// the fast path gave up, and `answers` what its guards said.
pub(crate) fn first_error(
    tables: &'static Tables,
    entry: u16,
    text: &str,
    stopped: usize,
    answers: &[Answer],
) -> Error {
    // All choices up to the last few tokens were right. Only their count is known afterwards.
    let mut replay = Replay::new(tables, entry, text, answers);
    let mut count = 0_usize;
    while replay.step().is_ok_and(|lexeme| lexeme.token != END && lexeme.start <= stopped) {
        count += 1;
    }
    let mut replay = Replay::new(tables, entry, text, answers);
    for _ in 0..count.saturating_sub(tables.lookahead as usize) {
        _ = replay.step();
    }

    let (lexeme, stuck, mut machines) = replay.furthest(stopped);
    let is_allowed = |&token: &Token| {
        let answer =
            |guard: u16| replay.answer(lexeme.start, guard).filter(|_| token == lexeme.token);
        machines.iter_mut().any(|machine| machine.allows(token, answer))
    };
    let allowed: Vec<Token> = tables.tokens().filter(is_allowed).collect();
    let mismatch = Mismatch { lexeme, mode: machines[0].mode(), stuck, allowed: &allowed };
    mismatch.describe(&mut replay.lexer, Position::of(text, lexeme.start))
}

/// A lexeme that the parser cannot take.
pub(crate) struct Mismatch<'a> {
    pub lexeme: Lexeme,
    /// The mode in which it was read.
    pub mode: u16,
    pub stuck: Stuck,
    /// What the parser could have taken.
    pub allowed: &'a [Token],
}

impl Mismatch<'_> {
    pub fn describe(&self, lexer: &mut Lexer<'_>, position: Position) -> Error {
        let Self { lexeme: Lexeme { token, start, end }, mode, stuck, allowed } = *self;
        let tables = lexer.tables;
        if stuck == Stuck::TooDeep {
            let limit = tables.max_depth;
            let message =
                format!("nested more than {limit} levels deep, which is the grammar's `max_depth`");
            return Error::new(ErrorKind::TooDeep, start..end, position, Vec::new(), message);
        }

        let expected: Vec<&'static str> =
            allowed.iter().map(|&token| tables.token_name(token)).collect();
        let (kind, end, message) = match token {
            END => {
                let message = wording::mismatch(&expected, tables.token_name(END));
                (ErrorKind::UnexpectedEnd, end, Some(message))
            }
            INVALID => {
                let fault = lexer.fault(start, mode);
                // How a token should go on is no help where that token would be wrong anyway.
                let helps = fault.kind == ErrorKind::UnclosedToken
                    || fault.attempt.is_none_or(|attempt| allowed.contains(&attempt));
                (fault.kind, fault.end, fault.message.filter(|_| helps))
            }
            _ => (ErrorKind::UnexpectedToken, end, None),
        };
        let found = || wording::quote(lexer.slice(start, end));
        let message = message.unwrap_or_else(|| wording::mismatch(&expected, &found()));
        Error::new(kind, start..end, position, expected, message)
    }
}
