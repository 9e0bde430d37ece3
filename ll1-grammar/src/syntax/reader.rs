//! A cursor over numbered tokens, which also reads names, literals and attributes.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::ast::{Attribute, Binding, Name, Text};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::limits;
use crate::options::CheckRust;
use crate::rust_tokens;
use crate::site::{Site, Spans};

/// A token or a bracketed group of them.
pub(super) struct Token {
    pub tree: TokenTree,
    pub site: Site,
    /// The text of an identifier or a punctuation mark, and empty for anything else.
    pub word: String,
    /// What is inside `( )` or `[ ]`. Braces hold Rust code, which is left alone.
    pub inner: Vec<Token>,
}

/// A mistake that has been reported, after which the caller skips ahead.
pub(super) struct Reported;

/// Numbers the tokens, and opens the invisible groups that `macro_rules!` puts around fragments.
pub(super) fn number(
    stream: TokenStream,
    depth: usize,
    spans: &mut Spans,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut streams = vec![stream.into_iter()];
    while let Some(stream) = streams.last_mut() {
        let Some(tree) = stream.next() else {
            streams.pop();
            continue;
        };
        let (site, word, inner) = match &tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                streams.push(group.stream().into_iter());
                continue;
            }
            TokenTree::Group(group) => {
                let open = spans.add(group.span_open());
                let inner = if group.delimiter() == Delimiter::Brace {
                    Vec::new()
                } else if depth < limits::NESTING {
                    number(group.stream(), depth + 1, spans, diagnostics)
                } else {
                    diagnostics.push(catalogue::nested_too_deep(open));
                    Vec::new()
                };
                (open.to(spans.add(group.span_close())), String::new(), inner)
            }
            TokenTree::Literal(_) => (spans.add(tree.span()), String::new(), Vec::new()),
            _ => (spans.add(tree.span()), tree.to_string(), Vec::new()),
        };
        let at = place_among(&tokens, &word);
        tokens.insert(at, Token { tree, site, word, inner });
    }
    tokens
}

/// Where the next token goes. Attributes and doc comments before a `|` or `=` belong to the
/// alternative after it, so the mark goes before them.
fn place_among(tokens: &[Token], word: &str) -> usize {
    let mut at = tokens.len();
    while matches!(word, "|" | "=") && at >= 2 && attribute_length(&tokens[at - 2..at]).is_some() {
        at -= 2;
    }
    at
}

impl Token {
    pub fn is_group(&self, delimiter: Delimiter) -> bool {
        matches!(&self.tree, TokenTree::Group(group) if group.delimiter() == delimiter)
    }

    pub fn is_ident(&self) -> bool {
        matches!(self.tree, TokenTree::Ident(_))
    }

    pub fn literal(&self) -> Option<rust_tokens::Value> {
        match &self.tree {
            TokenTree::Literal(literal) => rust_tokens::value(literal),
            _ => None,
        }
    }

    /// How a message names it.
    fn describe(&self) -> String {
        match &self.tree {
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Brace => "{ ... }".to_owned(),
                Delimiter::Bracket => "[ ... ]".to_owned(),
                _ => "( ... )".to_owned(),
            },
            tree => tree.to_string(),
        }
    }
}

pub(super) fn stream(tokens: &[Token]) -> TokenStream {
    tokens.iter().map(|token| token.tree.clone()).collect()
}

pub(super) fn site_of(tokens: &[Token]) -> Option<Site> {
    Some(tokens.first()?.site.to(tokens.last()?.site))
}

pub(super) struct Reader<'t, 'd> {
    pub rest: &'t [Token],
    /// The token before `rest`, which is blamed when something is missing at the end.
    pub last: Site,
    pub check_rust: CheckRust,
    pub diagnostics: &'d mut Vec<Diagnostic>,
}

impl<'t, 'd> Reader<'t, 'd> {
    pub fn new(
        tokens: &'t [Token],
        check_rust: CheckRust,
        diagnostics: &'d mut Vec<Diagnostic>,
    ) -> Self {
        Self { rest: tokens, last: Site::CALL, check_rust, diagnostics }
    }

    /// A reader for some other tokens, which begin after the token at `last`.
    pub fn over(&mut self, tokens: &'t [Token], last: Site) -> Reader<'t, '_> {
        Reader { rest: tokens, last, check_rust: self.check_rust, diagnostics: self.diagnostics }
    }

    pub fn peek(&self) -> Option<&'t Token> {
        self.rest.first()
    }

    /// The next token's site, or the last one's at the end.
    pub fn here(&self) -> Site {
        self.peek().map_or(self.last, |token| token.site)
    }

    pub fn take(&mut self, count: usize) -> &'t [Token] {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        self.rest = rest;
        self.last = taken.last().map_or(self.last, |token| token.site);
        taken
    }

    pub fn take_if(&mut self, test: impl Fn(&Token) -> bool) -> Option<&'t Token> {
        self.peek().filter(|token| test(token)).inspect(|_| _ = self.take(1))
    }

    /// Whether these words or marks come next.
    pub fn at(&self, words: &[&str]) -> bool {
        words.len() <= self.rest.len() && words.iter().zip(self.rest).all(|(w, t)| t.word == *w)
    }

    /// Takes these words or marks if they come next.
    pub fn eat(&mut self, words: &[&str]) -> Option<Site> {
        if self.at(words) { site_of(self.take(words.len())) } else { None }
    }

    /// Takes Rust code up to one of these words, outside any `< >`.
    pub fn take_until(&mut self, stops: &[&str]) -> &'t [Token] {
        let (mut depth, mut previous) = (0_usize, "");
        let length = self.rest.iter().position(|token| {
            let word = token.word.as_str();
            let arrow = std::mem::replace(&mut previous, word) == "-" && word == ">";
            let stop = depth == 0 && !arrow && stops.contains(&word);
            match word {
                "<" => depth += 1,
                ">" if !arrow => depth = depth.saturating_sub(1),
                _ => {}
            }
            stop
        });
        self.take(length.unwrap_or(self.rest.len()))
    }

    pub fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        self.diagnostics.push(diagnostic);
        Reported
    }

    pub fn expected(&mut self, what: &str) -> Reported {
        let found = self.peek().map(Token::describe);
        self.report(catalogue::expected(self.here(), what, found.as_deref()))
    }

    pub fn finish(&mut self, what: &str) -> Result<(), Reported> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.expected(what)) }
    }

    pub fn name(&mut self, what: &str) -> Result<Name, Reported> {
        match self.take_if(Token::is_ident) {
            Some(Token { tree: TokenTree::Ident(ident), site, .. }) => {
                Ok(Name { ident: ident.clone(), text: rust_tokens::unraw(ident), site: *site })
            }
            _ => Err(self.expected(what)),
        }
    }

    pub fn binding(&mut self, what: &str) -> Result<Binding, Reported> {
        let mutable = if self.at(&["mut"]) { Some(self.name(what)?.ident) } else { None };
        let name = self.name(what)?;
        if name.text != "_" && rust_tokens::is_reserved(&name.ident) {
            return Err(self.report(catalogue::reserved_name(name.site, &name.text, "a variable")));
        }
        Ok(Binding { mutable, name, tuple: None })
    }

    pub fn text(&mut self, what: &str) -> Result<Text, Reported> {
        let site = self.here();
        let value = match self.peek().and_then(Token::literal) {
            Some(rust_tokens::Value::String { text, has_suffix: false }) => text,
            Some(rust_tokens::Value::Character(character)) => {
                let value = character.to_string();
                self.report(catalogue::character_literal(site, &value));
                value
            }
            _ => return Err(self.expected(what)),
        };
        let is_raw = self.take(1)[0].tree.to_string().starts_with('r');
        Ok(Text { value, is_raw, site })
    }

    pub fn attributes(&mut self) -> Vec<Attribute> {
        let mut attributes = Vec::new();
        while let Some(length) = attribute_length(self.rest) {
            let tokens = self.take(length);
            let brackets = &tokens[length - 1];
            let mut inner = self.over(&brackets.inner, brackets.site);
            let Ok(name) = inner.name("the name of an attribute") else { continue };
            let arguments = match inner.rest {
                [group] if group.is_group(Delimiter::Parenthesis) => Some(stream(&group.inner)),
                _ => None,
            };
            let site = tokens[0].site.to(brackets.site);
            attributes.push(Attribute { name, arguments, tokens: stream(&brackets.inner), site });
        }
        attributes
    }
}

/// How many tokens the attribute at the start has, if there is one.
pub(super) fn attribute_length(tokens: &[Token]) -> Option<usize> {
    let length = if tokens.get(1)?.word == "!" { 3 } else { 2 };
    (tokens[0].word == "#" && tokens.get(length - 1)?.is_group(Delimiter::Bracket))
        .then_some(length)
}
