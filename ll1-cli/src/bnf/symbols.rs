//! Lexemes to symbols: which are nonterminals, which terminals, and which stand for nothing.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::lines::{Body, File, extent};
use super::scan::{Kind, Lexeme, means_empty};
use super::split::{Reading, Splitter};
use super::{Alternative, Bnf, Notation, Rule, Symbol, doubts, marks};
use crate::message::Message;

struct Resolver<'a> {
    text: &'a str,
    splitter: &'a Splitter<'a>,
    heads: HashSet<&'a str>,
    messages: &'a mut Vec<Message>,
    notation: Notation,
    /// Each word that was split, and its parts.
    splits: Vec<(Range<usize>, String)>,
    /// Letters that were parted, and may have been meant as one terminal.
    parted: Option<String>,
    /// The terminals that are neither quoted nor declared.
    bare: Vec<Symbol>,
}

/// The file must have a rule.
pub(super) fn resolve(text: &str, file: &File, messages: &mut Vec<Message>) -> Bnf {
    let splitter = Splitter::new(file);
    let notation = Notation {
        arrow: text[file.rules[0].arrow.clone()].to_owned(),
        empty: "ε".to_owned(),
        angles: file.rules.iter().any(|rule| rule.in_angles),
        quotes: false,
    };
    let heads = file.rules.iter().map(|rule| rule.name.as_str()).collect();
    let (splits, parted, bare) = Default::default();
    let mut resolver =
        Resolver { text, splitter: &splitter, heads, messages, notation, splits, parted, bare };

    let (mut rules, mut positions) = (Vec::new(), HashMap::new());
    for typed in &file.rules {
        let position = *positions.entry(&typed.name).or_insert_with(|| {
            let (name, span) = (typed.name.clone(), typed.span.clone());
            rules.push(Rule { name, span, alternatives: Vec::new() });
            rules.len() - 1
        });
        let alternatives = typed.bodies.iter().map(|body| resolver.alternative(body));
        rules[position].alternatives.extend(alternatives);
    }
    for (token, span) in file.tokens.iter().filter(|(token, _)| splitter.is_head(token)) {
        let title = format!("`{token}` is declared as a terminal, but is the head of a rule");
        resolver.messages.push(Message::error(span.clone(), title));
    }
    resolver.end_marker(&mut rules);
    resolver.show_splits();

    let Resolver { mut notation, bare, .. } = resolver;
    let has_bare_terminals = !bare.is_empty() || !file.tokens.is_empty();
    notation.quotes &= !has_bare_terminals;
    let bnf = Bnf { rules, start: 0, notation };
    doubts::report(&bnf, file, &splitter, &bare, messages);
    bnf
}

impl Resolver<'_> {
    fn alternative(&mut self, Body { lexemes, opener }: &Body) -> Alternative {
        let mut symbols = Vec::new();
        for lexeme in lexemes {
            self.lexeme(lexeme, &mut symbols);
        }
        if let (Some(None), 2..) = (symbols.iter().find(|each| each.is_none()), symbols.len()) {
            let title = "a sign for the empty sentence stands among other symbols";
            let help = "leave it out, or quote it if it is a terminal";
            let mut message = Message::error(extent(lexemes), title).help(help);
            if let Some(mark) = symbols.iter().flatten().find(|each| marks::is_like_bar(each)) {
                message = message.help(format!("if `{}` means \"or\", write `|`", mark.text));
            }
            self.messages.push(message);
        }
        let span = if lexemes.is_empty() { opener.clone() } else { extent(lexemes) };
        Alternative { symbols: symbols.into_iter().flatten().collect(), span }
    }

    /// Adds a lexeme's symbols, with `None` for ε.
    fn lexeme(&mut self, Lexeme { kind, span }: &Lexeme, symbols: &mut Vec<Option<Symbol>>) {
        let terminal =
            |text: &str| Symbol { text: text.to_owned(), is_terminal: true, span: span.clone() };
        let nonterminal = |name: &str| Symbol { is_terminal: false, ..terminal(name) };
        match kind {
            Kind::Quoted(text) => {
                self.notation.quotes = true;
                symbols.push((!text.is_empty()).then(|| terminal(text)));
            }
            Kind::Angle(name) if self.heads.contains(name.as_str()) => {
                if !self.notation.angles {
                    let title = format!(
                        "this may be the nonterminal `{name}`, or it between two terminals"
                    );
                    let help = format!("write `{name}` or `< {name} >`");
                    self.messages.push(Message::error(span.clone(), title).help(help));
                }
                symbols.push(Some(nonterminal(name)));
            }
            Kind::Angle(name) if name == "empty" || means_empty(name) => symbols.push(None),
            Kind::Angle(name) => {
                if !self.splitter.is_token(name) {
                    self.bare.push(nonterminal(name));
                }
                symbols.push(Some(terminal(name)));
            }
            Kind::Word(word) => self.word(word, span, symbols),
            Kind::Arrow | Kind::Bar | Kind::Bad(_) => {}
        }
    }

    fn word(&mut self, word: &str, span: &Range<usize>, symbols: &mut Vec<Option<Symbol>>) {
        let splitter = self.splitter;
        let parts = match splitter.read(word) {
            Reading::Whole => vec![word],
            Reading::Parts(parts) => parts,
            Reading::Either(parts) => {
                let title = format!("`{word}` may be one terminal, or `{}`", parts.join(" "));
                let help = "quote a terminal, or put blanks between the symbols";
                return self.messages.push(Message::error(span.clone(), title).help(help));
            }
        };
        if parts.len() > 1 {
            self.splits.push((span.clone(), parts.join(" ")));
            let pair = parts.windows(2).find(|pair| splitter.may_be_one_word(pair));
            self.parted = self.parted.take().or(pair.map(<[&str]>::concat));
        }

        // Curly primes are longer in the text than in the word, so parts are placed by characters.
        let mut ends =
            self.text[span.clone()].char_indices().skip(1).map(|(at, _)| span.start + at);
        let mut start = span.start;
        for part in parts {
            let end = ends.nth(part.chars().count() - 1).unwrap_or(span.end);
            let is_terminal = !splitter.is_head(part);
            let symbol = Symbol { text: part.to_owned(), is_terminal, span: start..end };
            start = end;
            if splitter.is_empty(part) {
                self.notation.empty = symbol.text;
                symbols.push(None);
                continue;
            }
            if is_terminal && !splitter.is_token(part) {
                self.bare.push(symbol.clone());
            }
            symbols.push(Some(symbol));
        }
    }

    /// Some books end the start rule with `$`. It is there anyway, and can stand nowhere else.
    fn end_marker(&mut self, rules: &mut [Rule]) {
        let mut markers: Vec<Symbol> = self.bare.extract_if(.., |each| each.text == "$").collect();
        let Some(first) = markers.first().map(|marker| marker.span.clone()) else { return };
        let mut symbols = rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|a| &a.symbols);
        if !symbols.any(|symbol| !symbol.is_terminal && symbol.text == rules[0].name) {
            for Alternative { symbols, .. } in &mut rules[0].alternatives {
                let last = symbols.last().map(|symbol| symbol.span.clone());
                if markers.extract_if(.., |marker| Some(&marker.span) == last.as_ref()).count() > 0
                {
                    symbols.pop();
                }
            }
        }
        self.messages.push(match markers.first() {
            None => Message::note(first, "`$` is read as the end of input"),
            Some(stray) => Message::error(stray.span.clone(), "`$` is the end of input, which cannot come here")
                .help("write `\"$\"` for a terminal; a bare `$` can only end a start rule that nothing uses"),
        });
    }

    fn show_splits(&mut self) {
        let Some((first, _)) = self.splits.first() else { return };
        let mut message = Message::note(first.clone(), "symbols written without blanks are split");
        message.related = std::mem::take(&mut self.splits);
        message.helps.extend(self.parted.as_ref().map(|letters| {
            format!("to keep a terminal of several letters whole, declare it: `%tokens {letters}`")
        }));
        self.messages.push(message);
    }
}
