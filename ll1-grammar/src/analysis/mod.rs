//! The sets, the table, the conflicts and the left recursions of the lowered form.

mod decision;
mod left_recursion;
mod lookahead;
mod sets;
mod table;

use std::collections::BTreeSet;

use crate::cfg::Cfg;
use crate::model::Grammar;
use crate::site::Site;
pub use decision::Decision;
pub use left_recursion::{Cycle, left_corners};
pub use lookahead::Place;
pub use sets::Sets;
pub use table::{Conflict, Row, Table};
pub(crate) use {left_recursion::cycles, sets::propagate, table::RowBuilder};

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
    pub(crate) fn new(grammar: &Grammar, cfg: Cfg, rewritten_by: BTreeSet<Site>) -> Self {
        let sets = Sets::new(&cfg);
        let cycles = cycles(&cfg, &sets);
        let mut table = Table::new(grammar, &cfg, &sets);
        table.settled_by.extend(rewritten_by);
        Self { cfg, sets, table, cycles }
    }
}
