//! The tokens of phrases: literals, patterns that have no rule, and sets of tokens.

use std::collections::{HashMap, HashSet};

use super::names::{Namer, Names, positions, references};
use super::regex::{only_part, spell};
use crate::notation::model::{
    Alternative, Expr, Grammar, Kind, Lexing, Role, Rule, change_parts, parts,
};
use crate::notation::reading::{Place, Reading};

/// For some tokens, by their names, a text.
pub(super) type Texts = HashMap<String, String>;

/// Puts a token's name in the place of each literal that is its whole pattern. Gives the text of
/// each token that phrases spell only so, and that could as well be that literal.
pub(super) fn name_literals(grammar: &mut Grammar) -> Texts {
    let mut tokens: HashMap<String, (String, bool)> = HashMap::new();
    for rule in &grammar.rules {
        // Without a lexer, a token competes only where its own name can come.
        let competes = matches!(rule.role, Role::Token | Role::Skip) && !rule.name.is_empty();
        if let Some((text, any_case)) = literal_of(&rule.alternatives, false)
            && competes
            && grammar.lexing == Lexing::Separate
        {
            let is_alike = any_case == grammar.ignores_case && rule.role == Role::Token;
            tokens.entry(text.to_owned()).or_insert((rule.name.clone(), is_alike));
        }
    }
    let named = Names::from_iter(grammar.phrases().flat_map(references).cloned());
    let mut literals = Texts::new();
    for rule in grammar.phrases_mut() {
        change_tokens(&mut rule.alternatives, &mut |part| {
            if let Kind::Literal(text) = &part.kind
                && let Some((name, is_alike)) = tokens.get(text)
            {
                if *is_alike && !named.contains(name) {
                    literals.insert(name.clone(), text.clone());
                }
                part.kind = Kind::Reference(name.clone());
            }
        });
    }
    literals
}

/// The text of each token that phrases name, and that could as well be that literal.
pub(super) fn named_literals(grammar: &Grammar) -> Texts {
    let named = Names::from_iter(grammar.phrases().flat_map(references).cloned());
    let text = |rule: &Rule| {
        let (text, any_case) = literal_of(&rule.alternatives, false)?;
        let is_alike = any_case == grammar.ignores_case && grammar.lexing == Lexing::Separate;
        (is_alike && rule.role == Role::Token && named.contains(&rule.name) && !text.is_empty())
            .then(|| (rule.name.clone(), text.to_owned()))
    };
    grammar.rules.iter().filter_map(text).collect()
}

/// Undoes [`name_literals`] for some tokens, which become fragments.
pub(super) fn restore_literals(grammar: &mut Grammar, literals: &Texts) {
    for rule in &mut grammar.rules {
        if literals.contains_key(&rule.name) {
            rule.role = Role::Fragment;
        } else if rule.role == Role::Phrase {
            change_parts(&mut rule.alternatives, |part| {
                if let Kind::Reference(name) = &part.kind
                    && let Some(text) = literals.get(name)
                {
                    part.kind = Kind::Literal(text.clone());
                }
            });
        }
    }
}

/// The text of a pattern that is one literal, and whether it matches in any letter case.
fn literal_of(alternatives: &[Alternative], any_case: bool) -> Option<(&str, bool)> {
    let (mut part, mut any_case) = (only_part(alternatives)?, any_case);
    if let Kind::AnyCase(inner) = &part.kind {
        (part, any_case) = (inner, true);
    }
    match &part.kind {
        Kind::Literal(text) => Some((text, any_case)),
        Kind::Group(inner) => literal_of(inner, any_case),
        _ => None,
    }
}

/// Changes the parts of a phrase, each before those inside it, but not the parts of its patterns.
fn change_tokens(alternatives: &mut [Alternative], change: &mut dyn FnMut(&mut Expr)) {
    let mut pending =
        Vec::from_iter(alternatives.iter_mut().flat_map(|each| &mut each.parts).rev());
    while let Some(part) = pending.pop() {
        change(part);
        if !matches!(part.kind, Kind::Token(_) | Kind::AnyCase(_)) {
            pending.extend(part.children_mut().into_iter().rev());
        }
    }
}

/// Gives a rule to each pattern that stands in a phrase. Gives the regex of each.
pub(super) fn name_patterns(grammar: &mut Grammar, namer: &mut Namer) -> Texts {
    let fragments = grammar.rules.iter().filter(|rule| rule.role == Role::Fragment);
    let fragments = Names::from_iter(fragments.map(|rule| rule.name.clone()));
    let (lexing, mut names, mut rules) = (grammar.lexing, Texts::new(), Vec::new());
    for rule in grammar.phrases_mut() {
        change_tokens(&mut rule.alternatives, &mut |part| {
            let is_pattern = match &part.kind {
                Kind::Class(_) | Kind::Token(_) | Kind::AnyCase(_) => true,
                Kind::Reference(name) => fragments.contains(name),
                Kind::Difference(all, _) if lexing == Lexing::Separate => {
                    matches!(all.kind, Kind::Class(_))
                }
                Kind::Difference(..) | Kind::Any => lexing == Lexing::Contextual,
                _ => false,
            };
            if is_pattern {
                let pattern = vec![Alternative::of(part.clone())];
                let name = names.entry(spell(&pattern, &str::to_owned)).or_insert_with(|| {
                    let name = namer.like("PATTERN");
                    rules.push(Rule::new(&name, part.place, Role::Token, pattern));
                    name
                });
                part.kind = Kind::Reference(name.clone());
            }
        });
    }
    grammar.rules.extend(rules);
    names.into_iter().map(|(regex, name)| (name, regex)).collect()
}

/// Each distinct literal in the phrases, where it first stands.
pub(super) fn literals(grammar: &Grammar) -> Vec<(String, Place)> {
    let mut seen = HashSet::new();
    let all = grammar.phrases().flat_map(|rule| parts(&rule.alternatives));
    let first = all.filter_map(|part| match &part.kind {
        Kind::Literal(text) if !text.is_empty() && seen.insert(key(grammar, text)) => {
            Some((text.clone(), part.place))
        }
        _ => None,
    });
    first.collect()
}

/// Literals are one token if this is the same for them.
pub(super) fn key(grammar: &Grammar, text: &str) -> String {
    if grammar.ignores_case { text.to_lowercase() } else { text.to_owned() }
}

/// A token of the grammar.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Token {
    Named(String),
    Literal(String),
}

/// Gives a rule to each "any token" and each difference, with an alternative for each token in it.
pub(super) fn list_sets(grammar: &mut Grammar, namer: &mut Namer, reading: &mut Reading) {
    let is_set = |part: &Expr| matches!(part.kind, Kind::Any | Kind::Difference(..));
    if !grammar.phrases().any(|rule| parts(&rule.alternatives).any(is_set)) {
        return;
    }
    let written = grammar.clone();
    let named = written.rules.iter().filter(|rule| rule.role == Role::Token);
    let literals =
        literals(&written).into_iter().map(|(text, _)| Token::Literal(key(&written, &text)));
    let all = Vec::from_iter(literals.chain(named.map(|rule| Token::Named(rule.name.clone()))));
    let mut lister =
        Lister { grammar: &written, positions: positions(&written.rules), all, fuel: FUEL };
    let (mut names, mut rules) = (HashMap::new(), Vec::new());
    for Rule { name: user, alternatives, .. } in grammar.phrases_mut() {
        change_parts(alternatives, |part| {
            if !is_set(part) {
                return;
            }
            let Some(set) = lister.set(part, 0) else {
                let title = match lister.fuel {
                    0 => "the grammar's sets of tokens are too large to list",
                    _ => "a difference or negation can only be of single tokens",
                };
                reading.error(part.place, title);
                part.kind = Kind::Error;
                return;
            };
            let members =
                Vec::from_iter(lister.all.iter().filter(|token| set.contains(token)).cloned());
            let stem =
                if members.len() == lister.all.len() { "any" } else { &format!("{user}_other") };
            let name = names.entry(members).or_insert_with_key(|members: &Vec<Token>| {
                let alternatives = members.iter().map(|token| match token.clone() {
                    Token::Named(name) => Alternative::of(Kind::Reference(name).at(part.place)),
                    Token::Literal(text) => Alternative::of(Kind::Literal(text).at(part.place)),
                });
                let name = namer.like(&format!("{stem}_token"));
                rules.push(Rule::new(&name, part.place, Role::Phrase, alternatives.collect()));
                name
            });
            part.kind = Kind::Reference(name.clone());
        });
    }
    grammar.rules.extend(rules);
}

/// How many tokens and parts may be looked at to list sets.
const FUEL: usize = 1_000_000;

struct Lister<'a> {
    grammar: &'a Grammar,
    positions: HashMap<String, usize>,
    all: Vec<Token>,
    fuel: usize,
}

impl Lister<'_> {
    /// The tokens of a part that always takes one.
    fn set(&mut self, part: &Expr, depth: usize) -> Option<HashSet<Token>> {
        let cost = if matches!(part.kind, Kind::Any) { self.all.len() } else { 1 };
        self.fuel = self.fuel.saturating_sub(cost);
        if self.fuel == 0 || depth > ll1_grammar::limits::NESTING {
            return None;
        }
        let alternatives = match &part.kind {
            Kind::Any => return Some(self.all.iter().cloned().collect()),
            Kind::End => return Some(HashSet::new()),
            Kind::Literal(text) => return Some([Token::Literal(key(self.grammar, text))].into()),
            Kind::Difference(all, but) => {
                return Some(&self.set(all, depth + 1)? - &self.set(but, depth + 1)?);
            }
            Kind::Reference(name) => match &self.grammar.rules[self.positions[name]] {
                Rule { role: Role::Phrase, alternatives, .. } => alternatives,
                _ => return Some([Token::Named(name.clone())].into()),
            },
            Kind::Group(alternatives) => alternatives,
            _ => return None,
        };
        let mut set = HashSet::new();
        for alternative in alternatives {
            set.extend(self.set(only_part(std::slice::from_ref(alternative))?, depth + 1)?);
        }
        Some(set)
    }
}
