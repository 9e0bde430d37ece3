//! pest.
//!
//! Atomic rules become tokens, which compete only where they can come next, and `WHITESPACE` and
//! `COMMENT` become skips. Choices lose their order, and `order` looks for where that matters.

mod builtins;
mod lower;
mod order;
mod predicates;
mod syntax;

use ll1_grammar::graph::Components;
use ll1_grammar::ids::{Id, RuleId};

use super::model::{Grammar, Kind, Lexing, Role, Rule, parts};
use super::names::{self, Names, closure, references, uses};
use super::reading::{Place, Reading};
use super::{remarks, scannerless};
use crate::bnf;
use lower::Lowering;

/// Something that a rule cannot do without, and that cannot be carried over.
struct Obstacle {
    /// The rule's position.
    rule: usize,
    place: Place,
    title: String,
}

pub(super) fn shows_signs(text: &str) -> bool {
    !bnf::has_arrow(text) || text.contains('{') && !bnf::is_plain(text)
}

pub(super) fn read(reading: &mut Reading) -> Option<Grammar> {
    let text = reading.text;
    let typed = syntax::parser::file(text).map_err(|error| reading.syntax_error(&error)).ok()?;
    let defined = typed.iter().map(|rule| rule.name.value).collect();
    let mut lowering = Lowering { reading, defined, starts: Vec::new() };
    let mut grammar =
        Grammar { lexing: Lexing::Contextual, takes_prefixes: true, ..Grammar::default() };
    for rule in &typed {
        let role = match (rule.name.value, rule.modifier) {
            ("WHITESPACE" | "COMMENT", _) => Role::Skip,
            (_, Some("@" | "$")) => Role::Token,
            _ => Role::Phrase,
        };
        let (place, body) = (Place::new(rule.name.span.clone()), lowering.choice(&rule.body, 0));
        grammar.rules.push(Rule::new(rule.name.value, place, role, body));
    }
    let starts = lowering.starts;
    add_comments(&mut grammar, &typed, text);
    add_builtins(&mut grammar.rules);
    names::check(&grammar, reading);
    if reading.has_errors() {
        return None;
    }

    let rules = &mut grammar.rules;
    let is_whole = |rule: &Rule| {
        let mut all = parts(&rule.alternatives);
        all.any(|part| matches!(part.kind, Kind::End) || starts.binary_search(&part.place).is_ok())
    };
    let Some(usual) = scannerless::start(&rules[..typed.len()], is_whole) else {
        reading.error(Place::default(), "there is no rule to start at in this file");
        return None;
    };
    let start = scannerless::announce(rules, usual, reading);
    report_starts(rules, &starts, start, reading);
    open_compounds(rules, &typed, reading);
    scannerless::settle_roles(rules, start);
    order::report(rules, reading);

    let mut obstacles = predicates::settle(rules, reading);
    for (position, rule) in rules.iter().enumerate() {
        let stack = parts(&rule.alternatives).find(|part| matches!(part.kind, Kind::Error));
        obstacles.extend(stack.map(|part| {
            let name = text[part.place.span()].split(['(', '[']).next().unwrap_or_default().trim();
            let title = format!("`{name}` uses pest's stack, which a grammar does not have");
            Obstacle { rule: position, place: part.place, title }
        }));
    }
    grammar.start = Some(rules[start].name.clone());
    leave_out(rules, obstacles, start, reading);
    spell_tokens(&mut grammar);
    Some(grammar)
}

fn add_comments(grammar: &mut Grammar, typed: &[syntax::Rule<'_>], text: &str) {
    let ends = [0].into_iter().chain(typed.iter().map(|rule| rule.span.end));
    let starts = typed.iter().map(|rule| rule.span.start).chain([text.len()]);
    for (position, gap) in ends.zip(starts).map(|(end, start)| &text[end..start]).enumerate() {
        let (earlier, later) = match position.checked_sub(1) {
            Some(last) => (&mut grammar.rules[last].comments, remarks::split(gap)),
            // What an empty line parts from the first rule is about the whole grammar.
            None => {
                let (whole, first) = gap.rsplit_once("\n\n").unwrap_or(("", gap));
                (&mut grammar.comments, (remarks::lines(whole), remarks::lines(first)))
            }
        };
        earlier.extend(later.0);
        if let Some(rule) = grammar.rules.get_mut(position) {
            rule.comments = later.1;
        }
    }
}

fn add_builtins(rules: &mut Vec<Rule>) {
    let mut known = Names::from_iter(rules.iter().map(|rule| rule.name.clone()));
    let all = rules.iter().flat_map(|rule| parts(&rule.alternatives));
    let builtins = Vec::from_iter(all.filter_map(|part| match &part.kind {
        Kind::Reference(name) if known.insert(name.clone()) => builtins::token(name, part.place),
        _ => None,
    }));
    rules.extend(builtins);
}

/// `SOI` is implied where an entry point begins.
fn report_starts(rules: &[Rule], starts: &[Place], start: usize, reading: &mut Reading) {
    let used = Names::from_iter(rules.iter().flat_map(references).cloned());
    for (position, rule) in rules.iter().enumerate() {
        let is_entry = position == start || !used.contains(&rule.name);
        for alternative in &rule.alternatives {
            let all = parts(std::slice::from_ref(alternative)).skip(usize::from(is_entry));
            for part in all.filter(|part| starts.binary_search(&part.place).is_ok()) {
                reading.warning(part.place, "this `SOI` is left out, so it holds anywhere");
            }
        }
    }
}

/// Makes a phrase of each atomic rule that no token can be: one that turns skipping on again, or a
/// `$` rule that nests. Where nothing is skipped, each `$` rule is a phrase, and keeps its children.
fn open_compounds(rules: &mut [Rule], typed: &[syntax::Rule<'_>], reading: &mut Reading) {
    let has_skips = rules.iter().any(|rule| rule.role == Role::Skip);
    let marked = |sign: &'static str| typed.iter().filter(move |rule| rule.modifier == Some(sign));
    let resuming = Names::from_iter(marked("!").map(|rule| rule.name.value.to_owned()));
    let graph = uses(rules);
    let components = Components::new(&graph);
    let nests = |&(position, rule): &(usize, &Rule)| {
        let id = RuleId(position as u32);
        components.on_cycle(&graph, id)
            && (rule.role == Role::Phrase || !graph[id].iter().any(|it| it.index() == position))
    };
    let nesting =
        Names::from_iter(rules.iter().enumerate().filter(nests).map(|(_, it)| it.name.clone()));
    let reaching = |targets: &Names| {
        closure(rules, |rule, found| {
            targets.contains(&rule.name) || references(rule).any(|it| found.contains(it))
        })
    };
    let (resumes, nests) = (reaching(&resuming), reaching(&nesting));

    for (rule, typed) in rules.iter_mut().zip(typed).filter(|(rule, _)| rule.role == Role::Token) {
        let is_compound = typed.modifier == Some("$");
        let reason = match has_skips {
            true if resumes.contains(&rule.name) => Some("it has a rule with `!` in it"),
            true if is_compound && nests.contains(&rule.name) => {
                Some("it has a recursive rule in it")
            }
            false if is_compound => None,
            _ => continue,
        };
        rule.role = Role::Phrase;
        if let Some(reason) = reason {
            let title = format!("`{}` cannot be one token, because {reason}", rule.name);
            let note = "what is skipped elsewhere can stand between its parts too";
            reading.warning(rule.place, title).notes.push(note.to_owned());
        }
    }
}

/// An obstacle is an error if the start or a skip needs its rule. Otherwise that rule goes, and all
/// that need it.
fn leave_out(rules: &mut Vec<Rule>, obstacles: Vec<Obstacle>, start: usize, reading: &mut Reading) {
    let roots = (0..rules.len()).filter(|&it| it == start || rules[it].role == Role::Skip);
    let is_needed = scannerless::reached(&uses(rules), roots);
    let mut blocked = Names::new();
    for Obstacle { rule, place, title } in obstacles {
        let name = &rules[rule].name;
        if is_needed[rule] {
            let help =
                "in a `grammar!` call, an `#[extend]` function can find the end of any token";
            reading.error(place, title).helps.push(help.to_owned());
        } else {
            let note = format!("`{name}` is left out, with all that need it; the start does not");
            reading.warning(place, title).notes.push(note);
        }
        blocked.insert(name.clone());
    }
    let blocked = closure(rules, |rule, found| {
        blocked.contains(&rule.name) || references(rule).any(|name| found.contains(name))
    });
    rules.retain(|rule| !blocked.contains(&rule.name));
}

/// A skip that a phrase names is a token there. If no literal of a phrase minds letter case, the
/// whole grammar ignores it.
fn spell_tokens(grammar: &mut Grammar) {
    let skips = grammar.rules.iter().filter(|rule| rule.role == Role::Skip);
    let skips = Names::from_iter(skips.map(|rule| rule.name.clone()));
    let (mut has_any_case, mut minds_case) = (false, false);
    let is_inside = scannerless::inside_patterns(&grammar.rules);
    for (rule, is_inside) in
        grammar.rules.iter_mut().zip(is_inside).filter(|(it, _)| it.role == Role::Phrase)
    {
        change_terminals(rule, |kind, place| match kind {
            Kind::Reference(name) if skips.contains(name) => {
                *kind = Kind::Token(kind.clone().at(place).into())
            }
            Kind::Literal(text) => minds_case |= text.to_lowercase() != text.to_uppercase(),
            Kind::AnyCase(_) => (has_any_case, minds_case) = (true, minds_case || is_inside),
            _ => {}
        });
    }
    grammar.ignores_case = has_any_case && !minds_case;
    if grammar.ignores_case {
        for rule in grammar.phrases_mut() {
            change_terminals(rule, |kind, _| {
                if let Kind::AnyCase(inner) = kind {
                    *kind = inner.kind.clone();
                }
            });
        }
    }
}

/// Changes each part of a phrase that is not made of other terminals and rules.
fn change_terminals(rule: &mut Rule, mut change: impl FnMut(&mut Kind, Place)) {
    let mut pending = Vec::from_iter(rule.alternatives.iter_mut().flat_map(|each| &mut each.parts));
    while let Some(part) = pending.pop() {
        match part.kind {
            Kind::Group(_) | Kind::Repeat(_) => pending.extend(part.children_mut()),
            _ => change(&mut part.kind, part.place),
        }
    }
}
