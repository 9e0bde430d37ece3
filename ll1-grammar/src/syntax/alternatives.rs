//! The right side of a rule.

use proc_macro2::{Delimiter, Group, TokenTree};

use super::ast::{Action, Alternative, Attribute, Element, ElementKind, Repeat};
use super::reader::{Reader, Reported, Token, site_of};
use super::{bindings, counts, salvage};
use crate::diagnostic::catalogue;
use crate::limits;

const ELEMENT: &str = "a literal, a name or a group";

/// Reads to the end. `depth` counts the elements around these alternatives.
pub(super) fn alternatives(reader: &mut Reader<'_, '_>, depth: usize) -> Vec<Alternative> {
    let mut alternatives = Vec::new();
    reader.eat(&["|"]);
    loop {
        let before = reader.last;
        let length = reader.rest.iter().position(|token| matches!(&*token.word, "|" | "/"));
        let tokens = reader.take(length.unwrap_or(reader.rest.len()));
        let known = reader.diagnostics.len();
        let mut parsed = alternative(&mut reader.over(tokens, before), depth)
            .unwrap_or_else(|_| Alternative::broken(site_of(tokens).unwrap_or(before)));
        if depth == 0 && reader.diagnostics.len() > known {
            let has_action = parsed.action.is_some();
            parsed.salvaged.push(salvage::alternative(tokens, has_action, reader.check_rust));
        }
        alternatives.push(parsed);
        if let Some(site) = reader.eat(&["/"]) {
            reader.report(catalogue::ordered_choice(site));
        } else if reader.eat(&["|"]).is_none() {
            return alternatives;
        }
    }
}

fn alternative(reader: &mut Reader<'_, '_>, depth: usize) -> Result<Alternative, Reported> {
    // `#[greedy]` or `#[level]` at the start belongs to the first element.
    let (mut leading, attributes): (Vec<Attribute>, Vec<Attribute>) = reader
        .attributes()
        .into_iter()
        .partition(|attribute| matches!(&*attribute.name.text, "greedy" | "level"));
    let start = reader.here();
    let mut elements = Vec::new();
    while reader.peek().is_some_and(|token| !token.is_group(Delimiter::Brace) && token.word != "=")
    {
        let element = element(reader, std::mem::take(&mut leading), depth)?;
        if let [Token { tree: TokenTree::Group(block), site, .. }, rest @ ..] = reader.rest
            && block.delimiter() == Delimiter::Brace
            && (depth > 0 || !rest.is_empty())
            && let Some(error) = counts::misread(block, *site, &element, false)
        {
            return Err(reader.report(error));
        }
        elements.push(element);
        if let Some(mark) = reader.take_if(|token| matches!(&*token.word, "~" | ",")) {
            reader.report(catalogue::sequence_mark(mark.site, &mark.word));
        }
    }
    let site = start.to(reader.last);
    if elements.is_empty() && !reader.at(&["="]) {
        return Err(reader.report(catalogue::empty_alternative(start, !reader.rest.is_empty())));
    }
    if elements.len() > limits::ELEMENTS {
        return Err(reader.report(catalogue::over_limit(
            site,
            "elements in one alternative",
            limits::ELEMENTS,
        )));
    }
    if let Some(arrow) = reader.eat(&["=", ">"]) {
        return Err(reader.report(catalogue::action_arrow(arrow)));
    }
    let action = action(reader, depth)?;
    reader.finish(if action.is_some() { "`|` or `;` after the action" } else { ELEMENT })?;
    Ok(Alternative { attributes, action, ..Alternative::plain(elements, site) })
}

pub(super) fn action(
    reader: &mut Reader<'_, '_>,
    depth: usize,
) -> Result<Option<Action>, Reported> {
    let Some(Token { tree: TokenTree::Group(block), site, .. }) =
        reader.take_if(|token| token.is_group(Delimiter::Brace))
    else {
        return Ok(None);
    };
    if depth > 0 {
        return Err(reader.report(catalogue::action_in_group(*site)));
    }
    let mut code = block.stream().into_iter();
    if !matches!(code.next(), Some(TokenTree::Punct(mark)) if mark.as_char() == '?') {
        return Ok(Some(Action { block: block.clone(), fallible: false }));
    }
    let mut without_mark = Group::new(Delimiter::Brace, code.collect());
    without_mark.set_span(block.span());
    Ok(Some(Action { block: without_mark, fallible: true }))
}

pub(super) fn element(
    reader: &mut Reader<'_, '_>,
    mut attributes: Vec<Attribute>,
    depth: usize,
) -> Result<Element, Reported> {
    attributes.extend(reader.attributes());
    let mut binding = None;
    if let Some(bound) = bindings::binding(reader)? {
        reader.take(1);
        attributes.extend(reader.attributes());
        if depth > 0 {
            reader.report(catalogue::binding_in_group(bound.name.site, &bound.name.text));
        } else {
            binding = Some(bound);
        }
    }
    Ok(Element { attributes, binding, ..spanned(reader, depth)? })
}

/// `@` binds more loosely than what follows an element, so `@x*` is the span of the whole list.
fn spanned(reader: &mut Reader<'_, '_>, depth: usize) -> Result<Element, Reported> {
    if depth > limits::NESTING {
        return Err(reader.report(catalogue::nested_too_deep(reader.here())));
    }
    let Some(start) = reader.eat(&["@"]) else { return repeated(reader, depth) };
    if let [name, colon, ..] = reader.rest
        && colon.word == ":"
    {
        return Err(reader.report(catalogue::span_before_binding(start, &name.word)));
    }
    let inner = spanned(reader, depth + 1)?;
    Ok(Element::plain(ElementKind::Spanned(Box::new(inner)), start.to(reader.last)))
}

fn repeated(reader: &mut Reader<'_, '_>, depth: usize) -> Result<Element, Reported> {
    let mut element = atom(reader, depth)?;
    while let Some(mark) = reader.take_if(|token| matches!(&*token.word, "?" | "*" | "+")) {
        if depth + height(&element) > limits::NESTING {
            return Err(reader.report(catalogue::nested_too_deep(mark.site)));
        }
        let start = element.site;
        let kind = if mark.word == "?" {
            ElementKind::Optional(Box::new(element))
        } else {
            let separated = reader.eat(&[&mark.word]).is_some();
            let trailing = separated && reader.eat(&["?"]).is_some();
            let separator = if separated { Some(atom(reader, depth + 1)?) } else { None };
            let at_least_one = mark.word == "+";
            ElementKind::Repeat(Box::new(Repeat {
                item: element,
                at_least_one,
                separator,
                trailing,
            }))
        };
        element = Element::plain(kind, start.to(reader.last));
    }
    Ok(element)
}

fn height(element: &Element) -> usize {
    1 + element.children().into_iter().map(height).max().unwrap_or(0)
}

fn atom(reader: &mut Reader<'_, '_>, depth: usize) -> Result<Element, Reported> {
    let start = reader.here();
    let kind = match reader.peek() {
        Some(token) if token.is_ident() => {
            let name = reader.name(ELEMENT)?;
            ElementKind::Name(name, arguments(reader, depth + 1)?)
        }
        Some(token) if token.is_group(Delimiter::Parenthesis) => {
            reader.take(1);
            ElementKind::Group(match token.inner.as_slice() {
                [] => vec![Alternative::plain(Vec::new(), token.site)],
                inner => alternatives(&mut reader.over(inner, token.site), depth + 1),
            })
        }
        Some(token) if token.is_group(Delimiter::Bracket) => {
            return Err(reader.report(catalogue::square_brackets(start)));
        }
        Some(token) if matches!(&*token.word, "!" | "&") => {
            return Err(reader.report(catalogue::predicate(start, &token.word)));
        }
        Some(token) if token.word == "<" => {
            return Err(reader.report(catalogue::angle_brackets(start)));
        }
        _ => ElementKind::Literal(reader.text(ELEMENT)?),
    };
    Ok(Element::plain(kind, start.to(reader.last)))
}

fn arguments(reader: &mut Reader<'_, '_>, depth: usize) -> Result<Vec<Element>, Reported> {
    let mut arguments = Vec::new();
    if reader.eat(&["<"]).is_some() {
        while arguments.is_empty() || reader.eat(&[">"]).is_none() {
            arguments.push(spanned(reader, depth)?);
            if reader.eat(&[","]).is_none() && !reader.at(&[">"]) {
                return Err(reader.expected("`,` or `>`"));
            }
        }
    }
    Ok(arguments)
}
