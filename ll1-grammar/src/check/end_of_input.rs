//! Loops and recursions that `EOF` alone could keep going.

use crate::analysis::{Analysis, Sets, cycles};
use crate::cfg::{Role, Step, Symbol};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::ids::{IdVec, RuleId, TerminalId};

/// Reports them, and blames their rules. They are the left recursions of a copy without `EOF`.
pub(super) fn report(
    analysis: &Analysis,
    blamed: &mut IdVec<RuleId, bool>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let is_end = |step: &Step| matches!(step.symbol, Symbol::Terminal(TerminalId::END));
    let mut parts = analysis.cfg.nonterminals.iter().filter(|each| each.role != Role::Entry);
    if !parts.any(|each| each.steps().any(is_end)) {
        return;
    }
    let mut copy = analysis.cfg.clone();
    for production in copy.nonterminals.iter_mut().flat_map(|each| &mut each.productions) {
        production.steps.retain(|step| !is_end(step));
    }
    for cycle in cycles(&copy, &Sets::only_nullable(&copy)) {
        let members = || cycle.members.iter().map(|&id| &copy.nonterminals[id]);
        if !members().any(|member| blamed[member.rule]) {
            diagnostics.push(catalogue::endless_eof(copy.nonterminals[cycle.members[0]].site));
            for member in members() {
                blamed[member.rule] = true;
            }
        }
    }
}
