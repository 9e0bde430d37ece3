//! Places in the productions of the lowered form.

use crate::cfg::{Cfg, Step};
use crate::ids::{IdVec, NonterminalId};
use crate::model::Guard;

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

    /// The guard of its production.
    pub fn guard(self, cfg: &Cfg) -> Option<&Guard> {
        cfg.nonterminals[self.nonterminal].productions[self.production].guard.as_ref()
    }

    /// The place one step on.
    pub fn next(self) -> Self {
        Self { step: self.step + 1, ..self }
    }

    /// For each nonterminal, the places just before its uses.
    pub(crate) fn of_calls(cfg: &Cfg) -> IdVec<NonterminalId, Vec<Place>> {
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
