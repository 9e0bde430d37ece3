//! How a file writes its terminals, and so what a bare sign means in it.

use std::collections::HashSet;

use super::dialect::Dialect;
use super::scan::{File, Kind as Lexed};

const OPERATORS: &str = "()[]{}|*+?";

/// What the lexemes of a whole file show of its habits.
pub(super) struct Habits<'f> {
    pub heads: HashSet<&'f str>,
    /// Whether terminals are quoted, so that each bare sign is an operator.
    pub quotes: bool,
    /// Whether `(` is quoted anywhere.
    pub quotes_parentheses: bool,
    /// The sign with which all rules end.
    pub terminator: Option<&'static str>,
    /// Whether a bare `,` stands between the parts of a sequence.
    pub has_commas: bool,
    pub has_equals: bool,
    pub has_angles: bool,
    /// The names that are known to be terminals.
    pub terminals: HashSet<&'f str>,
}

impl<'f> Habits<'f> {
    pub fn of(file: &'f File, dialect: &Dialect) -> Self {
        let lexemes = || file.rules.iter().flat_map(|rule| &rule.body);
        let mut quoted = lexemes().filter_map(|lexeme| match &lexeme.kind {
            Lexed::Quoted(text) if !text.is_empty() => Some(text.as_str()),
            Lexed::Class(_) if !dialect.has_angles => Some(""),
            _ => None,
        });
        let quotes_parentheses = quoted.clone().any(|text| text == "(");
        // A course quotes the signs that would be operators, and no others.
        let is_free = |text: &str| !dialect.has_angles || !OPERATORS.contains(text);
        let quotes = quoted.any(is_free) || dialect.has_equals && !dialect.has_angles;
        let ends = |sign: &&str| {
            file.rules.iter().all(|rule| rule.body.last().is_some_and(|last| last.is(sign)))
        };
        let terminator =
            [";", "."].into_iter().find(ends).filter(|_| quotes || file.rules.len() > 1);
        Self {
            heads: file.rules.iter().map(|rule| rule.name.as_str()).collect(),
            quotes,
            quotes_parentheses,
            terminator,
            has_commas: quotes && (dialect.has_equals || terminator.is_some()),
            has_equals: dialect.has_equals,
            has_angles: dialect.has_angles,
            terminals: file.terminals.iter().map(String::as_str).collect(),
        }
    }
}
