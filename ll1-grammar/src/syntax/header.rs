//! The header, and the Rust types that it and rules declare.

use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

use super::ast::{Argument, Attribute, Header};
use super::reader::{Reader, Reported, Token, site_of, stream};
use crate::diagnostic::catalogue;
use crate::options::RustSyntax;

/// What follows `mod`. Once it has a name, a header is kept whatever else is wrong with it.
pub(super) fn header(
    reader: &mut Reader<'_, '_>,
    attributes: Vec<Attribute>,
    visibility: TokenStream,
) -> Result<Header, Reported> {
    let name = reader.name("the module's name")?;
    let mut header = Header {
        attributes,
        visibility,
        name,
        generics: TokenStream::new(),
        where_clause: TokenStream::new(),
        arguments: Vec::new(),
        is_cut_short: false,
    };
    header.is_cut_short = signature(reader, &mut header).is_err();
    if !header.is_cut_short {
        _ = reader.finish("`;` after the header");
    }
    Ok(header)
}

fn signature(reader: &mut Reader<'_, '_>, header: &mut Header) -> Result<(), Reported> {
    if reader.eat(&["<"]).is_some() {
        let parameters = reader.take_until(&[">"]);
        reader.eat(&[">"]).ok_or_else(|| reader.expected("`>`"))?;
        let inside = stream(parameters);
        header.generics = rust(reader, parameters, quote!(<#inside>), RustSyntax::Generics)?;
    }
    if let Some(group) = reader.take_if(|token| token.is_group(Delimiter::Parenthesis)) {
        let mut inner = reader.over(&group.inner, group.site);
        while !inner.rest.is_empty() {
            let binding = inner.binding("an argument's name")?;
            inner.eat(&[":"]).ok_or_else(|| inner.expected("`:` and the argument's type"))?;
            header.arguments.push(Argument { binding, ty: ty(&mut inner, &[","])? });
            inner.eat(&[","]);
        }
    }
    if reader.at(&["where"]) {
        let clause = reader.take_until(&[]);
        header.where_clause = rust(reader, clause, stream(clause), RustSyntax::WhereClause)?;
    }
    Ok(())
}

/// A type that ends at one of these words.
pub(super) fn ty(reader: &mut Reader<'_, '_>, stops: &[&str]) -> Result<TokenStream, Reported> {
    let tokens = reader.take_until(stops);
    if tokens.is_empty() {
        return Err(reader.expected("a type"));
    }
    // An array's length can be any expression, which the callers' Rust parser cannot read.
    if !tokens.iter().any(holds_expression) {
        rust(reader, tokens, stream(tokens), RustSyntax::Type)?;
    }
    Ok(stream(tokens))
}

fn holds_expression(token: &Token) -> bool {
    token.word == ";"
        || token.is_group(Delimiter::Brace)
        || token.inner.iter().any(holds_expression)
}

/// Gives back `code`, which was made from `tokens`, if it is Rust of this kind.
fn rust(
    reader: &mut Reader<'_, '_>,
    tokens: &[Token],
    code: TokenStream,
    kind: RustSyntax,
) -> Result<TokenStream, Reported> {
    let site = site_of(tokens).unwrap_or(reader.last);
    if depth_bound(tokens) > 4 * crate::limits::NESTING {
        return Err(reader.report(catalogue::nested_too_deep(site)));
    }
    match (reader.check_rust)(kind, code.clone()) {
        Ok(()) => Ok(code),
        Err(error) => Err(reader.report(catalogue::bad_rust(site, kind.name(), &error))),
    }
}

/// An upper bound on the depth to which a Rust parser recurses on these tokens.
fn depth_bound(tokens: &[Token]) -> usize {
    let opens = |token: &&Token| matches!(token.word.as_str(), "<" | "&" | "*" | "-");
    let inner = tokens.iter().filter(|token| !token.inner.is_empty());
    tokens.iter().filter(opens).count()
        + inner.map(|t| 1 + depth_bound(&t.inner)).max().unwrap_or(0)
}
