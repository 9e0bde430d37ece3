//! The sets, the table, the conflicts and the left recursions of the lowered form.

mod contests;
mod decision;
mod left_recursion;
mod lookahead;
mod place;
mod rests;
mod rows;
mod sets;
mod settle;
mod table;
mod ways;

use crate::cfg::Cfg;
use crate::collections::SortedSet;
use crate::model::Grammar;
use crate::site::Site;
pub use decision::{Candidate, Decision, Decisions};
pub use left_recursion::Cycle;
pub use place::Place;
pub use sets::Sets;
pub use table::{Conflict, Row, Table};
pub(crate) use {
    left_recursion::{cycles, left_corners},
    rows::{RowBuilder, Using},
    sets::propagate,
};

/// A lowered grammar and its analysis, which is complete even if the grammar is not LL(1).
#[derive(Clone)]
pub struct Analysis {
    /// The lowered form.
    pub cfg: Cfg,
    /// Nullable, FIRST and FOLLOW.
    pub sets: Sets,
    /// The LL(1) table and its conflicts.
    pub table: Table,
    /// The nonterminals that can begin with themselves.
    pub cycles: Vec<Cycle>,
}

impl Analysis {
    /// Analyses a lowered grammar. `rewritten_by` holds the attributes that rewriting made use of.
    pub(crate) fn new(grammar: &Grammar, cfg: Cfg, rewritten_by: SortedSet<Site>) -> Self {
        let sets = Sets::new(&cfg);
        let cycles = cycles(&cfg, &sets);
        let mut table = RowBuilder::new(grammar, &cfg, &sets).table(Using::All);
        table.settled_by.extend(rewritten_by);
        Self { cfg, sets, table, cycles }
    }
}
