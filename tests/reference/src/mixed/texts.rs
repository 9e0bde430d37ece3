//! Sentences of a mixed grammar, whole and damaged.
//!
//! A sentence follows the rules alone. Greed, a guard or tokens that run together can still make
//! its text invalid, so only a parser can say which texts are valid.

use fastrand::Rng;

use super::model::{Element, Grammar, Repeat};
use super::tokens::Token;

/// After this many tokens or rules, a sentence is finished in the shortest way.
const LONG_ENOUGH: usize = 16;

/// Characters that are no token, or that open or close one.
const STRAY: [char; 12] = ['?', '§', '\'', '`', '$', '/', '*', '[', '.', ' ', '\n', '\r'];

impl Grammar {
    /// The text of a sentence.
    pub fn sentence(&self, rng: &mut Rng) -> String {
        self.join(&self.words(rng), rng)
    }

    /// The same with up to three tokens inserted, deleted or replaced.
    pub fn with_wrong_tokens(&self, rng: &mut Rng) -> String {
        let mut words = self.words(rng);
        edit(&mut words, rng, |rng| self.sample(rng.usize(..self.tokens.len()), rng));
        self.join(&words, rng)
    }

    /// The same with up to three characters inserted, deleted or replaced.
    pub fn with_wrong_characters(&self, rng: &mut Rng) -> String {
        let mut characters = Vec::from_iter(self.sentence(rng).chars());
        let choices = [&characters[..], &STRAY].concat();
        edit(&mut characters, rng, |rng| choices[rng.usize(..choices.len())]);
        String::from_iter(characters)
    }

    fn words(&self, rng: &mut Rng) -> Vec<&'static str> {
        let (mut words, mut pending, mut rules) = (Vec::new(), vec![&Element::Rule(0)], 0);
        while let Some(element) = pending.pop() {
            let must_end = words.len().max(rules) >= LONG_ENOUGH;
            match element {
                Element::Token(index) => words.push(self.sample(*index, rng)),
                Element::Rule(index) => {
                    rules += 1;
                    let alternatives = &self.rules[*index].alternatives;
                    let chosen = if must_end { 0 } else { rng.usize(..alternatives.len()) };
                    // An `EOF` is of use only where nothing has to follow.
                    let is_end = |last: &Element| matches!(last, Element::Token(token) if self.tokens[*token] == Token::end());
                    let is_early = !pending.is_empty()
                        && alternatives[chosen].elements.last().is_some_and(is_end);
                    pending.extend(
                        alternatives[if is_early { 0 } else { chosen }].elements.iter().rev(),
                    );
                }
                Element::Group(group) => {
                    let (least, most) = match group.repeat {
                        Repeat::Once => (1, 1),
                        Repeat::Optional => (0, 1),
                        Repeat::Any => (0, 3),
                        Repeat::AtLeastOne => (1, 2),
                    };
                    for _ in 0..if must_end { least } else { rng.u8(least..=most) } {
                        pending.extend(group.elements.iter().rev());
                    }
                }
            }
        }
        words
    }

    fn sample(&self, token: usize, rng: &mut Rng) -> &'static str {
        let samples = &self.tokens[token].samples;
        samples[rng.usize(..samples.len())]
    }

    /// Puts spaces between the words, or nothing, or as little as can be, or any skipped text.
    fn join(&self, words: &[&str], rng: &mut Rng) -> String {
        let (mut text, style) = (String::new(), rng.u8(..4));
        for word in words {
            let would_merge =
                text.ends_with(char::is_alphanumeric) && word.starts_with(char::is_alphanumeric);
            let skip = &self.skips[rng.usize(..self.skips.len())];
            text += match style {
                0 if !text.is_empty() => " ",
                1 if would_merge => " ",
                2 if would_merge || rng.bool() => skip.samples[rng.usize(..skip.samples.len())],
                _ => "",
            };
            text += word;
        }
        text
    }
}

/// Makes one edit, or less often two or three.
fn edit<T>(items: &mut Vec<T>, rng: &mut Rng, mut other: impl FnMut(&mut Rng) -> T) {
    for _ in 0..[1, 1, 2, 3][rng.usize(..4)] {
        let place = rng.usize(..=items.len());
        match rng.u8(..3) {
            0 if place < items.len() => _ = items.remove(place),
            1 if place < items.len() => items[place] = other(rng),
            _ => items.insert(place, other(rng)),
        }
    }
}
