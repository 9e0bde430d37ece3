//! Reading what an attribute has in its parentheses. Each function gives `None` for anything else.

use proc_macro2::{Ident, TokenStream, TokenTree};

use crate::limits;
use crate::model::{Lookahead, Reach};
use crate::rust_tokens::{self, Value};
use crate::site::Site;
use crate::syntax::ast::Attribute;

/// Its site, if it has no arguments.
pub(super) fn flag(attribute: &Attribute) -> Option<Site> {
    (attribute.tokens.clone().into_iter().count() == 1).then_some(attribute.site)
}

pub(super) fn variable(attribute: &Attribute) -> Option<Ident> {
    match argument(attribute)? {
        TokenTree::Ident(name) if !rust_tokens::is_reserved(&name) => Some(name),
        _ => None,
    }
}

pub(super) fn string(attribute: &Attribute) -> Option<String> {
    match literal(attribute)? {
        Value::String { text, .. } => Some(text),
        _ => None,
    }
}

pub(super) fn number(attribute: &Attribute) -> Option<u32> {
    match literal(attribute)? {
        Value::Integer(number) => Some(number),
        _ => None,
    }
}

pub(super) fn lookahead(attribute: &Attribute) -> Option<Lookahead> {
    let reach = match argument(attribute)? {
        TokenTree::Punct(mark) if mark.as_char() == '*' => Reach::Any,
        _ => Reach::Tokens(
            number(attribute).filter(|tokens| (1..=limits::LOOKAHEAD).contains(tokens))?,
        ),
    };
    Some(Lookahead { reach, site: attribute.site })
}

pub(super) fn path(attribute: &Attribute) -> Option<TokenStream> {
    let is_part = |tree: TokenTree| match tree {
        TokenTree::Punct(mark) => mark.as_char() == ':',
        other => matches!(other, TokenTree::Ident(_)),
    };
    attribute
        .arguments
        .clone()
        .filter(|path| !path.is_empty() && path.clone().into_iter().all(is_part))
}

fn literal(attribute: &Attribute) -> Option<Value> {
    match argument(attribute)? {
        TokenTree::Literal(literal) => rust_tokens::value(&literal),
        _ => None,
    }
}

/// The only token in an attribute's parentheses.
fn argument(attribute: &Attribute) -> Option<TokenTree> {
    let mut trees = attribute.arguments.clone()?.into_iter();
    let first = trees.next()?;
    trees.next().is_none().then_some(first)
}
