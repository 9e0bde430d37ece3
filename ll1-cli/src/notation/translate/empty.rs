//! Tokens and rounds of loops that can be empty. `grammar!` has neither, so they lose the empty text.

use std::collections::HashMap;

use super::names::{Namer, Names, closure, positions};
use crate::notation::model::{Alternative, Expr, Kind, Repeat, Role, Rule, change_parts, parts};
use crate::notation::reading::Reading;

/// How many parts may be copied.
const BUDGET: usize = 200_000;

/// Takes the empty text from each token and skip. Gives the names of those that had it.
pub(super) fn remove(rules: &mut Vec<Rule>, namer: &mut Namer, reading: &mut Reading) -> Names {
    let nullable = closure(rules, |rule, nullable| {
        rule.role != Role::Phrase && can_be_empty(&rule.alternatives, nullable)
    });
    let (twins, pending) = Default::default();
    let mut remover = Remover { nullable: &nullable, namer, twins, pending, budget: BUDGET };
    let mut changed = Names::new();
    for rule in rules.iter_mut().filter(|rule| !matches!(rule.role, Role::Phrase | Role::Fragment))
    {
        if can_be_empty(&rule.alternatives, &nullable) {
            rule.alternatives = remover.choice(&rule.alternatives);
            changed.insert(rule.name.clone());
        }
    }
    remover.add_twins(rules, Role::Fragment);
    if remover.budget == 0
        && let Some(rule) = rules.iter().find(|rule| changed.contains(&rule.name))
    {
        reading.error(rule.place, "the tokens that can be empty are too large to do without that");
    }
    changed
}

/// Makes each loop of a phrase go round only on some text. The language stays the same.
pub(super) fn remove_from_loops(rules: &mut Vec<Rule>, namer: &mut Namer, reading: &mut Reading) {
    // The end of input is empty only in one place, so it cannot be left out.
    let has_end = |alternatives: &[Alternative], ending: &Names| {
        parts(alternatives).any(|part| match &part.kind {
            Kind::Reference(name) => ending.contains(name),
            kind => matches!(kind, Kind::End),
        })
    };
    let ending = closure(rules, |rule, ending| {
        rule.role == Role::Phrase && has_end(&rule.alternatives, ending)
    });
    let nullable = closure(rules, |rule, nullable| {
        rule.role == Role::Phrase && can_be_empty(&rule.alternatives, nullable)
    });
    let (twins, pending) = Default::default();
    let mut remover = Remover { nullable: &nullable, namer, twins, pending, budget: BUDGET };
    let mut first = None;
    for rule in rules.iter_mut().filter(|rule| rule.role == Role::Phrase) {
        change_parts(&mut rule.alternatives, |part| {
            if let Kind::Repeat(repeat) = &part.kind
                && repeat.most.is_none()
                && is_nullable(&repeat.item, &nullable)
                && !has_end(&[Alternative::of(repeat.item.clone())], &ending)
            {
                first.get_or_insert(part.place);
                let round =
                    remover.part(&repeat.item).unwrap_or(Kind::Group(Vec::new()).at(part.place));
                part.kind = Kind::repeat(round, 0, None);
            }
        });
    }
    remover.add_twins(rules, Role::Phrase);
    match first {
        Some(place) if remover.budget == 0 => {
            reading.error(place, "the loops that can go round on nothing are too large to mend");
        }
        Some(place) => {
            _ = reading.note(
                place,
                "a loop here can go round on nothing; it now takes some text in each round",
            )
        }
        None => {}
    }
}

fn can_be_empty(alternatives: &[Alternative], nullable: &Names) -> bool {
    alternatives.iter().any(|each| each.parts.iter().all(|part| is_nullable(part, nullable)))
}

fn is_nullable(part: &Expr, nullable: &Names) -> bool {
    match &part.kind {
        Kind::Reference(name) => nullable.contains(name),
        Kind::Literal(text) => text.is_empty(),
        Kind::Group(alternatives) => can_be_empty(alternatives, nullable),
        Kind::Repeat(repeat) => repeat.least == 0 || is_nullable(&repeat.item, nullable),
        Kind::AnyCase(inner) | Kind::Token(inner) => is_nullable(inner, nullable),
        Kind::Before(_) | Kind::NotBefore(_) | Kind::End => true,
        Kind::Class(_) | Kind::Any | Kind::Difference(..) | Kind::Error => false,
    }
}

struct Remover<'a> {
    nullable: &'a Names,
    namer: &'a mut Namer,
    /// For a fragment that can be empty, the name of one that is the same but for that.
    twins: HashMap<String, String>,
    /// The fragments whose twins are still to be made.
    pending: Vec<String>,
    budget: usize,
}

impl Remover<'_> {
    fn add_twins(&mut self, rules: &mut Vec<Rule>, role: Role) {
        let positions = positions(rules);
        while let Some(name) = self.pending.pop() {
            let Rule { alternatives, place, .. } = &rules[positions[&name]];
            let alternatives = self.choice(alternatives);
            rules.push(Rule::new(&self.twins[&name], *place, role, alternatives));
        }
    }

    /// If all parts of a sequence can be empty, some part is the first that is not.
    fn choice(&mut self, alternatives: &[Alternative]) -> Vec<Alternative> {
        let mut kept = Vec::new();
        for alternative in alternatives {
            let alone = std::slice::from_ref(alternative);
            if !can_be_empty(alone, self.nullable) {
                kept.push(alternative.clone());
                continue;
            }
            let (size, mut looks) = (parts(alone).count(), Vec::new());
            for (position, part) in alternative.parts.iter().enumerate() {
                self.budget = self.budget.saturating_sub(size);
                if self.budget == 0 {
                    break;
                }
                if matches!(part.kind, Kind::Before(_) | Kind::NotBefore(_) | Kind::End) {
                    looks.push(part.clone());
                } else if let Some(first) = self.part(part) {
                    let parts = [&looks[..], &[first], &alternative.parts[position + 1..]].concat();
                    kept.push(Alternative::new(parts, alternative.place));
                }
            }
        }
        kept
    }

    /// `None` if the part takes no other text.
    fn part(&mut self, part: &Expr) -> Option<Expr> {
        if !is_nullable(part, self.nullable) {
            return Some(part.clone());
        }
        let kind = match &part.kind {
            Kind::Reference(name) => {
                let twin = self.twins.entry(name.clone()).or_insert_with(|| {
                    self.pending.push(name.clone());
                    let is_small = name.contains(char::is_lowercase);
                    self.namer.like(&format!(
                        "{name}_{}",
                        if is_small { "not_empty" } else { "NOT_EMPTY" }
                    ))
                });
                Kind::Reference(twin.clone())
            }
            Kind::Group(all) => Kind::Group(Some(self.choice(all)).filter(|all| !all.is_empty())?),
            Kind::AnyCase(inner) => Kind::AnyCase(self.part(inner)?.into()),
            Kind::Token(inner) => return self.part(inner),
            Kind::Repeat(repeat) if repeat.most == Some(1) => return self.part(&repeat.item),
            Kind::Repeat(repeat) if repeat.most != Some(0) => {
                let Repeat { most, is_lazy, .. } = **repeat;
                Kind::Repeat(
                    Repeat { item: self.part(&repeat.item)?, least: 1, most, is_lazy }.into(),
                )
            }
            _ => return None,
        };
        Some(kind.at(part.place))
    }
}
