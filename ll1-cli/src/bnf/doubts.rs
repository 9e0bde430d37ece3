//! Warnings about terminals that were probably meant as something else.

use std::collections::HashSet;

use ll1_runtime::__private::edit_distance;

use super::lines::File;
use super::scan::{Kind, is_blank};
use super::split::{Splitter, is_capital_name};
use super::{Bnf, Symbol, marks};
use crate::message::Message;

/// How many heads a word is compared with, for a slip of the pen.
const COMPARED: usize = 500;

/// `bare` holds the terminals that are neither quoted nor declared. Those that were written in
/// angle brackets are marked as nonterminals there.
pub(super) fn report(
    bnf: &Bnf,
    file: &File,
    splitter: &Splitter<'_>,
    bare: &[Symbol],
    messages: &mut Vec<Message>,
) {
    for lexeme in file.bodies().flat_map(|body| &body.lexemes) {
        let Kind::Quoted(text) = &lexeme.kind else { continue };
        if text.starts_with(is_blank) && text.ends_with(is_blank) && !text.trim().is_empty() {
            let title = format!("this is read as the one terminal {text:?}");
            let help = "a quote that is itself a terminal goes inside the other kind: `\"'\"`";
            messages.push(Message::warning(lexeme.span.clone(), title).help(help));
        }
    }

    for rule in file.rules.iter().filter(|rule| rule.name.ends_with('-')) {
        if rule.span.end == rule.arrow.start && !rule.in_angles {
            let title = format!("the head is read as `{}`", rule.name);
            let help = "if the `-` belongs to the arrow, put a blank before it";
            messages.push(Message::warning(rule.span.clone(), title).help(help));
        }
    }

    let mut seen = HashSet::new();
    let mut warn = |symbol: &Symbol, doubt: &str| {
        let text = &symbol.text;
        let title = format!("`{text}` is read as a terminal: {doubt}");
        let help = format!("if that is meant, quote it or declare it: `%tokens {text}`");
        messages.push(Message::warning(symbol.span.clone(), title).help(help));
    };
    for (symbol, doubt) in marks::doubtful(bnf, file, bare) {
        if seen.insert(&symbol.text) {
            warn(symbol, doubt);
        }
    }

    let heads: HashSet<&str> = bnf.heads().collect();
    for symbol in bare.iter().filter(|symbol| seen.insert(&symbol.text)) {
        let text = symbol.text.as_str();
        let letters = || text.split_inclusive(|_| true);
        let is_joined = letters().count() > 1
            && text.chars().all(char::is_alphanumeric)
            && letters().all(|letter| splitter.is_seen(letter));
        let doubt = if !symbol.is_terminal || looks_like_head(text, &heads) {
            "it has no rule".to_owned()
        } else if let Some(head) = similar_head(text, bnf) {
            format!("it has no rule, but `{head}` has")
        } else if heads.contains(text) {
            format!("the nonterminal is written `<{text}>`")
        } else if is_joined {
            format!("several are written `{}`", letters().collect::<Vec<&str>>().join(" "))
        } else if is_terminator(text, file) {
            "a rule needs no sign at its end".to_owned()
        } else if may_be_unspaced(text, splitter, &heads) {
            "nothing in the file shows whether its letters are separate symbols".to_owned()
        } else {
            continue;
        };
        warn(symbol, &doubt);
    }
}

fn looks_like_head(text: &str, heads: &HashSet<&str>) -> bool {
    text.ends_with('\'') || is_capital_name(text) && heads.iter().any(|head| is_capital_name(head))
}

/// The first head that is one slip of the pen away from a word.
fn similar_head<'b>(text: &str, bnf: &'b Bnf) -> Option<&'b str> {
    let letters = |name: &str| name.to_lowercase().chars().collect::<Vec<char>>();
    let is_long_enough = (4..64).contains(&text.len());
    let heads = bnf.heads().take(COMPARED).filter(|_| is_long_enough);
    let mut close = heads.filter(|head| head.len().abs_diff(text.len()) <= 1);
    close.find(|head| edit_distance(&letters(head), &letters(text)) == 1)
}

/// Whether each of several rules ends with this `;` or `.`.
fn is_terminator(text: &str, file: &File) -> bool {
    let mut last = file.rules.iter().map(|rule| rule.bodies.last()?.lexemes.last());
    matches!(text, ";" | ".")
        && file.rules.len() > 1
        && last.all(
            |lexeme| matches!(lexeme.map(|p| &p.kind), Some(Kind::Word(w)) if w.ends_with(text)),
        )
}

/// `S -> ab | c`
fn may_be_unspaced(text: &str, splitter: &Splitter<'_>, heads: &HashSet<&str>) -> bool {
    !splitter.has_blanks
        && text.chars().count() > 1
        && heads.iter().all(|head| is_capital_name(head))
}
