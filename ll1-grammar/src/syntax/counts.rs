//! `x{2,4}`, which other tools read as a repetition and which would be an action here.

use proc_macro2::{Group, TokenTree};

use super::ast::{Alternative, Element, ElementKind};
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
    let (least, most) = match &block.stream().into_iter().take(4).collect::<Vec<TokenTree>>()[..] {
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

/// The error for an alternative of a rule without a type, if its action is a count.
pub(super) fn in_rule_without_type(alternative: &Alternative) -> Option<Diagnostic> {
    let action = alternative.action.as_ref().filter(|action| !action.fallible)?;
    let last = alternative.elements.last()?;
    misread(&action.block, last.site, last, false)
}
