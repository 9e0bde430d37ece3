//! The generated lexer as a source for the machine's sprints.

use super::Cursor;
use crate::lexer::{Lexeme, Lexer};
use crate::machine::{Next, Place, Source};
use crate::tables::{INVALID, Tables};

/// Gives the token after an offset, in a lexer mode. Generated code makes one with [`Cursor::read`].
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
        if !tables.contexts.plain_modes().contains(&base) {
            return self.lexer.token(at, mode);
        }
        look(self, at, base);
        let (token, start) = (self.token, self.start);
        match end(self) {
            Some(end) => Lexeme { token: tables.contexts.token_in(mode, token), start, end },
            None => Lexeme { token: INVALID, start, end: start },
        }
    }
}

/// A text. It cannot answer for guards, as the actions before them have not run.
pub(crate) struct Quick<'input> {
    cursor: Cursor<'input>,
    read: Read,
    /// If more text can follow, how many bytes a token and the gap before it may have.
    open_limit: Option<usize>,
}

impl<'input> Quick<'input> {
    /// For a whole input.
    pub fn new(lexer: Lexer<'input>, read: Read) -> Self {
        Self { cursor: Cursor::of(lexer), read, open_limit: None }
    }

    /// For a text that can go on.
    pub fn open(lexer: Lexer<'input>, read: Read, token_limit: usize) -> Self {
        Self { open_limit: Some(token_limit), ..Self::new(lexer, read) }
    }
}

impl Source for Quick<'_> {
    #[inline(always)]
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        let lexeme = (self.read)(&mut self.cursor, place.at, mode);
        let lexer = &self.cursor.lexer;
        let is_final = self.open_limit.is_none_or(|limit| {
            lexeme.token > INVALID
                && lexeme.end < lexer.text.len()
                && lexer.unfinished.is_none()
                && lexeme.end - place.at <= limit
        });
        is_final.then(|| Next::written(lexeme, place))
    }

    fn guard(&mut self, _: u16, _: Next) -> Option<bool> {
        None
    }
}
