//! Which brackets are open.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Cause, Mismatch};
use crate::lexer::Lexeme;
use crate::tables::layout::{CLOSES, Shorts};
use crate::tables::{END, Tables, Token};

/// A grammar's brackets, and those that the tokens so far have left open.
#[derive(Clone)]
pub(crate) struct Brackets {
    roles: Shorts,
    /// Innermost last.
    open: Vec<Lexeme>,
}

impl Brackets {
    pub fn new(tables: &Tables) -> Self {
        Self { roles: tables.brackets, open: Vec::new() }
    }

    /// The token that closes this one.
    pub fn closer(&self, token: Token) -> Option<Token> {
        Some(self.roles.get(token.into())).filter(|&role| role != 0 && role != CLOSES)
    }

    pub fn is_closer(&self, token: Token) -> bool {
        self.roles.get(token.into()) == CLOSES
    }

    /// Notes a token that the parser has taken.
    #[inline]
    pub fn take(&mut self, lexeme: Lexeme) {
        match self.roles.get(lexeme.token.into()) {
            0 => {}
            CLOSES => {
                _ = self.open.pop_if(|opener| self.roles.get(opener.token.into()) == lexeme.token)
            }
            _ => self.open.push(lexeme),
        }
    }

    /// The same for many, in a text that starts at an offset.
    pub fn take_all(&mut self, tokens: &[Lexeme], base: usize) {
        for &Lexeme { token, start, end } in tokens {
            self.take(Lexeme {
                token,
                start: start.wrapping_add(base),
                end: end.wrapping_add(base),
            });
        }
    }

    /// The innermost open bracket, if the mismatch is for want of its closer: the input ends,
    /// another closer comes, or a repair supplies it.
    pub fn unclosed(
        &self,
        mismatch: &Mismatch,
        is_supplied: impl Fn(Token) -> bool,
    ) -> Option<Range<usize>> {
        let ((opener, closer), found) = (self.innermost()?, mismatch.lexeme.token);
        let is_wanted =
            found == END || self.is_closer(found) && found != closer || is_supplied(closer);
        let is_written = opener.start < opener.end;
        (is_wanted && is_written && mismatch.cause == Cause::Unexpected)
            .then_some(opener.start..opener.end)
    }

    fn innermost(&self) -> Option<(Lexeme, Token)> {
        let opener = *self.open.last()?;
        Some((opener, self.closer(opener.token)?))
    }
}
