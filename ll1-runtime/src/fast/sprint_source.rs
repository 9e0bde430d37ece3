//! The generated lexer as a source for the decisions of a sprint.

use super::Cursor;
use crate::lexer::{Lexeme, Lexer};
use crate::machine::{Next, Place, Source};
use crate::tables::{INVALID, Tables};

/// Gives the token after an offset, in a lexer mode. Generated code makes one with
/// [`Cursor::read`].
pub type Read = fn(&mut Cursor<'_>, usize, u16) -> Lexeme;

impl Cursor<'_> {
    /// The token after an offset, by the generated functions that look at a token and find its end.
    #[inline(always)]
    pub fn read(
        &mut self,
        tables: &Tables,
        at: usize,
        mode: u16,
        look: impl Fn(&mut Self, usize, u16),
        end: impl Fn(&mut Self) -> Option<usize>,
    ) -> Lexeme {
        let base = tables.contexts.base(mode);
        // A token that is in doubt is read in several modes, of which the parser takes one.
        let may_discard = tables.contexts.has_doubts();
        if !tables.contexts.plain_modes().contains(&base) || may_discard && self.must_interpret(at)
        {
            return self.lexer.token(at, mode);
        }
        look(self, at, base);
        let (token, start) = (self.token, self.start);
        let Some(end) = end(self) else { return Lexeme { token: INVALID, start, end: start } };
        let lexeme = Lexeme { token: tables.contexts.token_in(mode, token), start, end };
        if may_discard {
            self.lexer.note_match(lexeme, mode);
        }
        lexeme
    }
}

/// A text. It cannot answer for guards, as the actions before them have not run.
pub(crate) struct SprintSource<'input> {
    cursor: Cursor<'input>,
    read: Read,
    /// If more text can follow, how many bytes a token and the gap before it may have.
    open_limit: Option<usize>,
    /// Where the furthest token starts that it has given.
    pub horizon: usize,
}

impl<'input> SprintSource<'input> {
    pub fn new(lexer: Lexer<'input>, read: Read, open_limit: Option<usize>) -> Self {
        Self { cursor: Cursor::of(lexer), read, open_limit, horizon: 0 }
    }

    /// Whether more text can follow.
    #[inline]
    pub fn is_open(&self) -> bool {
        self.open_limit.is_some()
    }

    /// Whether no more text can change the tokens that a lexer has read from an offset
    /// up to a lexeme.
    #[inline]
    pub fn is_final(&self, lexer: &Lexer<'_>, from: usize, last: Lexeme) -> bool {
        self.open_limit.is_none_or(|limit| {
            last.token > INVALID
                && last.end < lexer.text.len()
                && lexer.unfinished.is_none()
                && last.end - from <= limit
        })
    }
}

impl Source for SprintSource<'_> {
    #[inline]
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        let lexeme = (self.read)(&mut self.cursor, place.at, mode);
        self.horizon = self.horizon.max(lexeme.start);
        self.is_final(&self.cursor.lexer, place.at, lexeme).then(|| Next::written(lexeme, place))
    }

    fn guard(&mut self, _: u16, _: Next) -> Option<bool> {
        None
    }
}
