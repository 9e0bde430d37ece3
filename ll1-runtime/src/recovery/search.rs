//! Least-cost repair.
//!
//! First come the repairs of one token, at the error and at each token before it that can still
//! be changed (Burke and Fisher, "A practical method for LR and LL syntactic error diagnosis and
//! recovery", 1987). Then come ever longer runs of edits from the error on, ranked by how far
//! parsing then gets (Diekmann and Tratt, "Don't panic! Better, fewer, syntax errors for LR
//! parsers", 2020). The search counts steps, not time, so its result never varies.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::edit::{self, Change, Edit};
use crate::error::ErrorKind;
use crate::fast::Answer;
use crate::lexer::{Lexeme, Lexer};
use crate::slow::{Stacks, State, recorded};
use crate::tables::{END, INVALID, Token};

/// How many tokens must parse for a repair to count.
const CONFIRMATION: usize = 3;
/// How many tokens past the error repairs are compared on.
const HORIZON: usize = 250;
/// The most insertions, deletions and replacements in one repair.
const MAX_COST: usize = 4;
/// How many tokens may be tried in all, and how many of them on repairs of several edits.
const BUDGET: usize = 100_000;
const LONG_BUDGET: usize = 10_000;
/// How many ways through decisions a trial follows at once.
const BREADTH: usize = 8;

/// Trial parses, which ask no guards and take every way through a decision.
pub(super) struct Search<'a, 'input> {
    stacks: &'a mut Stacks,
    lexer: &'a mut Lexer<'input>,
    answers: &'a [Answer],
    /// Trials read the same tokens many times, and a token can be long.
    lexemes: BTreeMap<(usize, u16), Lexeme>,
    steps: usize,
}

/// Some edits, and the state just after the last.
#[derive(Clone)]
struct Candidate {
    edits: Vec<Edit>,
    state: State,
}

/// How a trial went.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    /// How many tokens from the error on it took. The end of input counts for all that were asked.
    pub taken: usize,
    /// Whether it ended at text that is no token, which says nothing against it.
    pub was_cut_short: bool,
    /// Where it ended, or `usize::MAX` if it took all that were asked.
    end: usize,
}

/// Among repairs that get equally far, the likeliest to be what the author meant comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likelihood {
    /// The token that the text nearly is.
    NearMiss,
    /// Punctuation and keywords, added or removed.
    Form,
    /// A literal where a name or number would do as well, so a guess at content.
    GuessedLiteral,
    /// A token whose text is unknown, which leaves no value.
    GuessedText,
}

impl<'a, 'input> Search<'a, 'input> {
    pub fn new(
        stacks: &'a mut Stacks,
        lexer: &'a mut Lexer<'input>,
        answers: &'a [Answer],
    ) -> Self {
        Self { stacks, lexer, answers, lexemes: BTreeMap::new(), steps: 0 }
    }

    /// The best repair for the error that starts at `error`, which changes nothing before `start`.
    pub fn run(
        stacks: &'a mut Stacks,
        lexer: &'a mut Lexer<'input>,
        answers: &'a [Answer],
        start: State,
        error: usize,
    ) -> Option<Vec<Edit>> {
        let mut search = Self::new(stacks, lexer, answers);
        let mut places = Vec::from([Vec::from([start])]);
        while let Some(last) = places.last()
            && search.next(last[0]).start < error
            && let later @ [_, ..] = &search.take(last)[..]
        {
            places.push(later.to_vec());
        }
        let at_error = places.pop()?;
        match search.next(at_error[0]).token {
            INVALID => search.replace_bad_text(at_error[0], error),
            _ => search.repair(&at_error, places.iter().rev().flatten(), error),
        }
    }

    fn repair<'s>(
        &mut self,
        at_error: &[State],
        earlier: impl Iterator<Item = &'s State>,
        error: usize,
    ) -> Option<Vec<Edit>> {
        let mut candidates = Vec::new();
        for &state in at_error {
            self.extend(&Candidate { edits: Vec::new(), state }, &mut candidates);
        }
        let from_error = candidates.len();
        for &state in earlier {
            self.extend(&Candidate { edits: Vec::new(), state }, &mut candidates);
        }
        self.best(&candidates, error, CONFIRMATION, None).or_else(|| {
            candidates.truncate(from_error);
            self.long_repair(candidates, error)
        })
    }

    /// Text that is no token is deleted, or stands for one token.
    fn replace_bad_text(&mut self, state: State, error: usize) -> Option<Vec<Edit>> {
        let start = self.next(state).start;
        let (fault, end) =
            (self.lexer.fault(start, state.mode), self.lexer.resumption(start, state.mode));
        let unedited = Candidate { edits: Vec::new(), state };
        let mut candidates = Vec::new();
        self.delete(&unedited, Lexeme { token: INVALID, start, end }, &mut candidates);
        // A stray character says nothing about its neighbours: if they are wrong too, that is
        // another error. A broken token can have swallowed them.
        let needed = if fault.kind == ErrorKind::UnknownCharacter { 0 } else { CONFIRMATION };
        self.best(&candidates, error, needed, fault.attempt)
            .or_else(|| self.long_repair(candidates, error))
    }

    /// Breadth first, from candidates of cost 1 that were not enough.
    fn long_repair(&mut self, mut candidates: Vec<Candidate>, error: usize) -> Option<Vec<Edit>> {
        let (mut seen, limit) = (BTreeSet::new(), self.steps + LONG_BUDGET);
        for _ in 1..MAX_COST {
            let mut longer = Vec::new();
            // Where two candidates lead to the same state, the one with a value is kept.
            candidates.sort_by_key(|candidate| self.invents_text(candidate));
            for Candidate { edits, state } in candidates {
                let mut states = Vec::from([state]);
                for _ in 0..CONFIRMATION {
                    states.retain(|&state| {
                        self.steps < limit && seen.insert(self.stacks.outline(state))
                    });
                    for &state in &states {
                        self.extend(&Candidate { edits: edits.clone(), state }, &mut longer);
                    }
                    states = self.take(&states);
                }
            }
            match self.best(&longer, error, CONFIRMATION, None) {
                None if self.steps < limit => candidates = longer,
                best => return best,
            }
        }
        None
    }

    /// Adds each candidate that has one more insertion, deletion or replacement.
    fn extend(&mut self, candidate: &Candidate, longer: &mut Vec<Candidate>) {
        let next = self.next(candidate.state);
        self.insert(candidate, next.token, longer);
        if next.token != END && next.token != INVALID {
            self.delete(candidate, next, longer);
        }
    }

    /// Adds the deletion of a lexeme, and each replacement.
    fn delete(&mut self, candidate: &Candidate, lexeme: Lexeme, longer: &mut Vec<Candidate>) {
        let deleted = candidate.with(Change::Delete(lexeme), candidate.state.at(lexeme.end));
        longer.push(deleted.clone());
        self.insert(&deleted, lexeme.token, longer);
    }

    /// Adds each insertion that fits, except that of the token which is there already. Those that
    /// close more phrases come first: a separator is left out more often than an operator.
    fn insert(&mut self, candidate: &Candidate, present: Token, longer: &mut Vec<Candidate>) {
        let (tables, count) = (self.lexer.tables, longer.len());
        for token in tables.tokens().filter(|&token| token != END && token != present) {
            self.steps += 1;
            let answer = |_: u16| tables.literal(token).is_none().then_some(false);
            let found = |state: State| longer.push(candidate.with(Change::Insert(token), state));
            _ = self.stacks.explore(candidate.state, token, answer, found);
        }
        longer[count..].sort_by_key(|candidate| candidate.state.height);
    }

    /// Of the candidates after which `needed` tokens parse, the one that gets furthest, then the
    /// likeliest, then the first. `attempt` is the token that bad text begins like.
    fn best(
        &mut self,
        candidates: &[Candidate],
        error: usize,
        needed: usize,
        attempt: Option<Token>,
    ) -> Option<Vec<Edit>> {
        let mut confirmed = Vec::new();
        for candidate in candidates {
            if self.steps >= BUDGET {
                break;
            }
            let Trial { taken, was_cut_short, end } = self.trial(candidate.state, error, HORIZON);
            // A repair of one token is credited with that token.
            let is_single = candidate.edits.len() <= 2
                && candidate.state.at > error
                && candidate
                    .edits
                    .iter()
                    .filter(|edit| matches!(edit.change, Change::Delete(_)))
                    .count()
                    == 1;
            let taken = taken + usize::from(is_single);
            if taken >= needed || was_cut_short && end > error {
                confirmed.push((end, candidate));
            }
        }
        let furthest = confirmed.iter().map(|&(end, _)| Reverse(end)).min()?;
        confirmed.retain(|&(end, _)| Reverse(end) == furthest);
        let open_places: BTreeSet<Vec<usize>> = confirmed
            .iter()
            .filter(|(_, candidate)| self.invents_text(candidate))
            .map(|(_, candidate)| candidate.places())
            .collect();
        let likelihood = |candidate: &Candidate| {
            let last = candidate.inserted().last();
            if edit::is_respelling(self.lexer, &candidate.edits)
                || last.is_some() && last == attempt
            {
                Likelihood::NearMiss
            } else if self.invents_text(candidate) {
                Likelihood::GuessedText
            } else if open_places.contains(&candidate.places()) {
                Likelihood::GuessedLiteral
            } else {
                Likelihood::Form
            }
        };
        let best = confirmed.iter().min_by_key(|(_, candidate)| likelihood(candidate));
        best.map(|(_, candidate)| candidate.edits.clone())
    }

    /// Parses on until `wanted` tokens that start at `error` or later are taken.
    pub fn trial(&mut self, state: State, error: usize, wanted: usize) -> Trial {
        let (mut states, mut taken) = (Vec::from([state]), 0);
        while taken < wanted {
            let next = self.next(states[0]);
            states = self.take(&states);
            match states.first() {
                None => {
                    return Trial { taken, was_cut_short: next.token == INVALID, end: next.start };
                }
                Some(_) if next.token == END => taken = wanted,
                Some(_) => taken += usize::from(next.start >= error),
            }
        }
        Trial { taken, was_cut_short: false, end: usize::MAX }
    }

    /// The states that these reach by taking their next token.
    fn take(&mut self, states: &[State]) -> Vec<State> {
        let mut later: Vec<State> = Vec::new();
        for &state in states {
            self.steps += 1;
            let next = self.next(state);
            let answer = |guard: u16| recorded(self.answers, next.start, guard);
            _ = self
                .stacks
                .explore(state, next.token, answer, |state| later.push(state.at(next.end)));
        }
        if later.len() > 1 {
            let mut seen = BTreeSet::new();
            later.retain(|&state| seen.insert(self.stacks.outline(state)));
            later.truncate(BREADTH);
        }
        later
    }

    fn next(&mut self, State { at, mode, .. }: State) -> Lexeme {
        *self.lexemes.entry((at, mode)).or_insert_with(|| self.lexer.token(at, mode))
    }

    fn invents_text(&self, candidate: &Candidate) -> bool {
        candidate.inserted().any(|token| self.lexer.tables.literal(token).is_none())
    }
}

impl Candidate {
    fn with(&self, change: Change, state: State) -> Self {
        let edit = Edit { at: self.state.at, mode: self.state.mode, change };
        Self { edits: self.edits.iter().copied().chain([edit]).collect(), state }
    }

    fn inserted(&self) -> impl Iterator<Item = Token> + '_ {
        self.edits.iter().filter_map(|edit| match edit.change {
            Change::Insert(token) => Some(token),
            Change::Delete(_) => None,
        })
    }

    /// The same for candidates that differ only in which tokens they insert.
    fn places(&self) -> Vec<usize> {
        let place =
            |edit: &Edit| 2 * edit.at + usize::from(matches!(edit.change, Change::Insert(_)));
        self.edits.iter().map(place).collect()
    }
}
