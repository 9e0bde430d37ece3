//! A decision that peeks at a contextual token must not rule out what has its text too.
//!
//! In `"a" "on" "x" | "a" NAME "y"`, a peek at `on` says the first alternative. Such a branch is made
//! to read ahead instead, and prefers what it would have taken.

use super::Rivalry;
use crate::analysis::{Candidate, Decision, Decisions, Place, Row};
use crate::collections::{IntoVec, Map, SortedMap, SortedSet, sort_by_key};
use crate::ids::{DecisionId, ModeId, NonterminalId, TerminalId};
use crate::token_set::TokenSet;

/// Gives a row's peeks their modes, and their branches the rivals that they lack.
pub(super) fn complete(
    id: NonterminalId,
    row: &mut Row,
    rivalry: &Rivalry,
    mode_for: &mut dyn FnMut(&TokenSet) -> ModeId,
) {
    let mut replaced: SortedMap<DecisionId, DecisionId> = SortedMap::default();
    for step in row.steps_in_use() {
        let decision = match row.steps[step].clone() {
            Decision::Guard { guard, take, otherwise } => {
                Decision::Guard { guard, take, otherwise: replaced[&otherwise] }
            }
            Decision::Peek { next, branches, otherwise, .. } => {
                let otherwise = replaced[&otherwise];
                let branches =
                    branches.iter().map(|(token, branch)| (*token, replaced[branch])).collect();
                let branches = Widening { id, steps: &mut row.steps }
                    .branches(branches, otherwise, &next, rivalry);
                Decision::Peek { mode: mode_for(&next), next, branches, otherwise }
            }
            leaf => leaf,
        };
        replaced.insert(step, row.steps.add(decision));
    }
    for (_, root) in &mut row.decisions {
        *root = replaced[root];
    }
}

struct Widening<'a> {
    id: NonterminalId,
    steps: &'a mut Decisions,
}

impl Widening<'_> {
    fn branches(
        &mut self,
        old: SortedMap<TerminalId, DecisionId>,
        otherwise: DecisionId,
        next: &TokenSet,
        rivalry: &Rivalry,
    ) -> Vec<(TerminalId, DecisionId)> {
        let branch = |token: TerminalId| old.get(&token).copied().unwrap_or(otherwise);
        let (mut new, mut known) = (old.clone(), Map::default());
        for token in next.intersection(&rivalry.contextual).iter() {
            let displaced = rivalry.displaced_by(token, next);
            // Once it is skipped, any token can come.
            let rivals = if displaced.meets(&rivalry.skips) { next.clone() } else { displaced };
            let roots: SortedSet<DecisionId> = rivals.iter().map(branch).collect();
            let widened =
                *known.get_or_insert_with_key((branch(token), roots.to_vec()), |(own, roots)| {
                    let others = self.candidates(roots);
                    self.with(*own, &others, &mut SortedMap::default())
                });
            if widened != branch(token) {
                new.insert(token, widened);
            }
        }
        new.into_iter().into_vec()
    }

    /// All that some decisions can take without a guard, in the order of the productions.
    fn candidates(&self, roots: &[DecisionId]) -> Vec<Candidate> {
        let steps = self.steps.reachable(roots.iter().copied());
        let mut all: Vec<Candidate> =
            steps.into_iter().flat_map(|step| self.own_candidates(step)).into_vec();
        sort_by_key(&mut all, |candidate| candidate.take);
        all
    }

    fn own_candidates(&self, step: DecisionId) -> Vec<Candidate> {
        match &self.steps[step] {
            &Decision::Take(take) => vec![Candidate {
                start: Place { nonterminal: self.id, production: take, step: 0 },
                take,
            }],
            Decision::ReadAhead(candidates) => candidates.clone(),
            _ => Vec::new(),
        }
    }

    /// A decision that falls back on other candidates wherever it ends.
    fn with(
        &mut self,
        step: DecisionId,
        others: &[Candidate],
        known: &mut SortedMap<DecisionId, DecisionId>,
    ) -> DecisionId {
        if let Some(&widened) = known.get(&step) {
            return widened;
        }
        let decision = match self.steps[step].clone() {
            Decision::Guard { guard, take, otherwise } => {
                Decision::Guard { guard, take, otherwise: self.with(otherwise, others, known) }
            }
            Decision::Peek { next, mode, mut branches, otherwise } => {
                for (_, branch) in &mut branches {
                    *branch = self.with(*branch, others, known);
                }
                Decision::Peek {
                    next,
                    mode,
                    branches,
                    otherwise: self.with(otherwise, others, known),
                }
            }
            leaf => {
                let mut candidates = self.own_candidates(step);
                let count = candidates.len();
                for other in others {
                    if !candidates.contains(other) {
                        candidates.push(*other);
                    }
                }
                if candidates.len() == count { leaf } else { Decision::ReadAhead(candidates) }
            }
        };
        let widened = self.steps.add(decision);
        known.insert(step, widened);
        widened
    }
}
