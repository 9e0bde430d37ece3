//! Precedence as operator levels, which `grammar!` wants on all of a rule's operators or on none.

use std::collections::BTreeMap;

use ll1_grammar::graph::{Components, Graph};
use ll1_grammar::ids::RuleId;
use ll1_grammar::limits;

use super::names::{Names, closure, positions};
use crate::notation::model::{Alternative, Associativity, Expr, Kind, Precedence, Role, Rule};
use crate::notation::reading::Reading;

/// Where an alternative has its own rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Infix,
    Prefix,
    Postfix,
}

pub(super) fn shape(alternative: &Alternative, rule: &str) -> Option<Shape> {
    let [first, .., last] = &alternative.parts[..] else { return None };
    let is_own = |part: &Expr| matches!(&part.kind, Kind::Reference(name) if name == rule);
    match (is_own(first), is_own(last)) {
        (true, true) => Some(Shape::Infix),
        (true, false) => Some(Shape::Postfix),
        (false, true) => Some(Shape::Prefix),
        (false, false) => None,
    }
}

/// Afterwards just the operators of rules with levels have a precedence, numbered from 1.
pub(super) fn number(rules: &mut [Rule], reading: &mut Reading) {
    let is_tangled = tangled(rules);
    for (rule, is_tangled) in rules.iter_mut().zip(is_tangled) {
        let shapes = Vec::from_iter(rule.alternatives.iter().map(|each| shape(each, &rule.name)));
        let declared =
            Vec::from_iter(rule.alternatives.iter_mut().map(|each| each.precedence.take()));
        let operators = || shapes.iter().zip(&declared).filter(|(shape, _)| shape.is_some());
        let has = |wanted: Shape| shapes.contains(&Some(wanted));
        if rule.role != Role::Phrase
            || !has(Shape::Infix) && !has(Shape::Postfix)
            || operators().all(|(_, declared)| declared.is_none())
        {
            continue;
        }
        // Without a precedence, an operator binds as it does where yacc shifts.
        let ranks = Vec::from_iter(shapes.iter().zip(&declared).map(|(shape, declared)| {
            Some(match ((*shape)?, declared) {
                (shape, Some(declared)) => (u64::from(declared.level) + 1, shape),
                (Shape::Postfix, None) => (u64::MAX, Shape::Postfix),
                (shape, None) => (0, shape),
            })
        }));
        let levels = levels(ranks.iter().flatten().copied());
        let obstacle = match levels.values().max() {
            _ if is_tangled => {
                "it can be empty, and is also left-recursive in another way".to_owned()
            }
            Some(&most) if most as usize > limits::OPERATOR_LEVELS => {
                format!("it has more than {} levels", limits::OPERATOR_LEVELS)
            }
            _ => {
                for ((alternative, rank), declared) in
                    rule.alternatives.iter_mut().zip(ranks).zip(declared)
                {
                    let associativity =
                        declared.map_or(Associativity::Right, |it| it.associativity);
                    alternative.precedence =
                        rank.map(|(rank, _)| Precedence { level: levels[&rank], associativity });
                }
                continue;
            }
        };
        // With one kind of operator at one end, there is only one way to group them.
        if has(Shape::Infix) || has(Shape::Prefix) {
            let title =
                format!("the precedence in `{}` is left out, because {obstacle}", rule.name);
            let note =
                "its operators can group in another way, and none is refused for how it associates";
            reading.warning(rule.place, title).notes.push(note.to_owned());
        }
    }
}

/// A level for each rank. Neighbours share one if all their operators are prefix, or all postfix.
fn levels(ranks: impl Iterator<Item = (u64, Shape)>) -> BTreeMap<u64, u32> {
    let mut shapes: BTreeMap<u64, Shape> = BTreeMap::new();
    for (rank, shape) in ranks {
        let known = shapes.entry(rank).or_insert(shape);
        if *known != shape {
            *known = Shape::Infix;
        }
    }
    let (mut level, mut previous) = (0, Shape::Infix);
    let numbered = shapes.into_iter().map(|(rank, shape)| {
        level += u32::from(shape == Shape::Infix || shape != previous);
        previous = shape;
        (rank, level)
    });
    numbered.collect()
}

/// For each rule, whether it can be empty, and begin with itself other than as the left operand of
/// its operators. `#[rewrite]` cannot always remove such recursion from a rule with levels.
fn tangled(rules: &[Rule]) -> Vec<bool> {
    let nullable = closure(rules, |rule, nullable| {
        let mut sequences = rule.alternatives.iter().map(|each| &each.parts);
        rule.role == Role::Phrase
            && sequences.any(|parts| beginnings(parts, nullable, &mut Vec::new()))
    });
    let positions = positions(rules);
    let corners = rules.iter().map(|rule| {
        let mut names = Vec::new();
        for alternative in rule.alternatives.iter().filter(|_| rule.role == Role::Phrase) {
            let has_operand = shape(alternative, &rule.name).is_some_and(|it| it != Shape::Prefix);
            if !has_operand || nullable.contains(&rule.name) {
                beginnings(&alternative.parts[usize::from(has_operand)..], &nullable, &mut names);
            }
        }
        names.iter().map(|name| RuleId(positions[*name] as u32)).collect()
    });
    let corners: Graph<RuleId> = corners.collect();
    let components = Components::new(&corners);
    let is_tangled = |(id, rule): (RuleId, &Rule)| {
        nullable.contains(&rule.name) && components.on_cycle(&corners, id)
    };
    corners.ids().zip(rules).map(is_tangled).collect()
}

/// Adds the rules with which a sequence can begin. Gives whether it can be empty.
fn beginnings<'g>(parts: &'g [Expr], nullable: &Names, names: &mut Vec<&'g String>) -> bool {
    parts.iter().all(|part| match &part.kind {
        Kind::Reference(name) => {
            names.push(name);
            nullable.contains(name)
        }
        Kind::Group(all) => {
            all.iter().filter(|each| beginnings(&each.parts, nullable, names)).count() > 0
        }
        Kind::Repeat(repeat) => {
            beginnings(std::slice::from_ref(&repeat.item), nullable, names) || repeat.least == 0
        }
        _ => false,
    })
}
