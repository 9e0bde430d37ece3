//! What the lowered form says about itself: its sets, its table, and what stands in the way.

mod decision;
mod left_recursion;
mod lookahead;
mod sets;
mod table;

use crate::cfg::Cfg;
use crate::diagnostic::Diagnostic;
use crate::model::Grammar;
pub use decision::Decision;
pub use left_recursion::{Cycle, left_corners};
pub use lookahead::Place;
pub use sets::Sets;
pub use table::{Conflict, ConflictKind, Row, Table};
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
    /// Lowers, rewrites and analyses a grammar.
    pub fn new(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut cfg = crate::lower::lower(grammar, diagnostics);
        let rewritten_by = crate::rewrite::rewrite(grammar, &mut cfg);
        let sets = Sets::new(&cfg);
        let cycles = cycles(&cfg, &sets);
        let mut table = Table::new(grammar, &cfg, &sets);
        table.settled_by.extend(rewritten_by);
        Self { cfg, sets, table, cycles }
    }
}
