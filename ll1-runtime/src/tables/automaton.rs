//! The lexer's deterministic automaton, over classes of characters.

use super::layout::{BLOCK, OPEN, PEEKS, Reader, Shorts, Words};
use super::{INVALID, Token};

/// The state from which nothing is accepted.
pub(crate) const DEAD: u16 = 0;

pub(crate) struct Automaton {
    class_count: u32,
    ascii_classes: Shorts,
    /// The other characters, as sorted ranges: where each begins, and its class.
    wide_starts: Words,
    wide_classes: Shorts,
    /// How many ranges begin before each of the first blocks, which narrows the search.
    wide_index: Shorts,
    transitions: Shorts,
    accepts: Shorts,
    peeks: Shorts,
    attempts: Shorts,
    mode_starts: Shorts,
    /// For each mode, its start after an LF and after a CR. Empty if no pattern asks for those.
    line_starts: Shorts,
}

impl Automaton {
    pub const fn read(reader: &mut Reader) -> Self {
        Self {
            class_count: reader.number(),
            ascii_classes: reader.shorts(),
            wide_starts: reader.words(),
            wide_classes: reader.shorts(),
            wide_index: reader.shorts(),
            transitions: reader.shorts(),
            accepts: reader.shorts(),
            peeks: reader.shorts(),
            attempts: reader.shorts(),
            mode_starts: reader.shorts(),
            line_starts: reader.shorts(),
        }
    }

    /// The state in which a token begins. `before` gives the byte before it, or an LF for none.
    #[inline]
    pub fn start(&self, mode: u16, before: impl FnOnce() -> u8) -> u16 {
        match self.has_line_starts().then(before) {
            Some(b'\n') => self.line_starts.get(2 * usize::from(mode)),
            Some(b'\r') => self.line_starts.get(2 * usize::from(mode) + 1),
            _ => self.mode_starts.get(mode.into()),
        }
    }

    /// Whether some pattern asks for the start of a line.
    #[inline]
    pub fn has_line_starts(&self) -> bool {
        self.line_starts.len() > 0
    }

    pub fn classes(&self) -> core::ops::Range<u16> {
        0..self.class_count as u16
    }

    #[inline]
    pub fn class(&self, character: char) -> u16 {
        match character.is_ascii() {
            true => self.ascii_classes.get(character as usize),
            false => self.wide_class(character),
        }
    }

    #[inline(never)]
    fn wide_class(&self, character: char) -> u16 {
        let block = (u32::from(character) / BLOCK) as usize;
        let (before, after) = match block + 1 < self.wide_index.len() {
            true => (self.wide_index.get(block).into(), self.wide_index.get(block + 1).into()),
            false => (0, self.wide_starts.len()),
        };
        let begun = before + self.wide_starts.count_up_to(before..after, character.into());
        self.wide_classes.get(begun.wrapping_sub(1))
    }

    /// The first character of each range outside ASCII.
    pub fn wide_starts(&self) -> impl Iterator<Item = char> + Clone {
        let starts = 0..self.wide_starts.len();
        starts.filter_map(|index| char::from_u32(self.wide_starts.get(index)))
    }

    #[inline]
    pub fn next(&self, state: u16, character: char) -> u16 {
        self.step(state, self.class(character))
    }

    #[inline]
    pub fn step(&self, state: u16, class: u16) -> u16 {
        self.transitions.get(usize::from(state) * self.class_count as usize + usize::from(class))
    }

    /// How many ASCII characters at the start of a text leave a state as it is.
    #[inline]
    pub fn run(&self, state: u16, text: &str) -> usize {
        let stays = |&byte: &u8| {
            byte.is_ascii() && self.step(state, self.ascii_classes.get(byte.into())) == state
        };
        text.bytes().take_while(stays).count()
    }

    /// The states to which some character leads, with repeats.
    pub fn successors(&self, state: u16) -> impl Iterator<Item = u16> + '_ {
        let (row, count) =
            (usize::from(state) * self.class_count as usize, self.class_count as usize);
        (row..row + count).map(|index| self.transitions.get(index)).filter(|&next| next != DEAD)
    }

    /// The token that wins if the match ends in this state. `next` gives the class of the character
    /// after it, or `None` at the end of input.
    #[inline]
    pub fn accepted(&self, state: u16, next: impl FnOnce() -> Option<u16>) -> Option<Token> {
        let token = match self.accepts.get(state.into()) {
            row if row & PEEKS != 0 => self.peek((row & !PEEKS).into(), next()),
            token => token,
        };
        (token != INVALID).then_some(token)
    }

    fn peek(&self, row: usize, next: Option<u16>) -> Token {
        let count = self.class_count as usize;
        self.peeks.get(row * (count + 1) + next.map_or(count, usize::from))
    }

    /// Whether the winner in a state depends on what comes next.
    pub fn peeks(&self, state: u16) -> bool {
        self.accepts.get(state.into()) & PEEKS != 0
    }

    /// The winner before a class in each state that peeks.
    pub fn peeks_at(&self, class: u16) -> impl Iterator<Item = Token> + '_ {
        let rows = self.peeks.len() / (self.class_count as usize + 1);
        (0..rows).map(move |row| self.peek(row, Some(class)))
    }

    /// The tokens that can win if the match ends in this state, with repeats.
    pub fn winners(&self, state: u16) -> impl Iterator<Item = Token> + '_ {
        let classes = if self.peeks(state) { self.class_count as u16 } else { 0 };
        // The number after the last class stands for the end of input.
        (0..classes + 1)
            .filter_map(move |next| self.accepted(state, || (next < classes).then_some(next)))
    }

    /// The regex token that text ending in this state is on its way to, if any, and whether that
    /// token is waiting to be closed.
    pub fn attempt(&self, state: u16) -> Option<(Token, bool)> {
        let attempt = self.attempts.get(state.into());
        Some((attempt & !OPEN, attempt & OPEN != 0)).filter(|&(token, _)| token != INVALID)
    }
}
