//! From the analysis to diagnostics about the user's own text.

mod unused;

use crate::analysis::{Analysis, Conflict, Cycle, Sets, left_corners};
use crate::cfg::{Role, Step};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::graph::{self, Components, Graph};
use crate::ids::{IdVec, NonterminalId, RuleId};
use crate::model::Grammar;
use crate::site::Site;
pub(crate) use unused::warnings;

/// Reports what keeps the grammar from being parsed, but not what follows from something else.
pub(crate) fn errors(grammar: &Grammar, analysis: &Analysis, diagnostics: &mut Vec<Diagnostic>) {
    let nonterminals = &analysis.cfg.nonterminals;
    let mut blamed: IdVec<RuleId, bool> = grammar.rules.map(|_| false);
    for cycle in &analysis.cycles {
        let first = &nonterminals[cycle.members[0]];
        diagnostics.push(match first.role {
            Role::Loop | Role::Separator => catalogue::empty_loop(first.site),
            _ => left_recursion(grammar, analysis, cycle),
        });
        cycle.members.iter().for_each(|&member| blamed[nonterminals[member].rule] = true);
    }
    no_sentences(grammar, analysis, &blamed, diagnostics);
    for conflict in &analysis.table.conflicts {
        if !blamed[nonterminals[conflict.nonterminal].rule] {
            diagnostics.push(report_conflict(grammar, analysis, conflict));
        }
    }
}

fn report_conflict(grammar: &Grammar, analysis: &Analysis, conflict: &Conflict) -> Diagnostic {
    let nonterminal = &analysis.cfg.nonterminals[conflict.nonterminal];
    let sites: Vec<Site> =
        conflict.productions.iter().map(|&p| nonterminal.productions[p].site).collect();
    let tokens: Vec<&str> =
        conflict.tokens.listed().map(|t| grammar.terminals[t].name.as_str()).collect();
    catalogue::conflict(&grammar.rules[nonterminal.rule].title, conflict.kind, &tokens, &sites)
}

fn left_recursion(grammar: &Grammar, analysis: &Analysis, cycle: &Cycle) -> Diagnostic {
    let Analysis { cfg, sets, .. } = analysis;
    let is_rule = |id: NonterminalId| cfg.nonterminals[id].role == Role::Rule;
    let title = |id: NonterminalId| grammar.rules[cfg.nonterminals[id].rule].title.as_str();
    let start = cycle.members[0];
    let path = graph::shortest_path(&left_corners(cfg, sets), start, |id| id == start);
    let path: Vec<&str> = path.into_iter().flatten().filter(|&id| is_rule(id)).map(title).collect();

    let mut steps: Vec<(Site, &str, &str)> = Vec::new();
    for &member in &cycle.members {
        for step in cfg.nonterminals[member].productions.iter().flat_map(|p| sets.leading(&p.steps))
        {
            let callee =
                step.callee().filter(|&c| is_rule(c) && cycle.members.binary_search(&c).is_ok());
            steps.extend(callee.map(|callee| (step.site, title(member), title(callee))));
        }
    }
    steps.sort();
    steps.dedup();
    catalogue::left_recursion(cfg.nonterminals[start].site, &path, &steps)
}

/// Reports the rules that can never be completed through their own fault.
fn no_sentences(
    grammar: &Grammar,
    analysis: &Analysis,
    blamed: &IdVec<RuleId, bool>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let cfg = &analysis.cfg;
    let productive = Sets::productive(cfg);
    let needs: Graph<NonterminalId> = (cfg.nonterminals.entries())
        .map(|(id, nonterminal)| {
            let callees = nonterminal.steps().filter_map(Step::callee);
            callees.filter(|&callee| !productive[id] && !productive[callee]).collect()
        })
        .collect();
    let components = Components::new(&needs);
    for members in &components.members {
        let is_empty_operand = |id: NonterminalId| {
            cfg.nonterminals[id].role == Role::Operand
                && cfg.nonterminals[id].productions.is_empty()
        };
        if !components.on_cycle(&needs, members[0]) && !is_empty_operand(members[0]) {
            continue;
        }
        let mut rules: Vec<RuleId> = members.iter().map(|&id| cfg.nonterminals[id].rule).collect();
        rules.sort();
        rules.dedup();
        if !rules.iter().any(|&rule| blamed[rule]) {
            let names: Vec<String> =
                rules.iter().map(|&rule| grammar.rules[rule].title.clone()).collect();
            diagnostics.push(catalogue::no_sentence(
                grammar.rules[rules[0]].name.site,
                &names[0],
                &names,
            ));
        }
    }
}
