//! Tokens and skips that are patterns over the user's own token type.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::ast::{Attribute, External, Item, Pattern, PatternKind, Text};
use super::header;
use super::reader::{Reader, Reported, Token, stream};

/// Whether a grammar has `#[tokens]`, which changes how its items are read wherever it stands.
pub(super) fn is_asked_for(tokens: &[Token]) -> bool {
    let is_attribute = |pair: &[Token]| {
        pair[0].word == "#" && pair[1].inner.first().is_some_and(|name| name.word == "tokens")
    };
    tokens.windows(2).any(is_attribute)
}

/// A `token` or `skip` item, from its keyword on.
pub(super) fn item(
    reader: &mut Reader<'_, '_>,
    attributes: Vec<Attribute>,
    kind: PatternKind,
) -> Result<Item, Reported> {
    let start = reader.here();
    reader.take(1);
    let is_named =
        kind == PatternKind::Token || reader.rest.get(1).is_some_and(|token| token.word == "=");
    let (name, literal) = match reader.peek() {
        _ if !is_named => (None, None),
        Some(token) if token.is_ident() => (Some(reader.name("a name")?), None),
        _ => (None, Some(reader.text("a name or a literal")?)),
    };
    // After a mistake the item still declares its name or literal, so that its users are not blamed.
    let (pattern, condition) = (TokenStream::new(), TokenStream::new());
    let unread = External { literal: literal.clone(), pattern, condition, payload: None };
    let external = Some(definition(reader, is_named, literal).unwrap_or(unread));
    Ok(Item::Pattern(Pattern {
        attributes,
        kind,
        name,
        regex: None,
        external,
        site: start.to(reader.last),
    }))
}

fn definition(
    reader: &mut Reader<'_, '_>,
    is_named: bool,
    literal: Option<Text>,
) -> Result<External, Reported> {
    let is_typed = literal.is_none() && reader.eat(&["-", ">"]).is_some();
    let ty = if is_typed { Some(header::ty(reader, &["="])?) } else { None };
    if is_named {
        reader.eat(&["="]).ok_or_else(|| reader.expected("`=`"))?;
    }
    let has_block =
        is_typed && reader.rest.last().is_some_and(|token| token.is_group(Delimiter::Brace));
    let tokens = reader.take(reader.rest.len() - usize::from(has_block));
    let (pattern, condition) =
        tokens.split_at(tokens.iter().position(|token| token.word == "if").unwrap_or(tokens.len()));
    if pattern.is_empty() {
        return Err(reader.expected("a pattern, such as `Token::Plus`"));
    }
    let payload = match (ty, reader.take(1)) {
        (Some(ty), [Token { tree: TokenTree::Group(block), .. }]) => Some((ty, block.clone())),
        (Some(_), _) => return Err(reader.expected("a block that gives the token's value")),
        (None, _) => None,
    };
    Ok(External { literal, pattern: stream(pattern), condition: stream(condition), payload })
}
