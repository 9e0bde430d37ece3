//! The fast path's lexer, for a grammar that takes the user's own tokens.

use core::ops::Range;

use super::{Cursor, Parser};
use crate::lexer::Pieces;
use crate::tables::END;

impl<V, A> Parser<'_, V, A> {
    /// The same parser, reading these pieces of its text.
    pub fn with_pieces(mut self, pieces: Pieces) -> Self {
        self.cursor.lexer.pieces = Some(pieces.into());
        (self.cursor.start, self.cursor.end, self.cursor.last) = (0, 0, 0);
        self
    }

    /// The bytes of a phrase, whose ends are offsets in pieces.
    #[inline]
    pub fn span(&self, start: usize, end: usize) -> Range<usize> {
        self.cursor.lexer.bytes(crate::spanned::span(start, end))
    }
}

impl Cursor<'_> {
    /// Looks at the first token from a piece on.
    #[inline]
    pub fn look_at_piece(&mut self, at: usize) {
        let lexeme = self.lexer.token(at, 0);
        (self.token, self.start, self.end) = (lexeme.token, lexeme.start, lexeme.end);
    }

    /// Consumes the next token, and gives its bytes.
    #[inline]
    pub fn take_piece(&mut self) -> (usize, usize) {
        let Range { start, end } = self.lexer.bytes(self.start..self.end);
        if self.token != END {
            self.last = self.end;
            self.look_at_piece(self.end);
        }
        (start, end)
    }
}
