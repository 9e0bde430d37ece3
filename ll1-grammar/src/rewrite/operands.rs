//! Left recursion through the operands of a rule with operator levels.
//!
//! What such an operand adds to the rule becomes a postfix operator of a new, tightest level.
//!
//! ```text
//! e    = #[left(1)] e "+" e | call | NAME;     operand   = NAME
//! call = e "(" ")";                            level2(a) = "(" ")" {call(a) -> b} {e(b)}
//! ```
//!
//! The other rules of the cycle stay as they are, for their other users.

use super::left_recursion;
use crate::analysis::{Cycle, Sets, cycles, left_corners};
use crate::cfg::{Cfg, Marker, Nonterminal, Production, Role, Step, Symbol, Variable};
use crate::collections::IntoVec;
use crate::graph::Components;
use crate::ids::{Id, NonterminalId, RuleId, TypeId};

/// Removes a cycle that may run through operands, or changes nothing and gives false.
pub(super) fn remove(cfg: &mut Cfg, cycle: &Cycle, reads_ahead: bool) -> bool {
    let is_operand = |&id: &NonterminalId| cfg.nonterminals[id].role == Role::Operand;
    let operands = cycle.members.iter().copied().filter(is_operand).into_vec();
    if operands.is_empty() {
        return left_recursion::remove(cfg, cycle, reads_ahead);
    }
    let mut changed = cfg.clone();
    // A rule's loops are complete before a call of them is copied into another rule.
    for (index, &operand) in operands.iter().enumerate().rev() {
        let waiting = operands[..index].iter().map(|&id| cfg.nonterminals[id].rule).into_vec();
        if let Some(own) = cycle_without(&changed, cfg.nonterminals[operand].rule, &waiting)
            && add_tightest_level(&mut changed, &own, operand, reads_ahead).is_none()
        {
            return false;
        }
    }
    let is_involved =
        |id: &NonterminalId| cycle.members.contains(id) || id.index() >= cfg.nonterminals.len();
    for rest in cycles(&changed, &Sets::only_nullable(&changed)) {
        if rest.members.iter().any(is_involved)
            && !left_recursion::remove(&mut changed, &rest, reads_ahead)
        {
            return false;
        }
    }
    *cfg = changed;
    true
}

/// The cycle on which a rule lies if no way leads through some others.
fn cycle_without(cfg: &Cfg, rule: RuleId, others: &[RuleId]) -> Option<Cycle> {
    let mut corners = left_corners(cfg, &Sets::only_nullable(cfg));
    for (id, _) in cfg.nonterminals.entries().filter(|(_, each)| others.contains(&each.rule)) {
        corners[id].clear();
    }
    let (components, rule) = (Components::new(&corners), NonterminalId::from(rule));
    let is_member = |&id: &NonterminalId| components.of[id] == components.of[rule];
    let members = corners.ids().filter(is_member).into_vec();
    components.on_cycle(&corners, rule).then_some(Cycle { members })
}

/// Moves all that `operand` adds to its own rule into a new level, which every loop offers.
fn add_tightest_level(
    cfg: &mut Cfg,
    cycle: &Cycle,
    operand: NonterminalId,
    reads_ahead: bool,
) -> Option<()> {
    let Nonterminal { rule, site: name, .. } = cfg.nonterminals[operand];
    let is_recursive = |each: &&Production| {
        each.steps.iter().filter_map(Step::callee).take(1).any(|id| cycle.members.contains(&id))
    };
    let site = cfg.nonterminals[operand].productions.iter().find(is_recursive);
    let site = site.map_or(name, |production| production.site);
    let outer = helpers(cfg, rule, |role| role == Role::Operators { inside: None }).pop()?;

    add_tightest_climb(cfg, operand, outer);
    let has_start = cfg.nonterminals[outer].parameters[0].ty == TypeId::OFFSET;
    if !has_start && left_recursion::needs_start(cfg, cycle, operand, reads_ahead)? {
        carry_start(cfg, rule);
    }
    let levels = cfg.nonterminals.iter().filter_map(|each| match each.role {
        Role::Level(level) if each.rule == rule => Some(level),
        _ => None,
    });
    let role = Role::Level(levels.max().unwrap_or(0).saturating_add(1));
    let level = left_recursion::split(cfg, cycle, operand, reads_ahead)?;
    (cfg.nonterminals[level].role, cfg.nonterminals[level].site) = (role, site);

    for id in helpers(cfg, rule, is_loop) {
        let round = round(cfg, id, level);
        let productions = &mut cfg.nonterminals[id].productions;
        let exit = productions.len() - 1;
        let later = productions[..exit].iter().position(|each| each.site > site);
        productions.insert(later.unwrap_or(exit), round);
    }
    Some(())
}

/// The tightest operators had a bare operand on their right. Now that needs a loop too.
fn add_tightest_climb(cfg: &mut Cfg, operand: NonterminalId, outer: NonterminalId) {
    let rule = cfg.nonterminals[operand].rule;
    let mut inner = cfg.nonterminals[outer].clone();
    inner.role = Role::Operators { inside: Some(outer) };
    inner.productions.drain(..inner.productions.len() - 1);
    let inner = cfg.nonterminals.push(inner);

    let mut climb = cfg.nonterminals[NonterminalId::from(rule)].clone();
    climb.role = Role::Climb;
    redirect(&mut climb, outer, inner);
    let climb = cfg.nonterminals.push(climb);
    for id in helpers(cfg, rule, |role| matches!(role, Role::Operand | Role::Level(_))) {
        redirect(&mut cfg.nonterminals[id], operand, climb);
    }
}

/// Makes a rule's loops take the offset at which their left operand starts.
fn carry_start(cfg: &mut Cfg, rule: RuleId) {
    let loops = helpers(cfg, rule, is_loop);
    for id in helpers(cfg, rule, |role| is_loop(role) || matches!(role, Role::Rule | Role::Climb)) {
        let start = cfg.variable(TypeId::OFFSET);
        let Nonterminal { role, site, parameters, productions, .. } = &mut cfg.nonterminals[id];
        if is_loop(*role) {
            parameters.insert(0, start);
        } else {
            let marker = Step::new(Symbol::Marker(Marker::Start), Vec::new(), vec![start], *site);
            productions[0].steps.insert(0, marker);
        }
        for step in productions.iter_mut().flat_map(|each| &mut each.steps) {
            if step.callee().is_some_and(|callee| loops.contains(&callee)) {
                step.inputs.insert(0, start);
            }
        }
    }
}

/// The production by which a loop takes an operator of `level`, and goes on.
fn round(cfg: &mut Cfg, id: NonterminalId, level: NonterminalId) -> Production {
    let (given, site) = (cfg.nonterminals[id].parameters.clone(), cfg.nonterminals[level].site);
    let start = given.first().copied().filter(|first| first.ty == TypeId::OFFSET);
    let left = &given[usize::from(start.is_some())..];
    let mut like_left =
        || -> Vec<Variable> { left.iter().map(|each| cfg.variable(each.ty)).into_vec() };
    let (grown, results) = (like_left(), like_left());

    let inputs = given[given.len() - cfg.nonterminals[level].parameters.len()..].to_vec();
    let call = Step::new(Symbol::Nonterminal(level), inputs, grown.clone(), site);
    let mut production = Production::new(site, vec![call], grown);
    production.hand_on(id, start, results);
    production
}

fn redirect(nonterminal: &mut Nonterminal, from: NonterminalId, to: NonterminalId) {
    let steps = nonterminal.productions.iter_mut().flat_map(|each| &mut each.steps);
    for step in steps.filter(|step| step.callee() == Some(from)) {
        step.symbol = Symbol::Nonterminal(to);
    }
}

fn helpers(cfg: &Cfg, rule: RuleId, is_wanted: impl Fn(Role) -> bool) -> Vec<NonterminalId> {
    let all = cfg.nonterminals.entries();
    all.filter(|(_, each)| each.rule == rule && is_wanted(each.role)).map(|(id, _)| id).into_vec()
}

fn is_loop(role: Role) -> bool {
    matches!(role, Role::Operators { .. })
}
