//! "What if": an input of which only a beginning is taken for given.

use super::source::{Next, Origin, Place, Source};
use crate::lexer::Lexeme;
use crate::tables::Token;

/// The tokens of another source that start before an offset, perhaps one more, and then anything.
pub(crate) struct Supposing<'a> {
    source: &'a mut dyn Source,
    limit: usize,
    then: Then,
    /// The first token that was asked for and is not given, and its mode.
    pub first_beyond: Option<(Next, u16)>,
}

/// What comes at the limit.
#[derive(Clone, Copy)]
enum Then {
    /// It is not known yet, so readings wait there.
    Unknown,
    /// Whatever fits, so readings that get there are done.
    Anything,
    /// This token, and then whatever fits.
    Token(Token),
}

impl<'a> Supposing<'a> {
    /// The tokens before `limit`, and no word on the rest.
    pub fn only(source: &'a mut dyn Source, limit: usize) -> Self {
        Self { source, limit, then: Then::Unknown, first_beyond: None }
    }

    /// The tokens before `limit`, and then whatever fits.
    pub fn anything_at(source: &'a mut dyn Source, limit: usize) -> Self {
        Self { then: Then::Anything, ..Self::only(source, limit) }
    }

    /// The tokens before `limit`, then this token, and then whatever fits.
    pub fn token_at(source: &'a mut dyn Source, limit: usize, token: Token) -> Self {
        Self { then: Then::Token(token), ..Self::only(source, limit) }
    }

    /// An edit at the limit comes before the token that is written there.
    fn is_given(&self, next: Next) -> bool {
        next.lexeme.start < self.limit + usize::from(next.origin == Origin::Inserted)
    }

    fn supposed(&self) -> Option<Next> {
        let Then::Token(token) = self.then else { return None };
        let lexeme = Lexeme { token, start: self.limit, end: self.limit };
        Some(Next { lexeme, origin: Origin::Inserted, after: Place::DONE })
    }
}

impl Source for Supposing<'_> {
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        let next = self.source.token(place, mode)?;
        if self.is_given(next) {
            return Some(next);
        }
        if self.first_beyond.is_none_or(|(first, _)| next.lexeme.start < first.lexeme.start) {
            self.first_beyond = Some((next, mode));
        }
        match self.then {
            Then::Anything => Some(Next { origin: Origin::Deleted, after: Place::DONE, ..next }),
            _ => self.supposed(),
        }
    }

    fn peek(&mut self, place: Place, mode: u16) -> Option<Next> {
        if place == Place::DONE {
            return None;
        }
        let next = self.source.peek(place, mode)?;
        if self.is_given(next) { Some(next) } else { self.supposed() }
    }

    fn guard(&mut self, guard: u16, next: Next) -> Option<bool> {
        if next.after == Place::DONE { None } else { self.source.guard(guard, next) }
    }
}
