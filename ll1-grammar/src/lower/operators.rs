//! Lowering operator levels to precedence climbing, with the minimum level fixed in each helper.
//!
//! ```text
//! e = #[left(1)] e "+" e | #[right(2)] e "^" e | #[prefix(2)] "-" e | NUM;
//!
//! e       = operand outer           outer   = level1 outer | level2 outer | ()
//! climb2  = operand inner2          inner2  = level2 inner2 | ()
//! operand = "-" climb2 | NUM        level1  = "+" climb2
//!                                   level2  = "^" climb2
//! ```
//!
//! An operand goes straight to `operand`, however many levels there are. Inner loops take every
//! operator that they can. The outer loop does not, so an operator that can also follow the rule
//! is still a conflict.

use std::collections::BTreeMap;

use super::{Body, Lowering};
use crate::cfg::{Marker, Production, Role, Step, Symbol, Variable};
use crate::ids::{NonterminalId, TypeId};
use crate::model::{Alternative, Element, ElementKind, Fixity, Operator};

/// What stands in for the rule's uses of itself at the ends of an operator alternative.
#[derive(Default)]
pub(super) struct Operands {
    pub left: Option<LeftOperand>,
    pub right: Option<NonterminalId>,
}

/// An operand that has already been parsed.
#[derive(Clone)]
pub(super) struct LeftOperand {
    /// Where it starts, if any operator of the rule needs that.
    pub start: Option<Variable>,
    forest: Variable,
    value: Option<Variable>,
}

struct Levels {
    operand: NonterminalId,
    /// The levels that have operators after an operand, loosest first.
    levels: BTreeMap<u32, (NonterminalId, LeftOperand)>,
    /// By how many levels they leave out.
    climbs: BTreeMap<usize, NonterminalId>,
    needs_start: bool,
}

impl LeftOperand {
    fn variables(&self) -> Vec<Variable> {
        self.start.into_iter().chain([self.forest]).chain(self.value).collect()
    }
}

impl Lowering<'_> {
    pub(super) fn operator_rule(&mut self) {
        let rule = self.current();
        let after_operand = || {
            let operators =
                rule.alternatives.iter().filter_map(|each| Some((each, each.operator?)));
            operators.filter(|(_, operator)| operator.fixity.has_left_operand())
        };
        let needs_start = after_operand().any(|(alternative, _)| {
            self.takes_span(alternative)
                || matches!(alternative.elements[0].kind, ElementKind::Spanned(_))
        });
        let operand = self.nonterminal(Role::Operand, rule.name.site, Vec::new());
        let mut levels =
            Levels { operand, levels: BTreeMap::new(), climbs: BTreeMap::new(), needs_start };
        for (alternative, operator) in after_operand() {
            levels.levels.entry(operator.level).or_insert_with(|| {
                let left = self.given_operand(needs_start);
                (self.nonterminal(Role::Level, alternative.site, left.variables()), left)
            });
        }

        for alternative in &rule.alternatives {
            self.operator_alternative(alternative, &mut levels);
        }
        let outer = self.climb(self.rule.into(), 0, None, &levels);
        for (&skipped, &climb) in &levels.climbs {
            self.climb(climb, skipped, Some(outer), &levels);
        }
    }

    fn operator_alternative(&mut self, alternative: &Alternative, levels: &mut Levels) {
        let operator = alternative.operator;
        let right = operator.filter(|operator| operator.fixity.has_right_operand());
        let right = right.map(|operator| self.climb_after(operator, levels));
        let level = operator.filter(|operator| operator.fixity.has_left_operand());
        let (home, left) = match level.map(|operator| levels.levels[&operator.level].clone()) {
            Some((level, left)) => (level, Some(left)),
            None => (levels.operand, None),
        };
        let mut production = self.alternative(alternative, Operands { left, right });
        if operator.is_some_and(|operator| operator.fixity == Fixity::Nonassoc) {
            let site = alternative.site;
            let fence = self.nonterminal(Role::Fence(home), site, Vec::new());
            self.add(fence, Production::new(site, Vec::new(), Vec::new()));
            production.steps.push(Step::new(
                Symbol::Nonterminal(fence),
                Vec::new(),
                Vec::new(),
                site,
            ));
        }
        self.add(home, production);
    }

    /// The nonterminal for an operator's right operand.
    fn climb_after(&mut self, operator: Operator, levels: &mut Levels) -> NonterminalId {
        let mut operators = self.current().alternatives.iter().filter_map(|each| each.operator);
        let takes_own_level =
            operators.any(|o| o.level == operator.level && o.fixity == Fixity::Right);
        let is_skipped =
            |level: u32| level < operator.level || level == operator.level && !takes_own_level;
        let skipped = levels.levels.keys().filter(|&&level| is_skipped(level)).count();
        if skipped == levels.levels.len() {
            return levels.operand;
        }
        let site = self.current().name.site;
        *levels
            .climbs
            .entry(skipped)
            .or_insert_with(|| self.nonterminal(Role::Climb, site, Vec::new()))
    }

    /// Gives `climb` its production: an operand, then a loop over all but the loosest levels.
    /// Returns that loop.
    fn climb(
        &mut self,
        climb: NonterminalId,
        skipped: usize,
        inside: Option<NonterminalId>,
        levels: &Levels,
    ) -> NonterminalId {
        let (site, ty) = (self.current().name.site, self.value_type(self.rule));
        let left = self.given_operand(levels.needs_start);
        let operators = self.nonterminal(Role::Operators { inside }, site, left.variables());

        let first = (climb, levels.operand, None);
        let loops =
            levels.levels.values().skip(skipped).map(|(level, _)| (operators, *level, Some(&left)));
        for (home, callee, left) in [first].into_iter().chain(loops) {
            let site = self.cfg.nonterminals[callee].site;
            let mut body = Body::default();
            let start = levels.needs_start.then(|| match left.and_then(|left| left.start) {
                Some(start) => start,
                None => self.marker(&mut body, Marker::Start, Vec::new(), TypeId::OFFSET, site),
            });
            let inputs = left.map(LeftOperand::variables).unwrap_or_default();
            let value = self.call(&mut body, callee, inputs, ty, site);
            let so_far = LeftOperand { start, forest: self.join(&mut body, site), value };
            let value = self.call(&mut body, operators, so_far.variables(), ty, site);
            self.finish(home, body, value, site);
        }
        let done = Body { steps: Vec::new(), forests: vec![left.forest] };
        self.finish(operators, done, left.value, site);
        operators
    }

    fn given_operand(&mut self, needs_start: bool) -> LeftOperand {
        LeftOperand {
            start: needs_start.then(|| self.cfg.variable(TypeId::OFFSET)),
            forest: self.cfg.variable(TypeId::FOREST),
            value: self.value_type(self.rule).map(|ty| self.cfg.variable(ty)),
        }
    }

    pub(super) fn left_operand(
        &mut self,
        body: &mut Body,
        element: &Element,
        wanted: bool,
        left: &LeftOperand,
    ) -> Option<Variable> {
        body.forests.push(left.forest);
        let value = self.or_unit(body, left.value, wanted, element.site)?;
        Some(match (&element.kind, left.start) {
            (ElementKind::Spanned(_), Some(start)) => self.spanned(body, start, value, element),
            _ => value,
        })
    }

    pub(super) fn right_operand(
        &mut self,
        body: &mut Body,
        element: &Element,
        wanted: bool,
        climb: NonterminalId,
    ) -> Option<Variable> {
        let site = element.site;
        let spanned = wanted && matches!(element.kind, ElementKind::Spanned(_));
        let start =
            spanned.then(|| self.marker(body, Marker::Start, Vec::new(), TypeId::OFFSET, site));
        let value = self.call(body, climb, Vec::new(), self.value_type(self.rule), site);
        let value = self.or_unit(body, value, wanted, site)?;
        Some(start.map_or(value, |start| self.spanned(body, start, value, element)))
    }
}
