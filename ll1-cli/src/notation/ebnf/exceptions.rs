//! `a - b`. A pattern has that only for single characters, so any other is worked out here.

use super::automaton;
use super::lexical::{are_characters, is_character, is_regular};
use crate::notation::model::{Alternative, Expr, Kind, Rule, change_parts, parts};
use crate::notation::names::{closure, positions};
use crate::notation::reading::Reading;

/// How many steps all the automata of a grammar may take to build.
const FUEL: usize = 3_000_000;

/// Puts a token with the same texts in the place of each exception, or else leaves the exception
/// out, with a warning.
pub(super) fn settle(rules: &mut [Rule], reading: &mut Reading) {
    let characters = closure(rules, |rule, found| are_characters(&rule.alternatives, found));
    let regular = closure(rules, is_regular);
    let written = rules.to_vec();
    let (positions, mut fuel) = (positions(&written), FUEL);
    let body = |name: &str| written[positions[name]].alternatives.as_slice();
    for rule in rules {
        change_parts(&mut rule.alternatives, |part| {
            let Kind::Difference(all, but) = &part.kind else { return };
            if is_character(part, &characters) {
                return;
            }
            let is_regular =
                |part: &Expr| !matches!(&part.kind, Kind::Reference(it) if !regular.contains(it));
            let (pattern, obstacle) = match parts(&[Alternative::of(part.clone())]).all(is_regular)
            {
                true => (automaton::pattern(part, &body, &mut fuel), "it is too large to work out"),
                false => (None, "it has a rule that is recursive"),
            };
            part.kind = pattern.map(|pattern| Kind::Token(pattern.into())).unwrap_or_else(|| {
                let title = format!("this exception is left out, because {obstacle}");
                let note = "the parser takes the texts that it would have ruled out";
                reading.warning(but.place, title).notes.push(note.to_owned());
                Kind::Group(vec![Alternative::of(Expr::clone(all))])
            });
        });
    }
}
