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
    /// Lowers and analyses a grammar.
    pub fn new(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let cfg = crate::lower::lower(grammar, diagnostics);
        let sets = Sets::new(&cfg);
        let cycles = left_recursion::cycles(&cfg, &sets);
        let table = Table::new(grammar, &cfg, &sets);
        Self { cfg, sets, table, cycles }
    }
}
