//! ANTLR and pest stop where the start rule ends, and say nothing of the text that is left.

use super::names::{Names, closure};
use crate::notation::model::{Alternative, Expr, Grammar, Kind};

/// Whether the grammar's own tool could take the beginning of a text and ignore the rest.
pub(super) fn could_stop_early(grammar: &Grammar) -> bool {
    let Some(start) = grammar.start.as_ref().filter(|_| grammar.takes_prefixes) else {
        return false;
    };
    let ending = closure(&grammar.rules, |rule, ending| all_reach_end(&rule.alternatives, ending));
    !ending.contains(start)
}

/// `ending` are the rules that are known always to reach the end of input.
fn all_reach_end(alternatives: &[Alternative], ending: &Names) -> bool {
    alternatives.iter().all(|each| each.parts.iter().any(|part| reaches_end(part, ending)))
}

fn reaches_end(part: &Expr, ending: &Names) -> bool {
    match &part.kind {
        Kind::End => true,
        Kind::Reference(name) => ending.contains(name),
        Kind::Group(alternatives) => all_reach_end(alternatives, ending),
        Kind::Repeat(repeat) => repeat.least > 0 && reaches_end(&repeat.item, ending),
        _ => false,
    }
}
