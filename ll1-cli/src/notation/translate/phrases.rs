//! The parts of phrases that `grammar!` has no spelling for: counted and lazy loops, and predicates.

use ll1_grammar::limits;

use super::names::{Namer, Names};
use crate::notation::model::{Alternative, Expr, Grammar, Kind, Repeat, Role, Rule, parts};
use crate::notation::reading::{Place, Reading};

/// How many parts counted loops may be written out to.
const BUDGET: usize = 100_000;

/// Up to so many optional rounds stand inside each other, so that one token chooses each.
const NESTED_ROUNDS: u32 = 8;

/// Leaves only `?`, `*` and `+` for loops. Each use of one of the `optional` tokens gets a `?`.
pub(super) fn simplify(
    grammar: &mut Grammar,
    optional: &Names,
    namer: &mut Namer,
    reading: &mut Reading,
) {
    let (rule, helpers) = Default::default();
    let mut simplifier = Simplifier { optional, namer, reading, rule, helpers, budget: BUDGET };
    for rule in std::mem::take(&mut grammar.rules) {
        grammar.rules.push(simplifier.rule(rule));
        grammar.rules.append(&mut simplifier.helpers);
    }
}

struct Simplifier<'a, 'r> {
    optional: &'a Names,
    namer: &'a mut Namer,
    reading: &'a mut Reading<'r>,
    /// The name of the rule at hand.
    rule: String,
    helpers: Vec<Rule>,
    budget: usize,
}

impl Simplifier<'_, '_> {
    fn rule(&mut self, mut rule: Rule) -> Rule {
        if rule.role == Role::Phrase {
            self.rule.clone_from(&rule.name);
            self.choice(&mut rule.alternatives);
        }
        rule
    }

    fn choice(&mut self, alternatives: &mut [Alternative]) {
        for alternative in alternatives {
            let parts = std::mem::take(&mut alternative.parts);
            alternative.parts = parts.into_iter().flat_map(|part| self.part(part)).collect();
        }
    }

    /// What stands in a sequence in the place of a part.
    fn part(&mut self, Expr { kind, place }: Expr) -> Vec<Expr> {
        vec![match kind {
            Kind::Reference(ref name) if self.optional.contains(name) => {
                Kind::repeat(kind.at(place), 0, Some(1)).at(place)
            }
            Kind::Literal(text) if text.is_empty() => return Vec::new(),
            Kind::NotBefore(next) if matches!(next.kind, Kind::Any) => Kind::End.at(place),
            Kind::Before(_) | Kind::NotBefore(_) => {
                let title =
                    "this predicate is left out, so the parser can take text that it refuses";
                self.reading.warning(place, title);
                return Vec::new();
            }
            Kind::Group(mut alternatives) => {
                self.choice(&mut alternatives);
                Kind::Group(alternatives).at(place)
            }
            Kind::Repeat(repeat) => return self.repeat(*repeat, place),
            kind => kind.at(place),
        }]
    }

    fn repeat(&mut self, repeat: Repeat, place: Place) -> Vec<Expr> {
        let Repeat { item, mut least, most, is_lazy } = repeat;
        let sequence = |parts: Vec<Expr>| Alternative::new(parts, place);
        let mut inner = self.part(item);
        let mut item = match inner.len() {
            0 => return inner,
            1 => inner.remove(0),
            _ => Kind::Group(vec![sequence(inner)]).at(place),
        };
        // `(x?)*` would go round on nothing.
        if most.is_none()
            && let Kind::Repeat(option) = &item.kind
            && option.least == 0
        {
            (item, least) = (option.item.clone(), 0);
        }
        let rounds = most.unwrap_or(least) as usize;
        if rounds > 1 || is_lazy {
            let size = rounds.saturating_mul(parts(&[Alternative::of(item.clone())]).count());
            self.budget = self.budget.saturating_sub(size);
            if rounds > limits::ELEMENTS || self.budget == 0 {
                self.reading.error(place, "this repetition is too large to write out");
                return Vec::new();
            }
        }
        let option = |parts: Vec<Expr>| match (is_lazy, &parts[..]) {
            (true, _) => Kind::Group(vec![sequence(Vec::new()), sequence(parts)]).at(place),
            (false, [only]) => Kind::repeat(only.clone(), 0, Some(1)).at(place),
            (false, _) => {
                Kind::repeat(Kind::Group(vec![sequence(parts)]).at(place), 0, Some(1)).at(place)
            }
        };
        let rest = match most.map(|most| most.saturating_sub(least)) {
            // Reading ahead takes the first alternative that fits, so the empty one comes first.
            None if is_lazy => {
                let name = self.namer.like(&format!("{}_fewest", self.rule));
                let own = Kind::Reference(name.clone()).at(place);
                let alternatives =
                    vec![sequence(Vec::new()), sequence(vec![item.clone(), own.clone()])];
                self.helpers.push(Rule::new(&name, place, Role::Phrase, alternatives));
                vec![own]
            }
            None => {
                let in_loop = least.min(1);
                least -= in_loop;
                vec![Kind::repeat(item.clone(), in_loop, None).at(place)]
            }
            Some(more @ ..=NESTED_ROUNDS) => (0..more)
                .fold(Vec::new(), |rest, _| vec![option([vec![item.clone()], rest].concat())]),
            Some(more) => vec![option(vec![item.clone()]); more as usize],
        };
        std::iter::repeat_n(item, least as usize).chain(rest).collect()
    }
}
