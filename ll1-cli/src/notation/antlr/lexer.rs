//! Lexer rules as tokens, skips and fragments.

use std::collections::HashMap;

use super::file::{Command, Definition};
use super::lazy::{self, Patterns};
use crate::notation::model::{Alternative, Expr, Kind, Role, Rule};
use crate::notation::reading::Reading;

/// A grammar's lexer.
#[derive(Default)]
pub(super) struct Lexer {
    pub rules: Vec<Rule>,
    /// For each of ANTLR's token types, the rules that give it.
    pub types: HashMap<String, Vec<String>>,
}

/// What the lexer does with some text.
#[derive(PartialEq)]
enum Fate {
    /// The parser gets it as a token of this type.
    Token(String),
    /// It is skipped, or goes to a channel that the parser does not read.
    Hidden,
}

/// Each definition comes with whether it ignores letter case.
pub(super) fn read(
    definitions: &[(Definition, bool)],
    has_modes: bool,
    reading: &mut Reading,
) -> Lexer {
    let patterns =
        definitions.iter().map(|(each, _)| (each.name.text.as_str(), &each.alternatives[..]));
    let (patterns, mut lexer): (Patterns, _) = (patterns.collect(), Lexer::default());
    for (definition, ignores_case) in definitions {
        let Definition { name, alternatives, comments, .. } = definition;
        let group =
            |alternatives: &[Alternative]| Kind::Group(alternatives.to_vec()).at(name.place);
        let rule = |text: &str, role: Role, pattern: Expr| {
            let pattern =
                if *ignores_case { Kind::AnyCase(pattern.into()).at(name.place) } else { pattern };
            Rule::new(text, name.place, role, vec![Alternative::of(pattern)])
        };
        let mut fates = Vec::from_iter(
            definition.commands.iter().map(|each| fate(&name.text, each, has_modes, reading)),
        );
        let mut ways = Vec::new();
        if definition.is_fragment {
            fates.clear();
        } else if fates.iter().all(|each| *each == fates[0]) {
            ways.extend(
                lazy::ways(group(alternatives), &patterns).into_iter().map(|way| (way, &fates[0])),
            );
        } else {
            ways.extend(alternatives.chunks(1).map(group).zip(&fates));
        }

        // A rule that is not one token keeps its name as a fragment, for other rules to use.
        let first = lexer.rules.len();
        let is_whole = matches!(&ways[..], [(_, fate)] if [Fate::Hidden, Fate::Token(name.text.clone())].contains(fate));
        if !is_whole {
            lexer.rules.push(rule(&name.text, Role::Fragment, group(alternatives)));
        }
        for ((pattern, fate), number) in ways.into_iter().zip(1..) {
            let own = if is_whole { name.text.clone() } else { format!("{}.{number}", name.text) };
            let (role, kind) = match fate {
                Fate::Token(kind) => (Role::Token, Some(kind)),
                Fate::Hidden => (Role::Skip, Some(&name.text).filter(|_| is_whole)),
            };
            lexer.rules.push(rule(&own, role, pattern));
            if let Some(kind) = kind {
                lexer.types.entry(kind.clone()).or_default().push(own);
            }
        }
        let all = comments.iter().chain(alternatives.iter().flat_map(|each| &each.comments));
        lexer.rules[first].comments = all.cloned().collect();
    }
    lexer
}

/// Modes have an error of their own, so the commands that go with them need none.
fn fate(rule: &str, commands: &[Command], has_modes: bool, reading: &mut Reading) -> Fate {
    let (mut kind, mut is_hidden) = (rule, false);
    for Command { name, argument, place } in commands {
        // ANTLR also takes `Skip` and `Channel`.
        match (name.to_lowercase().as_str(), argument.as_deref()) {
            ("channel", Some("0" | "DEFAULT_TOKEN_CHANNEL")) => {}
            ("skip", None) | ("channel", Some(_)) => is_hidden = true,
            ("type", Some(other))
                if !other.starts_with(|c: char| c.is_ascii_digit()) && other != "EOF" =>
            {
                kind = other
            }
            ("more" | "mode" | "pushmode" | "popmode", _) if has_modes => {}
            _ => {
                _ = reading
                    .error(*place, format!("the lexer command `{name}` cannot be carried over"))
            }
        }
    }
    if is_hidden { Fate::Hidden } else { Fate::Token(kind.to_owned()) }
}
