//! What the declarations say about tokens.

use std::collections::{BTreeSet, HashMap};

use ll1::Spanned;

use super::syntax::{Declaration, Item};
use crate::notation::model::{Alternative, Associativity, Kind, Precedence, Role, Rule};
use crate::notation::reading::{Place, Reading};

/// A token or a rule. A token that has a name is known by that, and not by its alias.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    Name(String),
    Text(String),
}

#[derive(Default)]
pub(super) struct Symbols<'t> {
    pub start: Option<(&'t str, Place)>,
    /// What `%left` and the like declare, in their order.
    pub levels: Vec<(Symbol, Precedence, Place)>,
    tokens: Vec<Token<'t>>,
    /// The position in `tokens` of each name and each alias.
    positions: HashMap<Symbol, usize>,
    /// The positions of the tokens that rules use.
    used: BTreeSet<usize>,
}

struct Token<'t> {
    name: &'t str,
    place: Place,
    alias: Option<String>,
    is_end: bool,
}

impl<'t> Symbols<'t> {
    pub fn declared(declarations: &[Declaration<'t>], reading: &mut Reading) -> Self {
        let mut symbols = Self::default();
        // An alias can be used before it is declared.
        for Declaration { keyword, arguments } in declarations {
            match (keyword.value, arguments.first()) {
                ("%token" | "%term", _) => symbols.declare(arguments, reading),
                ("%start", Some(Spanned { value: Item::Name(name), span })) => {
                    symbols.start = symbols.start.or(Some((name, Place::new(span.clone()))));
                }
                _ => {}
            }
        }
        for (level, Declaration { keyword, arguments }) in (1..).zip(declarations) {
            let associativity = match keyword.value {
                "%left" | "%<" => Associativity::Left,
                // What precedence leaves open, yacc settles by shifting.
                "%right" | "%>" | "%precedence" => Associativity::Right,
                "%nonassoc" | "%binary" | "%=" => Associativity::None,
                _ => continue,
            };
            for Spanned { value, span } in arguments {
                let place = Place::new(span.clone());
                if let Item::Name(name) = value {
                    symbols.token(name, place);
                }
                let symbol = symbols.symbol(*value, place, reading);
                let precedence = Precedence { level, associativity };
                symbols.levels.extend(symbol.map(|symbol| (symbol, precedence, place)));
            }
        }
        symbols
    }

    /// `NAME 258 "alias"`, any number of times.
    fn declare(&mut self, arguments: &[Spanned<Item<'t>>], reading: &mut Reading) {
        let mut last = None;
        for Spanned { value, span } in arguments {
            let place = Place::new(span.clone());
            match (*value, last) {
                (Item::Name(name), _) => last = Some(self.token(name, place)),
                (Item::Number(digits), Some(last)) => self.tokens[last].is_end = digits == "0",
                (Item::Quoted(quoted), Some(position)) if quoted.starts_with('"') => {
                    let alias = unquote(quoted, place, reading);
                    self.positions.insert(Symbol::Text(alias.clone()), position);
                    (self.tokens[position].alias, last) = (Some(alias), None);
                }
                _ => last = None,
            }
        }
    }

    fn token(&mut self, name: &'t str, place: Place) -> usize {
        *self.positions.entry(Symbol::Name(name.to_owned())).or_insert_with(|| {
            self.tokens.push(Token { name, place, alias: None, is_end: false });
            self.tokens.len() - 1
        })
    }

    pub fn is_token(&self, name: &str) -> bool {
        self.positions.contains_key(&Symbol::Name(name.to_owned()))
    }

    pub fn is_terminal(&self, symbol: &Symbol) -> bool {
        matches!(symbol, Symbol::Text(_)) || self.positions.contains_key(symbol)
    }

    /// What an item names, if it is a name or in quotes.
    pub fn symbol(&self, item: Item<'_>, place: Place, reading: &mut Reading) -> Option<Symbol> {
        let symbol = match item {
            Item::Name(name) => Symbol::Name(name.to_owned()),
            Item::Quoted(quoted) => Symbol::Text(unquote(quoted, place, reading)),
            _ => return None,
        };
        let named = self.positions.get(&symbol).map(|&position| self.tokens[position].name);
        Some(named.map_or(symbol, |name| Symbol::Name(name.to_owned())))
    }

    /// What a symbol matches in a rule.
    pub fn meaning(&mut self, symbol: &Symbol) -> Kind {
        let name = match symbol {
            Symbol::Text(text) => return Kind::Literal(text.clone()),
            Symbol::Name(name) if name == "error" || name == "YYerror" => return Kind::Error,
            Symbol::Name(name) if name == "YYEOF" => return Kind::End,
            Symbol::Name(name) => name.clone(),
        };
        let Some(&position) = self.positions.get(symbol) else { return Kind::Reference(name) };
        match &self.tokens[position] {
            Token { is_end: true, .. } => Kind::End,
            // `"+"` is the token's text, but `"number"` may only describe it.
            Token { alias: Some(signs), .. } if is_signs(signs) => Kind::Literal(signs.clone()),
            _ => {
                self.used.insert(position);
                Kind::Reference(name)
            }
        }
    }

    /// A rule for each token in use, which matches its name or its alias.
    pub fn token_rules(&self) -> Vec<Rule> {
        let rule = |&position: &usize| {
            let Token { name, place, alias, .. } = &self.tokens[position];
            let alias = alias.as_deref().filter(|alias| !alias.is_empty() && !self.is_token(alias));
            let texts = [*name].into_iter().chain(alias);
            let texts =
                texts.map(|text| Alternative::of(Kind::Literal(text.to_owned()).at(*place)));
            Rule::new(name, *place, Role::Token, texts.collect())
        };
        self.used.iter().map(rule).collect()
    }
}

fn is_signs(alias: &str) -> bool {
    !alias.is_empty() && !alias.contains(char::is_alphanumeric)
}

/// The text of a character or a string, with C's escapes.
fn unquote(quoted: &str, place: Place, reading: &mut Reading) -> String {
    let (mut text, mut rest) = (String::new(), &quoted[1..quoted.len() - 1]);
    while let Some((plain, escape)) = rest.split_once('\\') {
        text += plain;
        let number = |skipped: usize, most: usize, radix: u32| {
            let digits = escape[skipped..].chars().take(most).take_while(|c| c.is_digit(radix));
            let end = skipped + digits.count();
            (u32::from_str_radix(&escape[skipped..end], radix).ok().and_then(char::from_u32), end)
        };
        let (character, length) = match escape.chars().next().unwrap_or('\\') {
            '0'..='7' => number(0, 3, 8),
            'x' => number(1, 2, 16),
            'u' => number(1, 4, 16),
            'U' => number(1, 8, 16),
            letter => {
                let position = "abfnrtv\\'\"?".find(letter);
                let meaning =
                    position.and_then(|at| "\x07\x08\x0c\n\r\t\x0b\\'\"?".chars().nth(at));
                (meaning, letter.len_utf8())
            }
        };
        if character.is_none() {
            reading.error(place, format!("`\\{}` is no escape of C", &escape[..length]));
        }
        text.extend(character);
        rest = &escape[length..];
    }
    text + rest
}
