//! Trying changes on the grammar, so that an error offers only those that work.

use super::changes::Change;
use crate::analysis::{Analysis, Conflict};
use crate::collections::{IntoVec, SortedSet, sort};

use crate::diagnostic::catalogue::Fix;
use crate::ids::RuleId;
use crate::model::Grammar;
use crate::site::Site;

/// Up to this many problems have their changes tried one at a time. More are tried together, so that
/// the time stays that of a few analyses.
const TRIED_ALONE: usize = 4;
/// In a grammar of more rules than this, they are always tried together.
const SMALL_GRAMMAR: usize = 50;

/// A grammar with more rules than this, and more errors than [`MANY_ERRORS`], is swamped.
const LARGE_GRAMMAR: usize = 120;
const MANY_ERRORS: usize = 40;

/// Takes a changed grammar through the passes up to its analysis.
pub(crate) type Reanalyse = fn(&Grammar) -> Analysis;

/// Looks at a changed grammar, and can add to the fixes that worked in it. Each has its problem's index.
type Inspect<'a> = dyn FnMut(&Grammar, &Analysis, &mut [(usize, Fix)]) + 'a;

/// Tries changes on copies of one grammar.
#[derive(Clone, Copy)]
pub(super) struct Tester<'a> {
    pub grammar: &'a Grammar,
    analysis: &'a Analysis,
    /// Absent if no change is to be tried.
    pub reanalyse: Option<Reanalyse>,
    /// Whether only the header's boldest attributes are tried. To rewrite such a grammar again for
    /// each kind of fix would take several times as long as to build it.
    pub is_swamped: bool,
}

/// A conflict or a left recursion, and the fixes that are known to work for it.
pub(super) struct Problem {
    /// The rules that it lies in.
    pub rules: Vec<RuleId>,
    /// For a conflict, what tells it from the others.
    pub signature: Option<Signature>,
    /// Whether changes are tried for it.
    pub is_tried: bool,
    pub fixes: Vec<Fix>,
}

/// What identifies a conflict across changes: its rule and the sites of its productions.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signature {
    rule: RuleId,
    sites: Vec<Site>,
}

impl Signature {
    pub fn of(analysis: &Analysis, conflict: &Conflict) -> Self {
        let nonterminal = &analysis.cfg.nonterminals[conflict.nonterminal];
        let mut sites: Vec<Site> =
            conflict.productions.iter().map(|&each| nonterminal.productions[each].site).into_vec();
        sort(&mut sites);
        Self { rule: nonterminal.rule, sites }
    }
}

impl<'a> Tester<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis, reanalyse: Option<Reanalyse>) -> Self {
        let errors = analysis.cycles.len() + analysis.table.conflicts.len();
        Self {
            grammar,
            analysis,
            reanalyse,
            is_swamped: grammar.rules.len() > LARGE_GRAMMAR && errors > MANY_ERRORS,
        }
    }

    /// A copy of the grammar to be changed.
    pub fn copy(self) -> Grammar {
        let mut copy = self.grammar.clone();
        for rule in self.too_wide_rules() {
            copy.rules[rule].is_too_wide = true;
        }
        copy
    }

    /// The rules in which a search for lookahead has run out of budget.
    pub fn too_wide_rules(self) -> SortedSet<RuleId> {
        let Analysis { cfg, table, .. } = self.analysis;
        let conflicts = table.conflicts.iter().filter(|each| each.search_gave_up);
        conflicts.map(|each| cfg.nonterminals[each.nonterminal].rule).collect()
    }

    /// Whether only the likeliest fixes are worth trying, until fewer problems are left. `#[rewrite]`
    /// makes each attempt many times as slow.
    pub fn is_costly(self, problems: &[Problem]) -> bool {
        problems.len() > TRIED_ALONE
            && self.grammar.rules.len() > SMALL_GRAMMAR
            && self.grammar.has_rewrite()
    }

    /// Asks for a change for each problem, given its index, and keeps the fixes of those that remove
    /// their problem and bring no new one.
    pub fn attempt(
        self,
        problems: &mut [Problem],
        change: impl Fn(usize, &Problem) -> Option<Change>,
    ) {
        self.attempt_and_inspect(problems, &change, &mut |_, _, _| {});
    }

    /// The same, with a look at each changed grammar.
    pub fn attempt_and_inspect(
        self,
        problems: &mut [Problem],
        change: &dyn Fn(usize, &Problem) -> Option<Change>,
        inspect: &mut Inspect<'_>,
    ) {
        let Self { grammar, reanalyse: Some(reanalyse), is_swamped: false, .. } = self else {
            return;
        };
        let changes: Vec<(usize, Change)> = problems
            .iter()
            .enumerate()
            .filter(|(_, problem)| problem.is_tried)
            .filter_map(|(index, problem)| Some((index, change(index, problem)?)))
            .into_vec();
        let known: SortedSet<Signature> =
            problems.iter().filter_map(|problem| problem.signature.clone()).collect();
        let is_quick = problems.len() <= TRIED_ALONE && grammar.rules.len() <= SMALL_GRAMMAR;
        for batch in changes.chunks(if is_quick { 1 } else { problems.len().max(1) }) {
            let mut changed = self.copy();
            for (_, change) in batch {
                (change.apply)(&mut changed.rules[change.rule]);
            }
            let analysis = reanalyse(&changed);
            let rule_of = |id| analysis.cfg.nonterminals[id].rule;
            let recursive: Vec<RuleId> = analysis
                .cycles
                .iter()
                .flat_map(|cycle| &cycle.members)
                .map(|&id| rule_of(id))
                .into_vec();
            let remaining: Vec<Signature> = analysis
                .table
                .conflicts
                .iter()
                .map(|each| Signature::of(&analysis, each))
                .into_vec();

            let mut working = Vec::new();
            for (index, change) in batch {
                let problem = &problems[*index];
                let is_involved =
                    |rule: &RuleId| *rule == change.rule || problem.rules.contains(rule);
                let is_another = |left: &Signature| {
                    Some(left) != problem.signature.as_ref() && known.contains(left)
                };
                if !recursive.iter().any(is_involved)
                    && remaining.iter().filter(|left| is_involved(&left.rule)).all(is_another)
                {
                    working.push((*index, change.fix.clone()));
                }
            }
            if !working.is_empty() {
                inspect(&changed, &analysis, &mut working);
            }
            for (index, fix) in working {
                problems[index].fixes.push(fix);
            }
        }
    }
}
