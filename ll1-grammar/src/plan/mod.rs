//! What the back ends are given: a grammar without errors, and its tables.

mod brackets;
mod cells;
mod decisions;
pub(crate) mod nesting;
mod pack;
mod program;
mod shortcuts;

use crate::Compilation;
use crate::analysis::Analysis;
use crate::ids::RuleId;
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
    /// The runtime's tables.
    pub packed: Packed,
}

impl Compilation {
    /// The plan, if there are no errors.
    pub fn plan(&self) -> Option<Plan<'_>> {
        let Self { grammar, spans, .. } = self;
        let module = grammar.module.as_ref().filter(|_| !self.has_errors())?;
        let (analysis, lexer) = (self.analysis.as_ref()?, self.lexer.as_ref()?);
        let decisions = decisions::Decisions::new(analysis);
        let programs = program::Programs::new(&analysis.cfg, &decisions.roots);
        let packed = pack::pack(grammar, analysis, lexer, &programs, &decisions);
        let (reductions, guards) = (programs.reductions, decisions.guards);
        Some(Plan { grammar, module, analysis, lexer, spans, reductions, guards, packed })
    }
}
