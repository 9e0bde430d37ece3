//! ANTLR 4.
//!
//! `syntax` reads one file, and `files` finds all of a grammar's. Their rules then become one model.

mod comments;
mod escapes;
mod file;
mod files;
mod lazy;
mod lexer;
mod losses;
mod syntax;

use std::collections::{HashMap, HashSet};

use super::model::{Alternative, Expr, Grammar, Kind, Role, Rule, change_parts, parts};
use super::reading::{Place, Reading};
use file::{Definition, GrammarKind};
use lexer::Lexer;

/// Whether a line begins as the declaration `grammar Name;` does.
pub(super) fn shows_signs(text: &str) -> bool {
    let is_name = |word: &str| word.starts_with(char::is_alphabetic);
    text.lines().any(|line| {
        let mut words = line.rsplit("*/").next().unwrap_or(line).split_whitespace();
        match words.find(|word| !matches!(*word, "lexer" | "parser")) {
            Some("grammar") => words.next().is_none_or(is_name),
            _ => false,
        }
    })
}

pub(super) fn read(reading: &mut Reading) -> Option<Grammar> {
    let mut files = files::gather(reading)?;
    files.iter().for_each(|(file, _)| losses::report(file, reading));
    let has_modes = files.iter().any(|(file, _)| !file.modes.is_empty());
    let mut grammar = Grammar {
        name: Some(files[0].0.name.text.clone()),
        comments: files.iter_mut().flat_map(|(file, _)| file.comments.drain(..)).collect(),
        ignores_case: files.iter().any(|(_, ignores_case)| *ignores_case),
        takes_prefixes: true,
        ..Grammar::default()
    };

    // A rule takes the place of those of its name that are imported.
    let (mut lexical, mut defined) = (Vec::new(), HashSet::new());
    for (file, ignores_case) in &mut files {
        let mut own = std::mem::take(&mut file.definitions);
        own.retain(|each| !defined.contains(&each.name.text));
        defined.extend(own.iter().map(|each| each.name.text.clone()));
        for definition in own {
            let ignores_case = file::ignores_case(&definition.settings).unwrap_or(*ignores_case);
            match definition.is_lexical {
                true => lexical.push((definition, ignores_case)),
                false => grammar.rules.push(phrase(definition, reading)),
            }
        }
    }
    let lexer = lexer::read(&lexical, has_modes, reading);

    let given = &files[0].0;
    if given.kind == GrammarKind::Lexer {
        let help = format!("give the parser grammar that has `tokenVocab = {};`", given.name.text);
        reading.error(given.name.place, "a lexer grammar has no rule to start at").helps.push(help);
    }
    grammar.start = start(&grammar.rules);
    let declared = files.iter().flat_map(|(file, _)| &file.tokens);
    join(&mut grammar, lexer, &declared.map(|word| (word.text.as_str(), word.place)).collect());
    Some(grammar)
}

/// An earlier alternative binds tighter.
fn phrase(
    Definition { name, mut alternatives, comments, .. }: Definition,
    reading: &mut Reading,
) -> Rule {
    let precedences = alternatives.iter_mut().rev().filter_map(|each| each.precedence.as_mut());
    precedences.zip(1..).for_each(|(precedence, level)| precedence.level = level);
    binary_first(&mut alternatives, &name.text);
    for range in parts(&alternatives).filter(|part| matches!(part.kind, Kind::Class(_))) {
        reading.error(range.place, "a parser rule cannot have a range of characters");
    }
    Rule { comments, ..Rule::new(&name.text, name.place, Role::Phrase, alternatives) }
}

/// Where a binary and a postfix operator both fit, ANTLR takes the binary one. So a postfix operator
/// goes last, unless its first token plainly tells it from the binary ones.
fn binary_first(alternatives: &mut [Alternative], rule: &str) {
    let is_own = |part: &Expr| matches!(&part.kind, Kind::Reference(name) if name == rule);
    let token = |part: &Expr| match &part.kind {
        Kind::Literal(text) => Some(format!("'{text}'")),
        Kind::Reference(name) if name.starts_with(char::is_uppercase) => Some(name.clone()),
        _ => None,
    };
    let binary = alternatives.iter().filter_map(|each| match &each.parts[..] {
        [first, second, .., last] if is_own(first) && is_own(last) => Some(second),
        _ => None,
    });
    let binary = Vec::from_iter(binary.cloned().map(Alternative::of));
    let taken = HashSet::<String>::from_iter(parts(&binary).filter_map(token));
    alternatives.sort_by_key(|each| match &each.parts[..] {
        [first, rest @ ..] if is_own(first) && rest.last().is_some_and(|last| !is_own(last)) => {
            !binary.is_empty() && token(&rest[0]).is_none_or(|token| taken.contains(&token))
        }
        _ => false,
    });
}

/// ANTLR can start anywhere. The rule that is meant has an `EOF`, and comes first or has no user.
fn start(rules: &[Rule]) -> Option<String> {
    let used = rules.iter().flat_map(|rule| {
        parts(&rule.alternatives).filter_map(|part| match &part.kind {
            Kind::Reference(name) if *name != rule.name => Some(name),
            _ => None,
        })
    });
    let used: HashSet<&String> = used.collect();
    let has_end =
        |rule: &&Rule| parts(&rule.alternatives).any(|part| matches!(part.kind, Kind::End));
    let unused = rules.iter().filter(|rule| !used.contains(&rule.name));
    rules.first().into_iter().chain(unused).find(has_end).map(|rule| rule.name.clone())
}

/// Adds the lexer's rules, and puts those that give a token type in the place of each use of it.
fn join(grammar: &mut Grammar, Lexer { rules, mut types }: Lexer, declared: &HashMap<&str, Place>) {
    let taken = HashSet::<String>::from_iter(rules.iter().map(|rule| rule.name.clone()));
    let mut without_rules = Vec::new();
    for rule in &mut grammar.rules {
        // The names that are put in must not be replaced again.
        let mut done = 0;
        change_parts(&mut rule.alternatives, |part| {
            let Kind::Reference(name) = &part.kind else { return };
            if done > 0 {
                done -= 1;
            } else if name.starts_with(char::is_uppercase) {
                let givers = types.entry(name.clone()).or_insert_with(|| {
                    let own = if taken.contains(name) { format!("{name}.0") } else { name.clone() };
                    let place = declared.get(name.as_str()).copied().unwrap_or(part.place);
                    without_rules.push(Rule::new(&own, place, Role::Token, Vec::new()));
                    vec![own]
                });
                let each =
                    |name: &String| Alternative::of(Kind::Reference(name.clone()).at(part.place));
                (part.kind, done) = match &givers[..] {
                    [only] => (Kind::Reference(only.clone()), 0),
                    all => (Kind::Group(all.iter().map(each).collect()), all.len()),
                };
            }
        });
    }
    grammar.rules.extend(rules.into_iter().chain(without_rules));
}
