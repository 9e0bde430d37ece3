//! Which rules are tokens. EBNF does not say, but blanks cannot stand inside a name or a number.

use crate::notation::characters::Member;
use crate::notation::model::{Alternative, Expr, Kind, Role, Rule, parts};
use crate::notation::names::{Names, closure, references};
use crate::notation::reading::Reading;

/// A rule with so many letters and digits for alternatives is an alphabet, whatever its name.
const ALPHABET: usize = 8;
const ALPHABET_NAMES: &[&str] = &["letter", "digit", "char", "alpha"];

/// What is known of the rules, by their names.
struct Facts {
    /// Those that a regex can match.
    regular: Names,
    /// Those that always take one character.
    characters: Names,
    /// Of those, the ones that words are made of, such as `letter` but not `sign`.
    alphabets: Names,
}

/// Makes a token of each rule but the start that spells a word, or that is named as such rules are.
pub(super) fn guess_tokens(rules: &mut [Rule], start: usize) {
    let regular = closure(rules, is_regular);
    let characters = closure(rules, |rule, found| are_characters(&rule.alternatives, found));
    let alphabets = closure(rules, |rule, found| {
        let is_named = ALPHABET_NAMES.iter().any(|name| rule.name.to_lowercase().contains(name));
        characters.contains(&rule.name) && (is_named || has_alphabet(&rule.alternatives, found))
    });
    let facts = Facts { regular, characters, alphabets };

    let words = rules
        .iter()
        .enumerate()
        .filter(|&(position, rule)| position != start && facts.is_word(rule));
    let mut tokens = Names::from_iter(words.map(|(_, rule)| rule.name.clone()));
    let conventions: [fn(&str) -> bool; 2] =
        [|name| !name.contains(char::is_lowercase), |name| name.starts_with(char::is_lowercase)];
    for is_named in conventions.into_iter().filter(|is_named| !is_named(&rules[start].name)) {
        let named = || rules.iter().filter(|rule| is_named(&rule.name));
        let is_apart = |rule: &Rule| {
            facts.regular.contains(&rule.name) && references(rule).all(|it| is_named(it))
        };
        if named().all(is_apart) && named().any(|rule| tokens.contains(&rule.name)) {
            tokens.extend(named().map(|rule| rule.name.clone()));
        }
    }
    // A text without some terminator is as long as it can be, so the terminator must be in its token.
    let open_ended =
        Names::from_iter(rules.iter().filter(|rule| is_open_ended(rule)).map(|it| it.name.clone()));
    for (position, rule) in
        rules.iter_mut().enumerate().filter(|(_, rule)| rule.role == Role::Phrase)
    {
        let closes = facts.regular.contains(&rule.name)
            && references(rule).any(|it| open_ended.contains(it));
        if tokens.contains(&rule.name) || closes && position != start {
            rule.role = Role::Token;
        }
    }
}

impl Facts {
    fn is_word(&self, rule: &Rule) -> bool {
        let is_own =
            |part: &Expr| matches!(&part.kind, Kind::Reference(name) if *name == rule.name);
        // `digit digit`, or `<number> <digit>`
        let has_pair = |alternative: &Alternative| {
            let fits = |part: &Expr| self.is_letter(part) || is_own(part);
            alternative.parts.windows(2).any(|pair| pair.iter().all(fits))
        };
        let spells = |part: &Expr| match &part.kind {
            Kind::Repeat(repeat) if repeat.most != Some(1) => match &repeat.item.kind {
                Kind::Group(all) if !self.is_letter(&repeat.item) => {
                    all.iter().any(|each| matches!(&each.parts[..], [only] if self.is_letter(only)))
                }
                _ => self.is_letter(&repeat.item),
            },
            Kind::Group(all) => all.iter().any(has_pair),
            Kind::Difference(..) => true,
            _ => false,
        };
        let is_class = self.characters.contains(&rule.name)
            && parts(&rule.alternatives).any(|part| matches!(part.kind, Kind::Class(_)));
        self.regular.contains(&rule.name)
            && (is_class
                || rule.alternatives.iter().any(has_pair)
                || parts(&rule.alternatives).any(spells))
    }

    fn is_letter(&self, part: &Expr) -> bool {
        let alone = [Alternative::of(part.clone())];
        is_character(part, &self.characters) && has_alphabet(&alone, &self.alphabets)
    }
}

/// It may have itself at an end of an alternative, which is a loop.
pub(super) fn is_regular(rule: &Rule, regular: &Names) -> bool {
    let is_own = |part: &&Expr| matches!(&part.kind, Kind::Reference(name) if *name == rule.name);
    let loops = rule.alternatives.iter().filter(|each| {
        each.parts.first().filter(is_own).or(each.parts.last().filter(is_own)).is_some()
    });
    let (own, others): (Vec<&String>, Vec<&String>) =
        references(rule).partition(|it| **it == rule.name);
    own.len() == loops.count() && others.into_iter().all(|name| regular.contains(name))
}

pub(super) fn are_characters(alternatives: &[Alternative], characters: &Names) -> bool {
    alternatives
        .iter()
        .all(|each| matches!(&each.parts[..], [only] if is_character(only, characters)))
}

pub(super) fn is_character(part: &Expr, characters: &Names) -> bool {
    match &part.kind {
        Kind::Reference(name) => characters.contains(name),
        Kind::Literal(text) => text.chars().count() == 1,
        Kind::Class(_) => true,
        Kind::Group(alternatives) => are_characters(alternatives, characters),
        Kind::Difference(all, but) => {
            is_character(all, characters) && is_character(but, characters)
        }
        _ => false,
    }
}

fn has_alphabet(alternatives: &[Alternative], alphabets: &Names) -> bool {
    let mut letters = 0;
    parts(alternatives).any(|part| match &part.kind {
        Kind::Reference(name) => alphabets.contains(name),
        Kind::Class(class) => class.is_negated || class.members.iter().any(is_more_than_a_sign),
        Kind::Literal(text) => {
            letters += usize::from(text.starts_with(char::is_alphanumeric));
            letters >= ALPHABET || text == " "
        }
        _ => false,
    })
}

fn is_more_than_a_sign(member: &Member) -> bool {
    !matches!(*member, Member::Range(first, last)
        if first == last && char::from_u32(first).is_some_and(|it| it.is_ascii_punctuation()))
}

/// `Char* - (Char* ']]>' Char*)`
fn is_open_ended(rule: &Rule) -> bool {
    let is_loop = |part: &Expr| matches!(&part.kind, Kind::Repeat(repeat) if repeat.most.is_none());
    parts(&rule.alternatives).any(|part| match &part.kind {
        Kind::Difference(all, _) => {
            is_loop(all) && rule.alternatives.iter().all(|it| it.parts.len() == 1)
        }
        _ => false,
    })
}

pub(super) fn report_tokens(rules: &[Rule], reading: &mut Reading) {
    let tokens = || rules.iter().filter(|rule| rule.role == Role::Token);
    let Some(first) = tokens().next() else { return };
    let message = reading.note(first.place, "rules that spell words are read as tokens");
    let names = Vec::from_iter(tokens().map(|rule| format!("`{}`", rule.name))).join(", ");
    message
        .notes
        .push(format!("each takes the longest text that it can, and skips no blank: {names}"));
    message
        .helps
        .push("to choose them yourself, put them last, after a line `@terminals`".to_owned());
}

/// Whether phrases use a rule for blanks, so that none are to be skipped. If so, that is noted.
pub(super) fn spells_blanks(rules: &[Rule], reading: &mut Reading) -> bool {
    let is_blank = |member: &Member| match *member {
        Member::Range(first, last) => {
            (first..=last).all(|it| char::from_u32(it).is_some_and(char::is_whitespace))
        }
        _ => false,
    };
    let blanks = closure(rules, |rule, blanks| {
        parts(&rule.alternatives).all(|part| match &part.kind {
            Kind::Reference(name) => blanks.contains(name) || *name == rule.name,
            Kind::Literal(text) => text.trim().is_empty(),
            Kind::Class(class) => !class.is_negated && class.members.iter().all(is_blank),
            _ => true,
        })
    });
    let spaces = closure(rules, |rule, spaces| {
        let has_space = |part: &Expr| match &part.kind {
            Kind::Reference(name) => spaces.contains(name),
            Kind::Literal(text) => text == " ",
            Kind::Class(class) => class.members.contains(&Member::Range(0x20, 0x20)),
            _ => false,
        };
        blanks.contains(&rule.name) && parts(&rule.alternatives).any(has_space)
    });
    let phrases =
        rules.iter().filter(|rule| rule.role == Role::Phrase && !blanks.contains(&rule.name));
    let used = phrases.flat_map(references).find(|name| spaces.contains(*name));
    let Some(rule) = used.and_then(|name| rules.iter().find(|rule| rule.name == *name)) else {
        return false;
    };
    reading.note(
        rule.place,
        format!("`{}` says where blanks can stand, so none are skipped", rule.name),
    );
    true
}
