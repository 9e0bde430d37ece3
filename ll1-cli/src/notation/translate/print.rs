//! A grammar as the items of a `grammar!` call, with the place that each part comes from.

use std::collections::HashMap;
use std::ops::Range;

use ll1_grammar::graph::reachable;

use super::names::uses;
use super::operators::{self, Shape};
use super::regex;
use super::tokens::{self, Texts};
use crate::notation::model::{Alternative, Associativity, Expr, Grammar, Kind, Lexing, Role, Rule};
use crate::notation::reading::Place;
use crate::rust_text::Identifiers;

/// A line is broken once it is this long.
const WIDTH: usize = 96;

/// The items after the header.
#[derive(Default)]
pub(super) struct Items {
    pub text: String,
    /// Runs of the text and where they come from. Each comes before those inside it.
    origins: Vec<(Range<usize>, Place)>,
    /// The name of the rule that each identifier stands for.
    pub names: HashMap<String, String>,
}

impl Items {
    /// Where the smallest part around some of the text comes from.
    pub fn origin(&self, span: Range<usize>) -> Option<Place> {
        let before = self.origins.partition_point(|(run, _)| run.start <= span.start);
        let around = self.origins[..before].iter().rev().find(|(run, _)| span.end <= run.end);
        around.map(|(_, place)| *place)
    }
}

/// The phrases must have only what `grammar!` has. `labels` name tokens in errors.
pub(super) fn items(grammar: &Grammar, labels: &Texts) -> Items {
    let identifiers = identifiers(&grammar.rules);
    let mut printer =
        Printer { grammar, labels, identifiers: &identifiers, items: Items::default() };
    let literals = tokens::literals(grammar);
    if grammar.lexing == Lexing::Contextual && !literals.is_empty() {
        printer.write("\n    contextual");
        for (position, (text, place)) in literals.iter().enumerate() {
            printer.blank();
            printer.from(*place, |printer| printer.write(&format!("{text:?}")));
            printer.write(if position + 1 < literals.len() { "," } else { ";\n" });
        }
    }
    // A fragment that nothing uses is kept only for its comments.
    let graph = uses(&grammar.rules);
    let roots = graph
        .ids()
        .zip(&grammar.rules)
        .filter(|(_, rule)| rule.role != Role::Fragment || !rule.comments.is_empty());
    let is_kept = reachable(&graph, roots.map(|(id, _)| id));
    let mut was_phrase = None;
    for (rule, _) in grammar.rules.iter().zip(is_kept.iter()).filter(|(_, is_kept)| **is_kept) {
        let is_phrase = rule.role == Role::Phrase;
        if was_phrase.replace(is_phrase) != Some(is_phrase) || !rule.comments.is_empty() {
            printer.write("\n");
        }
        printer.write(&comments(&rule.comments, "    "));
        match is_phrase {
            true => printer.phrase(rule),
            false => printer.pattern(rule),
        }
    }
    let names =
        identifiers.iter().map(|(name, identifier)| (identifier.clone(), (*name).to_owned()));
    Items { names: names.collect(), ..printer.items }
}

/// Lines of comment. Control characters, and those that turn text around, are escaped.
pub(super) fn comments(lines: &[String], indent: &str) -> String {
    let mut text = String::new();
    for line in lines.iter().flat_map(|each| each.split('\n')) {
        let mut line = line.replace('\t', "    ");
        let is_hidden = |c: &char| {
            c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        };
        while let Some(hidden) = line.chars().find(is_hidden) {
            line = line.replace(hidden, &hidden.escape_unicode().to_string());
        }
        text += format!("{indent}// {line}").trim_end();
        text += "\n";
    }
    text
}

/// An identifier for each name. A name that can be one is kept, so those go first.
fn identifiers(rules: &[Rule]) -> HashMap<&str, String> {
    let mut identifiers = Identifiers::default();
    identifiers.reserve("EOF");
    let names = rules.iter().map(|rule| rule.name.as_str()).filter(|name| !name.is_empty());
    let (kept, others): (Vec<&str>, Vec<&str>) = names.partition(|name| identifiers.keep(name));
    let kept = kept.into_iter().map(|name| (name, name.to_owned()));
    kept.chain(others.into_iter().map(|name| (name, identifiers.like(name)))).collect()
}

/// A regex as a string of Rust.
fn quoted(regex: &str) -> String {
    let longest = regex
        .split('"')
        .skip(1)
        .map(|rest| rest.len() - rest.trim_start_matches('#').len() + 1)
        .max();
    match "#".repeat(longest.unwrap_or(0)) {
        hashes if hashes.len() > 8 || !regex.contains(['\\', '"']) => format!("{regex:?}"),
        hashes => format!("r{hashes}\"{regex}\"{hashes}"),
    }
}

struct Printer<'a> {
    grammar: &'a Grammar,
    labels: &'a Texts,
    identifiers: &'a HashMap<&'a str, String>,
    items: Items,
}

impl Printer<'_> {
    fn write(&mut self, text: &str) {
        self.items.text += text;
    }

    /// Notes the place of what `write` adds.
    fn from(&mut self, place: Place, write: impl FnOnce(&mut Self)) {
        let (start, position) = (self.items.text.len(), self.items.origins.len());
        self.items.origins.push((start..start, place));
        write(self);
        self.items.origins[position].0.end = self.items.text.len();
    }

    /// A blank, or a new line if this one is full.
    fn blank(&mut self) {
        let line = self.items.text.rsplit('\n').next().unwrap_or_default();
        self.write(if line.len() > WIDTH - 12 { "\n            " } else { " " });
    }

    fn pattern(&mut self, rule: &Rule) {
        let (keyword, attribute) = match (rule.role, self.grammar.lexing) {
            (Role::Skip, _) => ("skip", ""),
            (Role::Fragment, _) => ("fragment", ""),
            (_, Lexing::Contextual) => ("token", "    #[contextual]\n"),
            (_, Lexing::Separate) => ("token", ""),
        };
        rule.alternatives.iter().for_each(|each| self.write(&comments(&each.comments, "    ")));
        if let Some(label) = self.labels.get(&rule.name) {
            self.write(&format!("    #[label({})]\n", quoted(label)));
        }
        let regex = regex::spell(&rule.alternatives, &|name| self.identifiers[name].clone());
        let name = self.identifiers.get(rule.name.as_str()).map(|name| format!("{name} = "));
        self.write(&format!("{attribute}    "));
        let item = format!("{keyword} {}{};", name.unwrap_or_default(), quoted(&regex));
        self.from(rule.place, |printer| printer.write(&item));
        self.write("\n");
    }

    /// On one line if it fits and has no operators or comments, or else a line for each alternative.
    fn phrase(&mut self, rule: &Rule) {
        let before = (self.items.text.len(), self.items.origins.len());
        let is_plain = |each: &Alternative| each.comments.is_empty() && each.precedence.is_none();
        if rule.alternatives.iter().all(is_plain) {
            self.rule(rule, " ");
            if self.items.text.len() - before.0 <= WIDTH {
                return;
            }
            self.items.text.truncate(before.0);
            self.items.origins.truncate(before.1);
        }
        self.rule(rule, "\n        ");
    }

    fn rule(&mut self, rule: &Rule, gap: &str) {
        let is_start = self.grammar.start.as_ref() == Some(&rule.name);
        self.write(if is_start { "    pub " } else { "    " });
        self.from(rule.place, |printer| {
            printer.write(&format!("rule {}", printer.identifiers[rule.name.as_str()]));
            for (position, alternative) in rule.alternatives.iter().enumerate() {
                if !alternative.comments.is_empty() {
                    printer.write(&format!(
                        "\n{}",
                        comments(&alternative.comments, "        ").trim_end()
                    ));
                }
                printer.write(&format!("{gap}{} ", if position == 0 { '=' } else { '|' }));
                printer.from(alternative.place, |printer| {
                    printer.operator(alternative, &rule.name);
                    printer.sequence(&alternative.parts);
                });
            }
        });
        self.write(";\n");
    }

    fn operator(&mut self, alternative: &Alternative, rule: &str) {
        let Some(precedence) = alternative.precedence else { return };
        let name = match (operators::shape(alternative, rule), precedence.associativity) {
            (Some(Shape::Prefix), _) => "prefix",
            (Some(Shape::Postfix), _) => "postfix",
            (_, Associativity::Left) => "left",
            (_, Associativity::Right) => "right",
            (_, Associativity::None) => "nonassoc",
        };
        self.write(&format!("#[{name}({})] ", precedence.level));
    }

    fn sequence(&mut self, parts: &[Expr]) {
        if parts.is_empty() {
            self.write("()");
        }
        for (position, part) in parts.iter().enumerate() {
            if position > 0 {
                self.blank();
            }
            self.part(part);
        }
    }

    fn part(&mut self, part: &Expr) {
        self.from(part.place, |printer| match &part.kind {
            Kind::Reference(name) => printer.write(&printer.identifiers[name.as_str()]),
            Kind::Literal(text) => printer.write(&format!("{text:?}")),
            Kind::Group(alternatives) => {
                printer.write("(");
                for (position, alternative) in alternatives.iter().enumerate() {
                    if position > 0 {
                        printer.blank();
                        printer.write("| ");
                    }
                    printer.from(alternative.place, |printer| printer.sequence(&alternative.parts));
                }
                printer.write(")");
            }
            Kind::Repeat(repeat) => {
                let is_nested = matches!(repeat.item.kind, Kind::Repeat(_));
                printer.write(if is_nested { "(" } else { "" });
                printer.part(&repeat.item);
                printer.write(if is_nested { ")" } else { "" });
                printer.write(match (repeat.least, repeat.most) {
                    (0, Some(_)) => "?",
                    (0, None) => "*",
                    _ => "+",
                });
            }
            kind => {
                debug_assert!(matches!(kind, Kind::End), "{kind:?} is left in a phrase");
                printer.write("EOF");
            }
        });
    }
}
