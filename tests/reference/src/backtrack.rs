//! A parser that tries everything in order, and goes back as far as it must.
//!
//! It tries a rule's alternatives as they are written, and a soft keyword first as itself and then
//! as a name. It does not end on a left-recursive grammar.

use crate::bnf::{Bnf, Symbol};
use crate::earley::{self, Rejection};
use crate::model::Grammar;

/// How many steps a search may take.
const FUEL: usize = 200_000;

/// The search has taken too long.
#[derive(Debug)]
pub struct OutOfFuel;

#[derive(Clone, Copy)]
enum Task {
    Parse(Symbol),
    CloseNode,
}

struct Search<'a> {
    grammar: &'a Grammar,
    bnf: &'a Bnf,
    words: &'a [usize],
    /// The tree so far: `(rule`, the names of tokens, and `)`.
    tree: Vec<String>,
    fuel: usize,
}

/// The first parse of some words, which are the texts of terminals. `Ok(None)` if there is none.
pub fn first_parse(
    grammar: &Grammar,
    bnf: &Bnf,
    start: usize,
    words: &[usize],
) -> Result<Option<Vec<String>>, OutOfFuel> {
    let mut search = Search { grammar, bnf, words, tree: Vec::new(), fuel: FUEL };
    Ok(search.read(&[Task::Parse(Symbol::Rule(start))], 0)?.then_some(search.tree))
}

/// Earley's verdict on the readings of some words that get furthest.
pub fn recognise(
    grammar: &Grammar,
    bnf: &Bnf,
    start: usize,
    words: &[usize],
) -> Result<(), Rejection> {
    let mut viable: Vec<Vec<usize>> = vec![Vec::new()];
    for &word in words {
        let longer = viable
            .iter()
            .flat_map(|tokens| grammar.readings(word).map(|token| [tokens, &[token][..]].concat()));
        let goes_on = |tokens: &Vec<usize>| {
            earley::recognise(bnf, start, tokens)
                .err()
                .is_none_or(|stop| stop.position == tokens.len())
        };
        match Vec::from_iter(longer.filter(goes_on)) {
            longer if longer.is_empty() => break,
            longer => viable = longer,
        }
    }
    let mut furthest = Rejection { position: viable[0].len(), expected: Default::default() };
    for tokens in viable {
        // No grammar has this token, so Earley's recogniser stops there and says what it expects.
        let stopped = earley::recognise(bnf, start, &[tokens, vec![usize::MAX]].concat());
        furthest.expected.extend(stopped.err().into_iter().flat_map(|stop| stop.expected));
    }
    if furthest.position == words.len() && furthest.expected.contains(&None) {
        Ok(())
    } else {
        Err(furthest)
    }
}

impl Search<'_> {
    /// Goes on with each reading of the word at a position. The next task is the last.
    fn read(&mut self, tasks: &[Task], position: usize) -> Result<bool, OutOfFuel> {
        let Some(&word) = self.words.get(position) else { return self.run(tasks, position, None) };
        for token in self.grammar.readings(word) {
            if self.run(tasks, position, Some(token))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn run(
        &mut self,
        tasks: &[Task],
        position: usize,
        next: Option<usize>,
    ) -> Result<bool, OutOfFuel> {
        self.fuel = self.fuel.checked_sub(1).ok_or(OutOfFuel)?;
        let Some((&task, rest)) = tasks.split_last() else { return Ok(next.is_none()) };
        let length = self.tree.len();
        let is_parsed = match task {
            Task::CloseNode => {
                self.tree.push(")".to_owned());
                self.run(rest, position, next)?
            }
            Task::Parse(Symbol::Terminal(token)) => {
                self.tree.push(self.grammar.terminals[token].name.clone());
                next == Some(token) && self.read(rest, position + 1)?
            }
            Task::Parse(Symbol::Rule(rule)) => self.expand(rule, rest, position, next)?,
        };
        if !is_parsed {
            self.tree.truncate(length);
        }
        Ok(is_parsed)
    }

    fn expand(
        &mut self,
        rule: usize,
        rest: &[Task],
        position: usize,
        next: Option<usize>,
    ) -> Result<bool, OutOfFuel> {
        let written = self.grammar.rules.get(rule);
        self.tree.extend(written.map(|rule| format!("({}", rule.name)));
        for body in &self.bnf.rules[rule] {
            let mut tasks = rest.to_vec();
            tasks.extend(written.map(|_| Task::CloseNode));
            tasks.extend(body.iter().rev().copied().map(Task::Parse));
            if self.run(&tasks, position, next)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
