//! Grouping and comparing *items*: what is left of each alternative while it is being factored.

use super::facts::Facts;
use crate::cfg::{Production, Step, Symbol};
use crate::collections::{IntoVec, Map, Set, sort};
use crate::site::Site;
use crate::token_set::TokenSet;

/// How often one symbol of the grammar's text may wait in one item. More means that alternatives
/// share a nested prefix, which no number of helpers can factor.
const NESTED_PREFIXES: usize = 3;

/// How often one marker may wait in one item. More means that it piles up in a loop or a recursion.
const PENDING_REPEATS: usize = 8;

/// Groups the items that one token cannot tell apart, in the order of each group's first.
pub(super) fn classes(facts: &Facts, items: Vec<Production>) -> Vec<Vec<Production>> {
    struct Class {
        first: TokenSet,
        nullable: bool,
        items: Vec<Production>,
    }

    let mut classes: Vec<Class> = Vec::new();
    let mut taken = TokenSet::default();
    for item in items {
        let (first, nullable) = (facts.first(&item), facts.sets.all_nullable(&item.steps));
        if first.is_empty() && !nullable && !item.yields.is_empty() {
            continue;
        }
        let meets = |class: &Class| class.first.meets(&first) || class.nullable && nullable;
        let may_meet = nullable || taken.meets(&first);
        taken.add(&first);
        let place =
            may_meet.then(|| classes.iter().position(meets)).flatten().unwrap_or(classes.len());
        let mut merged = Class { first: first.clone(), nullable, items: Vec::new() };
        for class in classes.extract_if(place.., |class| meets(class)) {
            merged.first.add(&class.first);
            merged.nullable |= class.nullable;
            merged.items.extend(class.items);
        }
        merged.items.push(item);
        classes.insert(place, merged);
    }
    classes.into_iter().map(|class| class.items).into_vec()
}

/// Groups the items that begin with the very same symbol.
pub(super) fn by_head(items: Vec<Production>) -> Vec<Vec<Production>> {
    let head = |item: &Production| item.head().map(|step| step.symbol);
    let mut groups: Vec<Vec<Production>> = Vec::new();
    for item in items {
        match groups.iter_mut().find(|group| head(&group[0]) == head(&item)) {
            Some(group) => group.push(item),
            None => groups.push(vec![item]),
        }
    }
    groups
}

/// Keeps the first of the items that differ only in the names of their variables.
pub(super) fn without_repeats(items: Vec<Production>) -> Vec<Production> {
    if items.len() < 2 {
        return items;
    }
    let key = |item: &Production| item.key(&|given| given.number);
    let mut kept: Vec<Production> = Vec::new();
    // Keys are costly, so they are made only for items with the same outline.
    let (mut firsts, mut keys) = (Map::default(), Set::default());
    for item in items {
        let mut is_first = false;
        let first = firsts.get_or_insert_with(item.outline(), || {
            is_first = true;
            Some(kept.len())
        });
        if !is_first && let Some(first) = first.take() {
            keys.insert(key(&kept[first]));
        }
        if is_first || keys.insert(key(&item)) {
            kept.push(item);
        }
    }
    kept
}

/// Whether items keep growing, or two of them are different parses of the same symbols.
pub(super) fn is_hopeless(items: &[Production]) -> bool {
    let repeats = |steps: &mut dyn Iterator<Item = &Step>| {
        let mut steps: Vec<(Site, Symbol)> = steps.map(|step| (step.site, step.symbol)).into_vec();
        sort(&mut steps);
        steps.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(0)
    };
    let mut seen: Set<Vec<Symbol>> = Set::default();
    items.iter().any(|item| {
        !seen.insert(item.symbols().map(|step| step.symbol).into_vec())
            || repeats(&mut item.symbols()) > NESTED_PREFIXES
            || repeats(&mut item.steps.iter().filter(|step| step.is_marker())) > PENDING_REPEATS
    })
}
