//! The lexer's deterministic automaton, over classes of characters.

use super::layout::{BLOCK, OPEN, Reader, Shorts, Words};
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
    attempts: Shorts,
    mode_starts: Shorts,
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
            attempts: reader.shorts(),
            mode_starts: reader.shorts(),
        }
    }

    #[inline]
    pub fn start(&self, mode: u16) -> u16 {
        self.mode_starts.get(mode.into())
    }

    #[inline]
    pub fn class(&self, character: char) -> u16 {
        if character.is_ascii() {
            return self.ascii_classes.get(character as usize);
        }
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
        let row = usize::from(state) * self.class_count as usize;
        self.transitions.get(row + usize::from(self.class(character)))
    }

    /// The states to which some character leads, with repeats.
    pub fn successors(&self, state: u16) -> impl Iterator<Item = u16> + '_ {
        let (row, count) =
            (usize::from(state) * self.class_count as usize, self.class_count as usize);
        (row..row + count).map(|index| self.transitions.get(index)).filter(|&next| next != DEAD)
    }

    /// The token that wins if the match ends in this state.
    #[inline]
    pub fn accepted(&self, state: u16) -> Option<Token> {
        Some(self.accepts.get(state.into())).filter(|&token| token != INVALID)
    }

    /// The regex token that text ending in this state is on its way to, if any, and whether that
    /// token is waiting to be closed.
    pub fn attempt(&self, state: u16) -> Option<(Token, bool)> {
        let attempt = self.attempts.get(state.into());
        Some((attempt & !OPEN, attempt & OPEN != 0)).filter(|&(token, _)| token != INVALID)
    }
}
