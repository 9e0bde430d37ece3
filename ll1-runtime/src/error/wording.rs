//! The pieces of which messages are made.

use alloc::{format, string::String};

/// How many characters of the input a message quotes.
const QUOTED_CHARACTERS: usize = 32;

/// `expected A, B or C, found X`.
pub(crate) fn mismatch(expected: &[&str], found: &str) -> String {
    match expected {
        [] => format!("unexpected {found}"),
        [only] => format!("expected {only}, found {found}"),
        [others @ .., last] => format!("expected {} or {last}, found {found}", others.join(", ")),
    }
}

/// Input text in quotes, short enough for one line and safe to print on a terminal.
pub(crate) fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    let mut characters = text.chars();
    for character in characters.by_ref().take(QUOTED_CHARACTERS) {
        match character {
            '\'' => quoted.push(character),
            _ => quoted.extend(character.escape_debug()),
        }
    }
    quoted.push('"');
    if characters.next().is_some() {
        quoted.push_str("...");
    }
    quoted
}
