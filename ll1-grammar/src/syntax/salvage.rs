//! What can still be read of a rule with mistakes, so that editors go on working in it.
//!
//! Nothing here is analysed or reported. To the later passes a faulty alternative is broken as a whole.

use proc_macro2::{Delimiter, TokenTree};
use quote::quote;

use super::ast::{Alternative, Binding, Element, ElementKind, Grammar, Item, Name, Rule};
use super::reader::{Reader, Token, attribute_length};
use super::{alternatives, counts};
use crate::collections::IntoVec;
use crate::options::CheckRust;
use crate::rust_tokens;
use crate::site::Site;

/// The grammar with each faulty alternative replaced by what was read of it, and with `_` for each type
/// that was not. Every action has all the variables that its author can expect.
pub(crate) fn salvage(grammar: &Grammar) -> Grammar {
    let mut grammar = grammar.clone();
    for item in &mut grammar.items {
        let Item::Rule(rule) = item else { continue };
        if rule.ty.is_none() && has_broken_signature(rule) {
            rule.ty = Some(quote!(_));
        }
        for mut alternative in std::mem::take(&mut rule.alternatives) {
            match std::mem::take(&mut alternative.salvaged) {
                salvaged if salvaged.is_empty() => rule.alternatives.push(alternative),
                salvaged => rule.alternatives.extend(salvaged),
            }
        }
        for Alternative { attributes, elements, action, .. } in &mut rule.alternatives {
            let on_elements = elements.iter().flat_map(|element| &element.attributes);
            let misplaced = on_elements.filter(|each| matches!(&*each.name.text, "span" | "text"));
            attributes.extend(misplaced.cloned());
            if let Some(last) = elements.last() {
                action.take_if(|action| {
                    counts::misread(&action.block, last.site, last, rule.ty.is_some()).is_some()
                });
            }
        }
    }
    grammar
}

fn has_broken_signature(rule: &Rule) -> bool {
    rule.alternatives.first().is_some_and(|first| first.site == rule.name.site)
}

/// The alternatives of a rule whose signature is faulty. `tokens` are all that follow its name.
pub(super) fn body(tokens: &[Token], check_rust: CheckRust) -> Vec<Alternative> {
    let each = after_equals(tokens).split(|token| token.word == "|");
    each.map(|tokens| alternative(tokens, false, check_rust)).into_vec()
}

/// What follows the first `=`.
pub(super) fn after_equals(tokens: &[Token]) -> &[Token] {
    tokens.iter().position(|token| token.word == "=").map_or(&[], |at| &tokens[at + 1..])
}

/// The attributes, the bound elements and the last block of a faulty alternative.
///
/// Other notations have other things in braces, so unless `has_action` says that the block is an action,
/// a binding must come before it.
pub(super) fn alternative(
    tokens: &[Token],
    has_action: bool,
    check_rust: CheckRust,
) -> Alternative {
    let mut unreported = Vec::new();
    let mut reader = Reader::new(tokens, check_rust, &mut unreported);
    let mut alternative = Alternative::broken(Site::CALL);
    alternative.attributes = reader.attributes();
    let mut rest = reader.rest;
    while let [token, after @ ..] = rest {
        let mut reader = reader.over(rest, token.site);
        if token.word == "=" {
            // Unless this is `=> { ... }`, it begins a bare expression or another rule.
            match after {
                [arrow, block] if arrow.word == ">" && block.is_group(Delimiter::Brace) => {}
                _ => break,
            }
        } else if token.is_group(Delimiter::Brace) && (has_action || alternative.elements.len() > 1)
        {
            alternative.action = alternatives::action(&mut reader, 0).ok().flatten();
        } else if is_binding(rest) {
            let element = alternatives::element(&mut reader, Vec::new(), 0).ok();
            let unknown = || Some(unknown(reader.over(rest, token.site).binding("").ok()?));
            alternative.elements.extend(element.or_else(unknown));
        }
        inner_bindings(&token.inner, &mut reader, &mut alternative.elements);
        rest = if token.word == "mut" { after.get(1..).unwrap_or_default() } else { after };
    }
    alternative
}

/// No binding may stand in a group, but the action will use it all the same.
fn inner_bindings<'t>(tokens: &'t [Token], reader: &mut Reader<'t, '_>, found: &mut Vec<Element>) {
    for (at, token) in tokens.iter().enumerate() {
        if is_binding(&tokens[at..]) && (at == 0 || tokens[at - 1].word != "mut") {
            found.extend(reader.over(&tokens[at..], token.site).binding("").ok().map(unknown));
        }
        inner_bindings(&token.inner, reader, found);
    }
}

fn unknown(binding: Binding) -> Element {
    Element { binding: Some(binding), ..Element::plain(ElementKind::Broken, Site::CALL) }
}

fn is_binding(tokens: &[Token]) -> bool {
    let colon = 1 + usize::from(tokens[0].word == "mut");
    tokens.get(colon).is_some_and(|token| token.word == ":")
}

/// Adds each name that stands for an element among these tokens, whatever else is wrong with them.
pub(super) fn mentions(mut tokens: &[Token], found: &mut Vec<Name>) {
    while let Some(token) = tokens.first() {
        if let TokenTree::Ident(ident) = &token.tree
            && !is_binding(tokens)
        {
            let text = rust_tokens::unraw(ident);
            found.push(Name { ident: ident.clone(), text, site: token.site });
        }
        if !is_binding(tokens) {
            mentions(&token.inner, found);
        }
        tokens = &tokens[attribute_length(tokens).unwrap_or(1)..];
    }
}
