//! Which calls the fast path must remember, for `#[lookahead(*)]`.
//!
//! Reading ahead can go on past the end of the rule in which it began, and must then know the real
//! callers. Descent has those on the thread's stack, where they cannot be read. So each call that
//! can lead to reading ahead, and has more to parse or a level to leave after it, notes where its production goes on.

use crate::analysis::Analysis;
use crate::graph::{self, Graph};
use crate::ids::{CallId, NonterminalId};

/// Numbers those calls. A grammar that never reads ahead has none.
pub(crate) fn mark(Analysis { cfg, table, .. }: &mut Analysis) {
    let mut callers: Graph<NonterminalId> = cfg.nonterminals.map(|_| Vec::new());
    for (caller, callees) in cfg.calls().entries() {
        callees.iter().for_each(|&callee| callers[callee].push(caller));
    }
    let reading = table.rows.entries().filter(|(_, row)| row.reads_ahead()).map(|(id, _)| id);
    let leads_there = graph::reachable(&callers, reading);

    let mut numbers = (0..).map(CallId);
    for production in cfg.nonterminals.iter_mut().flat_map(|each| &mut each.productions) {
        let last = production.steps.iter().rposition(|step| !step.is_marker()).unwrap_or(0);
        for (index, step) in production.steps.iter_mut().enumerate() {
            let has_more = index < last || step.nests;
            if has_more && step.callee().is_some_and(|callee| leads_there[callee]) {
                step.remembered = numbers.next();
            }
        }
    }
}
