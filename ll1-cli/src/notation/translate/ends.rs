//! The end of input in patterns, where a regex can look for it only last.

use std::collections::HashMap;

use super::names::{Namer, Names, closure, positions, references};
use crate::notation::model::{Alternative, Expr, Kind, Repeat, Role, Rule, parts};
use crate::notation::reading::Reading;

/// Makes each end of input that more of its token comes after match nothing, with a warning.
/// The fragments must form no cycle.
pub(super) fn settle(rules: &mut Vec<Rule>, namer: &mut Namer, reading: &mut Reading) {
    let with_end = closure(rules, |rule, with_end| {
        let has_own = parts(&rule.alternatives).any(|part| matches!(part.kind, Kind::End));
        rule.role != Role::Phrase && (has_own || references(rule).any(|it| with_end.contains(it)))
    });
    let (written, positions) = (rules.clone(), positions(rules));
    let (twins, pending) = Default::default();
    let mut settler = Settler { with_end, namer, reading, twins, pending };
    for rule in rules.iter_mut().filter(|rule| rule.role != Role::Phrase) {
        settler.choice(&mut rule.alternatives, true);
    }
    while let Some(name) = settler.pending.pop() {
        let Rule { mut alternatives, place, .. } = written[positions[&name]].clone();
        settler.choice(&mut alternatives, false);
        rules.push(Rule::new(&settler.twins[&name], place, Role::Fragment, alternatives));
    }
}

struct Settler<'a, 'r> {
    /// The patterns that look for the end of input.
    with_end: Names,
    namer: &'a mut Namer,
    reading: &'a mut Reading<'r>,
    /// For such a fragment, the name of one that is the same but for that.
    twins: HashMap<String, String>,
    /// The fragments whose twins are still to be made.
    pending: Vec<String>,
}

impl Settler<'_, '_> {
    fn choice(&mut self, alternatives: &mut [Alternative], is_last: bool) {
        let is_look =
            |part: &Expr| matches!(part.kind, Kind::End | Kind::Before(_) | Kind::NotBefore(_));
        for Alternative { parts, .. } in alternatives {
            let last = parts.iter().rposition(|part| !is_look(part)).unwrap_or(0);
            for (position, part) in parts.iter_mut().enumerate() {
                self.part(part, is_last && position >= last);
            }
        }
    }

    fn part(&mut self, part: &mut Expr, is_last: bool) {
        let place = part.place;
        match &mut part.kind {
            Kind::End if !is_last => {
                let title = "this end of input is left out where more of the token comes after it";
                self.reading.warning(place, title);
                part.kind = Kind::Error;
            }
            Kind::Reference(name) if !is_last && self.with_end.contains(name) => {
                let twin = self.twins.entry(name.clone()).or_insert_with(|| {
                    self.pending.push(name.clone());
                    self.namer.like(&format!("{name}_INSIDE"))
                });
                name.clone_from(twin);
            }
            Kind::Group(alternatives) => self.choice(alternatives, is_last),
            Kind::Repeat(repeat) if repeat.most == Some(1) => self.part(&mut repeat.item, is_last),
            // `x+` is `x* x`, and its last round can end the input.
            Kind::Repeat(repeat) if is_last && repeat.least == 1 && self.has_end(&repeat.item) => {
                let most = repeat.most.map(|most| most.saturating_sub(1));
                let rounds =
                    Kind::Repeat(Repeat { least: 0, most, ..Repeat::clone(repeat) }.into());
                let mut both =
                    [Alternative::new(vec![rounds.at(place), repeat.item.clone()], place)];
                self.choice(&mut both, true);
                part.kind = Kind::Group(both.into());
            }
            Kind::Repeat(repeat) => self.part(&mut repeat.item, false),
            Kind::AnyCase(inner) | Kind::Token(inner) => self.part(inner, is_last),
            _ => {}
        }
    }

    fn has_end(&self, part: &Expr) -> bool {
        match &part.kind {
            Kind::End => true,
            Kind::Reference(name) => self.with_end.contains(name),
            _ => part.children().into_iter().any(|each| self.has_end(each)),
        }
    }
}
