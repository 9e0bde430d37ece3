//! Sets of bytes, as patterns and as runs.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// With more ranges than this, testing a vector costs more than it saves.
const MAX_VECTOR_RANGES: usize = 5;

/// With more ranges than this, comparing a byte with each costs more than testing a bit.
const MAX_COMPARED_RANGES: usize = 2;

/// A set of bytes.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct ByteSet {
    /// A bit for each ASCII byte.
    pub ascii: u128,
    /// Whether it holds all the other bytes. The input is UTF-8, so a run of those needs no
    /// decoding: it can only stop at the boundary of a character.
    pub wide: bool,
}

impl ByteSet {
    pub fn is_empty(&self) -> bool {
        self.ascii == 0 && !self.wide
    }

    /// Its ASCII bytes.
    pub fn members(&self) -> impl Iterator<Item = usize> {
        (0..128).filter(|byte| self.ascii >> byte & 1 != 0)
    }

    /// Its only byte.
    pub fn single(&self) -> Option<u8> {
        (self.ascii.is_power_of_two() && !self.wide).then(|| self.ascii.trailing_zeros() as u8)
    }

    /// A pattern for `cursor.byte(at)`, which the end of input does not match.
    pub fn pattern(&self) -> TokenStream {
        let ranges = self.ranges(0xfe).into_iter().map(|(low, high)| {
            let (from, to) = (Literal::byte_character(low), Literal::byte_character(high));
            if low == high { quote!(#from) } else { quote!(#from..=#to) }
        });
        quote!(#(#ranges)|*)
    }

    /// The same for a match arm. A scattered set is tested as bits, which spares a jump table.
    pub fn guarded_pattern(&self) -> TokenStream {
        if self.wide || self.ranges(0xfe).len() <= MAX_COMPARED_RANGES {
            return self.pattern();
        }
        let (low, high) = (self.ascii as u64, (self.ascii >> 64) as u64);
        quote!(byte @ ..0x80 if (if byte < 64 { #low } else { #high }) >> (byte & 63) & 1 != 0)
    }

    /// A statement that moves `at` past all bytes of the set.
    pub fn run(&self) -> TokenStream {
        match (self.vector(), self.pattern()) {
            (Some(set), _) => quote!(at = run(cursor.bytes(), at, #set);),
            (None, pattern) => quote!(while let #pattern = cursor.byte(at) { at += 1; }),
        }
    }

    /// The set as the runtime's vector scans take it, unless it has too many ranges.
    pub fn vector(&self) -> Option<TokenStream> {
        let complement = Self { ascii: !self.ascii, wide: !self.wide };
        let (members, others) = (self.ranges(0xff), complement.ranges(0xff));
        // One byte takes one vector instruction to find, and a range three.
        let cost = |ranges: &[(u8, u8)]| -> usize {
            ranges.iter().map(|(low, high)| if low == high { 1 } else { 3 }).sum()
        };
        let inside = cost(&members) < cost(&others);
        let ranges = if inside { members } else { others };
        if ranges.len() > MAX_VECTOR_RANGES {
            return None;
        }
        let ranges = ranges.into_iter().map(|(low, high)| {
            let (low, high) = (Literal::byte_character(low), Literal::byte_character(high));
            quote!((#low, #high))
        });
        Some(quote!(&[#(#ranges),*], #inside))
    }

    fn ranges(&self, last_wide: u8) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        let mut rest = self.ascii;
        while rest != 0 {
            let low = rest.trailing_zeros();
            let end = low + (rest >> low).trailing_ones();
            ranges.push((low as u8, (end - 1) as u8));
            rest &= u128::MAX.checked_shl(end).unwrap_or(0);
        }
        match ranges.last_mut() {
            _ if !self.wide => {}
            Some((_, high @ 0x7f)) => *high = last_wide,
            _ => ranges.push((0x80, last_wide)),
        }
        ranges
    }
}
