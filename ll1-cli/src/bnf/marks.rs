//! Terminals that probably stand for "empty" or for "or".

use std::collections::HashSet;

use super::lines::File;
use super::{Bnf, Rule, Symbol};

/// What stands for ε in some books, or is left of it after a change of encoding.
const LIKE_EMPTY: &[&str] = &["∈", "€", "?", "@", "^", "Îµ", "empty", "lambda", "∅"];
/// The same, but these are ordinary terminals just as often.
const MAYBE_EMPTY: &[&str] = &["e", "%", "~", "_", "Λ", "nil", "NIL"];
const LIKE_BAR: &[&str] = &["/", "\\", "!", "or", "OR"];

const MEANS_EMPTY: &str = "it probably means \"empty\", which is written `ε` or `eps`";
const MEANS_OR: &str = "it probably means \"or\", which is written `|`";

/// The doubtful ones among the `bare` terminals, each with what it probably means.
pub(super) fn doubtful<'b>(
    bnf: &'b Bnf,
    file: &File,
    bare: &[Symbol],
) -> Vec<(&'b Symbol, &'static str)> {
    let bare: HashSet<usize> = bare.iter().map(|symbol| symbol.span.start).collect();
    let is_bare = |symbol: &Symbol| symbol.is_terminal && bare.contains(&symbol.span.start);
    let has_choice = file.bodies().count() > bnf.rules.len();
    let has_empty = bnf.productions().any(|(_, symbols)| symbols.is_empty());

    let (mut doubts, mut alone, mut in_company) = (Vec::new(), Vec::new(), HashSet::new());
    for rule in &bnf.rules {
        let is_bar = |symbol: &Symbol| is_bare(symbol) && is_like_bar(symbol);
        let has_bars = hides_alternatives(rule, has_choice, is_bar);
        let bodies = rule.alternatives.iter().map(|each| each.symbols.as_slice());
        let bars = bodies.clone().flatten().filter(|symbol| has_bars && is_bar(symbol));
        doubts.extend(bars.map(|symbol| (symbol, MEANS_OR)));

        let parts = bodies.flat_map(|body| body.split(|symbol| has_bars && is_bar(symbol)));
        // A rule of single terminals lists letters or operators.
        let is_list = parts.clone().all(|part| matches!(part, [only] if only.is_terminal));
        for part in parts {
            match part {
                [only] if is_bare(only) => alone.push((only, is_list)),
                _ => in_company.extend(part.iter().map(|symbol| symbol.text.as_str())),
            }
        }
    }
    for (symbol, is_listed) in alone {
        let text = symbol.text.as_str();
        let has_no_other_use = !is_listed && !has_empty && !in_company.contains(text);
        if LIKE_EMPTY.contains(&text) || MAYBE_EMPTY.contains(&text) && has_no_other_use {
            doubts.push((symbol, MEANS_EMPTY));
        }
    }
    doubts
}

pub(super) fn is_like_bar(symbol: &Symbol) -> bool {
    symbol.is_terminal && LIKE_BAR.contains(&symbol.text.as_str())
}

/// Whether a rule has no alternatives, but has marks between its parts and seems to need some.
fn hides_alternatives(rule: &Rule, has_choice: bool, is_bar: impl Fn(&Symbol) -> bool) -> bool {
    let [only] = rule.alternatives.as_slice() else { return false };
    let parts = Vec::from_iter(only.symbols.split(is_bar));
    let never_ends = only.symbols.iter().any(|each| !each.is_terminal && each.text == rule.name);
    let is_empty = |part: &&[Symbol]| matches!(part, [only] if LIKE_EMPTY.contains(&&*only.text));
    parts.len() > 1
        && parts.iter().all(|part| !part.is_empty())
        && (!has_choice || never_ends || parts.iter().any(is_empty))
}
