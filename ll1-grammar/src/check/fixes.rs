//! Trying edits on the grammar, so that an error offers only those that work.

use super::edits::Edit;
use crate::analysis::{Analysis, Conflict};
use crate::collections::sort;
use crate::diagnostic::catalogue::Fix;
use crate::ids::RuleId;
use crate::model::Grammar;
use crate::site::Site;

/// Up to this many problems have their edits tried one at a time. More are tried together, so that
/// the time stays that of a few analyses.
const TRIED_ALONE: usize = 4;
/// In a grammar of more rules than this, they are always tried together.
const SMALL_GRAMMAR: usize = 50;

/// A grammar with more rules than this, and more errors than [`MANY_ERRORS`], is swamped.
const LARGE_GRAMMAR: usize = 120;
const MANY_ERRORS: usize = 40;

/// Takes an edited grammar through the passes up to its analysis.
pub(crate) type Reanalyse = fn(&Grammar) -> Analysis;

/// Tries edits on copies of one grammar.
#[derive(Clone, Copy)]
pub(super) struct Trials<'a> {
    pub grammar: &'a Grammar,
    /// Absent if no edit is to be tried.
    pub reanalyse: Option<Reanalyse>,
    /// Whether only the header's boldest attributes are tried. To rewrite such a grammar without
    /// reading ahead can take minutes.
    pub is_swamped: bool,
}

/// A conflict or a left recursion, and the fixes that are known to work for it.
pub(super) struct Problem {
    /// The rules that it lies in.
    pub rules: Vec<RuleId>,
    /// For a conflict, what tells it from the others.
    pub signature: Option<Signature>,
    pub fixes: Vec<Fix>,
}

/// What identifies a conflict across edits: its rule and the sites of its productions.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signature {
    rule: RuleId,
    sites: Vec<Site>,
}

impl Signature {
    pub fn of(analysis: &Analysis, conflict: &Conflict) -> Self {
        let nonterminal = &analysis.cfg.nonterminals[conflict.nonterminal];
        let mut sites: Vec<Site> =
            conflict.productions.iter().map(|&each| nonterminal.productions[each].site).collect();
        sort(&mut sites);
        Self { rule: nonterminal.rule, sites }
    }
}

impl<'a> Trials<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &Analysis, reanalyse: Option<Reanalyse>) -> Self {
        let errors = analysis.cycles.len() + analysis.table.conflicts.len();
        Self {
            grammar,
            reanalyse,
            is_swamped: grammar.rules.len() > LARGE_GRAMMAR && errors > MANY_ERRORS,
        }
    }

    /// Whether any rule is under `#[rewrite]`, which makes a trial many times as slow.
    pub fn rewrites(self) -> bool {
        self.grammar.options.rewrite.is_some()
            || self.grammar.rules.iter().any(|rule| rule.rewrite.is_some())
    }

    /// Whether only the likeliest fixes are worth their trials, until fewer problems are left.
    pub fn are_dear(self, problems: &[Problem]) -> bool {
        problems.len() > TRIED_ALONE && self.grammar.rules.len() > SMALL_GRAMMAR && self.rewrites()
    }

    /// Asks for an edit for each problem, given its index, and keeps the fixes of those that remove
    /// their problem and bring no new one.
    pub fn attempt(self, problems: &mut [Problem], edit: impl Fn(usize, &Problem) -> Option<Edit>) {
        self.attempt_and_inspect(problems, edit, |_, _, _| {});
    }

    /// The same. `inspect` gets each edited grammar, and can add to the fixes that worked in it.
    pub fn attempt_and_inspect(
        self,
        problems: &mut [Problem],
        edit: impl Fn(usize, &Problem) -> Option<Edit>,
        mut inspect: impl FnMut(&Grammar, &Analysis, &mut [(usize, Fix)]),
    ) {
        let Self { grammar, reanalyse: Some(reanalyse), is_swamped: false } = self else { return };
        let edits: Vec<(usize, Edit)> = problems
            .iter()
            .enumerate()
            .filter_map(|(index, problem)| Some((index, edit(index, problem)?)))
            .collect();
        let is_quick = problems.len() <= TRIED_ALONE && grammar.rules.len() <= SMALL_GRAMMAR;
        for batch in edits.chunks(if is_quick { 1 } else { problems.len().max(1) }) {
            let mut edited = grammar.clone();
            batch.iter().for_each(|(_, edit)| (edit.apply)(&mut edited.rules[edit.rule]));
            let analysis = reanalyse(&edited);
            let rule_of = |id| analysis.cfg.nonterminals[id].rule;
            let recursive: Vec<RuleId> = analysis
                .cycles
                .iter()
                .flat_map(|cycle| &cycle.members)
                .map(|&id| rule_of(id))
                .collect();
            let remaining: Vec<Signature> = analysis
                .table
                .conflicts
                .iter()
                .map(|each| Signature::of(&analysis, each))
                .collect();

            let mut working = Vec::new();
            for (index, edit) in batch {
                let problem = &problems[*index];
                let is_involved =
                    |rule: &RuleId| *rule == edit.rule || problem.rules.contains(rule);
                let is_another = |left: &Signature| {
                    Some(left) != problem.signature.as_ref()
                        && problems.iter().any(|other| other.signature.as_ref() == Some(left))
                };
                if !recursive.iter().any(is_involved)
                    && remaining.iter().filter(|left| is_involved(&left.rule)).all(is_another)
                {
                    working.push((*index, edit.fix.clone()));
                }
            }
            if !working.is_empty() {
                inspect(&edited, &analysis, &mut working);
            }
            working.into_iter().for_each(|(index, fix)| problems[index].fixes.push(fix));
        }
    }
}
