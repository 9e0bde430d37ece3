//! Left recursion, loops over nothing, and rules that never end.

use super::attributes::{self, Added};
use super::changes;
use super::fixes::{Problem, Tester};
use crate::analysis::{Analysis, Cycle, Sets, left_corners};
use crate::cfg::{Role, Step};
use crate::collections::{IntoVec, sort, sort_by_key};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalogue::{self, Recursion, RecursiveUse};
use crate::graph::{self, Components, Graph};
use crate::ids::{IdVec, NonterminalId, RuleId};
use crate::model::Grammar;

/// Reports left recursions, empty loops and endless rules. Gives the rules that lie on a left
/// recursion or an empty loop, whose conflicts are only its consequences, and whether some left
/// recursion has no fix of its own.
pub(super) fn report(
    grammar: &Grammar,
    analysis: &Analysis,
    tester: Tester<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> (IdVec<RuleId, bool>, bool) {
    let nonterminals = &analysis.cfg.nonterminals;
    let mut blamed = grammar.rules.map(|_| false);
    let (mut recursions, mut problems) = (Vec::new(), Vec::new());
    let corners = left_corners(&analysis.cfg, &analysis.sets);
    for cycle in &analysis.cycles {
        let rules = rules_of(analysis, &cycle.members);
        for &rule in &rules {
            blamed[rule] = true;
        }
        let first = &nonterminals[cycle.members[0]];
        if matches!(first.role, Role::Loop | Role::Separator | Role::Operators { .. }) {
            diagnostics.push(catalogue::empty_loop(first.site));
        } else {
            recursions.push(recursion(grammar, analysis, &corners, cycle));
            problems.push(Problem { rules, signature: None, is_tried: true, fixes: Vec::new() });
        }
    }

    let is_endless = no_sentences(grammar, analysis, &blamed, diagnostics);
    let rule_to_fix = |problem: &Problem| {
        Some(problem.rules[0]).filter(|&rule| !is_endless[rule] && problem.fixes.is_empty())
    };
    tester.attempt(&mut problems, |_, problem| {
        changes::operator_levels(grammar, rule_to_fix(problem)?)
    });
    for added in [Added::REWRITE, Added { reads_ahead: true, ..Added::REWRITE }] {
        tester.attempt(&mut problems, |_, problem| {
            attributes::on_rule(grammar, rule_to_fix(problem)?, added)
        });
    }
    let is_stubborn = problems.iter().any(|problem| rule_to_fix(problem).is_some());
    for (recursion, problem) in recursions.into_iter().zip(problems) {
        let recursion = Recursion {
            is_endless: is_endless[problem.rules[0]],
            were_fixes_tried: tester.reanalyse.is_some() && !tester.is_swamped,
            fixes: problem.fixes,
            ..recursion
        };
        diagnostics.push(catalogue::left_recursion(&recursion));
    }
    (blamed, is_stubborn)
}

fn rules_of(analysis: &Analysis, members: &[NonterminalId]) -> Vec<RuleId> {
    let mut rules: Vec<RuleId> =
        members.iter().map(|&id| analysis.cfg.nonterminals[id].rule).into_vec();
    sort(&mut rules);
    rules.dedup();
    rules
}

fn recursion(
    grammar: &Grammar,
    analysis: &Analysis,
    corners: &Graph<NonterminalId>,
    cycle: &Cycle,
) -> Recursion {
    let Analysis { cfg, sets, .. } = analysis;
    let rule = |id: NonterminalId| &grammar.rules[cfg.nonterminals[id].rule];
    let stands_for_rule =
        |id: &NonterminalId| matches!(cfg.nonterminals[*id].role, Role::Rule | Role::Climb);
    let start = cycle.members.iter().copied().find(stands_for_rule).unwrap_or(cycle.members[0]);
    let path = graph::shortest_path(corners, start, |id| id == start).unwrap_or_default();

    let mut uses = Vec::new();
    for &member in &cycle.members {
        for production in &cfg.nonterminals[member].productions {
            let leading: Vec<&Step> =
                sets.leading(&production.steps).iter().filter(|step| !step.is_marker()).into_vec();
            for (index, step) in leading.iter().enumerate() {
                let used = step
                    .callee()
                    .filter(|id| stands_for_rule(id) && cycle.members.binary_search(id).is_ok());
                let before = index.checked_sub(1).and_then(|_| {
                    grammar.print_site(cfg.nonterminals[member].rule, leading[0].site)
                });
                uses.extend(used.map(|used| RecursiveUse {
                    site: production.site.to(step.site),
                    user: rule(member).title.clone(),
                    used: rule(used).title.clone(),
                    behind: before,
                }));
            }
        }
    }
    sort_by_key(&mut uses, |each| each.site);
    uses.dedup_by_key(|each| each.site);
    Recursion {
        site: rule(start).name.site,
        rule: rule(start).title.clone(),
        path: path.into_iter().filter(stands_for_rule).map(|id| rule(id).title.clone()).into_vec(),
        uses,
        is_endless: false,
        were_fixes_tried: false,
        has_rewrite: grammar.rewrite_of(cfg.nonterminals[start].rule).is_some(),
        fixes: Vec::new(),
    }
}

/// Gives the rules that derive no sentence. Reports those among them that are the cause, unless
/// they are blamed already.
fn no_sentences(
    grammar: &Grammar,
    analysis: &Analysis,
    blamed: &IdVec<RuleId, bool>,
    diagnostics: &mut Vec<Diagnostic>,
) -> IdVec<RuleId, bool> {
    let cfg = &analysis.cfg;
    let productive = Sets::productive(cfg);
    let needs: Graph<NonterminalId> = (cfg.nonterminals.entries())
        .map(|(id, nonterminal)| {
            let callees = nonterminal.steps().filter_map(Step::callee);
            callees.filter(|&callee| !productive[id] && !productive[callee]).into_vec()
        })
        .collect();
    let components = Components::new(&needs);
    for members in &components.members {
        // An operator rule with nothing but operators has an operand without productions.
        let lacks_operand = |&id: &NonterminalId| {
            cfg.nonterminals[id].role == Role::Operand
                && cfg.nonterminals[id].productions.is_empty()
        };
        let is_cause =
            components.on_cycle(&needs, members[0]) || needs[members[0]].iter().any(lacks_operand);
        let rules = rules_of(analysis, members);
        if is_cause && !rules.iter().any(|&rule| blamed[rule]) {
            let names: Vec<String> =
                rules.iter().map(|&rule| grammar.rules[rule].title.clone()).into_vec();
            diagnostics.push(catalogue::no_sentence(
                grammar.rules[rules[0]].name.site,
                &names[0],
                &names,
            ));
        }
    }
    grammar.rules.ids().map(|rule| !productive[rule.into()]).collect()
}
