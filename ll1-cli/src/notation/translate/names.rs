//! Finding rules by their names, and facts that hold of a rule because they hold of others.

use std::collections::{HashMap, HashSet};

use ll1_grammar::graph::Graph;
use ll1_grammar::ids::{Id, RuleId};
use ll1_grammar::limits;

use crate::notation::model::{Expr, Grammar, Kind, Rule, parts};
use crate::notation::reading::Reading;

/// Some rules, by their names.
pub(crate) type Names = HashSet<String>;

/// The position of each rule that has a name.
pub(crate) fn positions(rules: &[Rule]) -> HashMap<String, usize> {
    let named = rules.iter().enumerate().rev().filter(|(_, rule)| !rule.name.is_empty());
    named.map(|(position, rule)| (rule.name.clone(), position)).collect()
}

/// The name in each of a rule's references.
pub(crate) fn references(rule: &Rule) -> impl Iterator<Item = &String> {
    parts(&rule.alternatives).filter_map(|part| match &part.kind {
        Kind::Reference(name) => Some(name),
        _ => None,
    })
}

/// For each rule, those that it refers to.
pub(crate) fn uses(rules: &[Rule]) -> Graph<RuleId> {
    let positions = positions(rules);
    let id = |name: &String| positions.get(name).map(|&position| RuleId(position as u32));
    rules.iter().map(|rule| references(rule).filter_map(id).collect()).collect()
}

/// The fewest rules that are closed under `holds`, which is given a rule and those found so far.
pub(crate) fn closure(rules: &[Rule], holds: impl Fn(&Rule, &Names) -> bool) -> Names {
    let mut users = vec![Vec::new(); rules.len()];
    for (user, used) in uses(rules).iter().enumerate() {
        used.iter().for_each(|used| users[used.index()].push(user));
    }
    let (mut found, mut is_pending) = (Names::new(), vec![true; rules.len()]);
    let mut pending = std::collections::VecDeque::from_iter((0..rules.len()).rev());
    while let Some(position) = pending.pop_front() {
        let rule = &rules[position];
        is_pending[position] = false;
        if !found.contains(&rule.name) && holds(rule, &found) {
            found.insert(rule.name.clone());
            let users = users[position].iter().copied();
            pending.extend(users.filter(|&user| !std::mem::replace(&mut is_pending[user], true)));
        }
    }
    found
}

/// Makes names that no rule has.
#[derive(Clone)]
pub(super) struct Namer {
    taken: Names,
    /// The last number that each stem was given.
    numbers: HashMap<String, u32>,
}

impl Namer {
    pub fn new(rules: &[Rule]) -> Self {
        Self {
            taken: rules.iter().map(|rule| rule.name.clone()).collect(),
            numbers: HashMap::new(),
        }
    }

    pub fn like(&mut self, stem: &str) -> String {
        let (mut name, number) = (stem.to_owned(), self.numbers.entry(stem.into()).or_insert(1));
        while !self.taken.insert(name.clone()) {
            *number += 1;
            name = format!("{stem}_{number}");
        }
        name
    }
}

/// Reports names that have no rule or two, and a grammar that is too large to go on with.
pub(crate) fn check(grammar: &Grammar, reading: &mut Reading) {
    let most = limits::RULES + limits::TOKENS;
    if let Some(rule) = grammar.rules.get(most) {
        reading.error(rule.place, format!("the grammar has more than {most} rules and tokens"));
        return;
    }
    let (positions, mut undefined) = (positions(&grammar.rules), HashSet::new());
    for (position, rule) in grammar.rules.iter().enumerate() {
        if positions.get(&rule.name).is_some_and(|&first| first != position) {
            reading.error(rule.place, format!("`{}` is defined twice", rule.name));
        }
        for part in parts(&rule.alternatives) {
            if let Kind::Reference(name) = &part.kind
                && !positions.contains_key(name)
                && undefined.insert(name)
            {
                reading.error(part.place, format!("`{name}` is not defined"));
            }
        }
        if let Some(part) = too_deep(rule) {
            let title = format!("this lies more than {} levels deep", limits::NESTING);
            reading.error(part.place, title);
        }
    }
}

fn too_deep(rule: &Rule) -> Option<&Expr> {
    let mut level = Vec::from_iter(rule.alternatives.iter().flat_map(|each| &each.parts));
    for _ in 0..=limits::NESTING {
        level = level.iter().flat_map(|part| part.children()).collect();
    }
    level.first().copied()
}
