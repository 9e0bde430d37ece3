//! Lowering terminals, rules, groups, options and spans.

use super::{Body, Lowering};
use crate::cfg::{Action, Marker, Role, Symbol, Variable};
use crate::collections::IntoVec;
use crate::diagnostic::catalogue;
use crate::ids::{NonterminalId, TerminalId, TypeId};
use crate::model::{Alternative, Element, ElementKind};
use crate::site::Site;

impl Lowering<'_> {
    /// Appends an element's steps, and gives its value if `ty`, the element's type, is present.
    /// Otherwise no value is built.
    pub(super) fn element(
        &mut self,
        body: &mut Body,
        element: &Element,
        ty: Option<TypeId>,
    ) -> Option<Variable> {
        let outer = self.greedy;
        self.greedy = element.greedy.or(outer);
        let (wanted, site) = (ty.is_some(), element.site);
        let value = match &element.kind {
            ElementKind::Terminal(terminal) => self.terminal(body, *terminal, ty, site),
            ElementKind::Rule(rule) => {
                let callee = self.bounded_operand(element).unwrap_or((*rule).into());
                let value = self.call(body, callee, Vec::new(), self.value_type(*rule), site);
                self.or_unit(body, value, wanted, site)
            }
            ElementKind::Group(alternatives) => match alternatives.as_slice() {
                [only] => self.sequence(body, only, ty),
                _ => {
                    let group = self.group(alternatives, ty, site);
                    self.call(body, group, Vec::new(), ty, site)
                }
            },
            ElementKind::Optional(inner) => {
                let optional = self.optional(inner, ty, site);
                self.call(body, optional, Vec::new(), ty, site)
            }
            ElementKind::Repeat(repeat) => self.repeat(body, repeat, ty, site),
            ElementKind::Spanned(inner) if wanted => {
                let start = self.marker(body, Marker::Start, Vec::new(), TypeId::OFFSET, site);
                let value = self.element(body, inner, Some(inner.ty));
                value.map(|value| self.spanned(body, start, value, element))
            }
            ElementKind::Spanned(inner) => self.element(body, inner, None),
        };
        self.greedy = outer;
        value.filter(|_| wanted)
    }

    fn terminal(
        &mut self,
        body: &mut Body,
        id: TerminalId,
        ty: Option<TypeId>,
        site: Site,
    ) -> Option<Variable> {
        let has_payload =
            self.grammar.terminals[id].external.as_ref().is_some_and(|each| each.payload.is_some());
        let Some(payload) = ty.filter(|_| has_payload) else {
            return self.symbol(
                body,
                Symbol::Terminal(id),
                Vec::new(),
                ty.or(Some(TypeId::TEXT)),
                site,
            );
        };
        // A token that recovery invents has no text, so its payload is missing too.
        let text = self.symbol(body, Symbol::Terminal(id), Vec::new(), Some(TypeId::TEXT), site)?;
        let end = self.marker(body, Marker::End, Vec::new(), TypeId::OFFSET, site);
        Some(self.marker(body, Marker::Payload(id), vec![text, end], payload, site))
    }

    /// The value of a rule, which is `()` if it has none.
    pub(super) fn or_unit(
        &mut self,
        body: &mut Body,
        value: Option<Variable>,
        wanted: bool,
        site: Site,
    ) -> Option<Variable> {
        wanted.then(|| {
            value
                .unwrap_or_else(|| self.marker(body, Marker::Tuple, Vec::new(), TypeId::UNIT, site))
        })
    }

    /// The value of `element`, an `@x` whose `x` has just ended.
    pub(super) fn spanned(
        &mut self,
        body: &mut Body,
        start: Variable,
        value: Variable,
        element: &Element,
    ) -> Variable {
        let end = self.marker(body, Marker::End, Vec::new(), TypeId::OFFSET, element.site);
        self.marker(body, Marker::Spanned, vec![start, value, end], element.ty, element.site)
    }

    /// One value as it is, and any other number as a tuple.
    pub(super) fn default_value(
        &mut self,
        body: &mut Body,
        alternative: &Alternative,
        parts: Vec<Variable>,
    ) -> Variable {
        match parts[..] {
            [only] => only,
            _ => {
                self.marker(body, Marker::Tuple, parts, alternative.default_type, alternative.site)
            }
        }
    }

    fn group(
        &mut self,
        alternatives: &[Alternative],
        ty: Option<TypeId>,
        site: Site,
    ) -> NonterminalId {
        let group = self.nonterminal(Role::Group, site, Vec::new());
        for alternative in alternatives {
            let mut body = Body::default();
            let value = self.sequence(&mut body, alternative, ty);
            self.finish(group, body, value, alternative.site);
            if let Some(production) = self.cfg.nonterminals[group].productions.last_mut() {
                production.guard = alternative.guard.clone();
            }
        }
        group
    }

    /// One alternative of a group whose value, if wanted, has type `ty`.
    fn sequence(
        &mut self,
        body: &mut Body,
        alternative: &Alternative,
        ty: Option<TypeId>,
    ) -> Option<Variable> {
        let elements = alternative.elements.iter().zip(alternative.default_parts());
        let parts: Vec<Variable> = elements
            .filter_map(|(element, part)| {
                self.element(body, element, (part && ty.is_some()).then_some(element.ty))
            })
            .into_vec();
        let ty = ty?;
        let value = self.default_value(body, alternative, parts);
        if value.ty == ty {
            return Some(value);
        }
        let types = &self.grammar.types;
        if types.cannot_fit(value.ty, ty) {
            let (wanted, found) = (types.describe(ty), types.describe(value.ty));
            self.diagnostics.push(catalogue::group_types_differ(alternative.site, &wanted, &found));
        }
        let inputs = vec![(None, value.ty)];
        let check = Action {
            completes_rule: false,
            takes_span: false,
            output: Some(ty),
            ..self.action(alternative, inputs)
        };
        self.run(body, check, None, vec![value])
    }

    fn optional(&mut self, inner: &Element, ty: Option<TypeId>, site: Site) -> NonterminalId {
        let optional = self.nonterminal(Role::Optional, site, Vec::new());
        let mut body = Body::default();
        let value = self.element(&mut body, inner, ty.map(|_| inner.ty));
        let some =
            ty.map(|ty| self.marker(&mut body, Marker::Some, Vec::from_iter(value), ty, site));
        self.finish(optional, body, some, site);
        self.hoist_guard(optional, inner);

        let mut body = Body::default();
        let none = ty.map(|ty| self.marker(&mut body, Marker::None, Vec::new(), ty, site));
        self.finish(optional, body, none, site);
        optional
    }

    /// In `(#[when(c)] a b)?` and `(#[when(c)] a b)*` the only choice is whether to take the
    /// group, so the guard belongs to the helper's production that takes it.
    pub(super) fn hoist_guard(&mut self, helper: NonterminalId, taken: &Element) {
        if let ElementKind::Group(alternatives) = &taken.kind
            && let [only] = alternatives.as_slice()
            && let Some(production) = self.cfg.nonterminals[helper].productions.last_mut()
        {
            production.guard = only.guard.clone();
        }
    }
}
