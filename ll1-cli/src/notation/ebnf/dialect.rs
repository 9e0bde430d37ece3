//! What a whole file shows of its kind of EBNF, before it is read.

use std::collections::HashSet;
use std::ops::Range;

/// Longest first, as are the others.
const ARROWS: &[&str] =
    &["--->", "::=", ":==", "-->", "==>", "->", "=>", "→", "⟶", "➔", "⇒", "–>", "—>", "←", "<-"];
const EQUALS: &[&str] = &[":=", "=", ":"];

pub(super) struct Dialect {
    /// Whether rules are written `name = …`, as ISO and Wirth do, and not with `::=` or an arrow.
    pub has_equals: bool,
    /// What stands between the first head and its body.
    pub sign: &'static str,
    /// Whether heads are written `<name>`.
    pub has_angles: bool,
    /// Whether `[ab]` is a class of characters, as for the W3C, and not an option.
    pub has_classes: bool,
    /// Whether a backslash begins an escape. In all the standards it does not.
    pub has_escapes: bool,
    pub heads: HashSet<String>,
}

/// The beginning of a rule, with offsets from that.
pub(super) struct Head {
    pub name: String,
    pub span: Range<usize>,
    pub in_angles: bool,
    pub sign: &'static str,
    pub has_equals: bool,
    /// Where the body begins.
    pub end: usize,
}

impl Dialect {
    pub fn of(text: &str) -> Self {
        let starts = text.match_indices(['\n', ';', '.']).map(|(at, _)| at + 1);
        let all = [0]
            .into_iter()
            .chain(starts)
            .filter_map(|at| head(text[at..].trim_start_matches(|c| c != '\n' && is_blank(c))));
        let (equations, others): (Vec<Head>, Vec<Head>) = all.partition(|head| head.has_equals);
        // A colon is common in titles and comments, and an arrow is not.
        let has_equals = equations.len() > 2 * others.len();
        let heads = if has_equals { equations } else { others };
        let has_angles = heads.iter().any(|head| head.in_angles);

        let bytes = text.as_bytes();
        let has_codes =
            bytes.windows(3).any(|it| it.starts_with(b"#x") && it[2].is_ascii_hexdigit());
        let is_w3c = |it: &[u8]| matches!(it, [b'[', b'^', ..] | [b']', b'*' | b'+' | b'?', ..]);
        let is_lone_backslash = |it: &[u8]| {
            matches!(it, [open @ (b'"' | b'\''), b'\\', close, next]
                if open == close && (next.is_ascii_whitespace() || b")]},;|".contains(next)))
        };
        Self {
            has_equals,
            sign: heads.first().map_or("::=", |head| head.sign),
            has_angles,
            has_classes: !has_angles
                && (has_codes
                    || bytes
                        .windows(4)
                        .any(|it| is_w3c(it) || it[0] == b'[' && is_range(&it[1..]))),
            has_escapes: !has_codes && !bytes.windows(4).any(is_lone_backslash),
            heads: heads.into_iter().map(|head| head.name).collect(),
        }
    }
}

/// `a-z`
pub(super) fn is_range(text: &[u8]) -> bool {
    let kinds = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase];
    matches!(text, [low, b'-', high] if low < high && kinds.iter().any(|is| is(low) && is(high)))
}

/// A number such as `[4a]` or `1.` if there is one, a name, and the sign that defines it.
pub(super) fn head(text: &str) -> Option<Head> {
    let at = |rest: &str| text.len() - rest.len();
    let named = after_label(text).unwrap_or(text).trim_start_matches(|c| c != '\n' && is_blank(c));
    let (name, length) = angle(named).or_else(|| {
        let is_inside = |c: char| is_letter(c) || "-'’′ ".contains(c);
        let words = named.split(|c| !is_inside(c)).next()?.trim_end_matches([' ', '-']);
        words.starts_with(is_letter).then(|| (plain(words), words.len()))
    })?;
    let in_angles = !named.starts_with(is_letter);
    let rest = named[length..].trim_start_matches(is_blank);
    let sign = ARROWS.iter().chain(EQUALS).find(|sign| rest.starts_with(**sign))?;
    let (span, end) = (at(named)..at(named) + length, at(rest) + sign.len());
    // Only ISO's names have blanks.
    (in_angles || *sign == "=" || !name.contains(' ')).then(|| Head {
        name,
        span,
        in_angles,
        sign,
        has_equals: EQUALS.contains(sign),
        end,
    })
}

fn after_label(text: &str) -> Option<&str> {
    let digits = text.strip_prefix(['[', '(']).unwrap_or(text);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let closer = rest.trim_start_matches(|c: char| c.is_ascii_lowercase());
    let rest_of_line = closer.strip_prefix([']', ')']).or(rest.strip_prefix(['.', ' ', '\t']));
    rest_of_line.filter(|_| rest.len() < digits.len())
}

/// `<a name>`, and its length.
pub(super) fn angle(text: &str) -> Option<(String, usize)> {
    let inside = text.strip_prefix(['<', '⟨'])?;
    let (name, rest) =
        inside.split_at(inside.find(|c: char| "<>⟨⟩\"|[]{}".contains(c) || c.is_control())?);
    let rest = rest.strip_prefix(['>', '⟩'])?;
    let is_name = name.starts_with(is_letter) && !name.ends_with(|c| is_blank(c) || c == '-');
    is_name.then(|| (plain(name), text.len() - rest.len()))
}

/// A name with single blanks and straight primes.
pub(super) fn plain(name: &str) -> String {
    Vec::from_iter(name.split_whitespace()).join(" ").replace(['’', '′'], "'")
}

pub(super) fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// White space, and the invisible marks that come along with pasted text.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{1a}' | '\u{200b}'..='\u{200f}' | '\u{feff}')
}
