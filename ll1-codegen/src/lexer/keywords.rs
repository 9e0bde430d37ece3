//! The function that tells a regex's keywords from its other matches.

use ll1_runtime::__private::Keywords;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::bytes::ByteSet;
use crate::attributes::inline_always;

/// Fewer keywords than this are quicker to compare than to hash.
const MIN_HASHED: usize = 4;
/// A slot holds an index in one byte.
const MAX_HASHED: usize = 256;
/// About how many keywords each table has, if there are several.
const SHARE: usize = 64;
const MAX_SLOTS: usize = 1 << 13;
/// How many multipliers are tried before the table doubles.
const ATTEMPTS: usize = 32;

/// A keyword's text, and the name of its token.
pub(super) type Keyword<'a> = (&'a str, &'a Ident);

/// A function from the input and a match's bounds to its keyword, or else to `host`.
pub(super) fn function(
    name: &Ident,
    host: &Ident,
    keywords: &[Keyword<'_>],
    ignore_case: bool,
) -> TokenStream {
    let (short, long): (Vec<Keyword<'_>>, Vec<Keyword<'_>>) =
        keywords.iter().partition(|(text, _)| text.len() <= Keywords::MAX_LENGTH);
    let otherwise = compare(&long, host, ignore_case);
    let body = match table(&short, ignore_case) {
        Some(table) => quote!(const { #table }.find(bytes, start, end, #otherwise)),
        None => match tables(&short, ignore_case) {
            Some(tables) => {
                quote!(Keywords::find_among(const { &[#tables] }, bytes, start, end, #otherwise))
            }
            None => compare(keywords, host, ignore_case),
        },
    };
    let inline_always = inline_always();
    quote!(#inline_always fn #name(bytes: &[u8], start: usize, end: usize) -> u16 { #body })
}

fn compare(keywords: &[Keyword<'_>], host: &Ident, ignore_case: bool) -> TokenStream {
    let mut arms = TokenStream::new();
    for (text, name) in keywords {
        if ignore_case {
            let letters = text.bytes().map(|byte| {
                let ascii = 1 << byte.to_ascii_lowercase() | 1 << byte.to_ascii_uppercase();
                ByteSet { ascii, wide: false }.pattern()
            });
            arms.extend(quote!(Some([#(#letters),*]) => #name,));
        } else {
            let text = Literal::byte_string(text.as_bytes());
            arms.extend(quote!(Some(#text) => #name,));
        }
    }
    quote!(match bytes.get(start..end) { #arms _ => #host })
}

fn table(keywords: &[Keyword<'_>], ignore_case: bool) -> Option<TokenStream> {
    (keywords.len() >= MIN_HASHED).then(|| perfect_table(keywords, ignore_case))?
}

/// For keywords that are too many for one table: several, among which another hash chooses.
fn tables(keywords: &[Keyword<'_>], ignore_case: bool) -> Option<TokenStream> {
    if keywords.len() <= SHARE {
        return None;
    }
    let mut shares = vec![Vec::new(); keywords.len().div_ceil(SHARE).next_power_of_two()];
    for &keyword @ (text, _) in keywords {
        let share = Keywords::share(
            Keywords::key(text.as_bytes(), 0, text.len(), ignore_case),
            shares.len(),
        );
        shares[share].push(keyword);
    }
    shares
        .iter()
        .map(|share| perfect_table(share, ignore_case).map(|table| quote!(#table,)))
        .collect()
}

fn perfect_table(keywords: &[Keyword<'_>], ignore_case: bool) -> Option<TokenStream> {
    if keywords.len() > MAX_HASHED {
        return None;
    }
    let (mut keys, mut entries) = (Vec::new(), TokenStream::new());
    for (text, name) in keywords {
        let key = Keywords::key(text.as_bytes(), 0, text.len(), ignore_case);
        keys.push(key);
        entries.extend(quote!((#key, #name),));
    }
    // With n² / 16 slots, about one multiplier in 3,000 works. Each doubling takes
    // the root of that.
    let mut count = (keys.len() * keys.len() / 16).max(keys.len()).max(2).next_power_of_two();
    let mut multiplier: u64 = 1;
    while count <= MAX_SLOTS {
        for _ in 0..ATTEMPTS {
            multiplier = multiplier.wrapping_mul(0x9e37_79b9_7f4a_7c15);
            if let Some(slots) = place(&keys, multiplier, count) {
                let slots = Literal::byte_string(&slots);
                return Some(quote!(Keywords {
                    multiplier: #multiplier,
                    slots: #slots,
                    entries: &[#entries],
                    ignore_case: #ignore_case,
                }));
            }
        }
        count *= 2;
    }
    None
}

/// The index of the key in each slot, unless two keys collide. A free slot names the first key,
/// which nothing that is sent there can equal.
fn place(keys: &[u128], multiplier: u64, count: usize) -> Option<Vec<u8>> {
    let (mut slots, mut taken) = (vec![0; count], vec![false; count]);
    for (index, &key) in keys.iter().enumerate() {
        let slot = Keywords::slot(key, multiplier, count);
        if std::mem::replace(&mut taken[slot], true) {
            return None;
        }
        slots[slot] = index as u8;
    }
    Some(slots)
}
