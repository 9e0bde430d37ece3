//! Random sentences, each with the actions that its parse must run.
//!
//! A sentence of an unambiguous grammar has one derivation, so the one that produced it gives the
//! order, spans and values of the actions without any parsing.

use std::ops::Range;

use fastrand::Rng;

use crate::model::{Element, Grammar, List, tuple};

/// A sentence and its actions.
#[derive(Debug, Default)]
pub struct Derivation {
    /// Indices into [`Grammar::terminals`].
    pub tokens: Vec<usize>,
    /// A line for each action: `rule.alternative span [values]`. The value of an action prints as
    /// `Node(index of its line)`, and every empty span as `0..0`.
    pub log: Vec<String>,
    /// The parse tree, as `ll1::Tree` prints it.
    pub tree: String,
}

/// Derives a sentence from the rule `start`, or gives `None` if the attempt grows too large.
pub fn derive(grammar: &Grammar, start: usize, rng: &mut Rng) -> Option<Derivation> {
    let mut deriver = Deriver { grammar, rng, fuel: 60, so_far: Derivation::default() };
    deriver.rule(start)?;
    Some(deriver.so_far)
}

/// Its methods give the `Debug` form of the value of what they derive.
struct Deriver<'a> {
    grammar: &'a Grammar,
    rng: &'a mut Rng,
    fuel: usize,
    so_far: Derivation,
}

impl Deriver<'_> {
    fn rule(&mut self, index: usize) -> Option<String> {
        let rule = &self.grammar.rules[index];
        let choice = self.rng.usize(..rule.alternatives.len());
        let alternative = &rule.alternatives[choice];
        let first = self.so_far.tokens.len();
        let gap = if self.so_far.tree.is_empty() { "" } else { " " };
        self.so_far.tree += &format!("{gap}({}", rule.name);
        let values = self.sequence(&alternative.elements)?;
        self.so_far.tree += ")";
        if let Some(bound) = &alternative.action {
            let bound: Vec<&str> = bound.iter().map(|&position| &*values[position]).collect();
            let span = self.span_from(first);
            self.so_far.log.push(format!("{}.{choice} {span:?} [{}]", rule.name, bound.join(", ")));
        }
        Some(if rule.typed { format!("Node({})", self.so_far.log.len() - 1) } else { "()".into() })
    }

    fn sequence(&mut self, elements: &[Element]) -> Option<Vec<String>> {
        elements.iter().map(|element| self.element(element)).collect()
    }

    fn element(&mut self, element: &Element) -> Option<String> {
        self.fuel = self.fuel.checked_sub(1)?;
        Some(match element {
            Element::Terminal(index) => {
                self.token(*index);
                format!("{:?}", self.grammar.terminals[*index].text)
            }
            Element::Rule(index) => self.rule(*index)?,
            Element::Group(alternatives) => {
                let sequence = &alternatives[self.rng.usize(..alternatives.len())];
                let values = sequence.iter().zip(self.sequence(sequence)?);
                let kept = values.filter(|(part, _)| self.grammar.contributes(part, sequence));
                tuple(kept.map(|(_, value)| value).collect())
            }
            Element::Optional(_) if self.rng.bool() => "None".to_owned(),
            Element::Optional(inner) => format!("Some({})", self.element(inner)?),
            Element::Spanned(inner) => {
                let first = self.so_far.tokens.len();
                let value = self.element(inner)?;
                format!("Spanned {{ value: {value}, span: {:?} }}", self.span_from(first))
            }
            Element::List(list) => self.list(list)?,
        })
    }

    fn list(&mut self, list: &List) -> Option<String> {
        let length = self.rng.usize(usize::from(list.at_least_one)..=3);
        let mut values = Vec::new();
        for count in 1..=length {
            values.push(self.element(&list.item)?);
            if count < length || (list.trailing && self.rng.bool()) {
                list.separator.into_iter().for_each(|separator| self.token(separator));
            }
        }
        Some(format!("[{}]", values.join(", ")))
    }

    fn token(&mut self, index: usize) {
        self.so_far.tokens.push(index);
        self.so_far.tree += &format!(" {:?}", self.grammar.terminals[index].text);
    }

    fn span_from(&self, first: usize) -> Range<usize> {
        let tokens = &self.so_far.tokens;
        if first == tokens.len() {
            return 0..0;
        }
        self.grammar.offset(&tokens[..first])..self.grammar.offset(tokens) - 1
    }
}
