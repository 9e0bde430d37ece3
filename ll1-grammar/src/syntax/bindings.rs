//! The binding before an element: `name:`, `mut name:` or `(key, value):`.

use proc_macro2::{Delimiter, Ident};

use super::ast::{Binding, Name, Tuple};
use super::reader::{Reader, Reported, Token};
use crate::diagnostic::catalogue;

/// The binding before an element, up to its `:`, if there is one.
pub(super) fn binding(reader: &mut Reader<'_, '_>) -> Result<Option<Binding>, Reported> {
    let is_tuple = |token: &Token| token.is_group(Delimiter::Parenthesis);
    match reader.rest {
        [group, colon, ..] if is_tuple(group) && colon.word == ":" => {
            reader.take(1);
            let mut names = Vec::new();
            parts(reader, group, &mut names)?;
            let ident = Ident::new("tuple", group.tree.span());
            let name = Name { ident, text: group.tree.to_string(), site: group.site };
            let tuple = Some(Tuple { pattern: group.tree.clone(), names });
            Ok(Some(Binding { mutable: None, name, tuple }))
        }
        [first, group, colon, ..]
            if first.word == "mut" && is_tuple(group) && colon.word == ":" =>
        {
            Err(reader.report(catalogue::bad_tuple_pattern(first.site)))
        }
        [first, _, colon, ..] if first.word == "mut" && colon.word == ":" => {
            reader.binding("a variable's name").map(Some)
        }
        [first, colon, ..] if first.is_ident() && colon.word == ":" => {
            reader.binding("a variable's name").map(Some)
        }
        _ => Ok(None),
    }
}

/// Checks what is inside a tuple pattern, and collects its variables.
fn parts<'t>(
    reader: &mut Reader<'t, '_>,
    group: &'t Token,
    names: &mut Vec<Name>,
) -> Result<(), Reported> {
    let mut inner = reader.over(&group.inner, group.site);
    while let Some(token) = inner.peek() {
        if token.is_group(Delimiter::Parenthesis) {
            inner.take(1);
            parts(&mut inner, token, names)?;
        } else if token.is_ident() {
            names.push(inner.binding("a variable's name")?.name);
        } else if inner.eat(&[".", "."]).is_none() {
            return Err(inner.report(catalogue::bad_tuple_pattern(token.site)));
        }
        if inner.eat(&[","]).is_none() && !inner.rest.is_empty() {
            return Err(inner.report(catalogue::bad_tuple_pattern(inner.here())));
        }
    }
    Ok(())
}
