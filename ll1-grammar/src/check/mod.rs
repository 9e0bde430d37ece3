//! From the analysis to diagnostics about the user's own text.

mod conflicts;
mod cycles;
mod edits;
mod fixes;
mod text;
mod warnings;

use crate::analysis::{Analysis, Conflict, RowBuilder};
use crate::cfg::Role;
use crate::diagnostic::catalogue::{ConflictReport, Fix};
use crate::diagnostic::{ConflictKind, Diagnostic, catalogue};
use crate::ids::RuleId;
use crate::lexer::Lexer;
use crate::limits;
use crate::model::Grammar;
use crate::site::Site;
use edits::Attributes;
pub(crate) use fixes::Reanalyse;
use fixes::{Problem, Signature, Trials};

/// Reports errors or, if there are none, warnings. Fixes are tried only if `reanalyse` is given.
pub(crate) fn check(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: Option<&Lexer>,
    reanalyse: Option<Reanalyse>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    errors(grammar, analysis, lexer, Trials { grammar, reanalyse }, diagnostics);
    size(analysis, diagnostics);
    // After an error, something may look unused only because its user could not be read.
    if diagnostics.is_empty() {
        warnings::warnings(grammar, analysis, diagnostics);
    }
}

/// Reports a table that is too large to pack.
fn size(analysis: &Analysis, diagnostics: &mut Vec<Diagnostic>) {
    let productions = analysis.cfg.nonterminals.iter().map(|each| each.productions.len().max(1));
    let decisions = analysis.table.rows.iter().map(|row| row.decisions.len());
    if productions.chain(decisions).sum::<usize>() > limits::PRODUCTIONS {
        diagnostics.push(catalogue::over_limit(Site::CALL, "productions", limits::PRODUCTIONS));
    }
}

/// Reports what keeps the grammar from being parsed, but no error that another one causes.
fn errors(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: Option<&Lexer>,
    trials: Trials<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let blamed = cycles::report(grammar, analysis, trials, diagnostics);
    let rule_of = |conflict: &Conflict| analysis.cfg.nonterminals[conflict.nonterminal].rule;
    let conflicts: Vec<&Conflict> =
        analysis.table.conflicts.iter().filter(|each| !blamed[rule_of(each)]).collect();
    if conflicts.is_empty() {
        return;
    }
    let mut reporter = conflicts::Reporter::new(grammar, analysis, lexer);
    let (reports, follow_rules): (Vec<_>, Vec<_>) =
        conflicts.iter().map(|each| reporter.report(each)).unzip();
    let fixes = conflict_fixes(grammar, analysis, trials, &conflicts, &reports, &follow_rules);
    for (report, fixes) in reports.into_iter().zip(fixes) {
        diagnostics.push(catalogue::conflict(&ConflictReport { fixes, ..report }));
    }
}

/// For each conflict, the fixes that work. Those that keep the language the same come first.
/// `follow_rules` holds, for each conflict, the rule that puts its token into FOLLOW.
fn conflict_fixes(
    grammar: &Grammar,
    analysis: &Analysis,
    trials: Trials<'_>,
    conflicts: &[&Conflict],
    reports: &[ConflictReport],
    follow_rules: &[Option<RuleId>],
) -> Vec<Vec<Fix>> {
    let home = |index: usize| &analysis.cfg.nonterminals[conflicts[index].nonterminal];
    let is_ambiguous = |index: usize| reports[index].ambiguity.is_some();
    let problem = |(index, conflict): (usize, &&Conflict)| Problem {
        rules: vec![home(index).rule],
        signature: Some(Signature::of(analysis, conflict)),
        fixes: Vec::new(),
    };
    let problems = &mut conflicts.iter().enumerate().map(problem).collect::<Vec<Problem>>();

    trials.attempt(problems, |index, _| match conflicts[index].kind {
        ConflictKind::FirstFirst => {
            let sites =
                conflicts[index].productions.iter().map(|&each| home(index).productions[each].site);
            edits::factored(grammar, home(index).rule, sites.collect())
        }
        _ => edits::trailing_separator(grammar, home(index).rule, home(index).site),
    });
    trials.attempt(problems, |index, problem| {
        if matches!(problem.fixes[..], [Fix::TrailingSeparator { .. }]) {
            return None;
        }
        let rule =
            follow_rules[index].filter(|_| conflicts[index].kind == ConflictKind::FirstFollow);
        edits::attributes(grammar, rule.unwrap_or(home(index).rule), Attributes::Rewrite)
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
    trials.attempt(problems, |index, problem| match (conflicts[index].kind, home(index).role) {
        _ if !problem.fixes.is_empty() || reports[index].hides_operand => None,
        (ConflictKind::BothEmpty, _) => None,
        (ConflictKind::FirstFirst, _) => {
            edits::attributes(grammar, home(index).rule, Attributes::Both)
        }
        (_, Role::Rule | Role::Operand | Role::Operators { .. } | Role::Tail | Role::Rest) => {
            edits::attributes(grammar, home(index).rule, Attributes::Greedy)
        }
        _ => edits::greedy_element(grammar, home(index).rule, home(index).site),
    });
    problems.drain(..).map(|problem| problem.fixes).collect()
}
