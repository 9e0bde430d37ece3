//! Leaving out what no text matches.

use super::names::{Names, closure};
use crate::notation::model::{Alternative, Expr, Kind, Role, Rule};

/// Says whether a rule matches any text.
type IsLive<'a> = &'a dyn Fn(&str) -> bool;

/// The phrases that cannot do without `error`, or without one of the `dead` tokens; and those.
pub(super) fn blocked(rules: &[Rule], dead: &Names) -> Names {
    closure(rules, |rule, blocked| match rule.role {
        Role::Phrase => !any_matches(&rule.alternatives, &|name| !blocked.contains(name)),
        _ => dead.contains(&rule.name),
    })
}

/// The rules that match some text. Beside the blocked ones, that leaves out those that never end.
pub(super) fn productive(rules: &[Rule], dead: &Names) -> Names {
    closure(rules, |rule, productive| match rule.role {
        Role::Phrase => any_matches(&rule.alternatives, &|name| productive.contains(name)),
        _ => !dead.contains(&rule.name),
    })
}

/// Removes each alternative, option and repetition that cannot be taken.
pub(super) fn alternatives(all: &mut Vec<Alternative>, is_live: IsLive) {
    all.retain(|each| each.parts.iter().all(|part| matches(part, is_live)));
    for alternative in all {
        alternative.parts.retain_mut(|part| keep(part, is_live));
    }
}

/// Prunes a part that matches some text. Gives false if that is only the empty text.
fn keep(part: &mut Expr, is_live: IsLive) -> bool {
    match &mut part.kind {
        Kind::Group(all) => alternatives(all, is_live),
        Kind::Repeat(repeat) => {
            return matches(&repeat.item, is_live) && keep(&mut repeat.item, is_live);
        }
        Kind::AnyCase(inner) | Kind::Token(inner) => return keep(inner, is_live),
        _ => {}
    }
    true
}

fn any_matches(all: &[Alternative], is_live: IsLive) -> bool {
    all.iter().any(|each| each.parts.iter().all(|part| matches(part, is_live)))
}

fn matches(part: &Expr, is_live: IsLive) -> bool {
    match &part.kind {
        Kind::Reference(name) => is_live(name),
        Kind::Group(all) => any_matches(all, is_live),
        Kind::Repeat(repeat) => repeat.least == 0 || matches(&repeat.item, is_live),
        Kind::Literal(_) | Kind::Class(_) | Kind::Any | Kind::End => true,
        Kind::Error => false,
        _ => part.children().into_iter().all(|each| matches(each, is_live)),
    }
}
