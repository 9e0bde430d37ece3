//! Plain BNF, as people type it.
//!
//! Text becomes lexemes (`scan`), then rules (`lines`), then symbols (`symbols`, with `split` for
//! words that are several). Whatever could be meant in two ways is an error, or is reported.

mod doubts;
mod lines;
mod lookalike;
mod marks;
mod print;
mod scan;
mod split;
mod symbols;
mod syntax;
mod textbook;
mod to_rust;

use std::ops::Range;

use crate::message::{Message, Severity};
use scan::{Arrows, Line};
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
    let Reading { bnf, mut messages, lines } = Reading::of(text);
    messages.sort_by_key(|message| message.span.start);
    // All other messages most likely have this one cause.
    if let Some(sign) = lookalike::clear_sign(text, &lines, bnf.as_ref()) {
        messages = vec![match messages.iter().find(|each| each.severity == Severity::Error) {
            Some(first) => sign.error(text, first),
            None => sign.warning(text),
        }];
    }
    (bnf, messages)
}

/// Whether a text can be read as plain BNF.
pub(crate) fn is_plain(text: &str) -> bool {
    Reading::of(text).bnf.is_some()
}

/// Whether a text has a line with an arrow, and so may be plain BNF with a mistake in it.
pub(crate) fn has_arrow(text: &str) -> bool {
    let lines = scan::lines(text, Arrows::All);
    lines.iter().flat_map(|line| &line.lexemes).any(|lexeme| lexeme.kind == scan::Kind::Arrow)
}

/// Whether a text that is plain BNF would mean something else as EBNF.
pub(crate) fn could_be_ebnf(text: &str) -> bool {
    let Reading { bnf, lines, .. } = Reading::of(text);
    bnf.is_some_and(|bnf| lookalike::has_faint_sign(text, &lines, &bnf))
}

struct Reading {
    bnf: Option<Bnf>,
    messages: Vec<Message>,
    lines: Vec<Line>,
}

impl Reading {
    fn of(text: &str) -> Self {
        let usual = Self::with(text, Arrows::Usual);
        if usual.bnf.is_some() { usual } else { Self::with(text, Arrows::All) }
    }

    fn with(text: &str, arrows: Arrows) -> Self {
        let (lines, mut messages) = (scan::lines(text, arrows), Vec::new());
        let is_sound = |all: &[Message]| all.iter().all(|each| each.severity != Severity::Error);
        let file = lines::gather(text, &lines, &mut messages);
        let bnf = is_sound(&messages).then(|| symbols::resolve(text, &file, &mut messages));
        Self { bnf: bnf.filter(|_| is_sound(&messages)), messages, lines }
    }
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
