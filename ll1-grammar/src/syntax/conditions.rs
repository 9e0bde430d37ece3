//! `#[cfg]`: reading its predicates, and leaving out what is off.

use std::fmt;

use proc_macro2::{Delimiter, TokenStream};

use super::ast::{self, Alternative, Attribute, Item};
use super::reader::{self, Token};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::rust_tokens::Value;
use crate::site::Spans;

/// What stands in the parentheses of a `#[cfg]`.
#[derive(Clone)]
pub struct Condition {
    /// As it was typed.
    pub tokens: TokenStream,
    predicate: Predicate,
}

/// `unix` or `feature = "std"`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Setting {
    name: String,
    value: Option<String>,
}

#[derive(Clone, Debug)]
enum Predicate {
    Is(Setting),
    All(Vec<Predicate>),
    Any(Vec<Predicate>),
    Not(Box<Predicate>),
}

/// Says whether a condition holds.
pub(super) type Holds<'a> = &'a mut dyn FnMut(&Condition) -> bool;

impl Condition {
    /// `None` unless the tokens are one predicate.
    pub fn new(tokens: TokenStream) -> Option<Self> {
        let mut mistakes = Vec::new();
        let numbered = reader::number(tokens, 0, &mut Spans::default(), &mut mistakes);
        let [predicate] = <[Predicate; 1]>::try_from(predicates(&numbered)?).ok()?;
        let length = numbered.iter().take_while(|token| token.word != ",").count();
        let tokens = reader::stream(&numbered[..length]);
        mistakes.is_empty().then_some(Self { tokens, predicate })
    }

    /// The setting, if the condition is no more than one.
    pub fn setting(&self) -> Option<&Setting> {
        match &self.predicate {
            Predicate::Is(setting) => Some(setting),
            _ => None,
        }
    }

    /// A text that is the same for all spellings of one condition.
    pub fn key(&self) -> String {
        format!("{:?}", self.predicate)
    }

    /// Whether it holds if just the settings in `on` are set. The others that it asks for go to `off`.
    pub fn holds(&self, on: &[Setting], off: &mut impl Extend<Setting>) -> bool {
        self.predicate.holds(on, off)
    }
}

impl Predicate {
    fn holds(&self, on: &[Setting], off: &mut impl Extend<Setting>) -> bool {
        match self {
            Self::Is(setting) if on.contains(setting) => true,
            Self::Is(setting) => {
                off.extend([setting.clone()]);
                false
            }
            Self::All(parts) => parts.iter().all(|part| part.holds(on, off)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(on, off)),
            Self::Not(inner) => !inner.holds(on, off),
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Some(value) => write!(f, "{}={value:?}", self.name),
            None => f.write_str(&self.name),
        }
    }
}

fn predicates(tokens: &[Token]) -> Option<Vec<Predicate>> {
    let parts = tokens.split_inclusive(|token| token.word == ",");
    parts
        .map(|part| match part {
            [own @ .., comma] if comma.word == "," => predicate(own),
            own => predicate(own),
        })
        .collect()
}

fn predicate(tokens: &[Token]) -> Option<Predicate> {
    let (name, rest) = tokens.split_first().filter(|(name, _)| name.is_ident())?;
    let setting = |value: Option<String>| Predicate::Is(Setting { name: name.word.clone(), value });
    match (name.word.as_str(), rest) {
        ("true", []) => Some(Predicate::All(Vec::new())),
        ("false", []) => Some(Predicate::Any(Vec::new())),
        (_, []) => Some(setting(None)),
        (_, [equals, value]) if equals.word == "=" => match value.literal()? {
            Value::String { text, has_suffix: false } => Some(setting(Some(text))),
            _ => None,
        },
        (function, [group]) if group.is_group(Delimiter::Parenthesis) => {
            let mut parts = predicates(&group.inner)?;
            match function {
                "all" => Some(Predicate::All(parts)),
                "any" => Some(Predicate::Any(parts)),
                "not" if parts.len() == 1 => Some(Predicate::Not(Box::new(parts.pop()?))),
                _ => None,
            }
        }
        _ => None,
    }
}

/// Takes each `#[cfg]` out of some attributes, and says whether they all hold.
pub(super) fn is_on(
    attributes: &mut Vec<Attribute>,
    holds: Holds<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> bool {
    let mut is_on = true;
    for attribute in attributes.extract_if(.., |attribute| attribute.name.text == "cfg") {
        match attribute.arguments.and_then(Condition::new) {
            Some(condition) => is_on = is_on && holds(&condition),
            None => diagnostics.push(catalogue::malformed_condition(attribute.site)),
        }
    }
    is_on
}

/// Removes the alternatives that are off, from rules and from groups.
pub(super) fn filter_alternatives(
    items: &mut [Item],
    holds: Holds<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for item in items {
        let Item::Rule(rule) = item else { continue };
        ast::visit_choices(&mut rule.alternatives, &mut |alternatives| {
            let site = alternatives[0].site;
            alternatives.retain_mut(|each| is_on(&mut each.attributes, holds, diagnostics));
            if alternatives.is_empty() {
                diagnostics.push(catalogue::every_alternative_off(site));
                alternatives.push(Alternative::broken(site));
            }
        });
    }
}
