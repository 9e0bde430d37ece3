//! From the analysis to diagnostics about the user's own text.

mod advice;
mod ambiguities;
mod attributes;
mod changes;
mod conflicts;
mod cycles;
mod end_of_input;
mod fixes;
mod header;
mod losses;
mod overruns;
mod stolen_text;
mod text;
mod warnings;

use crate::analysis::{Analysis, Conflict};
use crate::collections::IntoVec;
use crate::diagnostic::catalogue::ConflictReport;
use crate::diagnostic::{Code, Diagnostic, catalogue};
use crate::lexer::Lexer;
use crate::limits;
use crate::model::Grammar;
use crate::site::Site;
pub(crate) use fixes::Reanalyse;
use fixes::Tester;

/// Reports errors or, if there are none, warnings. Fixes are tried only if `reanalyse` is given.
pub(crate) fn check(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: Option<&Lexer>,
    reanalyse: Option<Reanalyse>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    errors(grammar, analysis, lexer, Tester::new(grammar, analysis, reanalyse), diagnostics);
    table_size(analysis, diagnostics);
    // After an error, something may look unused only because its user could not be read.
    if let Some(lexer) = lexer
        && diagnostics.is_empty()
    {
        warnings::warnings(grammar, analysis, lexer, diagnostics);
    }
}

/// Reports a table that is too large to pack.
fn table_size(analysis: &Analysis, diagnostics: &mut Vec<Diagnostic>) {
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
    tester: Tester<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let known = diagnostics.len();
    let (mut blamed, has_stubborn_recursion) =
        cycles::report(grammar, analysis, tester, diagnostics);
    end_of_input::report(analysis, &mut blamed, diagnostics);
    let rule_of = |conflict: &Conflict| analysis.cfg.nonterminals[conflict.nonterminal].rule;
    let conflicts: Vec<&Conflict> =
        analysis.table.conflicts.iter().filter(|each| !blamed[rule_of(each)]).into_vec();
    let mut fixes = Vec::new();
    if !conflicts.is_empty() {
        let mut reporter = conflicts::Reporter::new(grammar, analysis, lexer, conflicts.len());
        let (reports, follow_rules): (Vec<_>, Vec<_>) =
            conflicts.iter().map(|each| reporter.report(each)).unzip();
        let (conflicts, reports, follow_rules) = (&conflicts[..], &reports[..], &follow_rules[..]);
        fixes =
            advice::Adviser { analysis, lexer, tester, conflicts, reports, follow_rules }.fixes();
        for (report, fixes) in reports.iter().cloned().zip(fixes.clone()) {
            diagnostics.push(catalogue::conflict(&ConflictReport { fixes, ..report }));
        }
    }

    let is_problem =
        |each: &&mut Diagnostic| matches!(each.code, Code::Conflict | Code::LeftRecursion);
    if let Some(first) =
        diagnostics[known..].iter_mut().filter(is_problem).min_by_key(|each| each.site)
    {
        let found = header::fixes(analysis, tester, &fixes, has_stubborn_recursion);
        catalogue::offer_for_header(first, &found);
    }
}
