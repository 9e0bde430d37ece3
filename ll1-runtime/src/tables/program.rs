//! The bodies of productions, as instructions.

use super::Token;
use super::layout::{NO_ADDRESS, Reader, Words};

/// Every production's body, for one purpose: syntax alone, values, or trees.
#[derive(Clone, Copy)]
pub struct Program {
    starts: Words,
    code: Words,
    /// For each of the table's cells and of its rows' defaults, the address of a body that
    /// makes its production's moves with fewer lookups. Only a program that the driver runs
    /// much has them.
    pub(super) cell_shortcuts: Words,
    pub(super) default_shortcuts: Words,
    /// For each address before the shortcuts, the same place in the syntax program, or
    /// [`NO_ADDRESS`] if nothing but markers is left of its production. Only a program has these,
    /// and `origins`, whose callers the machine may need.
    syntax_addresses: Words,
    /// Two numbers for each address in a shortcut: the address that its instruction was
    /// copied from, and the address after that body's copy, or [`NO_ADDRESS`] if the body is
    /// the outermost.
    origins: Words,
}

impl Program {
    pub(super) const fn read(reader: &mut Reader) -> Self {
        Self {
            starts: reader.words(),
            code: reader.words(),
            cell_shortcuts: reader.words(),
            default_shortcuts: reader.words(),
            syntax_addresses: reader.words(),
            origins: reader.words(),
        }
    }

    /// The address of a production's first instruction.
    #[inline(always)]
    pub fn start(self, production: u16) -> u32 {
        self.starts.get(production.into())
    }

    /// The instruction at an address.
    #[inline(always)]
    pub fn op(self, address: u32) -> Op {
        Op::decode(self.word(address))
    }

    /// The same in its packed form.
    #[inline(always)]
    pub(crate) fn word(self, address: u32) -> u32 {
        self.code.get(address as usize)
    }

    /// Where the syntax program goes on, for an address outside the shortcuts.
    #[inline]
    pub(crate) fn syntax_address(self, address: u32) -> Option<u32> {
        Some(self.syntax_addresses.get(address as usize)).filter(|&own| own != NO_ADDRESS)
    }

    /// The addresses outside the shortcuts that an address stands for, the innermost first.
    #[inline]
    pub(crate) fn unfold(self, mut address: u32) -> impl Iterator<Item = u32> {
        core::iter::from_fn(move || {
            if address == NO_ADDRESS {
                return None;
            }
            let Some(index) = (address as usize).checked_sub(self.syntax_addresses.len()) else {
                return Some(core::mem::replace(&mut address, NO_ADDRESS));
            };
            address = self.origins.get(2 * index + 1);
            Some(self.origins.get(2 * index))
        })
    }

    /// Where the syntax program goes on in each of the productions that an address stands for, the
    /// innermost first.
    #[inline]
    pub(crate) fn in_syntax(self, address: u32) -> impl Iterator<Item = u32> {
        self.unfold(address).filter_map(move |each| self.syntax_address(each))
    }

    /// The instructions from an address to the end of their production.
    pub fn rest(self, address: u32) -> impl Iterator<Item = Op> {
        let mut next = Some(address);
        core::iter::from_fn(move || {
            let op = self.op(next?);
            next = next
                .filter(|_| !matches!(op, Op::Return | Op::Jump(_) | Op::Choose(_)))
                .map(|at| at + 1);
            Some(op)
        })
    }
}

/// One step of a production. "The stack" holds values or trees, whichever the program builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// The production is complete.
    Return,
    /// Match a token.
    Match {
        /// The token that must come next.
        token: Token,
        /// The lexer mode in which to read the token after it.
        mode: u16,
        /// Whether to push the token on the stack.
        keep: bool,
    },
    /// Parse a nonterminal, then go on.
    Call(u16),
    /// Parse a nonterminal in place of this production.
    Jump(u16),
    /// Go on with the production that this decision takes.
    Choose(u32),
    /// One level of nesting begins.
    Enter,
    /// One level of nesting ends.
    Leave,
    /// Move the slot this far below the top of the stack to the top.
    Pick(u16),
    /// Push a copy of the text or offset this far below the top of the stack.
    Copy(u16),
    /// Drop the top of the stack.
    Drop,
    /// Push the offset at which the next token starts.
    Start,
    /// Push the offset at which the last token ended.
    End,
    /// Run this marker's generated code on the top of the stack.
    Reduce(u32),
    /// Join this many forests into one.
    Join(u16),
    /// Put forests under a new node.
    Node {
        /// The rule of the node.
        rule: u16,
        /// How many forests it takes from the stack.
        count: u16,
    },
}

const TAG_BITS: u32 = 4;
const FIELD_BITS: u32 = 14;

impl Op {
    /// Tokens, modes, rules and counts must be below this to be encoded.
    const FIELD_LIMIT: usize = 1 << FIELD_BITS;

    /// The packed form.
    pub fn encode(self) -> u32 {
        let pair = |low: u16, high: u16| {
            debug_assert!(usize::from(low.max(high)) < Self::FIELD_LIMIT, "a field is too large");
            u32::from(low) | u32::from(high) << FIELD_BITS
        };
        let (tag, operand) = match self {
            Op::Return => (0, 0),
            Op::Match { token, mode, keep } => (1 + u32::from(keep), pair(token, mode)),
            Op::Call(nonterminal) => (3, nonterminal.into()),
            Op::Jump(nonterminal) => (4, nonterminal.into()),
            Op::Choose(node) => (15, node),
            Op::Enter => (5, 0),
            Op::Leave => (6, 0),
            Op::Pick(depth) => (7, depth.into()),
            Op::Copy(depth) => (8, depth.into()),
            Op::Drop => (9, 0),
            Op::Start => (10, 0),
            Op::End => (11, 0),
            Op::Reduce(marker) => (12, marker),
            Op::Join(count) => (13, count.into()),
            Op::Node { rule, count } => (14, pair(rule, count)),
        };
        debug_assert!(operand.leading_zeros() >= TAG_BITS, "an operand is too large");
        tag | operand << TAG_BITS
    }

    /// Whether a packed instruction is a `Return`.
    #[inline(always)]
    pub(crate) fn is_return(word: u32) -> bool {
        word == 0
    }

    /// Whether a packed instruction is a `Start` or an `End`. That is quicker to tell
    /// than which it is.
    #[inline(always)]
    pub(crate) fn reads_offset(word: u32) -> bool {
        matches!(word, 10 | 11)
    }

    #[inline(always)]
    pub(crate) fn decode(word: u32) -> Self {
        let operand = word >> TAG_BITS;
        let low = (operand & ((1 << FIELD_BITS) - 1)) as u16;
        let high = (operand >> FIELD_BITS) as u16;
        match word & ((1 << TAG_BITS) - 1) {
            1 => Op::Match { token: low, mode: high, keep: false },
            2 => Op::Match { token: low, mode: high, keep: true },
            3 => Op::Call(operand as u16),
            4 => Op::Jump(operand as u16),
            5 => Op::Enter,
            6 => Op::Leave,
            7 => Op::Pick(operand as u16),
            8 => Op::Copy(operand as u16),
            9 => Op::Drop,
            10 => Op::Start,
            11 => Op::End,
            12 => Op::Reduce(operand),
            13 => Op::Join(operand as u16),
            14 => Op::Node { rule: low, count: high },
            15 => Op::Choose(operand),
            _ => {
                debug_assert!(operand == 0, "an unknown instruction");
                Op::Return
            }
        }
    }
}
