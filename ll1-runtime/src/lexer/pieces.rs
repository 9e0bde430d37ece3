//! Tokens that the user's own lexer has read.
//!
//! The tokens and the gaps between them are *pieces* that tile the text. A lexer that has pieces
//! counts offsets in pieces, not bytes, so a token that covers no text still has a place of its
//! own, and parsing, recovery and trees work unchanged. Offsets become bytes only on their way out.

use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::{fmt::Display, ops::Range};

use super::Lexeme;
use crate::tables::{END, INVALID, Token};

/// The skip that stands for text between the user's tokens. It is the first terminal declared.
pub const GAP: Token = INVALID + 1;

/// The kinds and places of a text's tokens.
pub struct Pieces {
    kinds: Vec<Token>,
    /// The byte at which each piece starts, and then the text's length.
    starts: Vec<usize>,
    /// What the lexer said of the pieces on which it failed, in order.
    errors: Vec<(usize, String)>,
}

/// The user's tokens, by piece, until their payloads are taken.
pub struct Payloads<T>(Vec<Option<T>>);

impl<T> Payloads<T> {
    /// The token that ends at an offset.
    #[inline]
    pub fn take(&mut self, end: usize) -> Option<T> {
        self.0.get_mut(end.checked_sub(1)?)?.take()
    }
}

impl Pieces {
    /// Reads all tokens. `classify` gives a token's terminal, or [`INVALID`] if it has none.
    pub fn new<T, E: Display>(
        text: &str,
        tokens: impl IntoIterator<Item = (Result<T, E>, Range<usize>)>,
        classify: impl Fn(&T) -> Token,
    ) -> (Self, Payloads<T>) {
        let mut pieces = Self { kinds: Vec::new(), starts: Vec::from([0]), errors: Vec::new() };
        let mut payloads = Vec::new();
        for (token, span) in tokens {
            let token = pieces.place(text, span, token.map_err(|error| error.to_string()));
            payloads.resize_with(pieces.kinds.len(), || None);
            pieces.kinds.push(token.as_ref().map_or(INVALID, &classify));
            payloads.push(token);
        }
        pieces.gap(text.len());
        (pieces, Payloads(payloads))
    }

    /// Makes room for a piece whose kind is pushed next, and gives its token unless it is an error.
    fn place<T>(&mut self, text: &str, span: Range<usize>, token: Result<T, String>) -> Option<T> {
        let at = self.byte(self.kinds.len());
        let (span, token) = match text.get(span.clone()) {
            Some(_) if at <= span.start => (span, token),
            Some(_) => (
                at..at,
                Err(format!("the lexer gave the span {span:?}, but its last token ended at {at}")),
            ),
            None => (
                at..at,
                Err(format!("the lexer gave the span {span:?}, which is no part of the text")),
            ),
        };
        self.gap(span.start);
        self.starts.push(span.end);
        token.map_err(|message| self.errors.push((self.kinds.len(), message))).ok()
    }

    fn gap(&mut self, end: usize) {
        if self.byte(self.kinds.len()) < end {
            self.kinds.push(GAP);
            self.starts.push(end);
        }
    }

    /// The offset of the end of input.
    pub(super) fn end(&self) -> usize {
        self.kinds.len()
    }

    pub(super) fn lexeme(&self, start: usize) -> Lexeme {
        let token = self.kinds.get(start).copied().unwrap_or(END);
        Lexeme { token, start, end: start + usize::from(token > INVALID) }
    }

    /// The bytes between two offsets.
    #[inline(never)]
    pub(super) fn bytes(&self, offsets: Range<usize>) -> Range<usize> {
        self.byte(offsets.start)..self.byte(offsets.end)
    }

    /// The byte at which a piece starts.
    fn byte(&self, offset: usize) -> usize {
        self.starts.get(offset).or(self.starts.last()).map_or(0, |&byte| byte)
    }

    /// The lexer's message, if the piece is an error of its own.
    pub(super) fn error(&self, offset: usize) -> Option<&String> {
        let (at, message) = self.errors.get(self.errors.partition_point(|(at, _)| *at < offset))?;
        (*at == offset).then_some(message)
    }
}
