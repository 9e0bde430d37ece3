//! Least-cost repair.
//!
//! First come the repairs of one token, at the error and at each token before it that can still
//! be changed (Burke and Fisher, "A practical method for LR and LL syntactic error diagnosis and
//! recovery", 1987). Then come ever longer runs of edits from the error on, ranked by how far
//! parsing then gets (Diekmann and Tratt, "Don't panic! Better, fewer, syntax errors for LR
//! parsers", 2020). The search counts steps, not time, so its result never varies.

use alloc::{collections::BTreeSet, vec::Vec};

use super::edit::{self, Change, Edit};
use super::trial::Trials;
use crate::error::ErrorKind;
use crate::lexer::Lexeme;
use crate::slow::State;
use crate::tables::{END, INVALID, Op, Token, layout};

/// How many tokens must parse for a repair to count.
const CONFIRMATION: usize = 3;
/// How many tokens past the error repairs are compared on.
const HORIZON: usize = 250;
/// The most insertions, deletions and replacements in one repair.
const MAX_COST: usize = 4;
/// How many tokens may be tried in all, and how many on finding repairs of several edits.
const BUDGET: usize = 100_000;
const LONG_BUDGET: usize = 10_000;

/// Some edits, and the state just after the last.
#[derive(Clone)]
struct Candidate {
    edits: Vec<Edit>,
    state: State,
    /// Whether some token lies between its first edit and the error.
    is_earlier: bool,
    /// Whether it only inserts, at the error, the first token of a rule with an `error` alternative.
    begins_stand_in: bool,
}

/// Among repairs that get equally far, the likeliest to be what the author meant comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likelihood {
    /// The token that the text nearly is.
    NearMiss,
    /// Punctuation and keywords, added or removed at the error.
    Form,
    /// A phrase that is left out, where the grammar's author has said what stands for it.
    StandIn,
    /// Punctuation and keywords before the error.
    EarlierForm,
    /// An opening bracket. A closer that has none is more often one too many.
    Opener,
    /// A literal where a name or number would do as well, so a guess at content.
    GuessedLiteral,
    /// A token whose text is unknown, which leaves no value.
    GuessedText,
    /// Anything that turns the error into raw text.
    Swallowing,
}

impl Trials<'_, '_> {
    /// The best repair for the error that changes nothing before `start`.
    pub fn search(&mut self, start: State) -> Option<Vec<Edit>> {
        let (mut at_error, mut earlier) = (Vec::from([start]), Vec::new());
        while self.next(at_error[0]).start < self.error.start {
            match self.take(&at_error) {
                later if later.is_empty() => break,
                later => earlier.extend(core::mem::replace(&mut at_error, later)),
            }
        }

        let (mut candidates, mut needed, mut attempt) = (Vec::new(), CONFIRMATION, None);
        let State { mode, .. } = at_error[0];
        if self.error.token == INVALID && self.next(at_error[0]).start == self.error.start {
            self.pin_error(at_error[0]);
            let fault = self.lexer.fault(self.error.start, mode);
            let bad = Lexeme { end: self.lexer.resumption(self.error.start, mode), ..self.error };
            at_error.iter().for_each(|&state| self.delete(&state.into(), bad, &mut candidates));
            // A stray character says nothing about its neighbours: if they are wrong too, that is
            // another error. A broken token can have swallowed them.
            needed = if fault.kind == ErrorKind::UnknownCharacter { 0 } else { needed };
            attempt = fault.attempt;
        }
        at_error.iter().for_each(|&state| self.extend(&state.into(), &mut candidates));
        let from_error = candidates.len();
        for &state in earlier.iter().rev() {
            self.extend(&Candidate { is_earlier: true, ..state.into() }, &mut candidates);
        }
        self.best(&candidates, needed, attempt).or_else(|| {
            candidates.truncate(from_error);
            self.long_repair(candidates)
        })
    }

    /// Breadth first, from candidates of cost 1 that were not enough.
    fn long_repair(&mut self, mut candidates: Vec<Candidate>) -> Option<Vec<Edit>> {
        let (mut seen, limit) = (BTreeSet::new(), self.steps + LONG_BUDGET);
        for _ in 1..MAX_COST {
            let mut longer = Vec::new();
            // Where two candidates lead to the same state, the one with a value is kept.
            candidates.sort_by_key(|candidate| self.invents_text(candidate));
            for Candidate { edits, state, .. } in candidates {
                let mut states = Vec::from([state]);
                for _ in 0..CONFIRMATION {
                    states.retain(|&state| {
                        self.steps < limit && seen.insert(self.stacks.outline(state))
                    });
                    for &state in &states {
                        self.extend(
                            &Candidate { edits: edits.clone(), ..state.into() },
                            &mut longer,
                        );
                    }
                    states = self.take(&states);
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
    fn extend(&mut self, candidate: &Candidate, longer: &mut Vec<Candidate>) {
        let next = self.next(candidate.state);
        self.insert(candidate, None, longer);
        if next.token != END && next.token != INVALID {
            self.delete(candidate, next, longer);
        }
    }

    /// Adds the deletion of a lexeme, and each replacement.
    fn delete(&mut self, candidate: &Candidate, lexeme: Lexeme, longer: &mut Vec<Candidate>) {
        let deleted = candidate.with(Change::Delete(lexeme), candidate.state.at(lexeme.end));
        longer.push(deleted.clone());
        self.insert(&deleted, Some(lexeme.token), longer);
    }

    /// Adds each insertion that fits, except that of the token just deleted. Those that close more
    /// phrases come first: a separator is left out more often than an operator.
    fn insert(
        &mut self,
        candidate: &Candidate,
        deleted: Option<Token>,
        longer: &mut Vec<Candidate>,
    ) {
        let (tables, count) = (self.lexer.tables, longer.len());
        for token in tables.tokens().filter(|&token| token != END && Some(token) != deleted) {
            self.steps += 1;
            let answer = |_: u16| tables.literal(token).is_none().then_some(false);
            let begins_stand_in = candidate.edits.is_empty()
                && !candidate.is_earlier
                && self.begins_stand_in(candidate.state, token);
            let found = |state: State| {
                longer.push(Candidate {
                    begins_stand_in,
                    ..candidate.with(Change::Insert(token), state)
                });
            };
            _ = self.stacks.explore(candidate.state, token, answer, found);
        }
        longer[count..].sort_by_key(|candidate| candidate.state.height);
    }

    /// Of the candidates after which `needed` tokens parse, the one that gets furthest, then the
    /// likeliest, then the first. `attempt` is the token that bad text begins like.
    fn best(
        &mut self,
        candidates: &[Candidate],
        needed: usize,
        attempt: Option<Token>,
    ) -> Option<Vec<Edit>> {
        let (mut furthest, mut tied) = (0, Vec::new());
        for candidate in candidates {
            if self.steps >= BUDGET {
                break;
            }
            let outcome = self.run(candidate.state, HORIZON);
            // A repair that touches only the wrong token is credited with that token.
            let credit =
                usize::from(candidate.edits.len() <= 2 && candidate.deletes_only(self.error));
            let passed = outcome.taken + credit;
            let reach = match outcome.failure {
                // Getting some way through raw text proves nothing.
                Some(_) if outcome.swallowed_error => self.error.start,
                failure => failure.unwrap_or(usize::MAX),
            };
            if (passed >= needed.max(1) || outcome.was_cut_short) && reach >= furthest {
                if reach > core::mem::replace(&mut furthest, reach) {
                    tied.clear();
                }
                tied.push((candidate, outcome.swallowed_error));
            }
        }

        let guesses = tied.iter().filter(|(candidate, _)| self.invents_text(candidate));
        let open_places: BTreeSet<_> = guesses.map(|(candidate, _)| candidate.places()).collect();
        let likelihood = |candidate: &Candidate| {
            if edit::is_respelling(self.lexer, &candidate.edits)
                || attempt.is_some() && candidate.inserted().eq(attempt)
            {
                Likelihood::NearMiss
            } else if self.invents_text(candidate) && candidate.begins_stand_in {
                Likelihood::StandIn
            } else if self.invents_text(candidate) {
                Likelihood::GuessedText
            } else if open_places.contains(&candidate.places()) {
                Likelihood::GuessedLiteral
            } else if candidate.inserted().any(|token| self.brackets.closer(token).is_some()) {
                Likelihood::Opener
            } else if candidate.is_earlier {
                Likelihood::EarlierForm
            } else {
                Likelihood::Form
            }
        };
        let best = tied.iter().min_by_key(|&&(candidate, swallows)| match swallows {
            true => Likelihood::Swallowing,
            false => likelihood(candidate),
        });
        best.map(|(candidate, _)| candidate.edits.clone())
    }

    fn begins_stand_in(&mut self, mut state: State, token: Token) -> bool {
        let (tables, mut found) = (self.lexer.tables, false);
        let observe = |op: Op| {
            if let Op::Call(callee) | Op::Jump(callee) = op {
                found |= tables.nonterminal_is(callee, layout::STAND_IN);
            }
        };
        _ = self.stacks.advance(&mut state, token, observe, |_| {});
        found
    }

    fn invents_text(&self, candidate: &Candidate) -> bool {
        candidate.inserted().any(|token| self.lexer.tables.literal(token).is_none())
    }
}

impl From<State> for Candidate {
    fn from(state: State) -> Self {
        Self { edits: Vec::new(), state, is_earlier: false, begins_stand_in: false }
    }
}

impl Candidate {
    fn with(&self, change: Change, state: State) -> Self {
        let edit = Edit { at: self.state.at, mode: self.state.mode, change };
        Self {
            edits: self.edits.iter().copied().chain([edit]).collect(),
            state,
            begins_stand_in: false,
            ..*self
        }
    }

    fn inserted(&self) -> impl Iterator<Item = Token> + '_ {
        self.edits.iter().filter_map(|edit| match edit.change {
            Change::Insert(token) => Some(token),
            Change::Delete(_) => None,
        })
    }

    fn deletes_only(&self, wrong: Lexeme) -> bool {
        let deleted = self.edits.iter().filter_map(Edit::deleted);
        deleted.map(|lexeme| lexeme.start).eq([wrong.start])
    }

    /// The same for candidates that differ only in which tokens they insert.
    fn places(&self) -> Vec<(usize, bool)> {
        self.edits.iter().map(|edit| (edit.at, edit.deleted().is_some())).collect()
    }
}
