//! Quoted texts, `#x20`, and classes of characters.

use super::dialect::{Dialect, angle, is_blank, is_letter, is_range};
use super::scan::Fault;
use crate::notation::characters::{Characters, Member};

const SINGLE_QUOTES: &[char] = &['\'', '‘', '’'];
const DOUBLE_QUOTES: &[char] = &['"', '“', '”', '„'];
/// How far the end of a class is looked for, in characters.
const LONGEST_CLASS: usize = 1_000;

pub(super) fn is_quote(character: char) -> bool {
    SINGLE_QUOTES.contains(&character) || DOUBLE_QUOTES.contains(&character) || character == '`'
}

/// The terminal with which a text begins, if it is quoted or a code, and its length.
pub(super) fn quoted(text: &str, dialect: &Dialect) -> Result<Option<(String, usize)>, Fault> {
    if let Some((code, length)) = code(text) {
        let character = char::from_u32(code).ok_or(Fault(length, "no character has this code"))?;
        return Ok(Some((character.into(), length)));
    }
    let Some(opener) = text.chars().next().filter(|&first| is_quote(first)) else {
        return Ok(None);
    };
    // Wirth writes a quote as `"""`, or doubles it.
    for spelling in ["\"\"\"\"", "\"\"\"", "''''", "'''"] {
        let is_apart = |next: char| is_blank(next) || ")]}|,;.".contains(next);
        if text.strip_prefix(spelling).is_some_and(|rest| rest.chars().next().is_none_or(is_apart))
        {
            return Ok(Some((opener.into(), spelling.len())));
        }
    }
    let family = if SINGLE_QUOTES.contains(&opener) { SINGLE_QUOTES } else { DOUBLE_QUOTES };
    let (mut value, mut at) = (String::new(), opener.len_utf8());
    while let Some(next) = text[at..].chars().next().filter(|&next| next != '\n') {
        // Curly quotes can stand inside straight ones.
        if next == opener || !opener.is_ascii() && family.contains(&next) {
            return Ok(Some((value, at + next.len_utf8())));
        }
        let escape = escape(&text[at..]).filter(|_| dialect.has_escapes && opener != '`');
        let (character, length) = escape.unwrap_or((next, next.len_utf8()));
        value.push(character);
        at += length;
    }
    Err(Fault(at, "this quote never closes"))
}

/// `#x20`
fn code(text: &str) -> Option<(u32, usize)> {
    let digits = text.strip_prefix("#x")?.split(|c: char| !c.is_ascii_hexdigit()).next()?;
    (!digits.is_empty())
        .then(|| (u32::from_str_radix(digits, 16).unwrap_or(u32::MAX), digits.len() + 2))
}

fn escape(text: &str) -> Option<(char, usize)> {
    let character = match text.strip_prefix('\\')?.chars().next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        same @ ('\\' | '\'' | '"') => same,
        'u' => {
            let digits =
                text.get(2..6).filter(|it| it.bytes().all(|each| each.is_ascii_hexdigit()))?;
            return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, 6));
        }
        _ => return None,
    };
    Some((character, 2))
}

/// The class with which a text begins, and its length. Any other `[` opens an option.
pub(super) fn class(text: &str, dialect: &Dialect) -> Result<Option<(Characters, usize)>, Fault> {
    let Some(rest) = text.strip_prefix('[') else { return Ok(None) };
    let mut line = rest.char_indices().take(LONGEST_CLASS).take_while(|&(_, each)| each != '\n');
    let is_escaped =
        |at: usize| dialect.has_escapes && (at - rest[..at].trim_end_matches('\\').len()) % 2 == 1;
    let end = line.find(|&(at, each)| each == ']' && !is_escaped(at));
    let inside = end.map(|(end, _)| &rest[..end]).filter(|inside| is_class(inside, dialect));
    let Some(inside) = inside else { return Ok(None) };

    let mut rest = inside.strip_prefix('^').filter(|rest| !rest.is_empty()).unwrap_or(inside);
    let mut characters = Characters { members: Vec::new(), is_negated: rest.len() < inside.len() };
    // `[#x20 - #x7E]`
    let spaced = rest.replace(" - #x", "-#x");
    rest = &spaced;
    while let Some((first, after)) = member(rest, dialect) {
        let last = after.strip_prefix('-').and_then(|after| member(after, dialect));
        let (last, after) = last.unwrap_or((first, after));
        if first > last || last > char::MAX.into() {
            return Err(Fault(inside.len() + 2, "a range in this class is backwards or too high"));
        }
        characters.members.push(Member::Range(first, last));
        rest = after;
    }
    Ok(Some((characters, inside.len() + 2)))
}

/// A character in a class, and what follows it.
fn member<'t>(text: &'t str, dialect: &Dialect) -> Option<(u32, &'t str)> {
    let first = text.chars().next()?;
    let (code, length) = code(text).unwrap_or_else(|| {
        let sign = text.strip_prefix('\\').and_then(|rest| rest.chars().next());
        let sign = sign.filter(char::is_ascii_punctuation).map(|sign| (sign, 2));
        let escape = escape(text).or(sign).filter(|_| dialect.has_escapes);
        let (character, length) = escape.unwrap_or((first, first.len_utf8()));
        (character.into(), length)
    });
    Some((code, &text[length..]))
}

/// `["a" b]` and `[';']` are options in any file, but `["']` can be a class.
fn is_class(inside: &str, dialect: &Dialect) -> bool {
    let first = inside.trim_start_matches(['(', '[', '{', ' ']);
    let word = first.split(|c| !is_letter(c) && c != '-').next().unwrap_or_default();
    let is_quoted = |(text, _): (String, usize)| first.starts_with(is_quote) && !text.is_empty();
    let is_option = inside.is_empty()
        || inside.contains(" | ")
        || angle(first).is_some()
        || inside.split(' ').chain([word]).any(|word| dialect.heads.contains(word))
        || quoted(first, dialect).ok().flatten().is_some_and(is_quoted);
    let is_certain = inside.as_bytes().get(..3).is_some_and(is_range)
        || inside.starts_with('^') && !inside.contains([' ', '<']);
    !is_option && (dialect.has_classes || is_certain)
}
