//! EBNF: that of the W3C, of ISO 14977, of Wirth, and a course's BNF with brackets.
//!
//! One reader takes them all, since real files mix them. It is written by hand because what a sign
//! means depends on the whole file: `dialect` and `habits` find that out.

mod automaton;
mod dialect;
mod exceptions;
mod habits;
mod lexical;
mod parse;
mod scan;
mod terminals;

use std::collections::HashMap;

use super::model::{Grammar, Kind, Lexing, Role, Rule, parts};
use super::reading::{Place, Reading};
use super::{blanks, names, scannerless};
use crate::bnf;
use dialect::Dialect;
use habits::Habits;
use parse::Parser;

pub(super) fn shows_signs(text: &str) -> bool {
    !bnf::is_plain(text) || bnf::could_be_ebnf(text)
}

pub(super) fn read(reading: &mut Reading) -> Option<Grammar> {
    let dialect = Dialect::of(reading.text);
    let file = scan::file(&dialect, reading)?;
    let mut parser = Parser::new(Habits::of(&file, &dialect), reading);
    let (mut rules, mut positions) = (Vec::<Rule>::new(), HashMap::new());
    for typed in &file.rules {
        let role = match typed.is_token {
            _ if typed.name.is_empty() => Role::Skip,
            true => Role::Token,
            false => Role::Phrase,
        };
        // A head can come again, with more alternatives.
        let position = *positions.entry(&typed.name).or_insert_with(|| {
            rules.push(Rule::new(&typed.name, typed.place, role, Vec::new()));
            rules.len() - 1
        });
        rules[position].comments.extend_from_slice(&typed.comments);
        rules[position].alternatives.extend(parser.alternatives(typed).unwrap_or_default());
    }

    let mut grammar = Grammar { rules, ..Grammar::default() };
    names::check(&grammar, reading);
    if reading.has_errors() {
        return None;
    }
    let rules = &mut grammar.rules;
    let Some(usual) = scannerless::start(rules, |rule| rule.role == Role::Phrase) else {
        reading.messages.clear();
        let help =
            "a rule is a name, then `::=`, `=` or an arrow, then alternatives with `|` between";
        reading
            .error(Place::default(), "there is no rule in this file")
            .helps
            .push(help.to_owned());
        return None;
    };
    let start = scannerless::announce(rules, usual, reading);
    if !file.marks_tokens {
        lexical::guess_tokens(rules, usual);
    }
    exceptions::settle(rules, reading);
    scannerless::settle_roles(rules, start);
    if !file.marks_tokens {
        lexical::report_tokens(rules, reading);
    }

    grammar.start = Some(rules[start].name.clone());
    let needs_context = needs_context(rules);
    if rules.iter().all(|rule| rule.role != Role::Skip) && !lexical::spells_blanks(rules, reading) {
        rules.insert(0, blanks::skip());
    }
    grammar.lexing = if needs_context { Lexing::Contextual } else { Lexing::Separate };
    Some(grammar)
}

/// Whether one terminal could take text from another. Literals do only if one begins another.
fn needs_context(rules: &[Rule]) -> bool {
    let mut literals = Vec::new();
    for part in rules.iter().flat_map(|rule| parts(&rule.alternatives)) {
        match &part.kind {
            Kind::Literal(text) => literals.push(text),
            Kind::Reference(_) | Kind::Group(_) | Kind::Repeat(_) => {}
            _ => return true,
        }
    }
    literals.sort();
    literals.dedup();
    rules.iter().any(|rule| rule.role != Role::Phrase)
        || literals.windows(2).any(|pair| pair[1].starts_with(pair[0].as_str()))
}
