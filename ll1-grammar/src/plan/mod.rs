//! What the back ends are given: a grammar without errors, and its tables.

mod automaton;
mod brackets;
mod cells;
mod contexts;
mod course;
mod decisions;
mod failure;
mod pack;
mod program;
mod shortcuts;
mod writer;

use crate::analysis::Analysis;
use crate::ids::{CallId, IdVec, RuleId};
use crate::lexer::Lexer;
use crate::model::{Grammar, Guard, Module};
use crate::site::Spans;
pub use pack::Packed;
pub use program::Reduction;

/// A valid grammar, ready to be emitted or interpreted.
pub struct Plan<'a> {
    /// The grammar as written.
    pub grammar: &'a Grammar,
    /// The module to generate.
    pub module: &'a Module,
    /// Its lowered form, sets and table.
    pub analysis: &'a Analysis,
    /// Its lexer.
    pub lexer: &'a Lexer,
    /// Where its sites are.
    pub spans: &'a Spans,
    /// What each `Op::Reduce` of the values program computes.
    pub reductions: Vec<Reduction>,
    /// The guards, by their numbers in the tables, each with its rule.
    pub guards: Vec<(RuleId, Guard)>,
    /// For each call that the fast path remembers, where its production goes on.
    pub return_addresses: IdVec<CallId, u32>,
    /// The runtime's tables.
    pub packed: Packed,
}

impl<'a> Plan<'a> {
    /// Builds the tables of a grammar that has no errors.
    pub(crate) fn new(
        grammar: &'a Grammar,
        module: &'a Module,
        analysis: &'a Analysis,
        lexer: &'a Lexer,
        spans: &'a Spans,
    ) -> Self {
        let decisions = decisions::Decisions::new(grammar, analysis);
        let programs = program::Programs::new(&analysis.cfg, &decisions.roots);
        let packed = pack::pack(grammar, analysis, lexer, &programs, &decisions);
        let (reductions, guards) = (programs.reductions, decisions.guards);
        let return_addresses = programs.return_addresses;
        Self {
            grammar,
            module,
            analysis,
            lexer,
            spans,
            reductions,
            guards,
            return_addresses,
            packed,
        }
    }

    /// Whether `recover` can do without the values that the fast path drops when an action fails.
    pub fn is_failure_harmless(&self) -> bool {
        failure::is_harmless(&self.analysis.cfg)
    }
}
