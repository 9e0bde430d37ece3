//! The left-corner transform (Rosenkrantz and Lewis, "Deterministic left corner parsing", 1970).
//!
//! A rule begins with any alternative of its cycle that is not left-recursive. A *tail* then holds
//! the value so far, and grows it with what is left of a left-recursive alternative.
//!
//! ```text
//! e = e "-" t {Sub} | t;        e       = t -> a  tail(a)
//!                               tail(a) = "-" t -> b {Sub(a, b) -> c} tail(c) | a
//! ```

use super::facts::is_pure;
use crate::analysis::{Cycle, Sets, left_corners};
use crate::cfg::{Cfg, Marker, Nonterminal, Production, Role, Step, Symbol, Variable};
use crate::collections::{IntoVec, SortedMap};
use crate::graph::Components;
use crate::ids::{NonterminalId, TypeId};

/// How many productions one cycle may turn into.
const BUDGET: usize = 20_000;

/// An alternative of one of the cycle's rules, with no helper of the cycle at its head.
struct Corner {
    rule: NonterminalId,
    production: Production,
    /// The rule of the cycle with which it begins.
    head: Option<NonterminalId>,
}

/// Removes a cycle, or changes nothing and gives false. That happens if a rule derives just itself,
/// or if the recursion hides behind something that can be empty. The latter leaves a choice that
/// only reading ahead can settle, so it is removed where that is allowed.
pub(super) fn remove(cfg: &mut Cfg, cycle: &Cycle, reads_ahead: bool) -> bool {
    let rules = rules_of(cfg, cycle);
    let Some(corners) =
        corners(cfg, cycle, &rules, reads_ahead).filter(|all| all.len() * rules.len() <= BUDGET)
    else {
        return false;
    };
    let (count, transform) = (cfg.nonterminals.len(), Transform::new(&corners));
    let rewritten: Vec<Vec<Production>> =
        rules.iter().map(|&goal| transform.rule(cfg, goal).0).into_vec();
    let written: Vec<Vec<Production>> = (rules.iter().zip(rewritten))
        .map(|(&rule, productions)| {
            std::mem::replace(&mut cfg.nonterminals[rule].productions, productions)
        })
        .into_vec();

    // Without a way to begin, the cycle derives nothing, and is better reported as it was written.
    let removed =
        corners.iter().any(|corner| corner.head.is_none()) && !remains(cfg, &rules, count);
    if !removed {
        cfg.nonterminals.truncate(count);
        for (&rule, productions) in rules.iter().zip(written) {
            cfg.nonterminals[rule].productions = productions;
        }
    }
    removed
}

/// Leaves an operator rule's `operand` only the ways to begin without that rule. Gives a new tail
/// with the others, which makes an operand of a whole phrase of the rule and what follows it.
pub(super) fn split(
    cfg: &mut Cfg,
    cycle: &Cycle,
    operand: NonterminalId,
    reads_ahead: bool,
) -> Option<NonterminalId> {
    let whole = NonterminalId::from(cfg.nonterminals[operand].rule);
    let corners = corners_of_operand(cfg, cycle, operand, reads_ahead)?;
    let mut transform = Transform::new(&corners);
    transform.shapes.insert(whole, transform.shapes.get(&operand)?.clone());
    let (beginnings, tails) = transform.rule(cfg, operand);
    cfg.nonterminals[operand].productions = beginnings;
    corners.iter().any(|corner| corner.head.is_none()).then(|| tails[&whole])
}

/// Whether the tail that [`split`] gives takes the offset at which the phrase began.
pub(super) fn needs_start(
    cfg: &mut Cfg,
    cycle: &Cycle,
    operand: NonterminalId,
    reads_ahead: bool,
) -> Option<bool> {
    Some(Transform::new(&corners_of_operand(cfg, cycle, operand, reads_ahead)?).needs_start)
}

fn corners_of_operand(
    cfg: &mut Cfg,
    cycle: &Cycle,
    operand: NonterminalId,
    reads_ahead: bool,
) -> Option<Vec<Corner>> {
    let mut rules = rules_of(cfg, cycle);
    rules.retain(|&id| id != cfg.nonterminals[operand].rule.into());
    corners(cfg, cycle, &rules, reads_ahead)
}

/// The members that get tails. The others are spelt out where they are a head.
fn rules_of(cfg: &Cfg, cycle: &Cycle) -> Vec<NonterminalId> {
    cycle.members.iter().copied().filter(|&id| gets_tail(cfg, id)).into_vec()
}

fn gets_tail(cfg: &Cfg, id: NonterminalId) -> bool {
    matches!(cfg.nonterminals[id].role, Role::Rule | Role::Operand)
}

/// Whether one of these rules, or a nonterminal from position `new` on, is still left-recursive.
fn remains(cfg: &Cfg, rules: &[NonterminalId], new: usize) -> bool {
    let graph = left_corners(cfg, &Sets::only_nullable(cfg));
    let components = Components::new(&graph);
    rules.iter().copied().chain(graph.ids().skip(new)).any(|id| components.on_cycle(&graph, id))
}

fn corners(
    cfg: &mut Cfg,
    cycle: &Cycle,
    rules: &[NonterminalId],
    reads_ahead: bool,
) -> Option<Vec<Corner>> {
    let sets = reads_ahead.then(|| Sets::only_nullable(cfg));
    let mut corners = Vec::new();
    let mut budget = BUDGET;
    for &rule in rules {
        let mut pending: Vec<Production> =
            cfg.nonterminals[rule].productions.iter().rev().cloned().into_vec();
        while let Some(production) = pending.pop() {
            budget = budget.checked_sub(production.steps.len().div_ceil(8))?;
            let head = production
                .head()
                .and_then(Step::callee)
                .filter(|head| cycle.members.contains(head));
            let helper = head.filter(|&head| !gets_tail(cfg, head));
            let empty_head = sets
                .as_ref()
                .filter(|_| head.is_none())
                .and_then(|sets| empty_head(&production, cycle, sets));
            match helper.or(empty_head).map(|callee| cfg.nonterminals[callee].clone()) {
                Some(helper) => {
                    let is_plain =
                        helper.greedy.is_none() || helper.greedy == cfg.nonterminals[rule].greedy;
                    if matches!(helper.role, Role::Operand | Role::Operators { .. })
                        || !is_plain
                        || helper.productions.iter().any(|each| each.guard.is_some())
                    {
                        return None;
                    }
                    let bodies = helper.productions.iter().rev();
                    pending.extend(bodies.map(|body| production.unfolded(cfg, &helper, body)));
                }
                None => {
                    // The markers before the head will run after it, which must change nothing.
                    let can_wait = |step: &Step| {
                        step.symbol == Symbol::Marker(Marker::Start) || is_pure(cfg, step)
                    };
                    if head.is_some() && !production.pending().iter().all(can_wait) {
                        return None;
                    }
                    corners.push(Corner { rule, production, head });
                }
            }
        }
    }
    Some(corners)
}

/// A production's head, if that can be empty and the cycle can begin behind it.
fn empty_head(production: &Production, cycle: &Cycle, sets: &Sets) -> Option<NonterminalId> {
    let is_member =
        |step: &Step| step.callee().is_some_and(|callee| cycle.members.contains(&callee));
    let first = production.symbols().find(|step| is_member(step) || !sets.is_nullable(step))?;
    production.head()?.callee().filter(|_| is_member(first))
}

struct Transform<'a> {
    corners: &'a [Corner],
    /// The types of each rule's results.
    shapes: SortedMap<NonterminalId, Vec<TypeId>>,
    /// Whether tails carry the offset at which the rule began, where every nested phrase begins.
    needs_start: bool,
}

/// One rule's tails, by the left corner that each goes on from.
type Tails = SortedMap<NonterminalId, NonterminalId>;

impl<'a> Transform<'a> {
    fn new(corners: &'a [Corner]) -> Self {
        let recursive = corners.iter().filter(|corner| corner.head.is_some());
        let mut before_heads = recursive.flat_map(|corner| corner.production.pending());
        let needs_start = before_heads.any(|step| step.symbol == Symbol::Marker(Marker::Start));
        let shape = |corner: &Corner| {
            (corner.rule, corner.production.results.iter().map(|result| result.ty).into_vec())
        };
        Self { corners, shapes: corners.iter().map(shape).collect(), needs_start }
    }

    /// The new productions of one rule. It gets a tail for each rule that can be its left corner.
    fn rule(&self, cfg: &mut Cfg, goal: NonterminalId) -> (Vec<Production>, Tails) {
        let Nonterminal { rule, site, greedy, .. } = cfg.nonterminals[goal];
        let mut tails = SortedMap::default();
        for (&corner, shape) in self.shapes.iter() {
            let types = self.needs_start.then_some(&TypeId::OFFSET).into_iter().chain(shape);
            let parameters = types.map(|&ty| cfg.variable(ty)).into_vec();
            let greedy = greedy.or(cfg.nonterminals[corner].greedy);
            let tail = Nonterminal::new(rule, Role::Tail, site, parameters, greedy);
            tails.insert(corner, cfg.nonterminals.push(tail));
        }

        // An operand can be the head of nothing, and then its own tail would only be empty.
        let can_grow = self.corners.iter().any(|corner| corner.head == Some(goal));
        let mut beginnings = Vec::new();
        for corner in self.corners {
            let goes_on = can_grow || corner.rule != goal;
            let mut production = corner.production.instance(cfg, &[], &[]);
            let start = match corner.head {
                Some(head) => {
                    self.resume(&mut production, &cfg.nonterminals[tails[&head]].parameters)
                }
                None => (self.needs_start && goes_on).then(|| {
                    let start = cfg.variable(TypeId::OFFSET);
                    production.steps.insert(
                        0,
                        Step::new(Symbol::Marker(Marker::Start), Vec::new(), vec![start], site),
                    );
                    start
                }),
            };
            if goes_on {
                let results = self.shapes[&goal].iter().map(|&ty| cfg.variable(ty)).into_vec();
                production.hand_on(tails[&corner.rule], start, results);
            }
            match corner.head {
                Some(head) => cfg.nonterminals[tails[&head]].productions.push(production),
                None => beginnings.push(production),
            }
        }
        let own = &mut cfg.nonterminals[tails[&goal]];
        let so_far = own.parameters[usize::from(self.needs_start)..].to_vec();
        own.productions.push(Production::new(site, Vec::new(), so_far));
        (beginnings, tails)
    }

    /// Puts a tail's parameters in the place of a production's head. Gives the start offset.
    fn resume(&self, production: &mut Production, parameters: &[Variable]) -> Option<Variable> {
        let (start, so_far) = parameters.split_at(usize::from(self.needs_start));
        let head = production.head_index();
        production.remove_step(head, so_far);
        for index in (0..head).rev() {
            if production.steps[index].symbol == Symbol::Marker(Marker::Start) {
                production.remove_step(index, start);
            }
        }
        start.first().copied()
    }
}
