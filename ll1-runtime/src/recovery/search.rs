//! Least-cost repair.
//!
//! First come the repairs of one token, at the error and at each token before it that can still
//! be changed (Burke and Fisher, "A practical method for LR and LL syntactic error diagnosis and
//! recovery", 1987). Then come ever longer runs of edits from the error on, ranked by how far
//! parsing then gets (Diekmann and Tratt, "Don't panic! Better, fewer, syntax errors for LR
//! parsers", 2020). The search counts steps, not time, so its result never varies.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::ranking::Mend;
use super::run::RECONSIDERED;
use super::trial::{Peeks, Trials};
use crate::collections::{Set, sort_by_key};
use crate::error::ErrorKind;
use crate::lexer::Lexeme;
use crate::machine::{Change, Edit, Frontier, Machine, State};
use crate::tables::{END, INVALID, Token, layout};

/// How many tokens must parse for a repair to count.
const CONFIRMATION: usize = 3;
/// The most insertions, deletions and replacements in one repair.
const MAX_COST: usize = 4;
/// How many tokens may be tried on finding repairs of several edits.
const LONG_BUDGET: usize = 10_000;

/// Some edits.
#[derive(Clone)]
pub(super) struct Candidate<'a> {
    pub edits: Vec<Edit>,
    /// The readings just after the last, whatever comes later.
    frontier: Frontier,
    /// The parser before the first choice that sees one of them. A trial starts there.
    pub origin: &'a Frontier,
    /// Whether some token lies between its first edit and the error.
    pub is_earlier: bool,
    /// Whether it only inserts, at the error, the first token of a rule with an
    /// `error` alternative.
    pub begins_stand_in: bool,
}

impl Trials<'_, '_, '_> {
    /// The best repair for the error that changes nothing before `start`.
    pub fn search(&mut self, start: State) -> Option<Mend> {
        let stops = self.stops(start);
        let origins = self.origins(start, &stops);
        let mut unedited =
            stops.into_iter().zip(&origins).rev().map(|(frontier, origin)| Candidate {
                edits: Vec::new(),
                frontier,
                origin,
                is_earlier: true,
                begins_stand_in: false,
            });
        let at_error = Candidate { is_earlier: false, ..unedited.next()? };

        let (mut candidates, mut needed, mut attempt) = (Vec::new(), CONFIRMATION, None);
        self.propose(&[], Peeks::Hidden);
        let (error, (place, mode)) = (self.input.error, self.rear(&at_error.frontier)?);
        if error.token == INVALID && self.input.lexeme(place.at, mode).start == error.start {
            self.input.pin_error(place, mode);
            let fault = self.input.lexer.fault(error.start, mode);
            let bad = Lexeme { end: self.input.lexer.resumption(error.start, mode), ..error };
            self.delete(&at_error, bad, &mut candidates);
            // A stray character says nothing about its neighbours: if they are wrong too, that is
            // another error. A broken token can have swallowed them.
            needed = if fault.kind == ErrorKind::UnknownCharacter { 0 } else { needed };
            attempt = fault.attempt;
        }
        self.extend(&at_error, &mut candidates);
        let from_error = candidates.len();
        unedited.for_each(|earlier| self.extend(&earlier, &mut candidates));
        self.best(&candidates, needed, attempt).or_else(|| {
            candidates.truncate(from_error);
            self.long_repair(candidates)
        })
    }

    /// The readings at each place where a first edit can go. The last place is that of the error.
    fn stops(&mut self, start: State) -> VecDeque<Frontier> {
        let (mut stops, mut frontier) = (VecDeque::new(), Frontier::from(start));
        self.propose(&[], Peeks::Hidden);
        let mut last = None;
        while let Some((place, _)) = frontier.rear() {
            if place.edits as usize == self.splices.len() && last.replace(place) != Some(place) {
                if stops.len() == RECONSIDERED + self.machine.tables.lookahead as usize {
                    stops.pop_front();
                }
                stops.push_back(frontier.at_rear());
                if self.rear(&frontier).is_none_or(|(_, mode)| {
                    self.input.lexeme(place.at, mode).start >= self.input.error.start
                }) {
                    break;
                }
            }
            self.advance(&mut frontier);
        }
        stops
    }

    /// For each stop, the parser as far as it gets without seeing what lies behind that.
    fn origins(&mut self, start: State, stops: &VecDeque<Frontier>) -> Vec<Frontier> {
        let mut frontier = Frontier::from(start);
        self.propose(&[], Peeks::Allowed);
        let settle = |stop: &Frontier| {
            let limit = stop.rear().map_or(0, |(place, _)| place.at);
            self.readings.settle(&self.machine.frames, &mut frontier, &mut self.input, limit);
            frontier.clone()
        };
        stops.iter().map(settle).collect()
    }

    /// Breadth first, from candidates of cost 1 that were not enough.
    fn long_repair(&mut self, mut candidates: Vec<Candidate<'_>>) -> Option<Mend> {
        let (mut seen, limit) = (Set::default(), self.steps + LONG_BUDGET);
        for _ in 1..MAX_COST {
            let mut longer = Vec::new();
            // Where two candidates lead to the same state, the one with a value is kept.
            sort_by_key(&mut candidates, |candidate| self.invents_text(candidate));
            for mut candidate in candidates {
                for _ in 0..CONFIRMATION {
                    let outline = self.readings.outline(&self.machine.frames, &candidate.frontier);
                    if self.steps >= limit
                        || !candidate.frontier.is_alive()
                        || !seen.insert(outline)
                    {
                        break;
                    }
                    self.extend(&candidate, &mut longer);
                    self.propose(&candidate.edits, Peeks::Hidden);
                    let (place, mut is_at_end) =
                        (candidate.frontier.rear().map(|(place, _)| place), false);
                    while candidate.frontier.rear().map(|(place, _)| place) == place
                        && let Some(next) = self.advance(&mut candidate.frontier)
                    {
                        is_at_end |= next.lexeme.token == END;
                    }
                    candidate.frontier = candidate.frontier.at_rear();
                    self.steps += 1;
                    // Nothing can be put after an `EOF`.
                    if is_at_end {
                        break;
                    }
                }
            }
            match self.best(&longer, CONFIRMATION, None) {
                None if self.steps < limit => candidates = longer,
                best => return best,
            }
        }
        None
    }

    /// Adds each candidate that has one more insertion, deletion or replacement. Text that is no
    /// token stays, so that it gets an error of its own.
    fn extend<'c>(&mut self, candidate: &Candidate<'c>, longer: &mut Vec<Candidate<'c>>) {
        self.propose(&candidate.edits, Peeks::Hidden);
        let Some((place, mode)) = self.rear(&candidate.frontier) else { return };
        let next = self.input.lexeme(place.at, mode);
        self.insert(candidate, None, longer);
        if next.token != END && next.token != INVALID {
            self.delete(candidate, next, longer);
        }
    }

    /// Adds the deletion of a lexeme, and each replacement.
    fn delete<'c>(
        &mut self,
        candidate: &Candidate<'c>,
        lexeme: Lexeme,
        longer: &mut Vec<Candidate<'c>>,
    ) {
        if let Some(deleted) = self.with(candidate, Change::Delete(lexeme)) {
            longer.push(deleted.clone());
            self.insert(&deleted, Some(lexeme.token), longer);
        }
    }

    /// Adds each insertion that fits, except that of the token just deleted. Those that close more
    /// phrases come first: a separator is left out more often than an operator.
    fn insert<'c>(
        &mut self,
        candidate: &Candidate<'c>,
        deleted: Option<Token>,
        longer: &mut Vec<Candidate<'c>>,
    ) {
        let (Machine { tables, frames, .. }, count) = (self.machine, longer.len());
        for token in tables.tokens().filter(|&token| token != END && Some(token) != deleted) {
            self.steps += 1;
            if let Some(inserted) = self.with(candidate, Change::Insert(token)) {
                let begins_stand_in = candidate.edits.is_empty()
                    && !candidate.is_earlier
                    && self.readings.begun & layout::STAND_IN != 0;
                longer.push(Candidate { begins_stand_in, ..inserted });
            }
        }
        sort_by_key(&mut longer[count..], |candidate| {
            self.readings.height(frames, &candidate.frontier)
        });
    }

    /// A candidate with one more edit, if some reading gets past that.
    fn with<'c>(&mut self, candidate: &Candidate<'c>, change: Change) -> Option<Candidate<'c>> {
        let edit = Edit { at: candidate.frontier.rear()?.0.at, change };
        self.propose(&candidate.edits, Peeks::Hidden);
        self.input.edits.push(edit);
        let (mut frontier, mark) = (candidate.frontier.clone(), self.readings.mark());
        self.advance(&mut frontier);
        if !frontier.is_alive() {
            self.readings.release(mark);
            return None;
        }
        let edits = [&candidate.edits[..], &[edit]].concat();
        Some(Candidate { edits, frontier, begins_stand_in: false, ..*candidate })
    }
}
