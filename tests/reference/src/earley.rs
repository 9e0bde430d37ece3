//! Earley's recogniser, which takes any context-free grammar and knows nothing of LL(1).

use std::collections::BTreeSet;

use crate::bnf::{Bnf, Lookahead, Symbol};

/// Where a sequence of tokens stops being the start of a sentence.
#[derive(Debug, PartialEq)]
pub struct Rejection {
    /// The index of the token at fault, or the length of a sequence that ends too early.
    pub position: usize,
    /// What could have come there instead.
    pub expected: Lookahead,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    rule: usize,
    production: usize,
    dot: usize,
    origin: usize,
}

type Column = BTreeSet<Item>;

/// Decides whether `start` derives `tokens`. The rejection is exact if `bnf` is productive.
pub fn recognise(bnf: &Bnf, start: usize, tokens: &[usize]) -> Result<(), Rejection> {
    let mut chart: Vec<Column> = vec![predict(bnf, start, 0).collect()];
    loop {
        close(bnf, &mut chart);
        let position = chart.len() - 1;
        let expected: Lookahead = chart[position]
            .iter()
            .filter_map(|item| match next(bnf, item) {
                Some(Symbol::Terminal(token)) => Some(Some(token)),
                None if item.rule == start && item.origin == 0 => Some(None),
                _ => None,
            })
            .collect();
        let token = tokens.get(position).copied();
        if !expected.contains(&token) {
            return Err(Rejection { position, expected });
        }
        let Some(token) = token else { return Ok(()) };
        chart.push(advance(bnf, &chart[position], Symbol::Terminal(token)).collect());
    }
}

/// Predicts and completes until the last column is stable, which needs no special case for ε.
fn close(bnf: &Bnf, chart: &mut [Column]) {
    let position = chart.len() - 1;
    loop {
        let mut found = Vec::new();
        for item in &chart[position] {
            match next(bnf, item) {
                Some(Symbol::Rule(rule)) => found.extend(predict(bnf, rule, position)),
                Some(Symbol::Terminal(_)) => {}
                None => found.extend(advance(bnf, &chart[item.origin], Symbol::Rule(item.rule))),
            }
        }
        let before = chart[position].len();
        chart[position].extend(found);
        if chart[position].len() == before {
            return;
        }
    }
}

fn predict(bnf: &Bnf, rule: usize, origin: usize) -> impl Iterator<Item = Item> {
    (0..bnf.rules[rule].len()).map(move |production| Item { rule, production, dot: 0, origin })
}

fn advance(bnf: &Bnf, column: &Column, over: Symbol) -> impl Iterator<Item = Item> {
    let waiting = column.iter().filter(move |item| next(bnf, item) == Some(over));
    waiting.map(|&item| Item { dot: item.dot + 1, ..item })
}

fn next(bnf: &Bnf, item: &Item) -> Option<Symbol> {
    bnf.rules[item.rule][item.production].get(item.dot).copied()
}
