//! `&` and `!`, which a pattern can say only in some shapes.
//!
//! | pest | Pattern |
//! |---|---|
//! | `!"a" ~ ANY` | `[^a]` |
//! | `(!"*/" ~ ANY)* ~ "*/"` | `.*?\*/` |
//! | `"if" ~ !ASCII_ALPHA`, at the end of a token | `if(?![a-zA-Z])` |

use std::collections::HashMap;

use ll1_grammar::limits;

use super::Obstacle;
use crate::notation::model::{Alternative, Expr, Kind, Role, Rule};
use crate::notation::names::{Names, closure, positions};
use crate::notation::reading::{Place, Reading};
use crate::notation::scannerless;
use crate::notation::translate::sets::{are_sets, is_set, looked_at};

/// How many alternatives of one predicate are looked at.
const MOST_STOPS: usize = 500;

/// Leaves only predicates that translation takes: any in a phrase, and those above in a pattern.
/// Gives those that it cannot leave out, since they end a loop in a token.
pub(super) fn settle(rules: &mut [Rule], reading: &mut Reading) -> Vec<Obstacle> {
    let (written, is_inside) = (rules.to_vec(), scannerless::inside_patterns(rules));
    let sets = closure(rules, |rule, sets| are_sets(&rule.alternatives, sets));
    let mut settler = Settler {
        positions: positions(&written),
        written: &written,
        sets,
        reading,
        stuck: Vec::new(),
    };
    let mut obstacles = Vec::new();
    for (position, (rule, is_inside)) in rules.iter_mut().zip(is_inside).enumerate() {
        settler.recognise(&mut rule.alternatives);
        if is_inside || rule.role != Role::Phrase {
            settler.leave_out(&mut rule.alternatives, Position::Last);
        }
        let title = "this predicate ends a loop in a token, which a regex can say only before a single character or before the text that it looks for";
        obstacles.extend(settler.stuck.drain(..).map(|place| Obstacle {
            rule: position,
            place,
            title: title.to_owned(),
        }));
    }
    obstacles
}

/// Where some parts stand in their pattern.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Last,
    Inside,
    InLoop,
}

struct Settler<'a, 'r> {
    written: &'a [Rule],
    positions: HashMap<String, usize>,
    /// The rules that always take one character.
    sets: Names,
    reading: &'a mut Reading<'r>,
    stuck: Vec<Place>,
}

impl<'a> Settler<'a, '_> {
    /// Makes a token of each shape that a pattern can say.
    fn recognise(&mut self, alternatives: &mut [Alternative]) {
        for alternative in alternatives {
            let mut rest = std::mem::take(&mut alternative.parts).into_iter();
            while let Some(mut part) = rest.next() {
                if let Some(length) = make_lazy(&mut part, rest.as_slice()) {
                    self.inside(&mut part);
                    alternative.parts.push(token(
                        [part].into_iter().chain(rest.by_ref().take(length)).collect(),
                    ));
                    continue;
                }
                self.inside(&mut part);
                let looks =
                    alternative.parts.iter().rev().take_while(|it| self.looks_at_set(it)).count();
                if looks > 0 && is_set(&part, &self.sets) {
                    let looks = alternative.parts.drain(alternative.parts.len() - looks..);
                    part = token(looks.chain([part]).collect());
                }
                alternative.parts.push(part);
            }
        }
    }

    fn inside(&mut self, part: &mut Expr) {
        match &mut part.kind {
            Kind::Group(alternatives) => self.recognise(alternatives),
            Kind::Repeat(repeat) => self.inside(&mut repeat.item),
            Kind::Before(next) | Kind::NotBefore(next) if !is_set(next, &self.sets) => {
                if let Some(set) = self.first_characters(next) {
                    **next = set;
                }
            }
            _ => {}
        }
    }

    /// A set that comes next just where a choice does. In `"\r\n" | "\r"`, the first adds nothing.
    fn first_characters(&mut self, choice: &Expr) -> Option<Expr> {
        let (mut sets, mut texts, mut pending) = (Vec::new(), Vec::new(), vec![choice]);
        for _ in 0..MOST_STOPS {
            let Some(part) = pending.pop() else { break };
            let all = match &part.kind {
                Kind::Group(all) => all,
                Kind::Reference(name) if !self.sets.contains(name) => {
                    &self.written[self.positions[name]].alternatives
                }
                Kind::Literal(text) if text.chars().count() > 1 => {
                    texts.push(text.as_str());
                    continue;
                }
                _ if is_set(part, &self.sets) => {
                    sets.push(Alternative::of(part.clone()));
                    continue;
                }
                _ => return None,
            };
            for alternative in all.iter().rev() {
                let [only] = &alternative.parts[..] else { return None };
                pending.push(only);
            }
        }
        let has = |first: Option<char>| {
            sets.iter().any(|it| matches!(&it.parts[0].kind, Kind::Literal(text) if text.chars().next() == first))
        };
        texts.retain(|text| !has(text.chars().next()));
        if pending.is_empty() && texts == ["\r\n"] && has(Some('\n')) {
            self.reading.warning(
                choice.place,
                "a carriage return without a line feed counts as a line end here too",
            );
            sets.push(Alternative::of(Kind::Literal("\r".to_owned()).at(choice.place)));
            texts.clear();
        }
        (pending.is_empty() && texts.is_empty()).then(|| Kind::Group(sets).at(choice.place))
    }

    fn looks_at_set(&self, part: &Expr) -> bool {
        looked_at(part, &self.sets).is_some()
    }

    /// Removes the predicates of a pattern that are in none of the shapes.
    fn leave_out(&mut self, alternatives: &mut [Alternative], position: Position) {
        for Alternative { parts, .. } in alternatives {
            let mut left = parts.len();
            parts.retain_mut(|part| {
                left -= 1;
                let is_inside = left > 0 && position == Position::Last;
                self.keeps(part, if is_inside { Position::Inside } else { position })
            });
        }
    }

    fn keeps(&mut self, part: &mut Expr, position: Position) -> bool {
        if is_set(part, &self.sets) || position == Position::Last && self.looks_at_set(part) {
            return true;
        }
        match &mut part.kind {
            Kind::Group(alternatives) => self.leave_out(alternatives, position),
            Kind::Token(inner) => return self.keeps(inner, position),
            Kind::Repeat(repeat) => {
                let is_loop = repeat.most != Some(1) && !repeat.is_lazy;
                return self
                    .keeps(&mut repeat.item, if is_loop { Position::InLoop } else { position });
            }
            Kind::NotBefore(next)
                if matches!(next.kind, Kind::End) && position != Position::Last =>
            {
                return false;
            }
            Kind::Before(_) | Kind::NotBefore(_) if position == Position::InLoop => {
                self.stuck.push(part.place);
                return false;
            }
            Kind::Before(_) | Kind::NotBefore(_) => {
                let title =
                    "this predicate is left out, so its token can take text that it refuses";
                self.reading.warning(part.place, title);
                return false;
            }
            _ => {}
        }
        true
    }
}

fn token(parts: Vec<Expr>) -> Expr {
    let place = parts.iter().map(|part| part.place).reduce(Place::to).unwrap_or_default();
    Kind::Token(Kind::Group(vec![Alternative::new(parts, place)]).at(place).into()).at(place)
}

/// Makes `(!T ~ x)*` a lazy loop if `T` comes `after` it, and gives how many parts spell `T`.
fn make_lazy(part: &mut Expr, after: &[Expr]) -> Option<usize> {
    let Kind::Repeat(repeat) = &mut part.kind else { return None };
    let Kind::Group(alternatives) = &mut repeat.item.kind else { return None };
    let mut last = alternatives.last_mut().filter(|_| repeat.most.is_none())?;
    // `(escape | (!T ~ ANY))*`
    for _ in 0..limits::NESTING {
        if !matches!(&last.parts[..], [Expr { kind: Kind::Group(inner), .. }] if inner.len() == 1) {
            break;
        }
        let Kind::Group(inner) = &mut last.parts[0].kind else { return None };
        last = &mut inner[0];
    }
    let [Expr { kind: Kind::NotBefore(end), .. }, _, ..] = &last.parts[..] else { return None };
    let length = spelling(end, after)?;
    last.parts.remove(0);
    repeat.is_lazy = true;
    Some(length)
}

/// How many of the first parts spell a terminator that is longer than a character.
fn spelling(end: &Expr, parts: &[Expr]) -> Option<usize> {
    match (&end.kind, &parts.first()?.kind) {
        (Kind::Group(inner), _) if inner.len() == 1 && inner[0].parts.len() == 1 => {
            spelling(&inner[0].parts[0], parts)
        }
        (Kind::Reference(end), Kind::Reference(next)) => (end == next).then_some(1),
        (Kind::AnyCase(end), Kind::AnyCase(next)) => spelling(end, std::slice::from_ref(next)),
        (Kind::Literal(end), _) if end.chars().count() > 1 => {
            let mut rest = end.as_str();
            for (position, part) in parts.iter().enumerate() {
                let Kind::Literal(text) = &part.kind else { return None };
                rest = rest.strip_prefix(text.as_str())?;
                if rest.is_empty() {
                    return Some(position + 1);
                }
            }
            None
        }
        _ => None,
    }
}
