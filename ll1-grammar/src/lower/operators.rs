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

use super::{Body, Lowering};
use crate::cfg::{Marker, Production, Role, Step, Symbol, Variable};
use crate::collections::{IntoVec, SortedMap, sort_by_key};
use crate::ids::{NonterminalId, TypeId};
use crate::model::{Element, ElementKind, Fixity, Guard, Operator};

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

/// The helpers of one rule's operators.
struct Levels {
    operand: NonterminalId,
    /// The operators that come after an operand, in the order in which loops offer them.
    groups: Vec<Group>,
    /// By the loosest level that they take.
    climbs: SortedMap<u32, NonterminalId>,
    needs_start: bool,
}

/// Operators of one level that share a helper.
struct Group {
    level: u32,
    /// Their positions among the rule's alternatives.
    alternatives: Vec<usize>,
    helper: NonterminalId,
    left: LeftOperand,
    /// The guard of its only alternative, if the loops are to ask that.
    guard: Option<Guard>,
}

impl LeftOperand {
    fn variables(&self) -> Vec<Variable> {
        self.start.into_iter().chain([self.forest]).chain(self.value).into_vec()
    }
}

impl Lowering<'_> {
    pub(super) fn operator_rule(&mut self) {
        let rule = self.current();
        let mut after_operand = rule.alternatives.iter().filter(|each| each.has_left_operand());
        let needs_start = after_operand.any(|alternative| {
            self.takes_span(alternative)
                || matches!(alternative.elements[0].kind, ElementKind::Spanned(_))
        });
        let operand = self.nonterminal(Role::Operand, rule.name.site, Vec::new());
        let groups = self.operator_groups(needs_start);
        let mut levels = Levels { operand, groups, climbs: SortedMap::default(), needs_start };
        for position in 0..rule.alternatives.len() {
            self.operator_alternative(position, &mut levels);
        }
        let outer = self.climb(self.rule.into(), 0, None, &levels);
        let bounded =
            rule.operand_levels.iter().map(|&level| (level, self.bounded[&(self.rule, level)]));
        for (loosest, climb) in levels.climbs.clone().into_iter().chain(Vec::from_iter(bounded)) {
            self.climb(climb, loosest, Some(outer), &levels);
        }
    }

    /// A group for each level, loosest first. Under `#[lookahead(*)]` the order as written counts,
    /// so there only neighbours share a group, and an operator with a guard has its own.
    fn operator_groups(&mut self, needs_start: bool) -> Vec<Group> {
        let keeps_order = self.grammar.may_read_ahead(self.rule);
        let mut groups: Vec<Group> = Vec::new();
        for (position, alternative) in self.current().alternatives.iter().enumerate() {
            let operator =
                alternative.operator.filter(|operator| operator.fixity.has_left_operand());
            let Some(Operator { level, .. }) = operator else { continue };
            let guard = alternative.guard.clone().filter(|_| keeps_order);
            let first_open = if keeps_order { groups.len().saturating_sub(1) } else { 0 };
            let fits = |group: &&mut Group| {
                group.level == level && group.guard.is_none() && guard.is_none()
            };
            match groups[first_open..].iter_mut().find(fits) {
                Some(group) => group.alternatives.push(position),
                None => {
                    let left = self.given_operand(needs_start);
                    let helper =
                        self.nonterminal(Role::Level(level), alternative.site, left.variables());
                    groups.push(Group { level, alternatives: vec![position], helper, left, guard });
                }
            }
        }
        if !keeps_order {
            sort_by_key(&mut groups, |group| group.level);
        }
        groups
    }

    fn operator_alternative(&mut self, position: usize, levels: &mut Levels) {
        let alternative = &self.current().alternatives[position];
        let operator = alternative.operator;
        let right =
            operator.filter(|operator| operator.fixity.has_right_operand()).map(|operator| {
                let bounded =
                    alternative.elements.last().and_then(|last| self.bounded_operand(last));
                bounded.unwrap_or_else(|| self.climb_after(operator, levels))
            });
        let group = levels.groups.iter().find(|group| group.alternatives.contains(&position));
        let (owner, left) = (
            group.map_or(levels.operand, |group| group.helper),
            group.map(|group| group.left.clone()),
        );
        let mut production = self.alternative(alternative, Operands { left, right });
        if group.is_some_and(|group| group.guard.is_some()) {
            production.guard = None;
        }
        if let Some(Operator { fixity: Fixity::Nonassoc, level, .. }) = operator {
            let site = alternative.site;
            let fence = self.nonterminal(Role::Fence(level), site, Vec::new());
            self.add(fence, Production::new(site, Vec::new(), Vec::new()));
            production.steps.push(Step::new(
                Symbol::Nonterminal(fence),
                Vec::new(),
                Vec::new(),
                site,
            ));
        }
        self.add(owner, production);
    }

    /// The nonterminal for an operator's right operand.
    fn climb_after(&mut self, operator: Operator, levels: &mut Levels) -> NonterminalId {
        let mut operators = self.current().alternatives.iter().filter_map(|each| each.operator);
        let takes_own_level =
            operators.any(|o| o.level == operator.level && o.fixity == Fixity::Right);
        let is_taken =
            |&level: &u32| level > operator.level || level == operator.level && takes_own_level;
        let Some(loosest) = levels.groups.iter().map(|group| group.level).filter(is_taken).min()
        else {
            return levels.operand;
        };
        let site = self.current().name.site;
        *levels
            .climbs
            .get_or_insert_with(loosest, || self.nonterminal(Role::Climb, site, Vec::new()))
    }

    /// The nonterminal for an element under `#[level]`.
    pub(super) fn bounded_operand(&self, element: &Element) -> Option<NonterminalId> {
        match &element.kind {
            ElementKind::Rule(rule) => self.bounded.get(&(*rule, element.level?.level)).copied(),
            ElementKind::Spanned(inner) => self.bounded_operand(inner),
            _ => None,
        }
    }

    /// Gives `climb` its production: an operand, then a loop over the levels from `loosest` up.
    /// Returns that loop.
    fn climb(
        &mut self,
        climb: NonterminalId,
        loosest: u32,
        inside: Option<NonterminalId>,
        levels: &Levels,
    ) -> NonterminalId {
        let (site, ty) = (self.current().name.site, self.value_type(self.rule));
        let left = self.given_operand(levels.needs_start);
        let operators = self.nonterminal(Role::Operators { inside }, site, left.variables());

        let first = (climb, levels.operand, None, None);
        let groups = levels.groups.iter().filter(|group| group.level >= loosest);
        let loops = groups.map(|group| (operators, group.helper, Some(&left), group.guard.clone()));
        for (owner, callee, left, guard) in [first].into_iter().chain(loops) {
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
            self.finish(owner, body, value, site);
            if let Some(production) = self.cfg.nonterminals[owner].productions.last_mut() {
                production.guard = guard;
            }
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
