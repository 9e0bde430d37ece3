//! Draws a grammar: picks a shape for each rule, and gives the shapes their random parts.

use fastrand::Rng;

use super::model::{Alternative, Attribute, Element, Feature, Grammar, Rule};
use super::shapes;
use super::tokens::{self, Token};

const MAX_RULES: usize = 4;

/// Pure functions of `next`. Some change their answer as a name grows.
const CONDITIONS: [&str; 4] =
    [r#"next == "t""#, r#"next != "t""#, "next.len() == 1", "next.starts_with('t')"];

/// The same seed gives the same grammar. Most have conflicts, or attributes to spare.
pub fn draw(seed: u64) -> Grammar {
    let mut rng = Rng::with_seed(seed);
    let alphabet = tokens::alphabet(&mut rng);
    let grammar = Grammar { tokens: Vec::new(), skips: tokens::skips(&mut rng), rules: Vec::new() };
    let mut drawer = Drawer { rng, alphabet, grammar };
    drawer.rule(shapes::entry);
    drawer.grammar
}

pub(super) struct Drawer {
    pub rng: Rng,
    alphabet: Vec<Token>,
    /// A rule that is still being drawn has no alternatives yet.
    grammar: Grammar,
}

impl Drawer {
    /// A new rule of this shape.
    pub fn rule(&mut self, shape: impl FnOnce(&mut Self, Element) -> Rule) -> Element {
        let index = self.grammar.rules.len();
        self.grammar.rules.push(Rule::default());
        let mut rule = shape(self, Element::Rule(index));
        for spare in self.spare_attributes() {
            if rule.attributes.iter().all(|own| own.name() != spare.name()) {
                rule.attributes.push(spare);
            }
        }
        self.rng.shuffle(&mut rule.attributes);
        for Alternative { can_fail, .. } in &mut rule.alternatives {
            *can_fail = self.rng.u8(..6) == 0;
        }
        self.grammar.rules[index] = rule;
        Element::Rule(index)
    }

    /// Attributes for the conflicts that no shape planned, where rules meet.
    fn spare_attributes(&mut self) -> Vec<Attribute> {
        let lookahead = if self.rng.u8(..3) == 0 { shapes::read_ahead() } else { self.lookahead() };
        let all = [shapes::greedy(), lookahead, shapes::rewrite()];
        all.into_iter().filter(|_| self.rng.bool()).collect()
    }

    /// A new rule while there is room for one, and then a finished rule or a token.
    pub fn phrase(&mut self) -> Element {
        let count = self.grammar.rules.len();
        if count < MAX_RULES {
            let shape = self.pick(shapes::ALL);
            return self.rule(shape);
        }
        let index = self.rng.usize(..count);
        match self.grammar.rules[index].alternatives.is_empty() || self.rng.bool() {
            true => self.token(),
            false => Element::Rule(index),
        }
    }

    /// A token, or sometimes a phrase.
    pub fn part(&mut self) -> Element {
        if self.rng.u8(..4) == 0 { self.phrase() } else { self.token() }
    }

    /// Any token of the alphabet. Names are the most frequent.
    pub fn token(&mut self) -> Element {
        let index = self.rng.usize(..=self.alphabet.len());
        self.mention(self.alphabet.get(index).cloned().unwrap_or_else(Token::name))
    }

    /// Tokens of the alphabet that differ from each other.
    pub fn distinct<const N: usize>(&mut self) -> [Element; N] {
        self.rng.shuffle(&mut self.alphabet);
        std::array::from_fn(|index| self.mention(self.alphabet[index].clone()))
    }

    /// This literal, which is contextual if the alphabet has it so.
    pub fn literal(&mut self, text: &'static str) -> Element {
        let plain = Token::literal(text);
        let known = self.alphabet.iter().find(|token| token.name == plain.name);
        self.mention(known.cloned().unwrap_or(plain))
    }

    /// This token, which joins the grammar if it is new.
    pub fn mention(&mut self, token: Token) -> Element {
        let tokens = &mut self.grammar.tokens;
        Element::Token(tokens.iter().position(|known| *known == token).unwrap_or_else(|| {
            tokens.push(token);
            tokens.len() - 1
        }))
    }

    pub fn lookahead(&mut self) -> Attribute {
        Attribute::new(Feature::Lookahead, format!("lookahead({})", self.rng.u8(2..=4)))
    }

    pub fn guard(&mut self) -> Attribute {
        Attribute::new(Feature::Guard, format!("when({})", self.pick(&CONDITIONS)))
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }
}
