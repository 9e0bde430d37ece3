//! Which productions fit which of the next few tokens.
//!
//! This is strong LL(k): past the end of its nonterminal, a production may be followed by whatever
//! follows that nonterminal anywhere. Only the tokens on which productions clash are explored.

use std::collections::{BTreeMap, BTreeSet};

use super::{Sets, cycles};
use crate::cfg::{Cfg, Step, Symbol};
use crate::ids::{IdVec, NonterminalId, TerminalId};
use crate::token_set::TokenSet;

/// A place in a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    /// Whose production it is.
    pub nonterminal: NonterminalId,
    /// The production's position.
    pub production: usize,
    /// The step that comes next.
    pub step: usize,
}

impl Place {
    /// The steps from here to the end of the production.
    pub fn rest(self, cfg: &Cfg) -> &[Step] {
        &cfg.nonterminals[self.nonterminal].productions[self.production].steps[self.step..]
    }

    /// The place one step on.
    pub fn next(self) -> Self {
        Self { step: self.step + 1, ..self }
    }

    /// For each nonterminal, the places just before its uses.
    pub fn of_calls(cfg: &Cfg) -> IdVec<NonterminalId, Vec<Place>> {
        let mut calls = cfg.nonterminals.map(|_| Vec::new());
        for (nonterminal, each) in cfg.nonterminals.entries() {
            for (production, each) in each.productions.iter().enumerate() {
                for (step, each) in each.steps.iter().enumerate() {
                    if let Some(callee) = each.callee() {
                        calls[callee].push(Place { nonterminal, production, step });
                    }
                }
            }
        }
        calls
    }
}

/// One way in which a candidate production can have matched the tokens so far.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Thread {
    pub candidate: usize,
    /// Its stack, innermost last. When the stack runs out, it goes on in every caller.
    places: Vec<Place>,
}

pub(super) struct Lookahead<'a> {
    cfg: &'a Cfg,
    sets: &'a Sets,
    calls: IdVec<NonterminalId, Vec<Place>>,
    is_left_recursive: IdVec<NonterminalId, bool>,
    budget: usize,
}

impl<'a> Lookahead<'a> {
    /// How many places may be explored for a conflict under `#[lookahead]`.
    pub const FULL_SEARCH: usize = 500_000;
    /// How many may be explored to find out whether to suggest `#[lookahead]`.
    pub const SHORT_SEARCH: usize = 20_000;

    pub fn new(cfg: &'a Cfg, sets: &'a Sets) -> Self {
        let mut is_left_recursive = cfg.nonterminals.map(|_| false);
        cycles(cfg, sets)
            .iter()
            .flat_map(|cycle| &cycle.members)
            .for_each(|&id| is_left_recursive[id] = true);
        Self { cfg, sets, calls: Place::of_calls(cfg), is_left_recursive, budget: 0 }
    }

    /// The threads of some productions after each token with which they can go on.
    pub fn begin(
        &mut self,
        nonterminal: NonterminalId,
        candidates: &[usize],
        budget: usize,
    ) -> Option<BTreeMap<TerminalId, Vec<Thread>>> {
        self.budget = budget;
        let thread = |&candidate: &usize| Thread {
            candidate,
            places: vec![Place { nonterminal, production: candidate, step: 0 }],
        };
        self.advance(candidates.iter().map(thread).collect())
    }

    /// The threads after each token that can come next. `None` once the budget is spent, or
    /// at a left recursion.
    pub fn advance(
        &mut self,
        mut pending: Vec<Thread>,
    ) -> Option<BTreeMap<TerminalId, Vec<Thread>>> {
        let mut after: BTreeMap<TerminalId, Vec<Thread>> = BTreeMap::new();
        let mut seen = BTreeSet::new();
        while let Some(mut thread) = pending.pop() {
            self.budget = self.budget.checked_sub(thread.places.len())?;
            if !seen.insert(thread.clone()) {
                continue;
            }
            let Some(place) = thread.places.pop() else { continue };
            let with =
                |places: &[Place]| Thread { places: [&thread.places, places].concat(), ..thread };
            match place.rest(self.cfg).first().map(|step| step.symbol) {
                Some(Symbol::Terminal(token)) => {
                    after.entry(token).or_default().push(with(&[place.next()]))
                }
                Some(Symbol::Marker(_)) => pending.push(with(&[place.next()])),
                Some(Symbol::Nonterminal(id)) if self.is_left_recursive[id] => return None,
                Some(Symbol::Nonterminal(nonterminal)) => {
                    let productions = 0..self.cfg.nonterminals[nonterminal].productions.len();
                    let starts =
                        productions.map(|production| Place { nonterminal, production, step: 0 });
                    pending.extend(starts.map(|start| with(&[place.next(), start])));
                }
                None if thread.places.is_empty() => {
                    pending.extend(
                        self.calls[place.nonterminal].iter().map(|call| with(&[call.next()])),
                    );
                }
                None => pending.push(thread),
            }
        }
        Some(after)
    }

    /// The tokens that can come next at the places of these threads, which decide the lexer mode.
    pub fn next_tokens(&self, threads: &[Thread]) -> TokenSet {
        let mut next = TokenSet::default();
        for place in threads.iter().filter_map(|thread| thread.places.last()) {
            next.add(&self.sets.next_of(place.nonterminal, place.rest(self.cfg)));
        }
        next
    }
}
