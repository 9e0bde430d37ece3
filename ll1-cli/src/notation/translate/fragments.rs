//! Patterns that refer to other rules. In `grammar!` those must be fragments, and form no cycle.

use std::collections::HashMap;

use ll1_grammar::graph::{Components, reachable};
use ll1_grammar::ids::{Id, RuleId};

use super::names::{Namer, Names, positions, references, uses};
use super::prune;
use crate::notation::model::{Alternative, Expr, Kind, Role, Rule, change_parts, parts};
use crate::notation::reading::Reading;

/// How many parts the copies of one cycle may have.
const BUDGET: usize = 100_000;

/// Gives a fragment of its own to each other rule that a pattern refers to.
pub(super) fn separate(rules: &mut Vec<Rule>, namer: &mut Namer) {
    let graph = uses(rules);
    let patterns = graph.ids().filter(|id| rules[id.index()].role != Role::Phrase);
    let is_used = reachable(&graph, patterns.flat_map(|id| graph[id].clone()));
    let mut twins = HashMap::new();
    for (mut rule, &is_used) in std::mem::take(rules).into_iter().zip(is_used.iter()) {
        let twin = (is_used && rule.role != Role::Fragment).then(|| {
            let name = namer.like(&format!("{}_TEXT", rule.name));
            let twin = Rule::new(&name, rule.place, Role::Fragment, rule.alternatives.clone());
            if rule.role != Role::Phrase {
                rule.alternatives =
                    vec![Alternative::of(Kind::Reference(name.clone()).at(rule.place))];
            }
            twins.insert(rule.name.clone(), name);
            twin
        });
        rules.push(rule);
        rules.extend(twin);
    }
    for rule in rules.iter_mut().filter(|rule| rule.role != Role::Phrase) {
        rename(&mut rule.alternatives, |name| twins.get(name).cloned());
    }
}

fn rename(alternatives: &mut [Alternative], new: impl Fn(&str) -> Option<String>) {
    change_parts(alternatives, |part| {
        if let Kind::Reference(name) = &part.kind {
            part.kind = Kind::Reference(new(name).unwrap_or_else(|| name.clone()));
        }
    });
}

/// Makes a loop of each fragment that has itself only at its ends, which keeps its language.
pub(super) fn make_loops(rules: &mut [Rule]) {
    for rule in rules.iter_mut().filter(|rule| rule.role == Role::Fragment) {
        if references(rule).any(|name| *name == rule.name)
            && let Some(looped) = as_loop(&rule.alternatives, rule)
        {
            rule.alternatives = vec![looped];
        }
    }
}

/// `a = x a | a y | z` is `x* z y*`.
fn as_loop(alternatives: &[Alternative], rule: &Rule) -> Option<Alternative> {
    if let Some(Expr { kind: Kind::AnyCase(inner), place }) = super::regex::only_part(alternatives)
        && let Kind::Group(alternatives) = &inner.kind
    {
        let looped = Kind::Group(vec![as_loop(alternatives, rule)?]).at(*place);
        return Some(Alternative::of(Kind::AnyCase(looped.into()).at(*place)));
    }
    let is_own = |part: &Expr| matches!(&part.kind, Kind::Reference(name) if *name == rule.name);
    let (mut before, mut middle, mut after) = (Vec::new(), Vec::new(), Vec::new());
    for Alternative { parts, place, .. } in &unfolded(alternatives, &is_own) {
        let of = |parts: &[Expr]| Alternative::new(parts.to_vec(), *place);
        match &parts[..] {
            [rest @ .., last] if is_own(last) => before.push(of(rest)),
            [first, rest @ ..] if is_own(first) => after.push(of(rest)),
            all => middle.push(of(all)),
        }
    }
    let group = |alternatives: Vec<Alternative>| Kind::Group(alternatives).at(rule.place);
    let any_number = |alternatives: Vec<Alternative>| {
        (!alternatives.is_empty())
            .then(|| Kind::repeat(group(alternatives), 0, None).at(rule.place))
    };
    let all = [any_number(before), Some(group(middle)), any_number(after)];
    let looped = [Alternative::new(all.into_iter().flatten().collect(), rule.place)];
    let is_done = !parts(&looped).any(is_own);
    looped.into_iter().find(|_| is_done)
}

/// Spells out each option and group that ends an alternative and has its own rule in it:
/// `x (y a)?` is `x y a | x`.
fn unfolded(alternatives: &[Alternative], is_own: &dyn Fn(&Expr) -> bool) -> Vec<Alternative> {
    let (mut pending, mut done) = (Vec::from_iter(alternatives.iter().rev().cloned()), Vec::new());
    let mut budget = BUDGET;
    while let Some(alternative) = pending.pop() {
        let (last, rest) = alternative.parts.split_last().unzip();
        let ends = match last.map(|last| &last.kind) {
            Some(Kind::Group(ends)) => ends.clone(),
            Some(Kind::Repeat(option)) if (option.least, option.most) == (0, Some(1)) => {
                let nothing = Alternative::new(Vec::new(), alternative.place);
                vec![Alternative::of(option.item.clone()), nothing]
            }
            _ => Vec::new(),
        };
        budget =
            budget.saturating_sub(ends.len() * parts(std::slice::from_ref(&alternative)).count());
        if budget == 0 || !parts(&ends).any(is_own) {
            done.push(alternative);
            continue;
        }
        let whole = |end: &Alternative| [rest.unwrap_or_default(), &end.parts].concat();
        pending
            .extend(ends.iter().rev().map(|end| Alternative::new(whole(end), alternative.place)));
    }
    done
}

/// The names of the fragments on each cycle, in the order of the text.
pub(super) fn cycles(rules: &[Rule]) -> Vec<Vec<String>> {
    let graph = uses(rules);
    let components = Components::new(&graph);
    let is_cycle = |members: &&Vec<RuleId>| {
        rules[members[0].index()].role == Role::Fragment && components.on_cycle(&graph, members[0])
    };
    let names = |members: &Vec<RuleId>| {
        let mut members = members.clone();
        members.sort();
        members.iter().map(|id| rules[id.index()].name.clone()).collect()
    };
    components.members.iter().filter(is_cycle).map(names).collect()
}

/// Replaces a cycle by copies that refer to each other until they are `depth` deep.
pub(super) fn unroll(
    rules: &mut Vec<Rule>,
    cycle: &[String],
    depth: usize,
    namer: &mut Namer,
    reading: &mut Reading,
) {
    let positions = positions(rules);
    let originals = Vec::from_iter(cycle.iter().map(|name| rules[positions[name]].clone()));
    let size: usize = originals.iter().map(|rule| parts(&rule.alternatives).count()).sum();
    let (depth, first) = (depth.min(BUDGET / size).max(1), &originals[0]);
    let written = first.name.strip_suffix("_TEXT").filter(|name| positions.contains_key(*name));
    let title = format!(
        "`{}` is a recursive lexer rule, which a regex can follow only {depth} deep",
        written.unwrap_or(&first.name)
    );
    let help = "in a `grammar!` call, an `#[extend]` function can match it at any depth";
    reading.warning(first.place, title).helps.push(help.to_owned());

    let order: HashMap<&str, usize> = cycle.iter().map(String::as_str).zip(0..).collect();
    let mut levels = vec![cycle.to_vec()];
    for level in 2..=depth {
        levels.push(cycle.iter().map(|name| namer.like(&format!("{name}_{level}"))).collect());
    }
    let members = Names::from_iter(cycle.iter().cloned());
    let mut copies = Vec::new();
    for (level, names) in levels.iter().enumerate() {
        for (own, original) in originals.iter().enumerate() {
            let mut alternatives = original.alternatives.clone();
            // Only a reference back to this member or an earlier one goes a level deeper.
            let target = |name: &str| {
                let &other = order.get(name)?;
                Some(levels.get(level + usize::from(other <= own))?[other].clone())
            };
            prune::alternatives(&mut alternatives, &|name| {
                !members.contains(name) || target(name).is_some()
            });
            rename(&mut alternatives, target);
            match level {
                0 => rules[positions[&original.name]].alternatives = alternatives,
                _ => copies.push(Rule::new(
                    &names[own],
                    original.place,
                    Role::Fragment,
                    alternatives,
                )),
            }
        }
    }
    let after = positions[&cycle[cycle.len() - 1]] + 1;
    rules.splice(after..after, copies);
}
