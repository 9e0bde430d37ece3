//! The packed format of a grammar's tables, which `ll1-grammar` writes and this crate reads.
//!
//! A grammar's numbers are one byte string, because rustc handles one long literal far faster
//! than many short ones. It is a run of sections, in the order in which [`Tables::new`] reads
//! them. Each is a 32-bit length in bytes, then little-endian numbers of 16 or 32 bits.
//!
//! [`Tables::new`]: super::Tables::new

use core::ops::Range;

/// Token flag: it is a literal, and `texts` holds its text.
pub const LITERAL: u16 = 1;
/// Token flag: it is skipped.
pub const SKIP: u16 = 2;
/// Token flag: it has an `#[extend]` function.
pub const EXTENDED: u16 = 4;
/// Token flag: it is `#[raw]`.
pub const RAW: u16 = 8;
/// Token flag: it competes only where it can come next.
pub const CONTEXTUAL: u16 = 16;

/// How many numbers a lexer mode has in a grammar with contextual tokens: its base mode; the
/// addresses of three bit sets, which are its marked tokens, its doubtful ones and all that can
/// come next; the start and end of its rivals; and a name token, with the address of the bit set of
/// what can come after that, and the mode for that.
pub const CONTEXT_FIELDS: usize = 9;

/// In the place of a token's closer: it is a closing bracket itself.
pub const CLOSES: u16 = u16::MAX;

/// Nonterminal flag: it derives the empty sentence.
pub const NULLABLE: u16 = 1;
/// Nonterminal flag: it stands for a part of a rule, not for a rule as written.
pub const HELPER: u16 = 2;
/// Nonterminal flag: its value is that of a rule with an `error` alternative.
pub const STAND_IN: u16 = 4;
/// Nonterminal flag: it leaves a value.
pub const HAS_VALUE: u16 = 8;

/// In the table: the token is an error here.
pub const NO_PRODUCTION: u16 = u16::MAX;
/// The same among the shortcuts.
pub const NO_ADDRESS: u32 = u32::MAX;

/// A decision node: take a production. The next number is that, or [`NO_PRODUCTION`].
pub const TAKE: u32 = 0;
/// A decision node: ask a guard. Then come the guard, its production, and the node for "no".
pub const GUARD: u32 = 1;
/// A decision node: read one more token. Then come a lexer mode, the node for all other tokens, a
/// count, and that many pairs of a token and its node, in the order of the tokens.
pub const PEEK: u32 = 2;
/// A decision node: read as far as needed. Then come a count, whether guards are asked, and that
/// many pairs of the production to try and the production to take.
pub const READ_AHEAD: u32 = 3;
/// In the place of a production's guard: it has none.
pub const NO_GUARD: u16 = u16::MAX;

/// Set in an automaton state's attempt when the state is inside a run that needs closing.
pub const OPEN: u16 = 1 << 15;

/// Set in the place of an automaton state's token when the winner depends on what comes next. The
/// other bits number a row that has the winner before each class, and then at the end of input.
pub const PEEKS: u16 = 1 << 15;

/// The index of the ranges outside ASCII has an entry for every so many characters.
pub const BLOCK: u32 = 64;

/// A section of 16-bit numbers.
///
/// Only a fault of the generator can lead to a read past its end. Debug builds panic there, and
/// others give 0, which keeps the code for a panic out of every lookup.
#[derive(Clone, Copy)]
pub(crate) struct Shorts(&'static [[u8; 2]]);

impl Shorts {
    #[inline(always)]
    pub fn get(self, index: usize) -> u16 {
        debug_assert!(index < self.0.len(), "a read past the end of a table");
        self.0.get(index).map_or(0, |bytes| u16::from_le_bytes(*bytes))
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.len()
    }
}

/// A section of 32-bit numbers, which is read like [`Shorts`].
#[derive(Clone, Copy)]
pub(crate) struct Words(&'static [[u8; 4]]);

impl Words {
    #[inline(always)]
    pub fn get(self, index: usize) -> u32 {
        debug_assert!(index < self.0.len(), "a read past the end of a table");
        self.0.get(index).map_or(0, |bytes| u32::from_le_bytes(*bytes))
    }

    /// How many numbers in this part of a sorted section are at most `value`.
    #[inline]
    pub fn count_up_to(self, part: Range<usize>, value: u32) -> usize {
        let part = self.0.get(part).unwrap_or(&[]);
        part.partition_point(|bytes| u32::from_le_bytes(*bytes) <= value)
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.len()
    }
}

/// Cuts the byte string into sections. Generated code runs this at compile time.
pub(crate) struct Reader(pub &'static [u8]);

impl Reader {
    pub const fn shorts(&mut self) -> Shorts {
        Shorts(self.section().as_chunks().0)
    }

    pub const fn words(&mut self) -> Words {
        Words(self.section().as_chunks().0)
    }

    /// A section that holds one 32-bit number.
    pub const fn number(&mut self) -> u32 {
        match self.words().0 {
            [bytes] => u32::from_le_bytes(*bytes),
            _ => 0,
        }
    }

    /// Inlined, the sections make one chain of lengths, on which LLVM takes exponential time.
    #[inline(never)]
    const fn section(&mut self) -> &'static [u8] {
        let Some((length, rest)) = self.0.split_first_chunk() else { return &[] };
        let (section, rest) = rest.split_at(u32::from_le_bytes(*length) as usize);
        self.0 = rest;
        section
    }
}
