//! From the analysis to diagnostics about the user's own text.

mod conflicts;
mod contexts;
mod cycles;
mod edits;
mod fixes;
mod text;
mod warnings;

use crate::analysis::{Analysis, Conflict, ConflictKind, RowBuilder};
use crate::cfg::Role;
use crate::diagnostic::catalogue::{ConflictReport, Fix};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::ids::RuleId;
use crate::lexer::Lexer;
use crate::model::Grammar;
use fixes::{Problem, Signature};
pub(crate) use warnings::warnings;

/// Reports what keeps the grammar from being parsed, but not what follows from something else.
pub(crate) fn errors(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: Option<&Lexer>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let blamed = cycles::report(grammar, analysis, diagnostics);
    let rule_of = |conflict: &Conflict| analysis.cfg.nonterminals[conflict.nonterminal].rule;
    let conflicts: Vec<&Conflict> =
        analysis.table.conflicts.iter().filter(|each| !blamed[rule_of(each)]).collect();
    if conflicts.is_empty() {
        return;
    }
    let mut reporter = conflicts::Reporter::new(grammar, analysis, lexer);
    let (reports, followers): (Vec<_>, Vec<_>) =
        conflicts.iter().map(|each| reporter.report(each)).unzip();
    let fixes = conflict_fixes(grammar, analysis, &conflicts, &reports, &followers);
    for (report, fixes) in reports.into_iter().zip(fixes) {
        diagnostics.push(catalogue::conflict(&ConflictReport { fixes, ..report }));
    }
}

/// For each conflict the fixes that work, those that keep the language first. `followers` holds
/// the rule in which each conflict's token follows.
fn conflict_fixes(
    grammar: &Grammar,
    analysis: &Analysis,
    conflicts: &[&Conflict],
    reports: &[ConflictReport],
    followers: &[Option<RuleId>],
) -> Vec<Vec<Fix>> {
    let home = |index: usize| &analysis.cfg.nonterminals[conflicts[index].nonterminal];
    let is_ambiguous = |index: usize| reports[index].parses.is_some();
    let problem = |(index, conflict): (usize, &&Conflict)| Problem {
        rules: vec![home(index).rule],
        signature: Some(Signature::of(analysis, conflict)),
        fixes: Vec::new(),
    };
    let problems = &mut conflicts.iter().enumerate().map(problem).collect::<Vec<Problem>>();

    fixes::attempt(grammar, problems, |index, _| match conflicts[index].kind {
        ConflictKind::FirstFirst => {
            let sites =
                conflicts[index].productions.iter().map(|&each| home(index).productions[each].site);
            edits::factored(grammar, home(index).rule, sites.collect())
        }
        _ => edits::trailing_separator(grammar, home(index).rule, home(index).site),
    });
    fixes::attempt(grammar, problems, |index, problem| {
        let is_settled = matches!(problem.fixes[..], [Fix::TrailingSeparator { .. }]);
        let rule = followers[index].filter(|_| conflicts[index].kind == ConflictKind::FirstFollow);
        edits::attributes(grammar, rule.unwrap_or(home(index).rule), !is_settled, false)
    });

    let mut rows = RowBuilder::new(grammar, &analysis.cfg, &analysis.sets);
    for (index, problem) in
        problems.iter_mut().enumerate().filter(|(index, _)| !is_ambiguous(*index))
    {
        let rule = grammar.rules[home(index).rule].name.text.clone();
        if !matches!(problem.fixes[..], [Fix::TrailingSeparator { .. }]) {
            problem.fixes.extend(
                rows.lookahead_needed(conflicts[index])
                    .map(|tokens| Fix::Lookahead { rule, tokens }),
            );
        }
    }

    // Greed can refuse input that the grammar allows, so it comes last.
    fixes::attempt(grammar, problems, |index, problem| {
        match (conflicts[index].kind, home(index).role) {
            _ if !problem.fixes.is_empty() || reports[index].hides_operand => None,
            (ConflictKind::BothEmpty, _) => None,
            (ConflictKind::FirstFirst, _) => {
                edits::attributes(grammar, home(index).rule, true, true)
            }
            (_, Role::Rule | Role::Operand | Role::Operators { .. } | Role::Tail | Role::Rest) => {
                edits::attributes(grammar, home(index).rule, false, true)
            }
            _ => edits::greedy_element(grammar, home(index).rule, home(index).site),
        }
    });
    problems.drain(..).map(|problem| problem.fixes).collect()
}
