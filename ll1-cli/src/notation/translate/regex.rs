//! Patterns in the syntax of the regex crate.

use std::fmt::Write;

use crate::notation::characters::{Characters, Member};
use crate::notation::model::{Alternative, Expr, Kind, Repeat, parts};

/// A class without members.
const NOTHING: &str = r"[^\s\S]";

/// The regex of a pattern whose differences and look-ahead are of sets of characters. `name` gives
/// the identifier of a fragment.
pub(super) fn spell(alternatives: &[Alternative], name: &dyn Fn(&str) -> String) -> String {
    let mut regex = Regex { text: String::new(), name };
    let (mut alternatives, mut flags) = (alternatives, String::new());
    let inner;
    if let Some(Expr { kind: Kind::AnyCase(all), .. }) = only_part(alternatives) {
        inner = [Alternative::of(Expr::clone(all))];
        alternatives = &inner;
        let has_case = |part: &Expr| match &part.kind {
            Kind::Literal(text) => text.to_lowercase() != text.to_uppercase(),
            Kind::Class(class) => class
                .members
                .iter()
                .any(|member| !matches!(member, Member::Range(_, last) if *last < u32::from('A'))),
            _ => false,
        };
        flags.extend(parts(alternatives).any(has_case).then_some('i'));
    }
    while let Some(Expr { kind: Kind::Group(all), .. }) = only_part(alternatives) {
        alternatives = all;
    }
    let count = |is: fn(&Kind) -> bool| parts(alternatives).filter(|part| is(&part.kind)).count();
    let negations = count(|kind| matches!(kind, Kind::Difference(all, _) if is_any(all)));
    flags.extend((count(|kind| matches!(kind, Kind::Any)) > negations).then_some('s'));
    if !flags.is_empty() {
        regex.text = format!("(?{flags})");
    }
    regex.choice(alternatives);
    regex.text
}

/// The part of a rule or group that has only one.
pub(super) fn only_part(alternatives: &[Alternative]) -> Option<&Expr> {
    match alternatives {
        [Alternative { parts, .. }] if parts.len() == 1 => parts.first(),
        _ => None,
    }
}

fn is_any(part: &Expr) -> bool {
    matches!(part.kind, Kind::Any)
}

struct Regex<'a> {
    text: String,
    name: &'a dyn Fn(&str) -> String,
}

impl Regex<'_> {
    fn choice(&mut self, alternatives: &[Alternative]) {
        if alternatives.is_empty() {
            self.text += NOTHING;
        }
        for (position, alternative) in alternatives.iter().enumerate() {
            self.text.extend((position > 0).then_some('|'));
            alternative.parts.iter().for_each(|part| self.part(part));
        }
    }

    fn part(&mut self, part: &Expr) {
        match &part.kind {
            Kind::Reference(name) => _ = write!(self.text, "(?&{})", (self.name)(name)),
            Kind::Literal(text) => text.chars().for_each(|c| self.character(c, r"\.+*?()|[]{}^$")),
            Kind::Class(characters) => self.class(characters),
            Kind::Any => self.text += ".",
            Kind::Group(all) if all.len() == 1 => self.choice(all),
            Kind::Group(all) => self.between("(", ")", |regex| regex.choice(all)),
            Kind::Repeat(repeat) => self.repeat(repeat),
            Kind::Difference(all, but) if is_any(all) => {
                self.between("[^", "]", |regex| regex.members(but));
            }
            Kind::Difference(all, but) => {
                self.between("[", "--", |regex| regex.members(all));
                self.between("[", "]]", |regex| regex.members(but));
            }
            Kind::Before(next) => self.between("(?=", ")", |regex| regex.part(next)),
            Kind::NotBefore(next) => self.between("(?!", ")", |regex| regex.part(next)),
            Kind::AnyCase(inner) => self.between("(?i:", ")", |regex| regex.part(inner)),
            Kind::Token(inner) => self.part(inner),
            Kind::End => self.text += "$",
            Kind::Error => self.text += NOTHING,
        }
    }

    fn between(&mut self, opener: &str, closer: &str, inside: impl FnOnce(&mut Self)) {
        self.text += opener;
        inside(self);
        self.text += closer;
    }

    fn repeat(&mut self, Repeat { item, least, most, is_lazy }: &Repeat) {
        let mut item = item;
        while let Kind::Group(all) = &item.kind
            && let Some(only) = only_part(all)
        {
            item = only;
        }
        let needs_group = match &item.kind {
            Kind::Literal(text) => text.chars().count() != 1,
            Kind::Group(all) => all.len() == 1,
            kind => matches!(kind, Kind::Repeat(_) | Kind::Token(_)),
        };
        match needs_group {
            true => self.between("(", ")", |regex| regex.part(item)),
            false => self.part(item),
        }
        self.text += &match (least, most) {
            (0, Some(1)) => "?".to_owned(),
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (_, None) => format!("{{{least},}}"),
            (_, Some(most)) if most == least => format!("{{{least}}}"),
            (_, Some(most)) => format!("{{{least},{most}}}"),
        };
        self.text.extend(is_lazy.then_some('?'));
    }

    /// A set of characters as it stands in a class.
    fn members(&mut self, set: &Expr) {
        match &set.kind {
            Kind::Literal(text) => text.chars().for_each(|each| self.member(each)),
            Kind::Class(class) if !class.is_negated => self.listed(&class.members),
            Kind::Any => self.text += r"\s\S",
            Kind::Group(all) if all.is_empty() => self.text += NOTHING,
            Kind::Group(_) | Kind::Token(_) => {
                set.children().into_iter().for_each(|each| self.members(each));
            }
            Kind::AnyCase(inner) => {
                self.members(inner);
                let Kind::Literal(text) = &inner.kind else { return };
                let cases = [text.to_lowercase(), text.to_uppercase()];
                let others = cases.iter().filter(|each| *each != text && each.chars().count() == 1);
                others.flat_map(|each| each.chars()).for_each(|each| self.member(each));
            }
            _ => self.part(set),
        }
    }

    fn class(&mut self, Characters { members, is_negated }: &Characters) {
        if matches!(&members[..], [Member::Property(name)] if name == "White_Space" && !is_negated)
        {
            return self.text += r"\s";
        }
        self.between(if *is_negated { "[^" } else { "[" }, "]", |regex| regex.listed(members));
    }

    fn listed(&mut self, members: &[Member]) {
        let start = self.text.len();
        for member in members {
            match member {
                Member::Property(name) => _ = write!(self.text, r"\p{{{name}}}"),
                Member::NotProperty(name) => _ = write!(self.text, r"\P{{{name}}}"),
                &Member::Range(first, last) => {
                    // A surrogate is no character, so an end that is one moves inwards.
                    let first = char::from_u32(first).or((first < 0xe000).then_some('\u{e000}'));
                    let past = if last < 0xe000 { '\u{d7ff}' } else { char::MAX };
                    let last = char::from_u32(last).unwrap_or(past);
                    let Some(first) = first.filter(|&first| first <= last) else { continue };
                    self.member(first);
                    if first < last {
                        self.between("-", "", |regex| regex.member(last));
                    }
                }
            }
        }
        if self.text.len() == start {
            self.text += NOTHING;
        }
    }

    fn member(&mut self, character: char) {
        self.character(character, r"\[]^-&~(");
    }

    fn character(&mut self, character: char, special: &str) {
        match character {
            '\n' | '\r' | '\t' => self.text.extend(character.escape_default()),
            _ if special.contains(character) => self.text.extend(['\\', character]),
            ' '..='~' => self.text.push(character),
            // Letters of other scripts can run from right to left, or look like nothing.
            '\u{c0}'..='\u{52f}' if character.is_alphabetic() => self.text.push(character),
            _ => _ = write!(self.text, r"\x{{{:X}}}", u32::from(character)),
        }
    }
}
