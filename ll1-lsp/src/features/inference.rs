//! A token's colour, from what the grammar says of the token and from how it is spelt.

use std::collections::HashMap;

use ll1_runtime::__private::{Token, layout};
use ll1_runtime::{Node, NodeKind};

use crate::hooks::Colour;
use crate::parser::Parser;

/// Words in the name or label of a pattern that settle its colour. The first row that fits counts.
const TELLING_WORDS: [(&[&str], Option<Colour>); 4] = [
    (&["comment"], Some(Colour::Comment)),
    (&["name", "id", "ident", "identifier", "key"], None),
    (&["string", "str", "char", "character"], Some(Colour::String)),
    (&["number", "num", "numeral", "int", "integer", "float"], Some(Colour::Number)),
];

pub(super) struct Palette<'a> {
    parser: &'a Parser<'a>,
    /// The patterns whose texts need not be looked at, by name.
    settled: HashMap<&'static str, Option<Colour>>,
}

impl<'a> Palette<'a> {
    pub fn new(parser: &'a Parser<'a>) -> Self {
        let tables = parser.tables();
        let settle = |token: Token| {
            let (name, words) = (tables.token_name(token), words(tables.token_name(token)));
            let is_told = |telling: &[&str]| words.split(' ').any(|word| telling.contains(&word));
            let told = TELLING_WORDS.iter().find(|(telling, _)| is_told(telling));
            // A raw token is prose, whatever it looks like.
            let raw = tables.token_is(token, layout::RAW).then_some(None);
            Some((name, told.map(|&(_, colour)| colour).or(raw)?))
        };
        let patterns = tables.tokens().filter(|&token| tables.literal(token).is_none());
        Self { parser, settled: patterns.filter_map(settle).collect() }
    }

    pub fn colour(&self, leaf: Node<'_>) -> Option<Colour> {
        let text = leaf.text();
        let NodeKind::Token(name) = leaf.kind() else {
            return is_comment(leaf).then_some(Colour::Comment);
        };
        match self.settled.get(name) {
            Some(&colour) => colour,
            // A pattern such as `SELECT = "(?i)select"` is a keyword too.
            None if is_keyword(text)
                && (self.parser.is_literal(leaf) || name.eq_ignore_ascii_case(text)) =>
            {
                Some(Colour::Keyword)
            }
            None => by_spelling(text),
        }
    }
}

/// Whether a leaf is skipped, and is more than blanks, separators and line continuations.
pub(super) fn is_comment(leaf: Node<'_>) -> bool {
    let is_filler = |each: char| each.is_whitespace() || ",\\\u{feff}".contains(each);
    matches!(leaf.kind(), NodeKind::Skipped(_)) && !leaf.text().chars().all(is_filler)
}

pub(super) fn is_keyword(literal: &str) -> bool {
    literal.contains(char::is_alphabetic)
}

pub(super) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub(super) fn is_punctuation(character: char) -> bool {
    !is_word_character(character) && !character.is_whitespace()
}

fn by_spelling(text: &str) -> Option<Colour> {
    const QUOTES: [char; 3] = ['"', '\'', '`'];
    let is_separator =
        |each: char| "()[]{}".contains(each) || text.len() == 1 && ",;.:".contains(each);
    if text.trim_start_matches(['+', '-', '.']).starts_with(|each: char| each.is_ascii_digit()) {
        Some(Colour::Number)
    } else if text.starts_with(QUOTES)
        || text.matches(QUOTES).nth(1).is_some() && text.ends_with(QUOTES)
    {
        Some(Colour::String)
    } else {
        let is_operator = text.chars().all(|each| is_punctuation(each) && !is_separator(each));
        is_operator.then_some(Colour::Operator)
    }
}

/// `long string` for `LongString`, `LONG_STRING` or `long string`.
fn words(name: &str) -> String {
    let (mut words, mut last) = (String::new(), ' ');
    for character in name.chars() {
        if last.is_lowercase() && character.is_uppercase() {
            words.push(' ');
        }
        words.push(if character.is_alphabetic() { character.to_ascii_lowercase() } else { ' ' });
        last = character;
    }
    words
}
