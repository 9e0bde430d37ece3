//! Tokens that the lexer never gives, and phrases that no text matches. Other tools allow both.

use std::collections::HashMap;

use ll1_grammar::graph::reachable;
use ll1_grammar::ids::RuleId;

use super::names::{Namer, Names, positions, references, uses};
use super::{Purpose, prune, tokens};
use crate::notation::model::{Alternative, Grammar, Kind, Lexing, Role, Rule, parts};
use crate::notation::reading::Reading;

/// Begins the pattern of a token that is to have a place in the sets and never to match. Unicode
/// sets it aside as a noncharacter.
const NO_TEXT: char = '\u{ffff}';

/// Reports the `dead` tokens and the skips that phrases use, and gives their names. Each is then a
/// token with a pattern that is in no one's way. Those that no phrase uses are left out.
pub(super) fn settle_tokens(
    grammar: &mut Grammar,
    dead: Vec<(String, String)>,
    namer: &mut Namer,
    reading: &mut Reading,
) -> Names {
    let used = Names::from_iter(grammar.phrases().flat_map(references).cloned());
    let (dead, mut names) = (HashMap::<String, String>::from_iter(dead), Names::new());
    let mut holders = Vec::new();
    for mut rule in std::mem::take(&mut grammar.rules) {
        let name = rule.name.clone();
        let reason = match dead.get(&name) {
            Some(_) if !used.contains(&name) => continue,
            Some(_) if rule.alternatives.is_empty() => format!("no lexer rule gives `{name}`"),
            Some(reason) => reason.clone(),
            None if rule.role == Role::Skip && used.contains(&name) => {
                let own = namer.like(&format!("{name}_SKIPPED"));
                grammar.rules.push(Rule { name: own, comments: Vec::new(), ..rule.clone() });
                format!("`{name}` is skipped, so it never reaches the parser")
            }
            None => {
                grammar.rules.push(rule);
                continue;
            }
        };
        let note = format!("no text matches an alternative that needs `{name}`");
        reading.warning(rule.place, &reason).notes.push(note);
        rule.comments.push(format!("This pattern only holds the token's place: {reason}."));
        let text = Kind::Literal(format!("{NO_TEXT}{name}{NO_TEXT}")).at(rule.place);
        holders.push(Rule { role: Role::Token, alternatives: vec![Alternative::of(text)], ..rule });
        names.insert(name);
    }
    // An earlier pattern such as `[^,]+` would take their texts.
    let first = grammar.rules.iter().position(|rule| matches!(rule.role, Role::Token | Role::Skip));
    let first = first.unwrap_or(grammar.rules.len());
    grammar.rules.splice(first..first, holders);
    names
}

/// Leaves out the parts of phrases that no text matches, as far as the purpose needs that.
pub(super) fn settle_phrases(
    grammar: &mut Grammar,
    dead: &Names,
    purpose: Purpose,
    namer: &mut Namer,
    reading: &mut Reading,
) {
    let errors = grammar.phrases().flat_map(|rule| parts(&rule.alternatives));
    if let Some(first) = errors.into_iter().find(|part| matches!(part.kind, Kind::Error)) {
        reading.note(
            first.place,
            "no text matches `error`, so the alternatives that need it are left out",
        );
    }
    let (literals, none) = (tokens::literals(grammar), Names::new());
    let dead = if purpose == Purpose::Run { dead } else { &none };
    let (blocked, productive) =
        (prune::blocked(&grammar.rules, dead), prune::productive(&grammar.rules, dead));
    // As written, a rule that never ends is for the macro's passes to report.
    let is_live = |name: &str| match purpose {
        Purpose::Show => !blocked.contains(name),
        _ => productive.contains(name),
    };
    for rule in grammar.phrases().filter(|rule| !is_live(&rule.name)) {
        if grammar.start.as_ref() == Some(&rule.name) {
            reading.error(
                rule.place,
                format!("no text matches `{}`, the rule to start at", rule.name),
            );
        } else if !blocked.contains(&rule.name) {
            reading.warning(
                rule.place,
                format!("`{}` never ends, so it is left out with all that needs it", rule.name),
            );
        }
    }
    grammar.rules.retain(|rule| rule.role == Role::Skip || is_live(&rule.name));
    grammar.phrases_mut().for_each(|rule| prune::alternatives(&mut rule.alternatives, &is_live));

    let start =
        grammar.start.as_ref().and_then(|name| positions(&grammar.rules).get(name).copied());
    if let (Purpose::Run, Some(start)) = (purpose, start) {
        let is_reached = reachable(&uses(&grammar.rules), [RuleId(start as u32)]);
        let mut is_reached = is_reached.iter();
        grammar.rules.retain(|rule| is_reached.next() == Some(&true) || rule.role != Role::Phrase);
    }

    // A literal that has gone with its phrases still takes its text from other tokens.
    let left = tokens::literals(grammar).into_iter().map(|(text, _)| tokens::key(grammar, &text));
    let left = Names::from_iter(left);
    let is_lost = |text: &str| {
        grammar.lexing == Lexing::Separate && !left.contains(&tokens::key(grammar, text))
    };
    let lost = literals.into_iter().filter(|(text, _)| is_lost(text)).map(|(text, place)| {
        let (name, mut part) = (namer.like(&format!("'{text}'")), Kind::Literal(text).at(place));
        if grammar.ignores_case {
            part = Kind::AnyCase(part.into()).at(place);
        }
        Rule::new(&name, place, Role::Token, vec![Alternative::of(part)])
    });
    let lost = Vec::from_iter(lost);
    grammar.rules.splice(..0, lost);
}
