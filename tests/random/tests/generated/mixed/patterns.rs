//! Which token a text is, since an error gives only the text that it found.

use std::collections::HashMap;

use ll1_test_reference::mixed::{Feature, Grammar, Token};
use regex::Regex;

/// Each pattern is compiled once.
#[derive(Default)]
pub struct Patterns(HashMap<&'static str, Regex>);

impl Patterns {
    /// The names of the tokens as which `text` is sure to be read wherever they are expected.
    pub fn winners<'a>(&mut self, grammar: &'a Grammar, text: &str) -> Vec<&'a str> {
        let matching = grammar.tokens.iter().filter(|token| self.matches(token, text));
        // Raw tokens stand between quotes, where they have no rivals.
        let (raw, others): (Vec<&Token>, Vec<&Token>) =
            matching.partition(|token| token.feature == Some(Feature::Raw));
        let best = others.into_iter().min_by_key(|token| {
            (token.feature != Some(Feature::Contextual), token.pattern.is_some())
        });
        raw.into_iter().chain(best).map(|token| &*token.name).collect()
    }

    fn matches(&mut self, token: &Token, text: &str) -> bool {
        let Some(pattern) = token.pattern else { return token.samples == [text] };
        // Its text alone does not make it that token.
        if token.feature == Some(Feature::LookAround) {
            return false;
        }
        let end = if token.feature == Some(Feature::Extended) { "" } else { "$" };
        let compile = || Regex::new(&format!("^({pattern}){end}")).unwrap();
        self.0.entry(pattern).or_insert_with(compile).is_match(text)
    }
}
