//! What a lexer mode knows of the place in the grammar at which it is used.
//!
//! A mode holds all that can come next at its place, whoever has called the rule. Nearly always the
//! token that it gives is the right one. The others are marked here, and looked at again.

use core::ops::Range;

use super::layout::{CONTEXT_FIELDS, Reader, Shorts, Words};
use super::{END, Token};

/// All its sections are empty in a grammar without contextual tokens.
pub(crate) struct Contexts {
    /// How many modes have generated code. They come first, and mark no token.
    plain_modes: u32,
    /// The mode of all tokens that are not contextual, with the soft keywords.
    pub with_soft_keywords: u32,
    /// The same without them.
    pub free: u32,
    /// [`CONTEXT_FIELDS`] numbers for each mode.
    fields: Words,
    /// Sets of tokens, as bits.
    bits: Words,
    /// For each soft keyword, the pattern that has its text too. [`END`] for other tokens.
    hosts: Shorts,
    /// Two modes for each token: that in which it competes with the free tokens, and that in which
    /// it is alone.
    own_modes: Shorts,
    /// The modes' rivals.
    ranked: Shorts,
}

/// The position of each of a mode's numbers.
#[derive(Clone, Copy)]
enum Field {
    Base,
    Marked,
    Doubtful,
    Next,
    Rivals,
    RivalsEnd,
    Host,
    AfterHost,
    ModeAfterHost,
}

/// A set of tokens.
#[derive(Clone, Copy)]
pub(crate) struct Bits {
    words: Words,
    start: u32,
}

impl Bits {
    #[inline(always)]
    pub fn contains(self, token: Token) -> bool {
        self.words.get(self.start as usize + usize::from(token / 32)) >> (token % 32) & 1 != 0
    }
}

impl Contexts {
    pub const fn read(reader: &mut Reader) -> Self {
        Self {
            plain_modes: reader.number(),
            with_soft_keywords: reader.number(),
            free: reader.number(),
            fields: reader.words(),
            bits: reader.words(),
            hosts: reader.shorts(),
            own_modes: reader.shorts(),
            ranked: reader.shorts(),
        }
    }

    #[inline(always)]
    fn field(&self, mode: u16, field: Field) -> u32 {
        self.fields.get(usize::from(mode) * CONTEXT_FIELDS + field as usize)
    }

    #[inline(always)]
    fn set(&self, mode: u16, field: Field) -> Bits {
        Bits { words: self.bits, start: self.field(mode, field) }
    }

    /// Whether it is a real mode of a grammar that marks tokens.
    #[inline(always)]
    fn has_fields(&self, mode: u16) -> bool {
        usize::from(mode) * CONTEXT_FIELDS < self.fields.len()
    }

    /// The modes in which the automaton's starts differ, but for those that serve to
    /// settle a doubt.
    pub fn plain_modes(&self) -> Range<u16> {
        0..self.plain_modes as u16
    }

    /// Whether any token can be in doubt.
    pub fn has_doubts(&self) -> bool {
        self.own_modes.len() > 0
    }

    /// The mode that has the same start in the automaton, and marks no token.
    #[inline(always)]
    pub fn base(&self, mode: u16) -> u16 {
        if self.has_fields(mode) { self.field(mode, Field::Base) as u16 } else { mode }
    }

    /// Whether a token that the base mode gives is in doubt, or is a soft keyword that cannot come.
    #[inline(always)]
    pub fn is_marked(&self, mode: u16, token: Token) -> bool {
        self.has_fields(mode) && self.set(mode, Field::Marked).contains(token)
    }

    /// Whether it takes the real callers, or what follows, to say which token this is.
    #[inline(always)]
    pub fn is_doubtful(&self, mode: u16, token: Token) -> bool {
        self.has_fields(mode) && self.set(mode, Field::Doubtful).contains(token)
    }

    /// What a mode makes of the automaton's token: a soft keyword that cannot come is a name.
    #[inline(always)]
    pub fn token_in(&self, mode: u16, token: Token) -> Token {
        match self.is_marked(mode, token) && !self.is_doubtful(mode, token) {
            true => self.hosts.get(token.into()),
            false => token,
        }
    }

    /// The pattern that has a soft keyword's text too.
    #[inline]
    pub fn host(&self, token: Token) -> Option<Token> {
        Some(self.hosts.get(token.into())).filter(|&host| host != END)
    }

    /// All that can come next, whoever the callers are.
    pub fn next(&self, mode: u16) -> Bits {
        self.set(mode, Field::Next)
    }

    /// Those of them that need a mode of their own to be looked for, the winner of a tie first.
    pub fn rivals(&self, mode: u16) -> impl Iterator<Item = Token> + Clone {
        (self.field(mode, Field::Rivals)..self.field(mode, Field::RivalsEnd))
            .map(|index| self.ranked.get(index as usize))
    }

    /// The mode in which a token competes with the free ones.
    pub fn among_free(&self, token: Token) -> u16 {
        self.own_modes.get(2 * usize::from(token))
    }

    /// The mode in which nothing else competes, and nothing is skipped.
    pub fn alone(&self, token: Token) -> u16 {
        self.own_modes.get(2 * usize::from(token) + 1)
    }

    /// If a soft keyword is read as a name: all that can come after it, and the mode for that.
    #[inline]
    pub fn after_name(&self, mode: u16, keyword: Token) -> Option<(Bits, u16)> {
        let is_known = u32::from(self.host(keyword)?) == self.field(mode, Field::Host);
        is_known.then(|| {
            (self.set(mode, Field::AfterHost), self.field(mode, Field::ModeAfterHost) as u16)
        })
    }
}
