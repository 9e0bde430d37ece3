//! pest's expressions as those of the model, with nothing changed yet.

use std::collections::HashSet;

use ll1::Spanned;
use ll1_grammar::limits;

use super::syntax::{Choice, Primary, Term};
use crate::notation::characters::Characters;
use crate::notation::model::{Alternative, Expr, Kind};
use crate::notation::reading::{Place, Reading};

pub(super) struct Lowering<'a, 'r> {
    pub reading: &'a mut Reading<'r>,
    /// The names of the file's rules, which hide those of pest.
    pub defined: HashSet<&'a str>,
    /// Each `SOI` so far. In the model it is an empty literal.
    pub starts: Vec<Place>,
}

impl Lowering<'_, '_> {
    /// A use of the stack becomes [`Kind::Error`].
    pub fn choice(&mut self, choice: &Choice<'_>, depth: usize) -> Vec<Alternative> {
        let sequence = |terms: &Vec<Term<'_>>| {
            let parts = Vec::from_iter(terms.iter().map(|term| self.term(term, depth)));
            let place = parts.iter().map(|part| part.place).reduce(Place::to).unwrap_or_default();
            Alternative::new(parts, place)
        };
        choice.iter().map(sequence).collect()
    }

    fn term(&mut self, Term { predicates, primary, repeats }: &Term<'_>, depth: usize) -> Expr {
        let (place, depth) =
            (Place::new(primary.span.clone()), depth + predicates.len() + repeats.len());
        if depth > limits::NESTING {
            self.reading
                .error(place, format!("this lies more than {} levels deep", limits::NESTING));
            return Kind::Error.at(place);
        }
        let mut part = self.primary(&primary.value, place, depth).at(place);
        for Spanned { value: (least, most), span } in repeats {
            let place = place.to(Place::new(span.clone()));
            if most.is_some_and(|most| most < *least) {
                self.reading.error(place, "this repetition's bounds are the wrong way round");
            }
            part = Kind::repeat(part, *least, *most).at(place);
        }
        for Spanned { value, span } in predicates.iter().rev() {
            let place = Place::new(span.clone()).to(part.place);
            part =
                if *value == "&" { Kind::Before } else { Kind::NotBefore }(part.into()).at(place);
        }
        part
    }

    fn primary(&mut self, primary: &Primary<'_>, place: Place, depth: usize) -> Kind {
        match *primary {
            Primary::Name(name) if self.defined.contains(name) => Kind::Reference(name.to_owned()),
            Primary::Name("ANY") => Kind::Any,
            Primary::Name("EOI") => Kind::End,
            Primary::Name("SOI") => {
                self.starts.push(place);
                Kind::Literal(String::new())
            }
            Primary::Name("POP" | "POP_ALL" | "PEEK_ALL" | "DROP") | Primary::Stack => Kind::Error,
            Primary::Name(name) => Kind::Reference(name.to_owned()),
            Primary::Text(text) => Kind::Literal(self.unquote(text, place)),
            Primary::AnyCase(text) => match self.unquote(text, place) {
                text if !text.contains(|c: char| c.is_ascii_alphabetic()) => Kind::Literal(text),
                text => Kind::AnyCase(Kind::Literal(text).at(place).into()),
            },
            Primary::Range(first, last) => {
                match [first, last].map(|it| self.unquote(it, place).parse()) {
                    [Ok(first), Ok(last)] if first <= last => {
                        Kind::Class(Characters::range(first, last))
                    }
                    _ => {
                        self.reading.error(place, "a range goes from one character up to another");
                        Kind::Error
                    }
                }
            }
            Primary::Group(ref choice) => Kind::Group(self.choice(choice, depth + 1)),
        }
    }

    fn unquote(&mut self, quoted: &str, place: Place) -> String {
        let (mut text, mut rest) = (String::new(), &quoted[1..quoted.len() - 1]);
        while let Some((plain, escaped)) = rest.split_once('\\') {
            let Some((character, after)) = escape(escaped) else {
                self.reading.error(place, "this has an escape that pest does not have");
                return "?".to_owned();
            };
            text.extend(plain.chars().chain([character]));
            rest = after;
        }
        text + rest
    }
}

/// The character that the text after a backslash stands for, and the rest of that text.
fn escape(text: &str) -> Option<(char, &str)> {
    let (letter, rest) = text.split_at_checked(1)?;
    let (digits, rest) = match letter {
        "n" => return Some(('\n', rest)),
        "r" => return Some(('\r', rest)),
        "t" => return Some(('\t', rest)),
        "0" => return Some(('\0', rest)),
        "\\" | "\"" | "'" => return Some((letter.parse().ok()?, rest)),
        "x" => rest.split_at_checked(2)?,
        "u" => rest.strip_prefix('{')?.split_once('}')?,
        _ => return None,
    };
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
}
