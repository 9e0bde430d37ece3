//! Running the table on tokens, along every way that the parser could go.
//!
//! A guard may say anything, and a conflict may go either way. So if no reading is left, the parser
//! is sure to refuse the tokens.

use std::rc::Rc;

use super::budget::charge;
use super::stacks::{EMPTY, Stacks};
use super::{Derivation, Parse, Paths};
use crate::analysis::Decision;
use crate::cfg::Symbol;
use crate::collections::{IntoVec, Map, sort};
use crate::ids::{DecisionId, NonterminalId, StackId, TerminalId};

/// One way in which the parser can have read the tokens so far.
#[derive(Clone)]
pub(super) struct Reading {
    pub stack: StackId,
    /// The choices that it has made, and that later tokens have still to bear out.
    pub guesses: Vec<Guess>,
    /// The position of its last choice in [`Interpreter::taken`].
    last_choice: Option<usize>,
}

/// A production that was taken before its decision had seen all the tokens that it peeks at.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Guess {
    row: NonterminalId,
    decision: DecisionId,
    production: usize,
}

pub(super) struct Interpreter<'a> {
    paths: &'a Paths<'a>,
    pub stacks: Stacks<'a>,
    /// Each production that a reading took, with the position of the one before it.
    taken: Vec<(usize, Option<usize>)>,
    outcomes: Map<(NonterminalId, DecisionId), Rc<[usize]>>,
}

impl Paths<'_> {
    /// The parse that the parser gives for the tokens of another, if the budget pays for finding it.
    pub(crate) fn winner(&self, other: &Parse, budget: &mut usize) -> Option<Parse> {
        let (mut interpreter, root) = (Interpreter::new(self), other.moves[0].nonterminal);
        let mut readings = interpreter.start(root);
        for &token in &other.tokens {
            readings = interpreter.advance(&readings, token, budget)?;
        }
        let choice = |position: Option<usize>| Some(interpreter.taken[position?]);
        let taken = std::iter::successors(choice(readings.first()?.last_choice), |&(_, before)| {
            choice(before)
        });
        let mut choices: Vec<Option<usize>> =
            taken.map(|(production, _)| Some(production)).chain([Some(0)]).into_vec();
        choices.reverse();
        self.spell_out(&Derivation { root, choices, point: 0 })
    }
}

impl<'a> Interpreter<'a> {
    pub fn new(paths: &'a Paths<'a>) -> Self {
        Self { paths, stacks: Stacks::new(paths), taken: Vec::new(), outcomes: Map::default() }
    }

    /// The reading at the start of an entry point's only production.
    pub fn start(&mut self, entry: NonterminalId) -> Vec<Reading> {
        let steps = &self.paths.analysis.cfg.nonterminals[entry].productions[0].steps;
        vec![Reading {
            stack: self.stacks.push(steps, EMPTY),
            guesses: Vec::new(),
            last_choice: None,
        }]
    }

    /// The readings after one more token, the one that the parser prefers first. `None` if the
    /// budget runs out.
    pub fn advance(
        &mut self,
        readings: &[Reading],
        token: TerminalId,
        budget: &mut usize,
    ) -> Option<Vec<Reading>> {
        let mut after = self.take(readings, token, budget)?;
        // After an `EOF` the end of input comes again, as often as a reading asks for it.
        while token == TerminalId::END && after.iter().any(|reading| reading.stack != EMPTY) {
            after = self.take(&after, token, budget)?;
        }
        Some(after)
    }

    fn take(
        &mut self,
        readings: &[Reading],
        token: TerminalId,
        budget: &mut usize,
    ) -> Option<Vec<Reading>> {
        let mut pending: Vec<Reading> =
            readings.iter().rev().filter_map(|reading| self.peek(reading, token)).into_vec();
        let mut after: Vec<Reading> = Vec::new();
        while let Some(reading) = pending.pop() {
            charge(budget, 1 + after.len() / 16)?;
            let stack = &self.stacks[reading.stack];
            match stack.top.filter(|_| stack.first.contains(token)) {
                Some((Symbol::Nonterminal(row), below)) => {
                    let reading = Reading { stack: below, ..reading };
                    self.expand(&reading, row, token, &mut pending);
                }
                Some((_, stack)) => {
                    let is_same =
                        |known: &Reading| known.stack == stack && known.guesses == reading.guesses;
                    if !after.iter().any(is_same) {
                        after.push(Reading { stack, ..reading });
                    }
                }
                None if token == TerminalId::END && reading.stack == EMPTY => after.push(reading),
                None => {}
            }
        }
        Some(after)
    }

    /// Adds a reading for each production that a row can take, the preferred one last.
    fn expand(
        &mut self,
        reading: &Reading,
        id: NonterminalId,
        token: TerminalId,
        pending: &mut Vec<Reading>,
    ) {
        let analysis = self.paths.analysis;
        let row = &analysis.table.rows[id];
        let decision = row.decisions.iter().find(|(tokens, _)| tokens.contains(token));
        let decision = decision.map(|&(_, root)| root);
        let mut productions: Vec<usize> = match decision {
            Some(root) => self.outcomes(id, root).to_vec(),
            None => (0..row.predicts.len())
                .filter(|&each| row.predicts[each].contains(token))
                .into_vec(),
        };
        if productions.is_empty() && !row.refused.contains(token) {
            productions.extend(row.default);
        }
        let peek = decision.filter(|&root| matches!(row.steps[root], Decision::Peek { .. }));
        for production in productions.into_iter().rev() {
            let steps = &analysis.cfg.nonterminals[id].productions[production].steps;
            let mut guesses = reading.guesses.clone();
            guesses.extend(peek.map(|decision| Guess { row: id, decision, production }));
            let (stack, last_choice) =
                (self.stacks.push(steps, reading.stack), Some(self.taken.len()));
            self.taken.push((production, reading.last_choice));
            pending.push(Reading { stack, guesses, last_choice });
        }
    }

    /// Shows a token to the decisions behind a reading's guesses. `None` if one was wrong.
    fn peek(&mut self, reading: &Reading, token: TerminalId) -> Option<Reading> {
        let mut guesses = Vec::new();
        for &guess in &reading.guesses {
            let steps = &self.paths.analysis.table.rows[guess.row].steps;
            let Decision::Peek { branches, otherwise, .. } = &steps[guess.decision] else {
                continue;
            };
            let branch = branches.iter().find(|(each, _)| *each == token);
            let decision = branch.map_or(*otherwise, |&(_, branch)| branch);
            if !self.outcomes(guess.row, decision).contains(&guess.production) {
                return None;
            }
            let goes_on = matches!(steps[decision], Decision::Peek { .. });
            if goes_on {
                guesses.push(Guess { decision, ..guess });
            }
        }
        Some(Reading { guesses, ..*reading })
    }

    /// The productions in which a decision can end, in the order in which reading ahead tries them.
    fn outcomes(&mut self, row: NonterminalId, root: DecisionId) -> Rc<[usize]> {
        let steps = &self.paths.analysis.table.rows[row].steps;
        let find = || {
            let (mut outcomes, mut tried) = (Vec::new(), Vec::new());
            for step in steps.reachable([root]) {
                match &steps[step] {
                    Decision::Take(take) | Decision::Guard { take, .. } => outcomes.push(*take),
                    Decision::ReadAhead(candidates) => tried
                        .extend(candidates.iter().map(|each| (each.start.production, each.take))),
                    Decision::Refuse | Decision::Peek { .. } => {}
                }
            }
            sort(&mut tried);
            let mut ordered = Vec::new();
            for take in tried.into_iter().map(|(_, take)| take).chain(outcomes) {
                if !ordered.contains(&take) {
                    ordered.push(take);
                }
            }
            ordered.into()
        };
        self.outcomes.get_or_insert_with((row, root), find).clone()
    }
}
