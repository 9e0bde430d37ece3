//! Changes that only add attributes.

use proc_macro2::{Ident, Span, TokenStream};

use super::changes::{Change, each_choice};
use crate::collections::{IntoVec, sort};
use crate::diagnostic::catalogue::{Fix, Greed};
use crate::ids::RuleId;
use crate::model::{Element, ElementKind, Grammar, Guard, Lookahead, OperandLevel, Reach, Rule};
use crate::site::Site;

/// The attributes that a change puts on a rule.
#[derive(Clone, Copy)]
pub(super) struct Added {
    pub rewrite: bool,
    pub reads_ahead: bool,
}

impl Added {
    pub const REWRITE: Self = Self { rewrite: true, reads_ahead: false };
    pub const READING_AHEAD: Self = Self { rewrite: false, reads_ahead: true };
}

/// Puts attributes on a rule. `None` if it already has them.
pub(super) fn on_rule(grammar: &Grammar, id: RuleId, wanted: Added) -> Option<Change> {
    let rule = &grammar.rules[id];
    let rewrite = wanted.rewrite && grammar.rewrite_of(id).is_none();
    let reads_ahead = wanted.reads_ahead && !grammar.may_read_ahead(id);
    let (name, replaces) = (rule.name.text.clone(), rule.lookahead.is_some());
    let fix = match reads_ahead {
        true => Fix::ReadAhead { rule: name, rewrite, replaces },
        false => Fix::Rewrite { rule: name },
    };
    let apply = Box::new(move |rule: &mut Rule| {
        rule.rewrite = rule.rewrite.or(rewrite.then_some(Site::CALL));
        if reads_ahead {
            rule.lookahead = Some(Lookahead { reach: Reach::Any, site: Site::CALL });
        }
    });
    (rewrite || reads_ahead).then_some(Change { rule: id, fix, apply })
}

/// `#[greedy]` on a rule, and `#[rewrite]` if that is wanted. `None` if it is greedy already.
pub(super) fn greedy_rule(grammar: &Grammar, id: RuleId, wants_rewrite: bool) -> Option<Change> {
    let rule = &grammar.rules[id];
    let rewrite = wants_rewrite && grammar.rewrite_of(id).is_none();
    let (on, attribute) = (Greed::Rule { rule: rule.name.text.clone(), rewrite }, rule.name.site);
    let apply = Box::new(move |rule: &mut Rule| {
        rule.rewrite = rule.rewrite.or(rewrite.then_some(Site::CALL));
        rule.greedy = Some(attribute);
    });
    let fix = Fix::Greedy { on, attribute, refuses: None };
    rule.greedy.is_none().then_some(Change { rule: id, fix, apply })
}

/// `#[level]` on the uses of a rule in itself that stand at these sites.
pub(super) fn operand_level(
    grammar: &Grammar,
    id: RuleId,
    sites: Vec<Site>,
    level: u32,
) -> Option<Change> {
    let apply = Box::new(move |rule: &mut Rule| {
        rule.operand_levels.insert(level);
        for element in rule.alternatives.iter_mut().flat_map(|each| &mut each.elements) {
            set_level(element, &sites, level);
        }
    });
    let mut changed = grammar.rules[id].clone();
    apply(&mut changed);
    let pairs = changed.alternatives.iter().zip(&grammar.rules[id].alternatives);
    let printed =
        pairs.map(|(new, old)| [new, old].map(|each| grammar.print_elements(&each.elements)));
    let operators: Vec<String> =
        printed.filter(|[new, old]| new != old).map(|[new, _]| new).into_vec();
    (!operators.is_empty()).then_some(Change {
        rule: id,
        fix: Fix::Level { level, operators },
        apply,
    })
}

/// Gives a level to the operands at these sites, at any depth in an element.
fn set_level(element: &mut Element, sites: &[Site], level: u32) {
    match &mut element.kind {
        ElementKind::Rule(_) if sites.contains(&element.site) => {
            element.level = Some(OperandLevel { level, site: Site::CALL })
        }
        ElementKind::Rule(_) | ElementKind::Terminal(_) => {}
        ElementKind::Optional(inner) | ElementKind::Spanned(inner) => {
            set_level(inner, sites, level)
        }
        ElementKind::Repeat(repeat) => set_level(&mut repeat.item, sites, level),
        ElementKind::Group(alternatives) => {
            for element in alternatives.iter_mut().flat_map(|each| &mut each.elements) {
                set_level(element, sites, level);
            }
        }
    }
}

/// A guard on each alternative at these sites but the last.
pub(super) fn guards(grammar: &Grammar, rule: RuleId, mut sites: Vec<Site>) -> Option<Change> {
    sort(&mut sites);
    sites.pop();
    let texts: Option<Vec<String>> =
        sites.iter().map(|&site| grammar.print_site(rule, site)).collect();
    let apply = Box::new(move |rule: &mut Rule| {
        each_choice(&mut rule.alternatives, &mut |alternatives| {
            for each in alternatives.iter_mut().filter(|each| sites.contains(&each.site)) {
                let (next, site) = (Ident::new("next", Span::call_site()), each.site);
                each.guard.get_or_insert(Guard { condition: TokenStream::new(), next, site });
            }
        });
    });
    Some(Change { rule, fix: Fix::Guards(texts?), apply })
}

/// `#[greedy]` on the element at a site.
pub(super) fn greedy_element(grammar: &Grammar, rule: RuleId, site: Site) -> Option<Change> {
    let on = Greed::Element(grammar.print_site(rule, site)?);
    let fix = Fix::Greedy { on, attribute: site, refuses: None };
    let apply = Box::new(move |rule: &mut Rule| {
        each_choice(&mut rule.alternatives, &mut |alternatives| {
            let elements =
                alternatives.iter_mut().flat_map(|alternative| &mut alternative.elements);
            for element in elements
                .filter(|element| element.site.covers(site) && !is_group_around(element, site))
            {
                element.greedy = Some(site);
            }
        });
    });
    Some(Change { rule, fix, apply })
}

fn is_group_around(element: &Element, site: Site) -> bool {
    match &element.kind {
        _ if element.site == site => false,
        ElementKind::Spanned(inner) => is_group_around(inner, site),
        _ => true,
    }
}
