//! Which calls descent must remember, for `#[lookahead(*)]` and for contextual tokens.
//!
//! Reading ahead can go on past the end of the rule in which it began, and what can come next can
//! depend on who has called a rule. Descent has its callers on the thread's stack, where they cannot
//! be read. So each call that can lead to such a place, and has more to parse or a level to leave
//! after it, notes where its production goes on.

use crate::analysis::Analysis;
use crate::cfg::{Step, Symbol};
use crate::graph;
use crate::ids::{CallId, NonterminalId};
use crate::lexer::Modes;

/// Numbers those calls, and the terminals after which a token can be marked. Most grammars have none.
pub(crate) fn mark(Analysis { cfg, table, .. }: &mut Analysis, modes: &Modes) {
    let callers = graph::reversed(&cfg.calls());
    let is_terminal = |step: &Step| matches!(step.symbol, Symbol::Terminal(_));
    let needs_callers = |&id: &NonterminalId| {
        table.rows[id].reads_ahead()
            || cfg.nonterminals[id]
                .steps()
                .any(|step| is_terminal(step) && modes.has_doubts(step.mode))
    };
    let leads_there = graph::reachable(&callers, cfg.nonterminals.ids().filter(needs_callers));

    let mut numbers = (0..).map(CallId);
    for production in cfg.nonterminals.iter_mut().flat_map(|each| &mut each.productions) {
        let last = production.steps.iter().rposition(|step| !step.is_marker()).unwrap_or(0);
        for (index, step) in production.steps.iter_mut().enumerate() {
            let has_more = index < last || step.nests;
            let is_marking = is_terminal(step) && modes.all[step.mode].marks().is_some();
            if is_marking || has_more && step.callee().is_some_and(|callee| leads_there[callee]) {
                step.remembered = numbers.next();
            }
        }
    }
}
