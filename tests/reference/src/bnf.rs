//! A grammar as plain productions, and the definition of LL(1) applied to them.

use std::collections::BTreeSet;

use crate::model::{Element, Grammar, List};

/// A symbol of a production.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symbol {
    /// An index into [`Grammar::terminals`].
    Terminal(usize),
    /// An index into [`Bnf::rules`].
    Rule(usize),
}

/// Terminals, where `None` is ε in a FIRST set and the end of input elsewhere.
pub type Lookahead = BTreeSet<Option<usize>>;

/// The grammar's own rules at their own indices, then helpers.
pub struct Bnf {
    /// For each rule, the body of each production.
    pub rules: Vec<Vec<Vec<Symbol>>>,
    entries: Vec<usize>,
}

impl Bnf {
    /// Expands groups and repetitions, in the right-recursive way that adds no conflict.
    pub fn new(grammar: &Grammar) -> Self {
        let rules = vec![Vec::new(); grammar.rules.len()];
        let mut bnf = Self { rules, entries: grammar.entries().collect() };
        for (index, rule) in grammar.rules.iter().enumerate() {
            let bodies = rule.alternatives.iter().map(|each| bnf.sequence(&each.elements));
            bnf.rules[index] = bodies.collect();
        }
        bnf
    }

    fn sequence(&mut self, elements: &[Element]) -> Vec<Symbol> {
        elements.iter().map(|element| self.symbol(element)).collect()
    }

    fn symbol(&mut self, element: &Element) -> Symbol {
        let bodies = match element {
            Element::Terminal(index) => return Symbol::Terminal(*index),
            Element::Rule(index) => return Symbol::Rule(*index),
            Element::Spanned(inner) => return self.symbol(inner),
            Element::Group(choices) => choices.iter().map(|each| self.sequence(each)).collect(),
            Element::Optional(inner) => vec![vec![self.symbol(inner)], vec![]],
            Element::List(list) => self.list(list),
        };
        self.helper(bodies)
    }

    fn list(&mut self, list: &List) -> Vec<Vec<Symbol>> {
        let item = self.symbol(&list.item);
        let tail = self.rules.len();
        let items = vec![item, self.helper(Vec::new())];
        let more = match list.separator.map(Symbol::Terminal) {
            Some(mark) if list.trailing => vec![mark, self.helper(vec![items.clone(), vec![]])],
            mark => mark.into_iter().chain(items.clone()).collect(),
        };
        self.rules[tail] = vec![more, vec![]];
        if list.at_least_one { vec![items] } else { vec![items, vec![]] }
    }

    fn helper(&mut self, bodies: Vec<Vec<Symbol>>) -> Symbol {
        self.rules.push(bodies);
        Symbol::Rule(self.rules.len() - 1)
    }

    /// Whether every rule derives some sentence.
    pub fn is_productive(&self) -> bool {
        let productive = self.fixed_point(vec![false; self.rules.len()], |known, rule, body| {
            known[rule] |= body.iter().all(|symbol| match *symbol {
                Symbol::Terminal(_) => true,
                Symbol::Rule(callee) => known[callee],
            });
        });
        !productive.contains(&false)
    }

    /// Whether no lookahead predicts two productions of one rule.
    pub fn is_ll1(&self) -> bool {
        let empty = vec![Lookahead::new(); self.rules.len()];
        let first = self.fixed_point(empty.clone(), |first, rule, body| {
            let found = lookahead(first, body, &Lookahead::from([None]));
            first[rule].extend(found);
        });
        let mut ends = empty;
        for &entry in &self.entries {
            ends[entry].insert(None);
        }
        let follow = self.fixed_point(ends, |follow, rule, body| {
            for (position, symbol) in body.iter().enumerate() {
                if let Symbol::Rule(callee) = *symbol {
                    let found = lookahead(&first, &body[position + 1..], &follow[rule]);
                    follow[callee].extend(found);
                }
            }
        });
        self.rules.iter().zip(&follow).all(|(bodies, follow)| {
            let mut taken = Lookahead::new();
            let mut predicted = bodies.iter().flat_map(|body| lookahead(&first, body, follow));
            predicted.all(|token| taken.insert(token))
        })
    }

    /// Applies `step` to every production until nothing changes.
    fn fixed_point<T: Clone + PartialEq>(
        &self,
        mut facts: Vec<T>,
        step: impl Fn(&mut [T], usize, &[Symbol]),
    ) -> Vec<T> {
        loop {
            let before = facts.clone();
            for (rule, bodies) in self.rules.iter().enumerate() {
                bodies.iter().for_each(|body| step(&mut facts, rule, body));
            }
            if facts == before {
                return facts;
            }
        }
    }
}

/// What can come first in `symbols` followed by one of `after`.
fn lookahead(first: &[Lookahead], symbols: &[Symbol], after: &Lookahead) -> Lookahead {
    match symbols {
        [] => after.clone(),
        [Symbol::Terminal(index), ..] => Lookahead::from([Some(*index)]),
        [Symbol::Rule(index), rest @ ..] => {
            let mut set = first[*index].clone();
            if set.remove(&None) {
                set.extend(lookahead(first, rest, after));
            }
            set
        }
    }
}
