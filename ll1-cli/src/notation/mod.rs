//! Grammars in the notations of other tools.
//!
//! A notation's reader turns text into the `model`, which is the same for all of them.
//! `translate` makes a `grammar!` call of that.

mod antlr;
mod blanks;
mod characters;
mod ebnf;
mod model;
mod pest;
mod reading;
mod remarks;
mod scannerless;
mod translate;
mod yacc;

use std::path::Path;

use clap::ValueEnum;

use crate::message::Message;
use model::Grammar;
use reading::{Neighbours, Reading};
use translate::names;
pub use translate::{Purpose, Translation};

/// What a grammar is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Notation {
    /// A Rust file with `grammar!` in it
    Rust,
    /// Plain BNF
    Bnf,
    /// EBNF: the W3C's, ISO 14977, Wirth's, or BNF with brackets
    Ebnf,
    /// yacc or Bison
    #[value(alias = "bison")]
    Yacc,
    /// ANTLR 4
    Antlr,
    /// pest
    Pest,
}

/// The two functions that each notation of another tool has.
struct Reader {
    /// Whether a text has anything that this notation has and plain BNF has not.
    shows_signs: fn(&str) -> bool,
    /// Reads [`Reading::text`]. It gives no grammar only after an error.
    read: fn(&mut Reading) -> Option<Grammar>,
}

/// What a reader has made of a file.
pub(crate) struct Import<'a> {
    /// Absent after an error.
    grammar: Option<Grammar>,
    reading: Reading<'a>,
}

impl Import<'_> {
    /// Makes a rule the start. Gives false if the grammar is known to have none of that name.
    pub fn start_at(&mut self, name: &str) -> bool {
        let Some(grammar) = &mut self.grammar else { return true };
        grammar.start = Some(name.to_owned());
        !name.is_empty() && grammar.rules.iter().any(|rule| rule.name == name)
    }

    /// The translation, unless any of the messages is an error. `name` serves if the grammar has none.
    pub fn translate(
        mut self,
        name: &str,
        purpose: Purpose,
    ) -> (Option<Translation>, Vec<Message>) {
        let translation = self.grammar.and_then(|mut grammar| {
            grammar.name.get_or_insert_with(|| name.to_owned());
            translate::translate(grammar, purpose, &mut self.reading)
        });
        let mut messages = self.reading.messages;
        let place =
            |each: &Message| (each.file.as_ref().map(|it| it.path.clone()), each.span.start);
        messages.sort_by_cached_key(place);
        messages.dedup_by(|a, b| place(a) == place(b) && a.title == b.title);
        (translation, messages)
    }
}

impl Notation {
    /// The notation that a file's extension names. Plain BNF stays BNF under any of them but `.rs`.
    pub(crate) fn of_file(path: &Path, text: &str) -> Option<Self> {
        let named = match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "rs" => return Some(Self::Rust),
            "ebnf" => Self::Ebnf,
            "y" | "yy" => Self::Yacc,
            "g4" => Self::Antlr,
            "pest" => Self::Pest,
            _ => return None,
        };
        named.reader().is_some_and(|reader| (reader.shows_signs)(text)).then_some(named)
    }

    /// Reads a text that stands alone. It has no translation if any of the messages is an error,
    /// and none in Rust or plain BNF.
    pub fn translate(self, text: &str, purpose: Purpose) -> (Option<Translation>, Vec<Message>) {
        match self.read(text, None, &|_| Err("the grammar stands alone".to_owned())) {
            Some(import) => import.translate("grammar", purpose),
            None => (None, Vec::new()),
        }
    }

    /// Reads a text, unless this is Rust or plain BNF.
    pub(crate) fn read<'a>(
        self,
        text: &'a str,
        start: Option<&'a str>,
        neighbours: Neighbours<'a>,
    ) -> Option<Import<'a>> {
        let mut reading = Reading::new(text, start, neighbours);
        let grammar = (self.reader()?.read)(&mut reading).filter(|_| !reading.has_errors());
        Some(Import { grammar, reading })
    }

    fn reader(self) -> Option<Reader> {
        match self {
            Self::Rust | Self::Bnf => None,
            Self::Antlr => Some(Reader { shows_signs: antlr::shows_signs, read: antlr::read }),
            Self::Ebnf => Some(Reader { shows_signs: ebnf::shows_signs, read: ebnf::read }),
            Self::Yacc => Some(Reader { shows_signs: yacc::shows_signs, read: yacc::read }),
            Self::Pest => Some(Reader { shows_signs: pest::shows_signs, read: pest::read }),
        }
    }
}
