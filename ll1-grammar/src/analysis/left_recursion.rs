//! Nonterminals that can begin with themselves.

use super::Sets;
use crate::cfg::{Cfg, Step};
use crate::collections::{IntoVec, sort};
use crate::graph::{Components, Graph};
use crate::ids::NonterminalId;

/// Nonterminals each of which can begin with each of the others.
#[derive(Clone)]
pub struct Cycle {
    /// In order, so any rules come before the helpers.
    pub members: Vec<NonterminalId>,
}

/// For each nonterminal, those with which one of its productions can begin.
pub(crate) fn left_corners(cfg: &Cfg, sets: &Sets) -> Graph<NonterminalId> {
    cfg.nonterminals.map(|nonterminal| {
        let leading = nonterminal.productions.iter().flat_map(|each| sets.leading(&each.steps));
        leading.filter_map(Step::callee).into_vec()
    })
}

pub(crate) fn cycles(cfg: &Cfg, sets: &Sets) -> Vec<Cycle> {
    let corners = left_corners(cfg, sets);
    let components = Components::new(&corners);
    let cyclic = components.members.iter().filter(|each| components.on_cycle(&corners, each[0]));
    cyclic
        .map(|members| {
            let mut members = members.clone();
            sort(&mut members);
            Cycle { members }
        })
        .into_vec()
}
