//! Words that are several symbols: `+TE'`, `aSb`, `(expr)`.

use std::collections::HashSet;

use super::lines::File;
use super::scan::{Kind, means_empty};

/// What a word turns out to be.
pub(super) enum Reading<'w> {
    Whole,
    Parts(Vec<&'w str>),
    /// It can be whole, or these parts.
    Either(Vec<&'w str>),
}

/// Splits words by what the whole file shows of its names and its habits.
pub(super) struct Splitter<'a> {
    /// The heads that a bare word can name.
    heads: HashSet<&'a str>,
    /// What `%tokens` declares.
    tokens: HashSet<&'a str>,
    /// Every word in a body.
    words: HashSet<&'a str>,
    /// The length of the longest head or token.
    longest: usize,
    /// Whether any alternative has a blank between two symbols.
    pub has_blanks: bool,
    /// Whether each character that is no head or token is a terminal of its own.
    pub is_unspaced: bool,
}

impl<'a> Splitter<'a> {
    pub fn new(file: &'a File) -> Self {
        let bare = file.rules.iter().filter(|rule| !rule.in_angles);
        let heads: HashSet<&str> = bare.map(|rule| rule.name.as_str()).collect();
        let tokens: HashSet<&str> = file.tokens.iter().map(|(text, _)| text.as_str()).collect();
        let lexemes = file.bodies().flat_map(|body| &body.lexemes);
        let words = lexemes.filter_map(|lexeme| match &lexeme.kind {
            Kind::Word(word) => Some(word.as_str()),
            _ => None,
        });
        let mut pairs = file.bodies().flat_map(|body| body.lexemes.windows(2));
        let mut splitter = Self {
            longest: heads.iter().chain(&tokens).map(|name| name.len()).max().unwrap_or(0),
            has_blanks: pairs.any(|pair| pair[0].span.end < pair[1].span.start),
            is_unspaced: false,
            words: words.collect(),
            heads,
            tokens,
        };
        splitter.is_unspaced = !splitter.has_blanks
            && splitter.heads.iter().all(|head| is_letter_name(head))
            && splitter.words.iter().any(|word| splitter.hides_head(word));
        splitter
    }

    pub fn is_head(&self, word: &str) -> bool {
        self.heads.contains(word)
    }

    pub fn is_token(&self, word: &str) -> bool {
        self.tokens.contains(word)
    }

    pub fn is_empty(&self, word: &str) -> bool {
        !self.is_known(word) && means_empty(word)
    }

    /// Whether a word stands by itself somewhere in the file.
    pub fn is_seen(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    pub fn read<'w>(&self, word: &'w str) -> Reading<'w> {
        if self.is_known(word) || self.is_empty(word) || word.chars().count() == 1 {
            return Reading::Whole;
        }
        if self.is_unspaced {
            return Reading::Parts(self.by_names(word));
        }

        let (mut parts, mut is_certain) = (Vec::new(), true);
        for run in self.runs(word) {
            let inner = self.by_names(run);
            let is_head = |part: &&str| self.is_head(part);
            let is_letters = inner.iter().any(|part| is_head(part) && is_capital_name(part))
                && self.capitals_are_heads(&inner);
            // `aList`, where `List` is a head.
            let has_name = run.starts_with(char::is_lowercase)
                && inner.iter().any(|part| is_head(part) && part.starts_with(char::is_uppercase));
            if inner.iter().all(is_head) || is_letters || has_name {
                is_certain &= is_letters || !has_name;
                is_certain &= !inner.windows(2).any(|pair| self.may_be_one_word(pair));
                parts.extend(inner);
            } else {
                parts.push(run);
            }
        }
        let is_separate = |part: &&str| self.is_known(part) || "()[]{},;".contains(*part);
        match parts.len() > 1 && parts.iter().any(is_separate) {
            false => Reading::Whole,
            true if is_certain => Reading::Parts(parts),
            true => Reading::Either(parts),
        }
    }

    /// Whether two neighbouring parts are letters that may belong together, like `i` and `d`.
    pub fn may_be_one_word(&self, pair: &[&str]) -> bool {
        pair.iter().all(|part| !self.is_known(part) && part.starts_with(char::is_alphabetic))
    }

    fn is_known(&self, word: &str) -> bool {
        self.is_head(word) || self.is_token(word)
    }

    fn hides_head(&self, word: &str) -> bool {
        let parts = self.by_names(word);
        let is_word = word.chars().all(char::is_uppercase) && !self.capitals_are_heads(&parts);
        parts.len() > 1
            && parts.iter().any(|part| self.is_head(part))
            && !is_word
            && !self.is_empty(word)
    }

    fn capitals_are_heads(&self, parts: &[&str]) -> bool {
        parts.iter().all(|part| self.is_known(part) || !part.starts_with(char::is_uppercase))
    }

    /// The length of the longest head or token with which a text begins, among those that `fits`.
    fn known_prefix(&self, text: &str, fits: impl Fn(usize) -> bool) -> Option<usize> {
        let is_known = |&end: &usize| text.get(..end).is_some_and(|name| self.is_known(name));
        (1..=self.longest.min(text.len())).rev().filter(is_known).find(|&end| fits(end))
    }

    /// Heads and tokens, longest first, and single characters with their primes between them.
    fn by_names<'w>(&self, word: &'w str) -> Vec<&'w str> {
        cut(word, |rest| {
            let end = self.known_prefix(rest, |_| true).unwrap_or_else(|| first_length(rest));
            rest.len() - rest[end..].trim_start_matches('\'').len()
        })
    }

    /// Runs of letters, and the signs between them. A run of signs stays whole, like `:=`, but
    /// each bracket, comma and semicolon is a symbol of its own.
    fn runs<'w>(&self, word: &'w str) -> Vec<&'w str> {
        let is_letter = |character: char| character.is_alphanumeric() || "_'".contains(character);
        cut(word, |rest| {
            let is_boundary = |end: usize| {
                !rest[..end].ends_with(is_letter) || !rest[end..].starts_with(is_letter)
            };
            self.known_prefix(rest, is_boundary).unwrap_or_else(|| {
                let in_letters = rest.starts_with(is_letter);
                let is_end = |c: char| is_letter(c) != in_letters || "()[]{},;".contains(c);
                rest.find(is_end).unwrap_or(rest.len()).max(first_length(rest))
            })
        })
    }
}

/// Cuts a word into parts, given the length of the first part of whatever is left.
fn cut(mut word: &str, length: impl Fn(&str) -> usize) -> Vec<&str> {
    let mut parts = Vec::new();
    while !word.is_empty() {
        let (part, rest) = word.split_at(length(word));
        parts.push(part);
        word = rest;
    }
    parts
}

fn first_length(text: &str) -> usize {
    text.chars().next().map_or(0, char::len_utf8)
}

/// `E`, `E'`, `s₁`: one letter, with primes or digits after it.
fn is_letter_name(name: &str) -> bool {
    let mut characters = name.chars();
    characters.next().is_some_and(char::is_alphabetic)
        && characters.all(|character| character.is_numeric() || "'_".contains(character))
}

pub(super) fn is_capital_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && is_letter_name(name)
}
