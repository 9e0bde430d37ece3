//! `#[rewrite]`: removing left recursion and factoring, with values and trees unchanged.
//!
//! Markers move with the symbols around them, so nothing here knows what an action means. Whatever
//! cannot be made LL(1) stays as it was, and is then reported like any other conflict.

mod allowance;
mod classes;
mod factor;
mod facts;
mod hoist;
mod items;
mod left_recursion;
mod operands;
mod production;

use crate::analysis::{Conflict, Sets, cycles};
use crate::cfg::{Cfg, Nonterminal, Role};
use crate::collections::{IntoVec, SortedSet};
use crate::diagnostic::ConflictKind;
use crate::graph;
use crate::ids::{IdVec, NonterminalId, RuleId};
use crate::model::Grammar;
use crate::site::Site;
use allowance::Allowance;
use classes::Classes;
use facts::Knowledge;

/// Factoring a rule can show that it may go on where it could end, as `a | a b` may with `b`. That
/// can clash with its callers, so factoring is done again with what was learnt.
const ROUNDS: usize = 8;
/// How often factoring may be done again because some of it has been taken back.
const RETRIES: usize = 6;
/// How many steps attempts at factoring may waste before the others are hurried.
const ALLOWANCE: usize = 300_000;

/// The `#[rewrite]` that applies to each rule.
type Permissions = IdVec<RuleId, Option<Site>>;

/// Rewrites the rules that ask for it. Gives the attributes that had an effect.
pub fn rewrite(grammar: &Grammar, cfg: &mut Cfg) -> SortedSet<Site> {
    rewrite_with(grammar, cfg, factor)
}

/// As [`rewrite`], without factoring. Every choice is then still there for greed to make.
pub(crate) fn remove_left_recursion(grammar: &Grammar, cfg: &mut Cfg) {
    rewrite_with(grammar, cfg, |_, _, _, _| SortedSet::default());
}

fn rewrite_with(
    grammar: &Grammar,
    cfg: &mut Cfg,
    factor: fn(&Grammar, &mut Cfg, &Permissions, &[NonterminalId]) -> SortedSet<Site>,
) -> SortedSet<Site> {
    let mut used = SortedSet::default();
    let mut permissions: Permissions =
        grammar.rules.ids().map(|rule| grammar.rewrite_of(rule)).collect();
    if permissions.iter().all(Option::is_none) {
        return used;
    }
    let roots = roots(cfg);

    for cycle in cycles(cfg, &Sets::new(cfg)) {
        let rules: Vec<RuleId> =
            cycle.members.iter().map(|&member| cfg.nonterminals[member].rule).into_vec();
        let asked: Vec<Site> = rules.iter().filter_map(|&rule| permissions[rule]).into_vec();
        let reads_ahead = rules.iter().any(|&rule| grammar.may_read_ahead(rule));
        if !asked.is_empty() && operands::remove(cfg, &cycle, reads_ahead) {
            // The loops that it leaves can need factoring, whichever of their rules asked.
            for &rule in &rules {
                permissions[rule] = permissions[rule].or(Some(asked[0]));
            }
            used.extend(asked);
        }
    }
    prune(cfg, &roots);

    used.extend(factor(grammar, cfg, &permissions, &roots));
    used
}

/// Factors the rules that may be. Gives the attributes that had an effect.
fn factor(
    grammar: &Grammar,
    cfg: &mut Cfg,
    permissions: &Permissions,
    roots: &[NonterminalId],
) -> SortedSet<Site> {
    let mut allowance = ALLOWANCE;
    loop {
        let Some((mut knowledge, _)) = Knowledge::of_conflicts(grammar, cfg) else {
            return SortedSet::default();
        };
        let mut classes = Classes::new(Allowance::new(allowance));
        let Factored { used, conflicts } =
            factor_in_rounds(grammar, cfg, permissions, roots, &mut knowledge, &mut classes);

        let hurried = classes.allowance.hurried_rules;
        // No caller's factoring and no last resort can mend such a conflict.
        let is_final = |conflict: &Conflict| {
            let Nonterminal { rule, greedy, .. } = cfg.nonterminals[conflict.nonterminal];
            conflict.kind == ConflictKind::FirstFirst
                && permissions[rule].is_some()
                && greedy.is_none()
                && !grammar.may_read_ahead(rule)
                && !hurried.contains(&rule)
        };
        if hurried.is_empty() || conflicts.iter().any(is_final) {
            cfg.hurried_rules = hurried;
            return used;
        }
        *cfg = Cfg::clone(&knowledge.plain.cfg);
        allowance = allowance.saturating_mul(4);
    }
}

/// What came of factoring.
struct Factored {
    /// The attributes that had an effect.
    used: SortedSet<Site>,
    /// What is left for greed and reading ahead.
    conflicts: Vec<Conflict>,
}

fn factor_in_rounds(
    grammar: &Grammar,
    cfg: &mut Cfg,
    permissions: &Permissions,
    roots: &[NonterminalId],
    knowledge: &mut Knowledge,
    classes: &mut Classes,
) -> Factored {
    let (mut lessons, mut retries) = (1, 0);
    loop {
        let mut used = SortedSet::default();
        classes.begin_round();
        for id in knowledge.plain.cfg.nonterminals.ids() {
            let permission = permissions[cfg.nonterminals[id].rule];
            used.extend(permission.filter(|_| classes.factor(cfg, knowledge, id)));
        }
        used.extend(classes.folded_greed.iter().copied());
        prune(cfg, roots);

        let Some((factored, table)) = Knowledge::of_conflicts(grammar, cfg) else {
            return Factored { used, conflicts: Vec::new() };
        };
        if lessons < ROUNDS && knowledge.plain.learn_from(&factored.plain) {
            lessons += 1;
        } else if classes.judge(&table) {
            retries += 1;
            classes.is_cautious = retries >= RETRIES;
        } else if lessons < 2 * ROUNDS && knowledge.learn_greedily_from(&factored) {
            lessons += 1;
        } else {
            return Factored { used, conflicts: table.conflicts };
        }
        // Each round starts from the rules as written, whose trees are built in one canonical way.
        *cfg = Cfg::clone(&knowledge.plain.cfg);
    }
}

/// The entry points, and the rules that none of them reaches, which are still to be checked.
fn roots(cfg: &Cfg) -> Vec<NonterminalId> {
    let reached = graph::reachable(&cfg.calls(), cfg.entries.iter().copied());
    let is_root = |&id: &NonterminalId| match cfg.nonterminals[id].role {
        Role::Rule => !reached[id],
        role => role == Role::Entry,
    };
    cfg.nonterminals.ids().filter(is_root).into_vec()
}

/// Empties what has been merged into all its users, so that it adds nothing to FOLLOW.
fn prune(cfg: &mut Cfg, roots: &[NonterminalId]) {
    let reached = graph::reachable(&cfg.calls(), roots.iter().copied());
    for id in cfg.nonterminals.ids().filter(|&id| !reached[id]) {
        cfg.nonterminals[id].productions.clear();
    }
}
