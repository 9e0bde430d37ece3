//! Which fixes are tried for a conflict, and in what order. Those that keep the language come first.

use super::attributes::{self, Added};
use super::fixes::{Problem, Signature, Tester};
use super::{changes, losses};
use crate::analysis::{Analysis, Conflict, Place, RowBuilder};
use crate::cfg::{Nonterminal, Role};
use crate::collections::IntoVec;
use crate::diagnostic::ConflictKind;
use crate::diagnostic::catalogue::{ConflictReport, Fix};
use crate::ids::RuleId;
use crate::lexer::Lexer;
use crate::model::{Grammar, Reach};
use crate::site::Site;

/// A grammar's conflicts, and what is known of each.
pub(super) struct Adviser<'a> {
    pub analysis: &'a Analysis,
    pub lexer: Option<&'a Lexer>,
    pub tester: Tester<'a>,
    pub conflicts: &'a [&'a Conflict],
    pub reports: &'a [ConflictReport],
    /// For a token from FOLLOW, the rule that puts it there.
    pub follow_rules: &'a [Option<RuleId>],
}

impl Adviser<'_> {
    /// For each conflict, the fixes that work.
    pub fn fixes(&self) -> Vec<Vec<Fix>> {
        let problem = |(index, conflict): (usize, &&Conflict)| Problem {
            rules: vec![self.owner(index).rule],
            signature: Some(Signature::of(self.analysis, conflict)),
            is_tried: !self.reports[index].is_one_too_many,
            fixes: Vec::new(),
        };
        let mut problems: Vec<Problem> = self.conflicts.iter().enumerate().map(problem).into_vec();
        // `#[rewrite]` turns the left recursion of operators without levels into conflicts.
        self.tester.attempt(&mut problems, |index, _| {
            changes::operator_levels(self.tester.grammar, self.owner(index).rule)
        });
        self.by_reshaping(&mut problems);
        if !self.tester.is_swamped {
            self.by_a_few_tokens(&mut problems);
        }
        let is_open: Vec<bool> =
            problems.iter().map(|problem| problem.is_tried && problem.fixes.is_empty()).into_vec();
        self.tester.attempt(&mut problems, |index, _| self.operand_level(index));
        self.by_last_resorts(&mut problems, &is_open);
        problems.into_iter().map(|problem| problem.fixes).into_vec()
    }

    fn by_reshaping(&self, problems: &mut [Problem]) {
        let grammar = self.tester.grammar;
        let is_costly = self.tester.is_costly(problems);
        self.tester.attempt(problems, |index, _| match self.conflicts[index].kind {
            _ if is_costly => None,
            ConflictKind::FirstFirst => {
                changes::factored(grammar, self.owner(index).rule, self.sites(index))
            }
            _ => {
                changes::trailing_separator(grammar, self.owner(index).rule, self.owner(index).site)
            }
        });
        self.tester.attempt(problems, |index, problem| {
            if matches!(problem.fixes[..], [Fix::TrailingSeparator { .. }]) {
                return None;
            }
            let is_from_follow = self.conflicts[index].kind == ConflictKind::FirstFollow;
            let rule = self.follow_rules[index].filter(|_| is_from_follow);
            attributes::on_rule(grammar, rule.unwrap_or(self.owner(index).rule), Added::REWRITE)
        });
    }

    fn by_a_few_tokens(&self, problems: &mut [Problem]) {
        let grammar = self.tester.grammar;
        let mut rows = RowBuilder::new(grammar, &self.analysis.cfg, &self.analysis.sets);
        for (index, problem) in problems.iter_mut().enumerate() {
            if matches!(problem.fixes[..], [Fix::TrailingSeparator { .. }])
                || self.is_ambiguous(index)
            {
                continue;
            }
            let id = self.owner(index).rule;
            let present = grammar.lookahead_of(id).map(|attribute| attribute.reach);
            let needed = rows.lookahead_needed(self.conflicts[index]);
            problem.fixes.extend(
                needed.filter(|&tokens| Some(Reach::Tokens(tokens)) > present).map(|tokens| {
                    let rule = &grammar.rules[id];
                    Fix::Lookahead {
                        rule: rule.name.text.clone(),
                        tokens,
                        replaces: rule.lookahead.is_some(),
                    }
                }),
            );
        }
    }

    /// For an operator that also follows an operand inside another, as `and` does in `between`.
    fn operand_level(&self, index: usize) -> Option<changes::Change> {
        let (Analysis { cfg, sets, .. }, conflict) = (self.analysis, self.conflicts[index]);
        let owner = self.owner(index);
        if !matches!(owner.role, Role::Operators { inside: None })
            || conflict.kind != ConflictKind::FirstFollow
        {
            return None;
        }
        let operators =
            conflict.productions.iter().flat_map(|&each| owner.productions[each].symbols());
        let level = operators.filter_map(|step| match cfg.nonterminals[step.callee()?].role {
            Role::Level(level) => level.checked_add(1),
            _ => None,
        });
        let is_followed = |call: &&Place| {
            let (caller, rest) = (&cfg.nonterminals[call.nonterminal], call.next().rest(cfg));
            let next = match caller.role {
                Role::Optional | Role::Group => sets.next_of(call.nonterminal, rest),
                _ => sets.first_of(rest),
            };
            caller.rule == owner.rule && next.meets(&conflict.tokens)
        };
        let calls = &Place::of_calls(cfg)[owner.rule.into()];
        let sites = calls.iter().filter(is_followed).map(|call| call.rest(cfg)[0].site).into_vec();
        attributes::operand_level(self.tester.grammar, owner.rule, sites, level.max()?)
    }

    /// Reading ahead, guards and greed, for the conflicts that nothing cheaper and safer mends.
    fn by_last_resorts(&self, problems: &mut [Problem], is_open: &[bool]) {
        let grammar = self.tester.grammar;
        let is_open =
            |index: usize| is_open[index] && self.conflicts[index].kind != ConflictKind::BothEmpty;
        let read_ahead = |index: usize, _: &Problem| {
            attributes::on_rule(grammar, self.owner(index).rule, Added::READING_AHEAD)
                .filter(|_| is_open(index))
        };
        if grammar.has_rewrite() {
            self.tester.attempt(problems, read_ahead);
        } else {
            // It settles every choice of its rule, and only rewriting can move one to another rule.
            for (index, problem) in problems.iter_mut().enumerate() {
                problem.fixes.extend(read_ahead(index, problem).map(|change| change.fix));
            }
        }
        if self.tester.is_costly(problems) {
            return;
        }
        self.tester.attempt(problems, |index, _| {
            let needs_one =
                self.is_ambiguous(index) && self.conflicts[index].kind == ConflictKind::FirstFirst;
            (is_open(index) && needs_one)
                .then(|| attributes::guards(grammar, self.owner(index).rule, self.sites(index)))?
        });
        let too_wide = self.tester.too_wide_rules();
        let greed = |index: usize, _: &Problem| {
            let Nonterminal { rule, role, site, .. } = *self.owner(index);
            match (self.conflicts[index].kind, role) {
                _ if !is_open(index) || self.reports[index].hides_operand => None,
                // More tokens may settle the choice, and what greed would refuse is unknown.
                _ if too_wide.contains(&rule) => None,
                (ConflictKind::FirstFirst, _) => attributes::greedy_rule(grammar, rule, true),
                (
                    _,
                    Role::Rule | Role::Operand | Role::Operators { .. } | Role::Tail | Role::Rest,
                ) => attributes::greedy_rule(grammar, rule, false),
                _ => attributes::greedy_element(grammar, rule, site),
            }
        };
        self.tester.attempt_and_inspect(problems, &greed, &mut |changed, analysis, fixes| {
            self.add_losses(changed, analysis, fixes)
        });
    }

    /// Tells each `#[greedy]` that is offered what it would refuse.
    fn add_losses(&self, changed: &Grammar, analysis: &Analysis, fixes: &mut [(usize, Fix)]) {
        let is_offered = |_: RuleId, site: Site| {
            fixes
                .iter()
                .any(|(_, fix)| matches!(fix, Fix::Greedy { attribute, .. } if *attribute == site))
        };
        let lost = losses::lost_texts(changed, analysis, self.lexer, &is_offered);
        for (_, fix) in fixes {
            if let Fix::Greedy { attribute, refuses, .. } = fix {
                *refuses = lost
                    .iter()
                    .find(|each| each.attribute == *attribute)
                    .map(|each| each.text.clone());
            }
        }
    }

    fn owner(&self, index: usize) -> &Nonterminal {
        &self.analysis.cfg.nonterminals[self.conflicts[index].nonterminal]
    }

    fn sites(&self, index: usize) -> Vec<Site> {
        let productions = self.conflicts[index].productions.iter();
        productions.map(|&each| self.owner(index).productions[each].site).into_vec()
    }

    fn is_ambiguous(&self, index: usize) -> bool {
        self.reports[index].ambiguity.is_some()
    }
}
