//! From "it failed" to an error with a place, a cause and the expected tokens.

use alloc::{format, vec::Vec};

use super::{Machine, Stuck};
use crate::error::{Error, ErrorKind, Position, wording};
use crate::lexer::{Lexeme, Lexer};
use crate::tables::{END, INVALID, Tables};

/// Reads `text` again, without running actions, up to its first syntax error.
///
/// `stopped` is where the fast path gave up. The replay never goes past it, so it ends in an error
/// even if an `#[extend]` function answers differently the second time.
pub(crate) fn first_error(
    tables: &'static Tables,
    entry: u16,
    text: &str,
    stopped: usize,
) -> Error {
    let mut lexer = Lexer::new(tables, text);
    let mut machine = Machine::new(tables, tables.syntax, entry);
    let mut at = lexer.origin();
    loop {
        let lexeme = lexer.token(at, machine.mode());
        let stuck = match machine.shift(lexeme.token, |_| {}) {
            Ok(()) if lexeme.token != END && lexeme.start <= stopped => {
                at = lexeme.end;
                continue;
            }
            Ok(()) => Stuck::Unexpected,
            Err(stuck) => stuck,
        };
        let position = Position::of(text, lexeme.start);
        return describe(&mut lexer, &mut machine, lexeme, stuck, position);
    }
}

/// The error for a lexeme that `machine` cannot take.
pub(crate) fn describe(
    lexer: &mut Lexer<'_>,
    machine: &mut Machine,
    lexeme: Lexeme,
    stuck: Stuck,
    position: Position,
) -> Error {
    let tables = lexer.tables;
    let Lexeme { token, start, end } = lexeme;
    if stuck == Stuck::TooDeep {
        let message = format!(
            "nested more than {} levels deep, which is the grammar's `max_depth`",
            tables.max_depth
        );
        return Error::new(ErrorKind::TooDeep, start..end, position, Vec::new(), message);
    }

    let allowed = machine.expected();
    let expected: Vec<&'static str> =
        allowed.iter().map(|&token| tables.token_name(token)).collect();
    let (kind, end, message) = match token {
        END => {
            let message = wording::mismatch(&expected, tables.token_name(END));
            (ErrorKind::UnexpectedEnd, end, Some(message))
        }
        INVALID => {
            let fault = lexer.fault(start, machine.mode());
            // How a token should go on is no help where that token would be wrong anyway.
            let helps = fault.kind == ErrorKind::UnclosedToken
                || fault.attempt.is_none_or(|attempt| allowed.contains(&attempt));
            (fault.kind, fault.end, fault.message.filter(|_| helps))
        }
        _ => (ErrorKind::UnexpectedToken, end, None),
    };
    let message = message
        .unwrap_or_else(|| wording::mismatch(&expected, &wording::quote(lexer.slice(start, end))));
    Error::new(kind, start..end, position, expected, message)
}
