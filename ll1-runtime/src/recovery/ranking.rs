//! Picking the best among candidates for a repair.

use alloc::vec::Vec;

use super::advice::is_respelling;
use super::search::Candidate;
use super::spelling::{self, Splice};
use super::trial::{Peeks, Trials};
use crate::collections::{SortedSet, sort_by_key};
use crate::lexer::Lexeme;
use crate::machine::{Change, Edit};
use crate::tables::Token;

/// How many tokens past the error repairs are compared on.
const HORIZON: usize = 250;
/// How many tokens may be tried for one error.
const BUDGET: usize = 100_000;
/// How many of the best candidates are checked against the committed choices and spelt out.
const MAX_CHECKED: usize = 8;

/// A repair that the parser accepts.
pub(super) struct Mend {
    pub edits: Vec<Edit>,
    pub splices: Vec<Splice>,
    /// Whether some token lies between its first edit and the error.
    pub is_earlier: bool,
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

/// A candidate that has passed its trial.
#[derive(Clone, Copy)]
struct Finalist<'a> {
    candidate: &'a Candidate<'a>,
    /// Where the trial failed, if it did.
    reach: usize,
    swallows_error: bool,
}

impl Trials<'_, '_, '_> {
    /// Of the candidates after which `needed` tokens parse, the one that gets furthest, then the
    /// likeliest, then the first. `attempt` is the token that bad text begins like.
    pub fn best(
        &mut self,
        candidates: &[Candidate<'_>],
        needed: usize,
        attempt: Option<Token>,
    ) -> Option<Mend> {
        let mut finalists = self.finalists(candidates, needed);
        sort_by_key(&mut finalists, |finalist| core::cmp::Reverse(finalist.reach));
        let tied = finalists.chunk_by(|one, other| one.reach == other.reach);
        let mut checks = 0..MAX_CHECKED;
        for tied in tied {
            let mut unspelt = None;
            for (candidate, _) in self.by_likelihood(tied, attempt).into_iter().zip(&mut checks) {
                self.propose(&candidate.edits, Peeks::Allowed);
                let invents_text = self.invents_text(candidate);
                if invents_text && unspelt.is_some() || !self.keeps_committed_choices() {
                    continue;
                }
                let splices = spelling::spell(
                    self.machine,
                    self.input.lexer,
                    &self.input.edits,
                    self.splices,
                );
                let is_spelt = spelling::replacement(self.input.lexer.text, &splices).is_some();
                let mend = Mend {
                    edits: candidate.edits.clone(),
                    splices,
                    is_earlier: candidate.is_earlier,
                };
                if is_spelt || invents_text {
                    return Some(mend);
                }
                unspelt.get_or_insert(mend);
            }
            if unspelt.is_some() || checks.is_empty() {
                return unspelt;
            }
        }
        None
    }

    fn finalists<'c>(
        &mut self,
        candidates: &'c [Candidate<'c>],
        needed: usize,
    ) -> Vec<Finalist<'c>> {
        let (mut finalists, error) = (Vec::new(), self.input.error);
        for candidate in candidates {
            if self.steps >= BUDGET {
                break;
            }
            self.propose(&candidate.edits, Peeks::Allowed);
            let outcome = self.run(candidate.origin.clone(), HORIZON);
            // A repair that touches only the wrong token is credited with that token.
            let is_credited =
                outcome.passed_edits && candidate.edits.len() <= 2 && candidate.deletes_only(error);
            let reach = match outcome.failure {
                // Getting some way through raw text proves nothing.
                Some(_) if outcome.swallowed_error => error.start,
                failure => failure.unwrap_or(usize::MAX),
            };
            if outcome.taken + usize::from(is_credited) >= needed.max(1) || outcome.was_cut_short {
                finalists.push(Finalist {
                    candidate,
                    reach,
                    swallows_error: outcome.swallowed_error,
                });
            }
        }
        finalists
    }

    fn by_likelihood<'c>(
        &self,
        tied: &[Finalist<'c>],
        attempt: Option<Token>,
    ) -> Vec<&'c Candidate<'c>> {
        let guesses = tied.iter().filter(|finalist| self.invents_text(finalist.candidate));
        let open_places: SortedSet<_> = guesses.map(|guess| guess.candidate.places()).collect();
        let is_opener = |token: Token| self.input.log.brackets.closer(token).is_some();
        let likelihood = |&Finalist { candidate, swallows_error, .. }: &Finalist<'_>| {
            if swallows_error {
                Likelihood::Swallowing
            } else if is_respelling(self.input.lexer, &candidate.edits)
                || attempt.is_some() && candidate.inserted().eq(attempt)
            {
                Likelihood::NearMiss
            } else if self.invents_text(candidate) && candidate.begins_stand_in {
                Likelihood::StandIn
            } else if self.invents_text(candidate) {
                Likelihood::GuessedText
            } else if open_places.contains(&candidate.places()) {
                Likelihood::GuessedLiteral
            } else if candidate.inserted().any(is_opener) {
                Likelihood::Opener
            } else if candidate.is_earlier {
                Likelihood::EarlierForm
            } else {
                Likelihood::Form
            }
        };
        let mut ranked = Vec::from_iter(tied.iter().map(|each| (likelihood(each), each.candidate)));
        sort_by_key(&mut ranked, |&(likelihood, _)| likelihood);
        ranked.into_iter().map(|(_, candidate)| candidate).collect()
    }

    pub fn invents_text(&self, candidate: &Candidate<'_>) -> bool {
        candidate.inserted().any(|token| self.machine.tables.literal(token).is_none())
    }
}

impl Candidate<'_> {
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

    /// A key that is equal for candidates that differ only in which tokens they insert.
    fn places(&self) -> Vec<(usize, bool)> {
        self.edits.iter().map(|edit| (edit.at, edit.deleted().is_some())).collect()
    }
}
