//! The parts of which messages are made.

use alloc::string::String;
use core::fmt;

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
    _ = fmt::write(text, parts);
}

/// Input text in quotes, short enough for one line and safe to print on a terminal.
#[inline(never)]
pub(crate) fn quote(input: &str) -> String {
    let (shown, cut) = shorten(input);
    text(format_args!("{shown:?}{cut}"))
}

/// The same between backticks, for text that the reader is to type or delete.
pub(crate) fn code(input: &str) -> String {
    let (shown, cut) = shorten(input);
    let mut code = String::from('`');
    for character in shown.chars() {
        match character {
            '\'' | '"' | '\\' => code.push(character),
            _ => code.extend(character.escape_debug()),
        }
    }
    code + "`" + cut
}

/// The part of a text that a message shows, and what stands for the rest.
fn shorten(input: &str) -> (&str, &'static str) {
    let mut starts = (0..input.len()).filter(|&at| input.is_char_boundary(at));
    match starts.nth(QUOTED_CHARACTERS).and_then(|end| input.get(..end)) {
        Some(shown) => (shown, "..."),
        None => (input, ""),
    }
}

#[cfg(test)]
mod tests {
    use alloc::{format, string::String};

    #[test]
    fn a_quote_escapes_each_character_but_the_apostrophe() {
        for character in
            ('\0'..'\u{400}').chain(['\u{200b}', '\u{202e}', '\u{feff}', '名', char::MAX])
        {
            let escaped: String = match character {
                '\'' => character.into(),
                _ => character.escape_debug().collect(),
            };
            let input = String::from_iter([character; 33]);
            assert_eq!(super::quote(&input), format!("\"{}\"...", escaped.repeat(32)));
        }
    }
}
