//! Plain BNF, as people type it.
//!
//! Text becomes lexemes (`scan`), then rules (`lines`), then symbols (`symbols`, with `split` for
//! words that are several). Whatever could be meant in two ways is an error, or is reported.

mod doubts;
mod lines;
mod print;
mod scan;
mod split;
mod symbols;
mod syntax;
mod textbook;
mod to_rust;

use std::ops::Range;

use crate::message::{Message, Severity};
pub(crate) use {scan::plain_name, syntax::span_of};

/// A grammar of plain productions.
#[derive(Clone, Debug)]
pub struct Bnf {
    /// One for each head, in order of first mention. There is at least one.
    rules: Vec<Rule>,
    /// The position of the start symbol's rule.
    start: usize,
    notation: Notation,
}

#[derive(Clone, Debug)]
struct Rule {
    name: String,
    span: Range<usize>,
    alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug, Default)]
struct Alternative {
    symbols: Vec<Symbol>,
    span: Range<usize>,
}

#[derive(Clone, Debug)]
struct Symbol {
    text: String,
    is_terminal: bool,
    span: Range<usize>,
}

/// Symbols are the same wherever they stand.
impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        (&self.text, self.is_terminal) == (&other.text, other.is_terminal)
    }
}

/// Grammars are the same however they were typed.
impl PartialEq for Bnf {
    fn eq(&self, other: &Self) -> bool {
        self.productions().eq(other.productions())
    }
}

/// The file's habits, which are kept when it is printed.
#[derive(Clone, Debug)]
struct Notation {
    arrow: String,
    empty: String,
    angles: bool,
    quotes: bool,
}

/// Reads a grammar. It is absent if any of the messages is an error.
pub fn read(text: &str) -> (Option<Bnf>, Vec<Message>) {
    let mut messages = Vec::new();
    let is_sound = |all: &[Message]| all.iter().all(|each| each.severity != Severity::Error);
    let file = lines::gather(text, scan::lines(text), &mut messages);
    let bnf = is_sound(&messages).then(|| symbols::resolve(text, &file, &mut messages));
    messages.sort_by_key(|message| message.span.start);
    (bnf.filter(|_| is_sound(&messages)), messages)
}

impl Bnf {
    /// The names of the nonterminals.
    pub(crate) fn heads(&self) -> impl Iterator<Item = &str> {
        self.rules.iter().map(|rule| rule.name.as_str())
    }

    /// Makes a rule the start symbol, if there is one of that name.
    pub(crate) fn start_at(&mut self, name: &str) -> bool {
        let name = plain_name(name);
        let position = self.heads().position(|head| head == name);
        position.map(|position| self.start = position).is_some()
    }

    fn productions(&self) -> impl Iterator<Item = (&str, &[Symbol])> {
        self.rules.iter().flat_map(|rule| {
            rule.alternatives.iter().map(|each| (rule.name.as_str(), each.symbols.as_slice()))
        })
    }
}
