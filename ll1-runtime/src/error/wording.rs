//! The parts of which messages are made.

use alloc::string::String;
use core::fmt::{self, Write};

/// How many characters of the input a message quotes.
const QUOTED_CHARACTERS: usize = 32;

/// The label of a bracket that an error leaves unclosed.
#[cfg(any(feature = "snippets", feature = "miette"))]
pub(crate) const OPENER: &str = "this is not closed";

/// `expected A, B or C, found X`.
pub(crate) fn mismatch(expected: &[&str], found: &str) -> String {
    let mut message = String::new();
    for (index, name) in expected.iter().enumerate() {
        let before = match index {
            0 => "expected ",
            _ if index + 1 == expected.len() => " or ",
            _ => ", ",
        };
        append(&mut message, format_args!("{before}{name}"));
    }
    let before = if expected.is_empty() { "unexpected " } else { ", found " };
    append(&mut message, format_args!("{before}{found}"));
    message
}

/// As `format!`. Every message is written by this code, so a program carries one copy of it.
#[inline(never)]
pub(crate) fn text(parts: fmt::Arguments<'_>) -> String {
    let mut text = String::new();
    append(&mut text, parts);
    text
}

#[inline(never)]
fn append(text: &mut String, parts: fmt::Arguments<'_>) {
    // Only a `Display` that fails can make this fail, and ours do not.
    _ = text.write_fmt(parts);
}

/// Input text in quotes, short enough for one line and safe to print on a terminal.
pub(crate) fn quote(text: &str) -> String {
    enclose(text, '"', |character| character == '\'')
}

/// The same between backticks, for text that the reader is to type or delete.
pub(crate) fn code(text: &str) -> String {
    enclose(text, '`', |character| matches!(character, '\'' | '"' | '\\'))
}

fn enclose(input: &str, mark: char, unescaped: fn(char) -> bool) -> String {
    let mut quoted = text(format_args!("{mark}"));
    let mut cut = "";
    for (count, character) in input.chars().enumerate() {
        if count == QUOTED_CHARACTERS {
            cut = "...";
            break;
        }
        match unescaped(character) {
            true => append(&mut quoted, format_args!("{character}")),
            false => append(&mut quoted, format_args!("{}", character.escape_debug())),
        }
    }
    append(&mut quoted, format_args!("{mark}{cut}"));
    quoted
}
