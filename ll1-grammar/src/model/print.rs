//! Elements written out in the grammar's own notation, without bindings and actions.

use super::{Alternative, Element, ElementKind, Grammar};

impl Grammar {
    /// `a "b" | c`
    pub fn print_alternatives(&self, alternatives: &[Alternative]) -> String {
        let printed: Vec<String> = alternatives
            .iter()
            .map(|alternative| self.print_elements(&alternative.elements))
            .collect();
        printed.join(" | ")
    }

    /// `a "b"`, and `()` for none.
    pub fn print_elements(&self, elements: &[Element]) -> String {
        let printed: Vec<String> = elements.iter().map(|e| self.print_element(e)).collect();
        if printed.is_empty() { "()".to_owned() } else { printed.join(" ") }
    }

    /// One element.
    pub fn print_element(&self, element: &Element) -> String {
        match &element.kind {
            ElementKind::Terminal(terminal) => self.terminals[*terminal].name.clone(),
            ElementKind::Rule(rule) => self.rules[*rule].title.clone(),
            ElementKind::Group(alternatives) => match alternatives.as_slice() {
                [only] if only.elements.is_empty() => "()".to_owned(),
                _ => format!("({})", self.print_alternatives(alternatives)),
            },
            ElementKind::Optional(inner) => format!("{}?", self.print_element(inner)),
            ElementKind::Spanned(inner) => format!("@{}", self.print_element(inner)),
            ElementKind::Repeat(repeat) => {
                let item = self.print_element(&repeat.item);
                let mark = if repeat.at_least_one { '+' } else { '*' };
                let Some(separator) = &repeat.separator else { return format!("{item}{mark}") };
                let trailing = if repeat.trailing { "?" } else { "" };
                format!("{item} {mark}{mark}{trailing} {}", self.print_element(separator))
            }
        }
    }
}
