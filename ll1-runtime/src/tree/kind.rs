//! What a node stands for, in two bytes.

use super::NodeKind;
use crate::tables::{Tables, Token};

/// A class in the high bits, and a token or a rule in the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Kind(u16);

/// A grammar has fewer tokens than this, and fewer rules.
pub(super) const CLASS: u16 = 1 << 13;

const RULE: u16 = 0;
const TOKEN: u16 = 1;
const MISSING_TOKEN: u16 = 2;
const MISSING_RULE: u16 = 3;
const REPLACED: u16 = 4;
const CHAIN: u16 = 5;
// The classes from here on are *loose*: they belong to no rule.
const SKIP: u16 = 6;
const OTHER: u16 = 7;

impl Kind {
    /// Text that recovery has put something in the place of.
    pub const REPLACED: Self = Self::new(REPLACED, 0);
    /// Text that recovery has left out.
    pub const DISCARDED: Self = Self::new(OTHER, 0);
    pub const BYTE_ORDER_MARK: Self = Self::new(OTHER, 1);
    /// Text that the parser has skipped, though no skip is found there now.
    pub const SKIPPED_TEXT: Self = Self::new(OTHER, 2);

    #[inline]
    const fn new(class: u16, index: u16) -> Self {
        debug_assert!(index < CLASS, "an index is too large");
        Self(class * CLASS + index)
    }

    #[inline]
    pub fn rule(rule: u16) -> Self {
        Self::new(RULE, rule)
    }

    #[inline]
    pub fn token(token: Token) -> Self {
        Self::new(TOKEN, token)
    }

    #[inline]
    pub fn skip(skip: Token) -> Self {
        Self::new(SKIP, skip)
    }

    pub fn missing_token(token: Token) -> Self {
        Self::new(MISSING_TOKEN, token)
    }

    pub fn missing_rule(rule: u16) -> Self {
        Self::new(MISSING_RULE, rule)
    }

    /// The chain that has this index in a tree's [`Chains`](super::chains::Chains).
    #[inline]
    pub fn chain(index: u16) -> Self {
        Self::new(CHAIN, index)
    }

    #[inline]
    pub fn as_chain(self) -> Option<usize> {
        (self.0 / CLASS == CHAIN).then_some((self.0 % CLASS).into())
    }

    #[inline]
    pub fn bits(self) -> u16 {
        self.0
    }

    #[inline]
    pub fn is_rule(self) -> bool {
        self.0 / CLASS == RULE
    }

    #[inline]
    pub fn is_loose(self) -> bool {
        self.0 / CLASS >= SKIP
    }

    /// What it is called, unless it is a chain.
    #[inline]
    pub fn named(self, tables: &Tables) -> NodeKind {
        let index = self.0 % CLASS;
        match (self.0 / CLASS, self) {
            (RULE, _) => NodeKind::Rule(tables.nonterminal_name(index)),
            (TOKEN, _) => NodeKind::Token(tables.token_name(index)),
            (SKIP, _) => NodeKind::Skipped(tables.token_name(index)),
            (MISSING_TOKEN, _) => NodeKind::Missing(tables.token_name(index)),
            (MISSING_RULE, _) => NodeKind::Missing(tables.nonterminal_name(index)),
            (_, Self::BYTE_ORDER_MARK) => NodeKind::Skipped("byte-order mark"),
            (_, Self::SKIPPED_TEXT) => NodeKind::Skipped("skipped text"),
            _ => NodeKind::Error,
        }
    }
}
