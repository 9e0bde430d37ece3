//! Longest match over the automaton's tables.
//!
//! This defines what the tokens of a text are. Generated lexers handle the common cases in code
//! and come here for the rest: backing up, bad text, and patterns too large to spell out.

mod dead_ends;
mod fault;
mod pieces;
mod sequel;
mod unfinished;

use alloc::rc::Rc;
use core::ops::Range;

use crate::position::{Position, content_start};
use crate::tables::{DEAD, END, INVALID, Tables, Token, layout};
use dead_ends::{DeadEnd, DeadEnds};
pub use pieces::{GAP, Payloads, Pieces};
pub(crate) use sequel::Sequel;
pub(crate) use unfinished::{Reader, Unfinished};

/// A token or skip in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Its kind. [`END`] and [`INVALID`] are empty.
    pub token: Token,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

impl Lexeme {
    /// The same lexeme, in a text that has lost this many bytes at its start.
    pub(crate) fn shifted(self, bytes: usize) -> Self {
        Self {
            start: self.start.saturating_sub(bytes),
            end: self.end.saturating_sub(bytes),
            ..self
        }
    }
}

/// Reads the tokens of one text, from any offset and in any mode.
#[derive(Clone)]
pub struct Lexer<'input> {
    pub(crate) tables: &'static Tables,
    pub(crate) text: &'input str,
    /// The user's own tokens, if the grammar takes those. Offsets then count pieces, not bytes.
    pub(crate) pieces: Option<Rc<Pieces>>,
    /// The byte before `text`, unless that is the start of an input and can have a byte-order mark.
    before: Option<u8>,
    /// The class of the character that look-ahead is to see after `text`, if any.
    after: Option<u16>,
    dead_ends: DeadEnds,
    /// Set by the first lexeme that would be another if the text went on.
    pub(crate) unfinished: Option<Unfinished>,
}

impl<'input> Lexer<'input> {
    /// A lexer for `text`.
    #[inline]
    pub fn new(tables: &'static Tables, text: &'input str) -> Self {
        let (before, after, dead_ends, unfinished, pieces) = Default::default();
        Self { tables, text, pieces, before, after, dead_ends, unfinished }
    }

    /// A lexer for a part of an input, which comes after the byte `before`.
    pub(crate) fn of_part(tables: &'static Tables, before: u8, text: &'input str) -> Self {
        Self { before: Some(before), ..Self::new(tables, text) }
    }

    /// Lets look-ahead see a character of this class after the text, or the end of input.
    pub(crate) fn suppose_next(&mut self, class: Option<u16>) {
        (self.after, self.dead_ends) = (class, DeadEnds::default());
    }

    /// The byte before an offset. An input starts as if after an LF.
    #[inline]
    pub(crate) fn byte_before(&self, at: usize) -> u8 {
        let first = if self.before.is_some() { 0 } else { content_start(self.text) };
        let own = self.text.as_bytes().get(first..at).and_then(<[u8]>::last);
        own.copied().or(self.before).unwrap_or(b'\n')
    }

    /// The automaton's state for a token that begins at an offset.
    #[inline]
    pub(crate) fn start_state(&self, at: usize, mode: u16) -> u16 {
        self.tables.automaton.start(mode, || self.byte_before(at))
    }

    /// The token that wins if a match ends in a state and at an offset.
    #[inline]
    fn accepted(&self, state: u16, at: usize) -> Option<Token> {
        let automaton = &self.tables.automaton;
        automaton.accepted(state, || {
            self.rest(at).chars().next().map(|next| automaton.class(next)).or(self.after)
        })
    }

    /// The offset at which reading begins.
    #[inline]
    pub fn origin(&self) -> usize {
        if self.pieces.is_some() { 0 } else { content_start(self.text) }
    }

    /// The offset at which reading ends.
    pub(crate) fn end(&self) -> usize {
        self.pieces.as_ref().map_or(self.text.len(), |pieces| pieces.end())
    }

    /// The bytes between two offsets.
    #[inline]
    pub(crate) fn bytes(&self, offsets: Range<usize>) -> Range<usize> {
        match &self.pieces {
            Some(pieces) => pieces.bytes(offsets),
            None => offsets,
        }
    }

    /// The line and column of an offset.
    #[inline(never)]
    pub(crate) fn position(&self, at: usize) -> Position {
        Position::of(self.text, self.bytes(at..at).start)
    }

    /// The first token from `start` on that is not skipped.
    #[inline(never)]
    pub fn token(&mut self, mut start: usize, mode: u16) -> Lexeme {
        loop {
            let lexeme = self.lexeme(start, mode);
            if !self.tables.token_is(lexeme.token, layout::SKIP) {
                return lexeme;
            }
            start = lexeme.end;
        }
    }

    /// The token or skip at `start`.
    pub fn lexeme(&mut self, start: usize, mode: u16) -> Lexeme {
        if let Some(pieces) = &self.pieces {
            return pieces.lexeme(start);
        }
        let (token, end) = match self.longest_match(start, mode) {
            Some((token, end)) if self.tables.token_is(token, layout::EXTENDED) => {
                let extended = self.extended(token, start, end);
                if extended.0 == INVALID || extended.1 == self.text.len() {
                    let reader = Reader::Extension(token);
                    self.unfinished.get_or_insert(Unfinished { start, mode, reader });
                }
                extended
            }
            Some((token, end)) => (self.tables.contexts.token_in(mode, token), end),
            None if start >= self.text.len() => (END, start),
            None => (INVALID, start),
        };
        Lexeme { token, start, end }
    }

    /// The skip that a gap of one space is, if that is the same wherever a mode skips it.
    pub(crate) fn lone_space(&self) -> Option<Token> {
        let (tables, automaton) = (self.tables, &self.tables.automaton);
        if self.pieces.is_some() || automaton.has_line_starts() {
            return None;
        }
        let mut skip = None;
        for mode in tables.contexts.plain_modes() {
            let state = automaton.next(automaton.start(mode, || b' '), ' ');
            let own = automaton
                .accepted(state, || None)
                .filter(|&own| tables.token_is(own, layout::SKIP));
            if automaton.peeks(state) || own.zip(skip).is_some_and(|(own, skip)| own != skip) {
                return None;
            }
            skip = skip.or(own);
        }
        skip
    }

    /// A match, after its token's `#[extend]` function has had its say.
    #[inline]
    pub(crate) fn extended(&self, token: Token, start: usize, end: usize) -> (Token, usize) {
        if !self.tables.token_is(token, layout::EXTENDED) {
            return (token, end);
        }
        match self.extension(token, start, end).and_then(|length| end.checked_add(length)) {
            Some(end) if self.text.is_char_boundary(end) => (token, end),
            _ => (INVALID, start),
        }
    }

    /// Whether an attempt from `start` can run into text on which an earlier one is remembered.
    #[inline]
    pub(crate) fn has_dead_ends_after(&self, start: usize) -> bool {
        start < self.dead_ends.until
    }

    /// Notes a match of the generated lexer that the parser may not take, so that the text of a
    /// long one is not read again for each token inside it.
    #[inline]
    pub(crate) fn note_match(&mut self, Lexeme { start, end, .. }: Lexeme, mode: u16) {
        if end > start + dead_ends::BLOCK {
            self.note_long_match(start..end, mode);
        }
    }

    #[cold]
    fn note_long_match(&mut self, matched: Range<usize>, mode: u16) {
        if self.dead_ends.overlaps(matched.clone()) {
            self.longest_match(matched.start, mode);
        }
    }

    /// The text between two offsets.
    #[inline]
    pub(crate) fn slice(&self, start: usize, end: usize) -> &'input str {
        self.text.get(self.bytes(start..end)).unwrap_or_default()
    }

    /// The same as a call, which is less code where speed does not matter.
    #[inline(never)]
    pub(crate) fn excerpt(&self, start: usize, end: usize) -> &'input str {
        self.slice(start, end)
    }

    /// The state after the character at an offset, and the offset after that. `None` at the end.
    #[inline(never)]
    fn step(&self, state: u16, at: usize) -> Option<(u16, usize)> {
        let character = self.rest(at).chars().next()?;
        Some((self.tables.automaton.next(state, character), at + character.len_utf8()))
    }

    #[inline(always)]
    pub(crate) fn rest(&self, start: usize) -> &'input str {
        self.text.get(start..).unwrap_or_default()
    }

    fn extension(&self, token: Token, start: usize, end: usize) -> Option<usize> {
        self.tables.extend?(token, self.slice(start, end), self.rest(end))
    }

    fn longest_match(&mut self, start: usize, mode: u16) -> Option<(Token, usize)> {
        let automaton = &self.tables.automaton;
        let first_state = self.start_state(start, mode);
        let (mut state, mut at) = (first_state, start);
        let (mut best_state, mut best_end) = (state, start);
        let mut known_end = None;
        while let Some(character) = self.rest(at).chars().next() {
            let mut after = at + character.len_utf8();
            state = automaton.next(state, character);
            if let Some(known) = self.dead_ends.find(at, after, state) {
                if known.best_end >= after {
                    (best_state, best_end) = (known.best_state, known.best_end);
                }
                known_end = Some(known.last_state);
                break;
            } else if self.accepted(state, after).is_some() {
                if !automaton.peeks(state) && !self.has_dead_ends_after(after) {
                    after += automaton.run(state, self.rest(after));
                }
                (best_state, best_end) = (state, after);
            } else if state == DEAD {
                break;
            }
            at = after;
        }
        let last_state = known_end.unwrap_or(state);
        if (last_state != DEAD || start >= self.text.len()) && self.unfinished.is_none() {
            let reader = match start >= self.text.len() {
                true => Some(Reader::Automaton(state)),
                false => Reader::in_state(self.tables, last_state),
            };
            self.unfinished = reader.map(|reader| Unfinished { start, mode, reader });
        }
        if at > start + dead_ends::BLOCK {
            let from = |state: u16| DeadEnd { state, last_state, best_state, best_end };
            if best_end > start + dead_ends::BLOCK && self.dead_ends.overlaps(start..best_end) {
                self.remember_dead_end(from(first_state), start..at);
            } else if at > best_end + dead_ends::BLOCK {
                self.remember_dead_end(from(best_state), best_end..at);
            }
        }
        self.accepted(best_state, best_end).map(|token| (token, best_end))
    }

    /// Remembers how an attempt ends, at each place on its way over some text.
    #[cold]
    fn remember_dead_end(&mut self, mut dead_end: DeadEnd, text: Range<usize>) {
        let mut at = text.start;
        self.dead_ends.begin(at);
        while let Some((next, after)) = self.step(dead_end.state, at).filter(|_| at < text.end) {
            dead_end.state = next;
            self.dead_ends.insert(at, after, dead_end);
            at = after;
        }
    }
}
