//! Which calls count towards `max_depth`.
//!
//! A call is nesting if it lies on a cycle and its caller then waits for more input. Calls at the
//! end of a production wait for nothing, so right recursion and chains of operators are lists.
//! One counted call on each cycle is enough, and we choose the most bracket-like, so that the
//! count is the one that a reader of the input would make.

use crate::cfg::{Cfg, Role, Step, Symbol};
use crate::collections::IntoVec;
use crate::graph::{Components, Graph};
use crate::ids::NonterminalId;

/// How well a call stands for a level of nesting. The best come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    BetweenTokens,
    AfterSomething,
    AtStart,
}

pub(crate) fn mark(cfg: &mut Cfg) {
    let waits = |step: &Step| match step.symbol {
        Symbol::Terminal(_) => true,
        Symbol::Nonterminal(callee) => {
            !matches!(cfg.nonterminals[callee].role, Role::Operators { .. } | Role::Fence(_))
        }
        Symbol::Marker(_) => false,
    };
    let is_token = |step: &Step| matches!(step.symbol, Symbol::Terminal(_));
    let mut candidates: Vec<(Fit, NonterminalId, usize, usize)> = Vec::new();
    for (id, nonterminal) in cfg.nonterminals.entries() {
        for (production, steps) in
            nonterminal.productions.iter().map(|each| &each.steps).enumerate()
        {
            for index in (0..steps.len()).filter(|&index| steps[index].callee().is_some()) {
                let (before, after) = (&steps[..index], &steps[index + 1..]);
                let fit = if before.iter().any(is_token) && after.iter().any(is_token) {
                    Fit::BetweenTokens
                } else if before.iter().all(Step::is_marker) {
                    Fit::AtStart
                } else {
                    Fit::AfterSomething
                };
                if after.iter().any(waits) {
                    candidates.push((fit, id, production, index));
                }
            }
        }
    }

    for round in [Fit::BetweenTokens, Fit::AfterSomething, Fit::AtStart] {
        let uncounted: Graph<NonterminalId> = cfg.nonterminals.map(|nonterminal| {
            nonterminal.steps().filter(|step| !step.nests).filter_map(Step::callee).into_vec()
        });
        let components = Components::new(&uncounted);
        for &(_, id, production, index) in candidates.iter().filter(|(fit, ..)| *fit == round) {
            let step = &mut cfg.nonterminals[id].productions[production].steps[index];
            step.nests =
                step.callee().is_some_and(|callee| components.of[callee] == components.of[id]);
        }
    }
}
