//! A grammar as text that reads back as the same grammar.

use std::fmt;

use super::scan::{is_word, means_empty};
use super::{Bnf, Notation, Symbol};

/// One rule to a line, in the notation of the file that it came from.
impl fmt::Display for Bnf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plain = self.print(&self.notation);
        // Whether a bare terminal is safe depends on the whole file, so the reader is asked.
        if super::read(&plain).0.as_ref() == Some(self) {
            return f.write_str(&plain);
        }
        let angles = self.notation.angles;
        let arrow = self.notation.arrow.clone();
        f.write_str(&self.print(&Notation {
            arrow,
            empty: "\"\"".to_owned(),
            angles,
            quotes: true,
        }))
    }
}

impl Bnf {
    /// A terminal as tables show it: bare, unless it could be taken for something else.
    pub(crate) fn spell_terminal(&self, text: &str) -> String {
        let is_plain = is_word(text) && !means_empty(text) && text != "$";
        if is_plain && self.heads().all(|head| head != text) {
            text.to_owned()
        } else {
            quote(text)
        }
    }

    /// A nonterminal as tables show it.
    pub(crate) fn spell_rule(name: &str) -> String {
        if is_word(name) { name.to_owned() } else { format!("<{name}>") }
    }

    fn print(&self, notation: &Notation) -> String {
        let name = |name: &str| {
            let angled = format!("<{name}>");
            if notation.angles && super::plain_name(&angled) == name {
                angled
            } else {
                name.to_owned()
            }
        };
        let symbol = |symbol: &Symbol| match symbol.is_terminal {
            true if notation.quotes => quote(&symbol.text),
            true => self.spell_terminal(&symbol.text),
            false => name(&symbol.text),
        };
        let mut text = String::new();
        for rule in &self.rules {
            let bodies = rule.alternatives.iter().map(|each| match each.symbols.as_slice() {
                [] => notation.empty.clone(),
                symbols => symbols.iter().map(symbol).collect::<Vec<String>>().join(" "),
            });
            let bodies = bodies.collect::<Vec<String>>().join(" | ");
            text += &format!("{} {} {bodies}\n", name(&rule.name), notation.arrow);
        }
        text
    }
}

fn quote(text: &str) -> String {
    let escapes = [('\\', r"\\"), ('"', "\\\""), ('\n', r"\n"), ('\r', r"\r"), ('\t', r"\t")];
    let escaped = escapes.iter().fold(text.to_owned(), |text, (from, to)| text.replace(*from, to));
    format!("\"{escaped}\"")
}
