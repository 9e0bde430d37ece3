//! What the machine reads: tokens, and the answers of guards.

use core::ops::Range;

use crate::lexer::{Lexeme, Lexer};
use crate::tables::{END, INVALID, Token};

/// A place between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    /// Where the last token ended.
    pub at: usize,
    /// How many of recovery's edits lie before it.
    pub edits: u32,
}

impl Place {
    /// Past all that is to be read.
    pub const DONE: Self = Self { at: usize::MAX, edits: u32::MAX };

    /// A place in a text without edits.
    pub fn new(at: usize) -> Self {
        Self { at, edits: 0 }
    }

    /// Follows its text, which has lost this many bytes at its start.
    pub fn shift(&mut self, bytes: usize) {
        if *self != Self::DONE {
            self.at = self.at.saturating_sub(bytes);
        }
    }
}

/// What comes after a place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Next {
    pub lexeme: Lexeme,
    pub origin: Origin,
    pub after: Place,
}

impl Next {
    /// A lexeme of the text that comes after a place.
    #[inline]
    pub fn written(lexeme: Lexeme, place: Place) -> Self {
        Self { lexeme, origin: Origin::Written, after: Place { at: lexeme.end, ..place } }
    }

    /// Follows its text, which has lost this many bytes at its start.
    pub fn shift(&mut self, bytes: usize) {
        self.lexeme = self.lexeme.shifted(bytes);
        self.after.shift(bytes);
    }

    /// The text that a guard is asked about. No guard sees text that is made up.
    pub fn text<'input>(self, lexer: &Lexer<'input>) -> Option<&'input str> {
        match self.origin {
            Origin::Inserted => lexer.tables.literal(self.lexeme.token),
            _ => Some(lexer.slice(self.lexeme.start, self.lexeme.end)),
        }
    }
}

/// Where a lexeme comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// It is in the text.
    Written,
    /// It is not in the text, and is empty.
    Inserted,
    /// It is in the text, but the parser passes over it.
    Deleted,
}

/// An input. Each answer is `None` if it is not known, as when a stream needs more text.
pub(crate) trait Source {
    /// What the parser is to take after a place, when it reads in a lexer mode.
    fn token(&mut self, place: Place, mode: u16) -> Option<Next>;

    /// The same, for a decision that only looks at it.
    fn peek(&mut self, place: Place, mode: u16) -> Option<Next> {
        self.token(place, mode)
    }

    /// Whether a guard holds for a token.
    fn guard(&mut self, guard: u16, next: Next) -> Option<bool>;
}

/// A change that recovery makes to the tokens. A replacement is a deletion and then an insertion.
#[derive(Clone, Copy)]
pub(crate) struct Edit {
    /// Where the last token before it ends, be that taken or deleted.
    pub at: usize,
    pub change: Change,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Change {
    Insert(Token),
    Delete(Lexeme),
}

impl Edit {
    pub fn deleted(&self) -> Option<Lexeme> {
        if let Change::Delete(lexeme) = self.change { Some(lexeme) } else { None }
    }

    /// The text that it removes, or the place at which it inserts.
    pub fn span(&self) -> Range<usize> {
        self.deleted().map_or(self.at..self.at, |lexeme| lexeme.start..lexeme.end)
    }
}

/// What comes after a place in a text with edits. `read` gives the text's own token there.
#[inline]
pub(crate) fn edited(edits: &[Edit], place: Place, read: impl FnOnce() -> Lexeme) -> Next {
    let Some(&Edit { at, change }) = edits.get(place.edits as usize) else {
        return Next::written(read(), place);
    };
    if place.at != at {
        // In another lexer mode than the edit's, a token can reach across it. That is no reading
        // of the edited text, and nor is an `EOF` before an edit.
        let lexeme = read();
        let across = Lexeme { token: INVALID, start: place.at, end: place.at };
        return Next::written(
            if lexeme.end > at || lexeme.token == END { across } else { lexeme },
            place,
        );
    }
    let (lexeme, origin) = match change {
        Change::Insert(token) => (Lexeme { token, start: at, end: at }, Origin::Inserted),
        Change::Delete(lexeme) => (lexeme, Origin::Deleted),
    };
    Next { lexeme, origin, after: Place { at: lexeme.end, edits: place.edits + 1 } }
}

/// A whole text with its edits, and a function that answers for its guards.
pub(crate) struct Text<'a, 'input> {
    pub lexer: &'a mut Lexer<'input>,
    pub edits: &'a [Edit],
    pub ask: &'a mut dyn FnMut(u16, Next, &Lexer<'input>) -> Option<bool>,
}

impl Source for Text<'_, '_> {
    #[inline]
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        Some(edited(self.edits, place, || self.lexer.token(place.at, mode)))
    }

    fn guard(&mut self, guard: u16, next: Next) -> Option<bool> {
        (self.ask)(guard, next, self.lexer)
    }
}
