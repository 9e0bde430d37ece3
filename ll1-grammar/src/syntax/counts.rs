//! `x{2,4}`, which other tools read as a repetition and which would be an action here.

use proc_macro2::{Group, TokenTree};

use super::ast::{Element, ElementKind, Grammar, Item, Rule};
use crate::collections::IntoVec;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::rust_tokens::{self, Value};
use crate::site::Site;

/// The error for a block that holds only counts. `{2}` is Rust too, so it is taken for a count only
/// where no action can be that.
pub(super) fn misread(
    block: &Group,
    site: Site,
    item: &Element,
    can_be_value: bool,
) -> Option<Diagnostic> {
    let number = |tree: &TokenTree| match tree {
        TokenTree::Literal(literal) => match rust_tokens::value(literal)? {
            Value::Integer(number) => Some(number),
            _ => None,
        },
        _ => None,
    };
    let is_comma =
        |tree: &TokenTree| matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ',');
    let (least, most) = match &block.stream().into_iter().take(4).into_vec()[..] {
        [only] if !can_be_value => (number(only)?, number(only)),
        [least, comma] if is_comma(comma) => (number(least)?, None),
        [comma, most] if is_comma(comma) => (0, Some(number(most)?)),
        [least, comma, most] if is_comma(comma) => (number(least)?, Some(number(most)?)),
        _ => return None,
    };
    let item = match &item.kind {
        ElementKind::Name(name, arguments) if arguments.is_empty() => name.text.clone(),
        ElementKind::Literal(text) => format!("{:?}", text.value),
        _ => "(...)".to_owned(),
    };
    Some(catalogue::counted_repetition(site, &item, least, most))
}

/// Reports the actions that are counts. The actions of a rule with parameters that nothing uses are
/// never compiled, so those may be anything.
pub(super) fn report_actions(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let rules = || {
        grammar.items.iter().filter_map(|item| match item {
            Item::Rule(rule) => Some(rule),
            _ => None,
        })
    };
    let is_compiled = |rule: &Rule| {
        let users = rules().filter(|user| user.parameters.is_empty());
        let mut elements =
            users.flat_map(|user| &user.alternatives).flat_map(|each| &each.elements);
        rule.parameters.is_empty() || elements.any(|element| mentions(element, &rule.name.text))
    };
    for rule in rules() {
        let errors = rule.alternatives.iter().filter_map(|alternative| {
            let action = alternative.action.as_ref().filter(|action| !action.fallible)?;
            let last = alternative.elements.last()?;
            misread(&action.block, last.site, last, rule.ty.is_some())
        });
        diagnostics.extend(errors.filter(|_| is_compiled(rule)));
    }
}

fn mentions(element: &Element, rule: &str) -> bool {
    matches!(&element.kind, ElementKind::Name(name, _) if name.text == rule)
        || element.children().into_iter().any(|child| mentions(child, rule))
}
