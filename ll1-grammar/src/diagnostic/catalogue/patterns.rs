//! Regexes, literals and the lexer.

use super::{list, over_limit};
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::site::Site;
use std::ops::Range;

pub(crate) fn bad_regex(site: Site, regex: &str, place: Range<usize>, reason: &str) -> Diagnostic {
    let line_start = regex[..place.start].rfind('\n').map_or(0, |at| at + 1);
    let line = regex[line_start..].lines().next().unwrap_or_default();
    let shown = |text: &str| text.replace(|c: char| c.is_control(), " ");
    let indent = regex[line_start..place.start].chars().count();
    let width = regex[place].chars().take_while(|&c| c != '\n').count().max(1);
    let marks = format!("{}{}", " ".repeat(indent), "^".repeat(width));
    let diagnostic = Diagnostic::new(Code::BadRegex, site, format!("bad regex: {reason}"))
        .note(format!("{}\n{marks}", shown(line)));
    if regex.chars().all(|c| c.is_ascii_punctuation()) {
        diagnostic.help(format!("fixed text needs no `token`: write `{regex:?}` in the rule"))
    } else {
        diagnostic
    }
}

pub(crate) fn unknown_look(site: Site, regex: &str, place: Range<usize>) -> Diagnostic {
    let is_anchor = matches!(&regex[place.clone()], "^" | r"\A");
    let diagnostic = bad_look(site, regex, place, "a token cannot have this kind of look-around");
    match is_anchor {
        true => {
            diagnostic.note("a token starts where the last one ended, and needs no anchor for that")
        }
        false => diagnostic,
    }
}

pub(crate) fn misplaced_look(site: Site, regex: &str, place: Range<usize>) -> Diagnostic {
    bad_look(site, regex, place, "a token cannot have this look-around here")
}

pub(crate) fn long_look(site: Site, regex: &str, place: Range<usize>) -> Diagnostic {
    bad_look(site, regex, place, "a token can look ahead at one character only")
}

fn bad_look(site: Site, regex: &str, place: Range<usize>, reason: &str) -> Diagnostic {
    bad_regex(site, regex, place, reason).help(
        "a pattern can start with `(?m)^`, and end with `\\b`, `$`, `(?m)$`, `(?=X)` or `(?!X)`,\n\
             where X is one character or class",
    )
}

pub(crate) fn fragment_in_class(
    site: Site,
    regex: &str,
    place: Range<usize>,
    name: &str,
) -> Diagnostic {
    let reason = format!("the fragment `{name}` is in a class, but is not one character or class");
    bad_regex(site, regex, place, &reason)
        .help(format!("put it beside the class, as in `([a-z]|(?&{name}))`"))
}

pub(crate) fn fragment_cycle(site: Site, name: &str) -> Diagnostic {
    Diagnostic::new(Code::BadRegex, site, format!("the fragment `{name}` is made of itself"))
        .help("a regex cannot nest: use a rule, or `#[extend]` on the token")
}

pub(crate) fn empty_literal(site: Site) -> Diagnostic {
    Diagnostic::new(Code::EmptyToken, site, "a literal cannot be empty")
        .help("to match nothing, write `()`")
}

pub(crate) fn matches_empty(site: Site) -> Diagnostic {
    Diagnostic::new(Code::EmptyToken, site, "this pattern matches the empty text").help(
        "make it take at least one character (`+` for `*`), and put `?` on the token in the rule",
    )
}

pub(crate) fn matches_nothing(site: Site) -> Diagnostic {
    Diagnostic::new(Code::NeverMatches, site, "this pattern matches no text at all")
}

pub(crate) fn always_beaten(
    site: Site,
    name: &str,
    winners: &[String],
    by_literals: bool,
) -> Diagnostic {
    let message =
        format!("{name} can never match: whatever it matches goes to {}", list(winners, "or"));
    let diagnostic = Diagnostic::new(Code::NeverMatches, site, message)
        .note("between matches of equal length, a literal beats a regex, and an earlier regex a later one");
    diagnostic.help(if by_literals {
        "remove it, and use the literals in its place"
    } else {
        "declare the narrower pattern first, or remove one of them"
    })
}

pub(crate) fn pattern_too_large(site: Site) -> Diagnostic {
    over_limit(site, "automaton states for one pattern", limits::PATTERN_STATES)
        .help("match a simpler pattern, and check the rest in a `{? ... }` action")
}

pub(crate) fn unused_token(site: Site, name: &str) -> Diagnostic {
    Diagnostic::new(Code::UnusedToken, site, format!("no rule uses the token {name}"))
        .help("remove it, or keep it reserved with `#[allow(unused_token)]`")
}
