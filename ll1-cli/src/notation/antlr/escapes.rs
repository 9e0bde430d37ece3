//! The characters of literals, ranges and sets.

use crate::notation::characters::{Characters, Member};
use crate::notation::model::Kind;

/// `'text'`. With half of a surrogate pair it matches nothing.
pub(super) fn literal(quoted: &str) -> Result<Kind, String> {
    let text: Option<String> = code_points(quoted)?.into_iter().map(char::from_u32).collect();
    Ok(text.map_or(Kind::Class(Characters::default()), Kind::Literal))
}

/// `'a'..'z'`
pub(super) fn range(first: &str, last: &str) -> Result<Kind, String> {
    match (&code_points(first)?[..], &code_points(last)?[..]) {
        (&[first], &[last]) => {
            Ok(Kind::Class(Characters { members: vec![between(first, last)?], is_negated: false }))
        }
        _ => Err("each end of a range must be one character".to_owned()),
    }
}

/// `[a-z\p{L}]`
pub(super) fn set(bracketed: &str) -> Result<Characters, String> {
    let (mut rest, mut members) = (&bracketed[1..bracketed.len() - 1], Vec::new());
    while !rest.is_empty() {
        if let Some(named) = rest.strip_prefix(r"\p{").or(rest.strip_prefix(r"\P{")) {
            let (name, after) =
                named.split_once('}').ok_or("this property's name is not closed")?;
            let member =
                if rest.starts_with(r"\p") { Member::Property } else { Member::NotProperty };
            members.push(member(property(name)?));
            rest = after;
            continue;
        }
        let first = code_point(&mut rest)?;
        members.push(match rest.strip_prefix('-').filter(|after| !after.is_empty()) {
            Some(after) => {
                rest = after;
                between(first, code_point(&mut rest)?)?
            }
            None => Member::Range(first, first),
        });
    }
    Ok(Characters { members, is_negated: false })
}

fn property(name: &str) -> Result<String, String> {
    match name.chars().all(|c| c.is_ascii_alphanumeric() || "_-= ".contains(c)) {
        true => Ok(name.to_owned()),
        false => Err(format!("{name:?} is not the name of a Unicode property")),
    }
}

fn between(first: u32, last: u32) -> Result<Member, String> {
    (first <= last)
        .then_some(Member::Range(first, last))
        .ok_or("this range ends before it begins".to_owned())
}

fn code_points(quoted: &str) -> Result<Vec<u32>, String> {
    let (mut rest, mut points) = (&quoted[1..quoted.len() - 1], Vec::new());
    while !rest.is_empty() {
        match (code_point(&mut rest)?, points.last_mut()) {
            (low @ 0xdc00..0xe000, Some(high @ 0xd800..0xdc00)) => {
                *high = 0x10000 + ((*high - 0xd800) << 10) + (low - 0xdc00);
            }
            (point, _) => points.push(point),
        }
    }
    Ok(points)
}

/// Takes one character or escape from the start of a text.
fn code_point(rest: &mut &str) -> Result<u32, String> {
    let mut characters = rest.chars();
    let character = match characters.next() {
        Some('\\') => match characters.next() {
            Some('u') => {
                *rest = characters.as_str();
                return unicode(rest).ok_or_else(|| {
                    r"`\u` needs four hex digits, or a code point in braces".to_owned()
                });
            }
            Some('b') => '\u{8}',
            Some('f') => '\u{c}',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some(mark) if !mark.is_alphanumeric() => mark,
            other => return Err(format!(r"ANTLR has no escape `\{}`", String::from_iter(other))),
        },
        other => other.ok_or("a character is missing")?,
    };
    *rest = characters.as_str();
    Ok(character.into())
}

/// What follows `\u`.
fn unicode(rest: &mut &str) -> Option<u32> {
    let (digits, after) = match rest.strip_prefix('{') {
        Some(braced) => braced.split_once('}')?,
        None => rest.split_at_checked(4)?,
    };
    *rest = after;
    let point = u32::from_str_radix(digits, 16).ok()?;
    (!digits.starts_with('+') && point <= char::MAX.into()).then_some(point)
}
