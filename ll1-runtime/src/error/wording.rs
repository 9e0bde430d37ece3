//! The parts of which messages are made.

use alloc::{format, string::String};

/// How many characters of the input a message quotes.
const QUOTED_CHARACTERS: usize = 32;

/// The label of a bracket that an error leaves unclosed.
#[cfg(any(feature = "snippets", feature = "miette"))]
pub(crate) const OPENER: &str = "this is not closed";

/// `expected A, B or C, found X`.
pub(crate) fn mismatch(expected: &[&str], found: &str) -> String {
    let mut message = String::from("unexpected ");
    if let [first, others @ ..] = expected {
        message = format!("expected {first}");
        for (index, name) in others.iter().enumerate() {
            message += if index + 1 == others.len() { " or " } else { ", " };
            message += name;
        }
        message += ", found ";
    }
    message + found
}

/// Input text in quotes, short enough for one line and safe to print on a terminal.
pub(crate) fn quote(text: &str) -> String {
    enclose(text, '"', &['\''])
}

/// The same between backticks, for text that the reader is to type or delete.
pub(crate) fn code(text: &str) -> String {
    enclose(text, '`', &['\'', '"', '\\'])
}

fn enclose(text: &str, mark: char, unescaped: &[char]) -> String {
    let mut quoted = String::from(mark);
    let mut characters = text.chars();
    for character in characters.by_ref().take(QUOTED_CHARACTERS) {
        match unescaped.contains(&character) {
            true => quoted.push(character),
            false => quoted.extend(character.escape_debug()),
        }
    }
    quoted.push(mark);
    if characters.next().is_some() {
        quoted.push_str("...");
    }
    quoted
}
