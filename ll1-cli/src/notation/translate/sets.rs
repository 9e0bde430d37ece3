//! Look-ahead and differences, which patterns have only for sets of characters.

use super::names::{Names, closure};
use crate::notation::model::{Alternative, Expr, Kind, Role, Rule, change_parts, parts};
use crate::notation::reading::Reading;

/// Makes each look-ahead before a set of characters into a difference, and reports what is left
/// that a pattern cannot have.
pub(super) fn settle(rules: &mut [Rule], reading: &mut Reading) {
    let sets = closure(rules, |rule, sets| are_sets(&rule.alternatives, sets));
    for rule in rules.iter_mut().filter(|rule| rule.role != Role::Phrase) {
        merge(&mut rule.alternatives, &sets);
        change_parts(&mut rule.alternatives, |part| {
            if let Kind::Group(alternatives) = &mut part.kind {
                merge(alternatives, &sets);
            }
        });
        for part in parts(&rule.alternatives) {
            let what = match &part.kind {
                Kind::Difference(..) => "a difference or negation",
                Kind::Before(_) | Kind::NotBefore(_) => "look-ahead",
                _ => continue,
            };
            if !part.children().into_iter().all(|each| is_set(each, &sets)) {
                reading.error(
                    part.place,
                    format!("in a token, {what} can only be of single characters"),
                );
            }
        }
    }
}

/// Whether a part of a pattern always takes one character, given the rules that do.
pub(crate) fn is_set(part: &Expr, sets: &Names) -> bool {
    match &part.kind {
        Kind::Reference(name) => sets.contains(name),
        Kind::Literal(text) => text.chars().count() == 1,
        Kind::Class(_) | Kind::Any => true,
        Kind::Group(alternatives) => are_sets(alternatives, sets),
        Kind::Difference(..) | Kind::AnyCase(_) | Kind::Token(_) => {
            part.children().into_iter().all(|each| is_set(each, sets))
        }
        _ => false,
    }
}

pub(crate) fn are_sets(alternatives: &[Alternative], sets: &Names) -> bool {
    alternatives.iter().all(|each| match each.parts.split_last() {
        Some((last, before)) => {
            is_set(last, sets) && before.iter().all(|part| looked_at(part, sets).is_some())
        }
        None => false,
    })
}

/// The set that a look-ahead is of.
pub(crate) fn looked_at<'e>(part: &'e Expr, sets: &Names) -> Option<&'e Expr> {
    let (Kind::Before(next) | Kind::NotBefore(next)) = &part.kind else { return None };
    is_set(next, sets).then_some(next)
}

fn merge(alternatives: &mut [Alternative], sets: &Names) {
    for alternative in alternatives {
        for mut part in std::mem::take(&mut alternative.parts) {
            if matches!(part.kind, Kind::NotBefore(ref next) if matches!(next.kind, Kind::Any)) {
                part.kind = Kind::End;
            }
            let (mut refused, mut place) = (Vec::new(), part.place);
            while let Some(look) = alternative.parts.last()
                && let Some(next) = looked_at(look, sets).filter(|_| is_set(&part, sets)).cloned()
            {
                place = look.place.to(place);
                refused.push(Alternative::of(match look.kind {
                    Kind::NotBefore(_) => next,
                    _ => Kind::Difference(Kind::Any.at(place).into(), next.into()).at(place),
                }));
                alternative.parts.pop();
            }
            if !refused.is_empty() {
                refused.reverse();
                part =
                    Kind::Difference(part.into(), Kind::Group(refused).at(place).into()).at(place);
            }
            alternative.parts.push(part);
        }
    }
}
