//! Lowering repetitions to helpers that pass the list so far to themselves.
//!
//! | Element     | Steps            | Helpers                                  |
//! |-------------|------------------|------------------------------------------|
//! | `x*`        | `more`           | `more = x more \| ()`                    |
//! | `x+`        | `x more`         | the same                                 |
//! | `x ++ s`    | `x more`         | `more = s x more \| ()`                  |
//! | `x ++? s`   | `x more`         | `more = s after \| ()`, `after = x more \| ()` |
//! | `x ** s`    | `first`          | `first = x more \| ()`                   |

use super::{Body, Lowering};
use crate::cfg::{Marker, Role, Variable};
use crate::ids::{NonterminalId, TypeId};
use crate::model::{Element, ElementKind, Repeat};
use crate::site::Site;

/// A repetition being lowered.
struct List<'e> {
    item: &'e Element,
    /// The item as a nonterminal, if it is compound and needed in more than one place.
    shared: Option<NonterminalId>,
    /// The list's type, if its value is wanted.
    ty: Option<TypeId>,
    more: NonterminalId,
    site: Site,
}

impl Lowering<'_> {
    pub(super) fn repeat(
        &mut self,
        body: &mut Body,
        repeat: &Repeat<Element>,
        ty: Option<TypeId>,
        site: Site,
    ) -> Option<Variable> {
        let Repeat { item, at_least_one, separator, trailing } = repeat;
        let simple = matches!(item.kind, ElementKind::Terminal(_) | ElementKind::Rule(_));
        let shared = (!simple && (*at_least_one || separator.is_some())).then(|| {
            let helper = self.nonterminal(Role::Group, item.site, Vec::new());
            let mut body = Body::default();
            let value = self.element(&mut body, item, ty.map(|_| item.ty));
            self.finish(helper, body, value, item.site);
            helper
        });
        let role = if separator.is_some() { Role::Separator } else { Role::Loop };
        let list = List { item, shared, ty, more: self.continuation(role, ty, site), site };

        let (mut again, so_far) = self.resume(list.more);
        if let Some(separator) = separator {
            self.element(&mut again, separator, None);
        }
        let value = if *trailing {
            let after = self.continuation(Role::AfterSeparator, ty, site);
            let (mut next, so_far_after) = self.resume(after);
            let value = self.items(&mut next, &list, so_far_after);
            self.finish(after, next, value, site);
            self.stop(after);
            self.hand_on(&mut again, after, so_far, site)
        } else {
            self.items(&mut again, &list, so_far)
        };
        self.finish(list.more, again, value, site);
        self.hoist_guard(list.more, separator.as_ref().unwrap_or(item));
        self.stop(list.more);

        let empty = ty.map(|ty| self.marker(body, Marker::List, Vec::new(), ty, site));
        match (at_least_one, separator) {
            (true, _) => self.items(body, &list, empty),
            (false, None) => self.hand_on(body, list.more, empty, site),
            (false, Some(_)) => {
                let first = self.continuation(Role::FirstItem, ty, site);
                let (mut some, so_far) = self.resume(first);
                let value = self.items(&mut some, &list, so_far);
                self.finish(first, some, value, site);
                self.stop(first);
                self.hand_on(body, first, empty, site)
            }
        }
    }

    /// One item, and then whatever more there is.
    fn items(
        &mut self,
        body: &mut Body,
        list: &List<'_>,
        so_far: Option<Variable>,
    ) -> Option<Variable> {
        let item = match list.shared {
            Some(helper) => {
                self.call(body, helper, Vec::new(), list.ty.map(|_| list.item.ty), list.item.site)
            }
            None => self.element(body, list.item, list.ty.map(|_| list.item.ty)),
        };
        let longer = so_far.zip(item).map(|(so_far, item)| {
            self.marker(body, Marker::Push, vec![so_far, item], so_far.ty, list.site)
        });
        self.hand_on(body, list.more, longer, list.site)
    }

    /// A helper that is given the list so far. It is not given the forest so far: factoring
    /// compares how items build their trees, and cannot look into a call.
    fn continuation(&mut self, role: Role, ty: Option<TypeId>, site: Site) -> NonterminalId {
        let parameters = Vec::from_iter(ty.map(|ty| self.cfg.variable(ty)));
        self.nonterminal(role, site, parameters)
    }

    /// An empty body for a continuation, and the list that it is given.
    fn resume(&self, helper: NonterminalId) -> (Body, Option<Variable>) {
        (Body::default(), self.cfg.nonterminals[helper].parameters.first().copied())
    }

    /// Adds the production by which a continuation gives back what it was given.
    fn stop(&mut self, helper: NonterminalId) {
        let (body, so_far) = self.resume(helper);
        self.finish(helper, body, so_far, self.cfg.nonterminals[helper].site);
    }

    fn hand_on(
        &mut self,
        body: &mut Body,
        helper: NonterminalId,
        so_far: Option<Variable>,
        site: Site,
    ) -> Option<Variable> {
        self.call(body, helper, Vec::from_iter(so_far), so_far.map(|list| list.ty), site)
    }
}
