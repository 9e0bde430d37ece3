//! The header, and the Rust types that it and rules declare.

use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

use super::ast::{Argument, Attribute, Header};
use super::reader::{Reader, Reported, Token, site_of, stream};
use crate::diagnostic::catalogue;

/// What follows `mod`. Once it has a name, a header is kept whatever else is wrong with it.
pub(super) fn header(
    reader: &mut Reader<'_, '_>,
    attributes: Vec<Attribute>,
    visibility: TokenStream,
) -> Result<Header, Reported> {
    let name = reader.name("the module's name")?;
    let generics = syn::Generics::default();
    let mut header = Header { attributes, visibility, name, generics, arguments: Vec::new() };
    _ = signature(reader, &mut header);
    Ok(header)
}

fn signature(reader: &mut Reader<'_, '_>, header: &mut Header) -> Result<(), Reported> {
    if reader.eat(&["<"]).is_some() {
        let parameters = reader.take_until(&[">"]);
        reader.eat(&[">"]).ok_or_else(|| reader.expected("`>`"))?;
        let inside = stream(parameters);
        header.generics = rust(reader, parameters, quote!(<#inside>), "list of generics")?;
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
        header.generics.where_clause =
            Some(rust(reader, clause, stream(clause), "`where` clause")?);
    }
    reader.finish("`;` after the header")
}

/// A type that ends at one of these words.
pub(super) fn ty(reader: &mut Reader<'_, '_>, stops: &[&str]) -> Result<TokenStream, Reported> {
    let tokens = reader.take_until(stops);
    if tokens.is_empty() {
        return Err(reader.expected("a type"));
    }
    // An array's length can be any expression, and syn reads those only with a costly feature.
    if !tokens.iter().any(holds_expression) {
        rust::<syn::Type>(reader, tokens, stream(tokens), "type")?;
    }
    Ok(stream(tokens))
}

fn holds_expression(token: &Token) -> bool {
    token.word == ";"
        || token.is_group(Delimiter::Brace)
        || token.inner.iter().any(holds_expression)
}

fn rust<T: syn::parse::Parse>(
    reader: &mut Reader<'_, '_>,
    tokens: &[Token],
    code: TokenStream,
    what: &str,
) -> Result<T, Reported> {
    let site = site_of(tokens).unwrap_or(reader.last);
    if depth_bound(tokens) > 4 * crate::limits::NESTING {
        return Err(reader.report(catalogue::nested_too_deep(site)));
    }
    syn::parse2(code).map_err(|error| reader.report(catalogue::bad_rust(site, what, &error)))
}

/// At least the depth to which syn would recurse.
fn depth_bound(tokens: &[Token]) -> usize {
    let opens = |token: &&Token| matches!(token.word.as_str(), "<" | "&" | "*" | "-");
    let inner = tokens.iter().filter(|token| !token.inner.is_empty());
    tokens.iter().filter(opens).count()
        + inner.map(|t| 1 + depth_bound(&t.inner)).max().unwrap_or(0)
}
