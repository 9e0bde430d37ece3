//! Grammars in the notations of other tools.
//!
//! A notation's reader turns text into the `model`, which is the same for all of them.

mod characters;
mod model;
mod reading;

use std::path::Path;

use clap::ValueEnum;

use model::Grammar;
use reading::Reading;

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

    fn reader(self) -> Option<Reader> {
        match self {
            Self::Rust | Self::Bnf => None,

            Self::Antlr => None,

            Self::Ebnf => None,
            Self::Yacc => None,
            Self::Pest => None,
        }
    }
}
