//! Elements written out in the grammar's own notation, without bindings and actions.

use super::{Alternative, END_NAME, Element, ElementKind, Grammar, OperandLevel};
use crate::collections::IntoVec;
use crate::ids::{RuleId, TerminalId};
use crate::site::Site;

impl Grammar {
    /// `a "b" | c`
    fn print_alternatives(&self, alternatives: &[Alternative]) -> String {
        let printed: Vec<String> = alternatives
            .iter()
            .map(|alternative| self.print_elements(&alternative.elements))
            .into_vec();
        printed.join(" | ")
    }

    /// `a "b"`, and `()` for none.
    pub fn print_elements(&self, elements: &[Element]) -> String {
        let printed: Vec<String> = elements.iter().map(|e| self.print_element(e)).into_vec();
        if printed.is_empty() { "()".to_owned() } else { printed.join(" ") }
    }

    /// One element.
    pub fn print_element(&self, element: &Element) -> String {
        match &element.kind {
            ElementKind::Terminal(TerminalId::END) => END_NAME.to_owned(),
            ElementKind::Terminal(terminal) => self.terminals[*terminal].name.clone(),
            ElementKind::Rule(rule) => match element.level {
                Some(OperandLevel { level, .. }) => {
                    format!("#[level({level})] {}", self.rules[*rule].title)
                }
                None => self.rules[*rule].title.clone(),
            },
            ElementKind::Group(alternatives) => match alternatives.as_slice() {
                [only] if only.elements.is_empty() => "()".to_owned(),
                _ => format!("({})", self.print_alternatives(alternatives)),
            },
            ElementKind::Optional(inner) => format!("{}?", self.print_element(inner)),
            ElementKind::Spanned(inner) => {
                let inner = self.print_element(inner);
                // An operand's level stands before its `@`.
                match inner.split_once(' ').filter(|_| inner.starts_with("#[")) {
                    Some((level, operand)) => format!("{level} @{operand}"),
                    None => format!("@{inner}"),
                }
            }
            ElementKind::Repeat(repeat) => {
                let item = self.print_element(&repeat.item);
                let mark = if repeat.at_least_one { '+' } else { '*' };
                let Some(separator) = &repeat.separator else { return format!("{item}{mark}") };
                let trailing = if repeat.trailing { "?" } else { "" };
                format!("{item} {mark}{mark}{trailing} {}", self.print_element(separator))
            }
        }
    }

    /// The alternative or element at a site. It is looked for in one rule first, since the instances
    /// of a rule share their sites.
    pub fn print_site(&self, rule: RuleId, site: Site) -> Option<String> {
        self.near(rule, site).find_map(|alternative| self.print_in_alternative(alternative, site))
    }

    /// The alternative of a rule in which a site lies.
    pub(crate) fn print_alternative_at(&self, rule: RuleId, site: Site) -> Option<String> {
        let alternative =
            self.near(rule, site).find(|alternative| alternative.site.covers(site))?;
        Some(self.print_elements(&alternative.elements))
    }

    /// All alternatives, after the one of a rule that the order of the text points to for a site.
    fn near(&self, rule: RuleId, site: Site) -> impl Iterator<Item = &Alternative> {
        let own = &self.rules[rule].alternatives;
        let likeliest = own.get(own.partition_point(|each| each.site.last < site.first));
        likeliest
            .into_iter()
            .chain(own)
            .chain(self.rules.iter().flat_map(|rule| &rule.alternatives))
    }

    fn print_in_alternative(&self, alternative: &Alternative, site: Site) -> Option<String> {
        if alternative.site == site {
            return Some(self.print_elements(&alternative.elements));
        }
        alternative.elements.iter().find_map(|element| self.print_in_element(element, site))
    }

    fn print_in_element(&self, element: &Element, site: Site) -> Option<String> {
        match &element.kind {
            _ if element.site == site => Some(self.print_element(element)),
            ElementKind::Terminal(_) | ElementKind::Rule(_) => None,
            ElementKind::Group(alternatives) => {
                alternatives.iter().find_map(|each| self.print_in_alternative(each, site))
            }
            ElementKind::Optional(inner) | ElementKind::Spanned(inner) => {
                self.print_in_element(inner, site)
            }
            ElementKind::Repeat(repeat) => [&repeat.item]
                .into_iter()
                .chain(&repeat.separator)
                .find_map(|each| self.print_in_element(each, site)),
        }
    }
}
