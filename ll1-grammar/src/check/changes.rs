//! Changes to a grammar that might remove a conflict or a left recursion. `fixes` tries them.

use crate::collections::{IntoVec, SortedMap};
use crate::diagnostic::catalogue::Fix;
use crate::ids::{RuleId, TypeId};
use crate::model::{Alternative, Element, ElementKind, Fixity, Grammar, Operator, Repeat, Rule};
use crate::site::Site;

/// A new text for one rule, and how to tell the user.
pub(super) struct Change {
    pub rule: RuleId,
    pub fix: Fix,
    /// Makes the change. Several can apply to one rule.
    pub apply: Box<dyn Fn(&mut Rule)>,
}

/// `x ** s s?` as `x **? s`, and `x (s x)* s?` as `x ++? s`, for the repetition at a site.
pub(super) fn trailing_separator(grammar: &Grammar, rule: RuleId, site: Site) -> Option<Change> {
    let mut found = None;
    each_choice(&mut grammar.rules[rule].alternatives.clone(), &mut |alternatives| {
        for Alternative { elements, .. } in alternatives.iter() {
            let index = elements.iter().position(|element| element.site == site);
            found = found.take().or_else(|| as_trailing(grammar, elements, index?));
        }
    });
    let (old, new) = found?;
    let fix = Fix::TrailingSeparator {
        old: grammar.print_elements(&old),
        new: grammar.print_element(&new),
    };
    let apply = Box::new(move |rule: &mut Rule| {
        each_choice(&mut rule.alternatives, &mut |alternatives| {
            for Alternative { elements, .. } in alternatives {
                if let Some(start) = elements.iter().position(|element| element.site == old[0].site)
                {
                    elements.splice(start..(start + old.len()).min(elements.len()), [new.clone()]);
                }
            }
        });
    });
    Some(Change { rule, fix, apply })
}

fn as_trailing(
    grammar: &Grammar,
    elements: &[Element],
    index: usize,
) -> Option<(Vec<Element>, Element)> {
    let same = |a: &Element, b: &Element| grammar.print_element(a) == grammar.print_element(b);
    let (ElementKind::Repeat(repeat), ElementKind::Optional(last)) =
        (&elements[index].kind, &elements.get(index + 1)?.kind)
    else {
        return None;
    };
    let (start, list) = match (&repeat.separator, &repeat.item.kind) {
        (Some(separator), _) if same(separator, last) => (index, (**repeat).clone()),
        (None, ElementKind::Group(alternatives))
            if alternatives.len() == 1 && !repeat.at_least_one =>
        {
            let ([separator, item], first) =
                (&alternatives[0].elements[..], &elements[index.checked_sub(1)?])
            else {
                return None;
            };
            let list = Repeat {
                item: item.clone(),
                at_least_one: true,
                separator: Some(separator.clone()),
                trailing: true,
            };
            (same(separator, last) && same(item, first)).then_some((index - 1, list))?
        }
        _ => return None,
    };
    let kind = ElementKind::Repeat(Box::new(Repeat { trailing: true, ..list }));
    Some((elements[start..=index + 1].to_vec(), Element { kind, ..elements[index].clone() }))
}

/// The alternatives at these sites as one, with the elements that they begin with written once.
pub(super) fn factored(grammar: &Grammar, rule: RuleId, sites: Vec<Site>) -> Option<Change> {
    let mut chosen: Vec<Alternative> = Vec::new();
    each_choice(&mut grammar.rules[rule].alternatives.clone(), &mut |alternatives| {
        let own: Vec<Alternative> =
            alternatives.iter().filter(|each| sites.contains(&each.site)).cloned().into_vec();
        if own.len() == sites.len() && own.iter().all(|each| each.operator.is_none()) {
            chosen = own;
        }
    });
    let first = chosen.first()?;
    let printed = |each: &Alternative, index: usize| {
        each.elements.get(index).map(|e| grammar.print_element(e))
    };
    let is_shared =
        |&index: &usize| chosen.iter().all(|each| printed(each, index) == printed(first, index));
    let length = (0..first.elements.len()).take_while(is_shared).last()? + 1;

    let rest = |each: &Alternative| Alternative {
        elements: each.elements[length..].to_vec(),
        site: each.site,
        ..Default::default()
    };
    let (empty, rests): (Vec<Alternative>, Vec<Alternative>) =
        chosen.iter().map(rest).partition(|each| each.elements.is_empty());
    if empty.len() > 1 {
        return None;
    }
    let element = |kind: ElementKind| Element {
        kind,
        ty: TypeId::UNIT,
        counts: false,
        binding: None,
        greedy: None,
        level: None,
        site: first.site,
    };
    let mut choice = match &rests[..] {
        [only] if only.elements.len() == 1 => only.elements[0].clone(),
        _ => element(ElementKind::Group(rests)),
    };
    if !empty.is_empty() {
        choice = element(ElementKind::Optional(Box::new(choice)));
    }
    let elements: Vec<Element> =
        first.elements[..length].iter().cloned().chain([choice]).into_vec();
    let fix = Fix::Factored(grammar.print_elements(&elements));
    let merged = Alternative { elements, site: first.site, ..Default::default() };
    let apply = Box::new(move |rule: &mut Rule| {
        // The group inside the merged alternative has the same sites, and must be left alone.
        let mut merged = Some(merged.clone());
        each_choice(&mut rule.alternatives, &mut |alternatives| {
            let has = |site: &Site| alternatives.iter().any(|each| each.site == *site);
            if let Some(merged) = merged.take_if(|_| sites.iter().all(has)) {
                alternatives.retain(|each| !sites.contains(&each.site));
                alternatives.push(merged);
            }
        });
    });
    Some(Change { rule, fix, apply })
}

/// A level for each alternative that begins or ends with its own rule, if one does both.
pub(super) fn operator_levels(grammar: &Grammar, id: RuleId) -> Option<Change> {
    let alternatives = &grammar.rules[id].alternatives;
    let fixity = |each: &Alternative| each.shape(id);
    // Only the author knows where a new level belongs among those that there are.
    let has_levels = alternatives.iter().any(|each| each.operator.is_some());
    if has_levels || !alternatives.iter().any(|each| fixity(each) == Some(Fixity::Left)) {
        return None;
    }
    // Where there are more operators than a rule can have levels, those of one kind share theirs.
    let is_crowded =
        alternatives.iter().filter_map(fixity).count() > crate::limits::OPERATOR_LEVELS;
    let mut level = 0;
    let mut operators: Vec<(Operator, String)> = Vec::new();
    for kind in [Fixity::Left, Fixity::Prefix, Fixity::Postfix] {
        for (index, each) in
            alternatives.iter().filter(|each| fixity(each) == Some(kind)).enumerate()
        {
            level += u32::from(index == 0 || !is_crowded);
            operators.push((
                Operator { fixity: kind, level, site: each.site },
                grammar.print_elements(&each.elements),
            ));
        }
    }

    let fix = Fix::Operators(
        operators.iter().map(|(each, text)| (each.fixity, each.level, text.clone())).into_vec(),
    );
    let by_site: SortedMap<Site, Operator> =
        operators.iter().map(|(each, _)| (each.site, *each)).collect();
    let apply = Box::new(move |rule: &mut Rule| {
        for alternative in &mut rule.alternatives {
            alternative.operator = by_site.get(&alternative.site).copied();
        }
    });
    Some(Change { rule: id, fix, apply })
}

/// Visits a rule's alternatives, and those of each group inside them.
pub(super) fn each_choice(
    alternatives: &mut Vec<Alternative>,
    visit: &mut dyn FnMut(&mut Vec<Alternative>),
) {
    fn inside(element: &mut Element, visit: &mut dyn FnMut(&mut Vec<Alternative>)) {
        match &mut element.kind {
            ElementKind::Terminal(_) | ElementKind::Rule(_) => {}
            ElementKind::Group(alternatives) => each_choice(alternatives, visit),
            ElementKind::Optional(inner) | ElementKind::Spanned(inner) => inside(inner, visit),
            ElementKind::Repeat(repeat) => {
                for each in [&mut repeat.item].into_iter().chain(&mut repeat.separator) {
                    inside(each, visit);
                }
            }
        }
    }
    visit(alternatives);
    for element in alternatives.iter_mut().flat_map(|each| &mut each.elements) {
        inside(element, visit);
    }
}
