//! The tokens that have been read ahead, so that nested choices need not cut them from
//! the text again.

use alloc::vec::Vec;

use super::Ways;
use crate::lexer::Lexeme;
use crate::machine::source::{Next, Origin, Place, Source};
use crate::tables::{INVALID, Token};

/// The answer for a token that another mode has cut differently.
pub(super) const CUT_OTHERWISE: u32 = u32::MAX;

/// A run of tokens, each of which was read where the one before it ends.
///
/// All are read in base modes, so a soft keyword is still a keyword.
#[derive(Clone, Default)]
pub(crate) struct Tokens {
    run: Vec<Seen>,
    /// The index of the parser's own token.
    at_hand: usize,
    /// How many of recovery's edits lie before the run. None lies in it.
    edits: u32,
}

#[derive(Clone, Copy)]
struct Seen {
    /// Where it was read.
    at: usize,
    start: usize,
    end: usize,
    token: Token,
    /// The modes that are known to give it, as bits.
    modes: u32,
}

impl Seen {
    fn new(at: usize, Lexeme { token, start, end }: Lexeme) -> Self {
        Self { at, start, end, token, modes: 0 }
    }

    /// All that readings depend on: the token, and whether it leaves them where they were.
    #[inline(always)]
    fn answer(&self) -> u32 {
        u32::from(self.token) | u32::from(self.at == self.end) << Token::BITS
    }
}

#[inline(always)]
fn bit(mode: u16) -> u32 {
    1_u32.checked_shl(mode.into()).unwrap_or(0)
}

impl Tokens {
    pub fn clear(&mut self) {
        self.run.clear();
        self.at_hand = 0;
    }

    /// The index of the token at hand, which is read at a place. Those before it are forgotten.
    #[inline]
    pub(super) fn begin(&mut self, ways: Ways, place: Place, at_hand: Next) -> usize {
        let Lexeme { start, end, .. } = at_hand.lexeme;
        while self.run.get(self.at_hand).is_some_and(|seen| seen.end < end) {
            self.at_hand += 1;
        }
        // A choice of a production does not read that token again, so its place does not matter.
        let is_same = |seen: &Seen| {
            (seen.start, seen.end) == (start, end)
                && (seen.at == place.at || matches!(ways, Ways::Productions(_)))
        };
        if !self.run.get(self.at_hand).is_some_and(is_same) || self.edits != at_hand.after.edits {
            self.clear();
            self.run.push(Seen::new(place.at, at_hand.lexeme));
            self.edits = at_hand.after.edits;
        } else if self.at_hand > 64 + self.run.len() / 2 {
            self.run.drain(..core::mem::take(&mut self.at_hand));
        }
        self.at_hand
    }

    /// Starts a new run at an offset, and gives the index of the token there.
    pub(super) fn restart(&mut self, at: usize) -> usize {
        self.clear();
        self.run.push(Seen::new(at, Lexeme { token: INVALID, start: at, end: at }));
        1
    }

    /// Where a token is read. It can be the first that has not been.
    pub(super) fn place(&self, index: usize) -> Place {
        let at = self.run.get(index).map_or_else(|| self.run[index - 1].end, |seen| seen.at);
        Place { at, edits: self.edits }
    }

    /// How many tokens lie between an index and a place, unless the place is none of the run's.
    pub(super) fn offset_of(&self, place: Place, from: usize) -> Option<u8> {
        let (later, last) = (&self.run[from..], self.run.last()?);
        let offset = later.iter().take_while(|seen| seen.at < place.at).count();
        let is_own = later.get(offset).map_or(last.end, |seen| seen.at) == place.at;
        offset.try_into().ok().filter(|_| is_own)
    }

    /// What a mode makes of a token's place, as a number. `None` if the cache cannot go on there.
    #[inline(always)]
    pub(super) fn answer(
        &mut self,
        index: usize,
        mode: u16,
        source: &mut dyn Source,
    ) -> Option<u32> {
        match self.run.get(index) {
            Some(seen) if seen.modes & bit(mode) != 0 => Some(seen.answer()),
            _ => Some(self.read(index, mode, source)?.1),
        }
    }

    /// The same, with the lexeme.
    pub(super) fn read(
        &mut self,
        index: usize,
        mode: u16,
        source: &mut dyn Source,
    ) -> Option<(Lexeme, u32)> {
        if let Some(seen @ &Seen { token, start, end, modes, .. }) = self.run.get(index)
            && modes & bit(mode) != 0
        {
            return Some((Lexeme { token, start, end }, seen.answer()));
        }
        let place = self.place(index);
        let Next { lexeme, .. } = source.token(place, mode).filter(is_sound)?;
        let own = Seen { modes: bit(mode), ..Seen::new(place.at, lexeme) };
        match self.run.get_mut(index) {
            None => self.run.push(own),
            Some(seen) if (seen.start, seen.end) != (own.start, own.end) => {
                return Some((lexeme, CUT_OTHERWISE));
            }
            Some(seen) if seen.token == own.token => seen.modes |= own.modes,
            Some(seen) if seen.modes == 0 => (seen.token, seen.modes) = (own.token, own.modes),
            Some(_) => {}
        }
        Some((lexeme, own.answer()))
    }
}

/// Whether it is a token, and in the text.
pub(super) fn is_sound(next: &Next) -> bool {
    next.origin == Origin::Written && next.lexeme.token != INVALID
}
