//! A parser's place in the input.

use crate::lexer::Lexer;
use crate::tables::{INVALID, Tables, Token};

/// The input and the next token, which the generated lexer keeps up to date.
///
/// Where its first byte settles which token is next, the rest of it is scanned only when the
/// parser matches it, and `end` is not set.
pub struct Cursor<'input> {
    /// The kind of the next token.
    pub token: Token,
    /// Where the next token starts.
    pub start: usize,
    /// Where the next token ends, if it has been scanned.
    pub end: usize,
    /// Where the last token ended. Kept only by grammars that use spans or contextual tokens.
    pub last: usize,
    pub(crate) lexer: Lexer<'input>,
}

impl<'input> Cursor<'input> {
    /// What [`byte`](Self::byte) gives at the end of input. It never occurs in UTF-8.
    const NO_BYTE: u8 = 0xff;

    #[inline]
    pub(crate) fn new(tables: &'static Tables, text: &'input str) -> Self {
        Self::of(Lexer::new(tables, text))
    }

    #[inline]
    pub(crate) fn of(lexer: Lexer<'input>) -> Self {
        let start = lexer.origin();
        Self { token: INVALID, start, end: start, last: start, lexer }
    }

    /// The end of the next token, if it is of this kind, which is always scanned ahead.
    #[inline(always)]
    pub fn scanned(&self, token: Token) -> Option<usize> {
        (self.token == token).then_some(self.end)
    }

    /// The end of the next token, if it is of this kind, which is always one byte long.
    #[inline(always)]
    pub fn single(&self, token: Token) -> Option<usize> {
        (self.token == token).then_some(self.start + 1)
    }

    /// The whole input.
    #[inline(always)]
    pub fn bytes(&self) -> &'input [u8] {
        self.lexer.text.as_bytes()
    }

    /// The byte at an offset, or `0xff` at the end of input.
    #[inline(always)]
    pub fn byte(&self, at: usize) -> u8 {
        let bytes = self.bytes();
        if at < bytes.len() { bytes[at] } else { Self::NO_BYTE }
    }

    /// So many bytes from an offset on, if the input has them.
    #[inline(always)]
    pub(super) fn window<const N: usize>(&self, at: usize) -> Option<&'input [u8; N]> {
        self.bytes().get(at..at.wrapping_add(N))?.first_chunk()
    }

    /// The 16 bytes from an offset on and those from the next, if the input has them.
    #[inline(always)]
    pub fn chunks(&self, at: usize) -> Option<[&'input [u8; 16]; 2]> {
        let window: &[u8; 17] = self.window(at)?;
        Some([window.first_chunk()?, window.last_chunk()?])
    }

    /// Whether these bytes stand at an offset.
    #[inline(always)]
    pub fn has<const N: usize>(&self, at: usize, bytes: &[u8; N]) -> bool {
        self.bytes().get(at..).and_then(<[u8]>::first_chunk) == Some(bytes)
    }

    /// The text between two offsets.
    #[inline(always)]
    pub fn text(&self, start: usize, end: usize) -> &'input str {
        // Unlike `str::get`, these two are small enough to be inlined everywhere.
        let Some((before, _)) = self.lexer.text.split_at_checked(end) else { return "" };
        let Some((_, text)) = before.split_at_checked(start) else { return "" };
        text
    }

    /// The automaton's class of the character at an offset, and the offset after it.
    pub fn class(&self, at: usize) -> (u16, usize) {
        let character = self.lexer.rest(at).chars().next().unwrap_or_default();
        (self.lexer.tables.automaton.class(character), at + character.len_utf8())
    }

    /// The kind and end of the token or skip at `start`, by the automaton's tables.
    #[cold]
    #[inline(never)]
    pub fn interpret(&mut self, start: usize, mode: u16) -> (Token, usize) {
        let lexeme = self.lexer.lexeme(start, mode);
        (lexeme.token, lexeme.end)
    }

    /// Whether a line can start at an offset.
    #[inline]
    pub fn is_after_line_end(&self, at: usize) -> bool {
        matches!(self.lexer.byte_before(at), b'\n' | b'\r')
    }

    /// A match of a token that has an `#[extend]` function, after calling it.
    #[inline]
    pub fn extend(&self, token: Token, start: usize, end: usize) -> (Token, usize) {
        self.lexer.extended(token, start, end)
    }

    /// Whether a token that can back up a long way, or be long and not taken, must be left to
    /// [`interpret`](Self::interpret) here, so that lexing stays linear.
    #[inline(always)]
    pub fn must_interpret(&self, start: usize) -> bool {
        self.lexer.has_dead_ends_after(start)
    }
}
