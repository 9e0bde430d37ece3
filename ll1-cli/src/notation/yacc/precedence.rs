//! yacc's precedences as operator levels.
//!
//! yacc gives a precedence to tokens and to alternatives, and compares them in any conflict between
//! a shift and a reduction. Levels say the same for a rule that is its own operand. Every other use
//! draws a warning.

use std::collections::{HashMap, HashSet};

use super::symbols::{Symbol, Symbols};
use crate::notation::model::{Alternative, Associativity, Expr, Kind, Precedence, Rule};
use crate::notation::reading::{Place, Reading};

/// What may give an alternative its precedence.
#[derive(Default)]
pub(super) struct Ranked {
    /// Its tokens, each with its position among the parts.
    pub tokens: Vec<(usize, Symbol)>,
    /// What `%prec` names.
    pub named: Option<(Symbol, Place)>,
}

/// Which ends of an alternative are its own rule.
#[derive(Clone, Copy)]
struct Operands {
    left: bool,
    right: bool,
}

const LOOSEST: Precedence = Precedence { level: 0, associativity: Associativity::Right };
const TIGHTEST: Precedence = Precedence { level: u32::MAX, associativity: Associativity::Right };

/// `ranks` has an entry for each alternative of each rule.
pub(super) fn carry_over(
    rules: &mut [Rule],
    ranks: &[Vec<Ranked>],
    symbols: &Symbols<'_>,
    reading: &mut Reading,
) {
    let levels: HashMap<&Symbol, Precedence> =
        symbols.levels.iter().map(|(symbol, precedence, _)| (symbol, *precedence)).collect();
    let mut served: HashSet<&Symbol> = HashSet::new();
    for (rule, ranks) in rules.iter_mut().zip(ranks) {
        let shapes = Vec::from_iter(rule.alternatives.iter().map(|it| operands(it, &rule.name)));
        let is_ranked = |(ranked, shape): (&Ranked, &Operands)| {
            let mut ends = [ranked.ahead(), ranked.own()].into_iter().flatten();
            (shape.left || shape.right) && ends.any(|symbol| levels.contains_key(symbol))
        };
        // With operands on one side only, no two operators compete.
        let has_operators = shapes.iter().any(|shape| shape.left)
            && shapes.iter().any(|shape| shape.right)
            && ranks.iter().zip(&shapes).any(is_ranked);

        for ((alternative, ranked), shape) in rule.alternatives.iter_mut().zip(ranks).zip(shapes) {
            if has_operators && (shape.left || shape.right) {
                let sides = [ranked.ahead().filter(|_| shape.left), ranked.own()];
                served.extend(sides.into_iter().flatten());
                let [ahead, own] = sides.map(|symbol| levels.get(symbol?).copied());
                alternative.precedence = Some(level(shape, ahead, own, alternative.place, reading));
            } else if let Some((symbol, place)) = &ranked.named {
                served.insert(symbol);
                let title =
                    "this `%prec` is left out, as its alternative is no operator of its rule";
                reading.warning(*place, title).helps.push(INSTEAD.to_owned());
            }
        }
    }

    let in_rules: HashSet<&Symbol> =
        ranks.iter().flatten().flat_map(|ranked| &ranked.tokens).map(|(_, token)| token).collect();
    let idle =
        symbols.levels.iter().filter(|(it, ..)| in_rules.contains(it) && !served.contains(it));
    let mut places = idle.map(|&(.., place)| place);
    if let Some(first) = places.next() {
        let title = "this token's precedence is left out, as it is no operator of any rule";
        let message = reading.warning(first, title);
        message.related.extend(places.map(|place| (place.span(), String::new())));
        message.helps.push(INSTEAD.to_owned());
    }
}

const INSTEAD: &str = "if it settled a conflict, the first alternative that fits now wins";

/// An operator takes its left operand by the precedence of the token `ahead` of that, and keeps its
/// right one by its `own`. Where either has none, yacc shifts.
fn level(
    shape: Operands,
    ahead: Option<Precedence>,
    own: Option<Precedence>,
    place: Place,
    reading: &mut Reading,
) -> Precedence {
    let (title, level) = match (ahead, own) {
        _ if !shape.left => return own.unwrap_or(LOOSEST),
        _ if !shape.right => return ahead.unwrap_or(TIGHTEST),
        (Some(ahead), Some(own)) if ahead == own => return own,
        (None, None) => ("this operator has no precedence, and is read as the loosest", LOOSEST),
        (Some(level), None) | (_, Some(level)) => (
            "yacc may bind this operator's two operands differently; here both have one level",
            level,
        ),
    };
    reading.warning(place, title);
    level
}

fn operands(alternative: &Alternative, rule: &str) -> Operands {
    let is_own = |part: &Expr| matches!(&part.kind, Kind::Reference(name) if name == rule);
    match alternative.parts.as_slice() {
        [first, .., last] => Operands { left: is_own(first), right: is_own(last) },
        _ => Operands { left: false, right: false },
    }
}

impl Ranked {
    /// The token after the first part.
    fn ahead(&self) -> Option<&Symbol> {
        self.tokens.iter().find(|(position, _)| *position == 1).map(|(_, token)| token)
    }

    /// The token whose precedence the alternative has.
    fn own(&self) -> Option<&Symbol> {
        let last = self.tokens.last().map(|(_, token)| token);
        self.named.as_ref().map(|(symbol, _)| symbol).or(last)
    }
}
