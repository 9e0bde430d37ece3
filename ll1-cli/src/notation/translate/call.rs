//! The text of a `grammar!` call as its syntax tree, with the way back to the original file.

use std::collections::HashMap;
use std::rc::Rc;

use ll1_grammar::Compilation;
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::options::{CompileOptions, Fixes};
use ll1_grammar::site::{Site, Spans};
use ll1_grammar::syntax::{self, ast};

use super::print::Items;
use crate::notation::reading::Place;

/// A call that was made from another notation.
pub(super) struct Call {
    pub syntax: ast::Grammar,
    /// What is between its braces.
    pub text: String,
    items: Rc<Items>,
    spans: Spans,
    mistakes: Vec<Diagnostic>,
}

impl Call {
    /// `header` has all the lines before the items.
    pub fn new(header: &str, items: &Rc<Items>) -> Self {
        let (text, mut mistakes) = (format!("{header}{}", items.text), Vec::new());
        let (tokens, check_rust) =
            (text.parse().unwrap_or_default(), CompileOptions::default().check_rust);
        let (syntax, spans) = syntax::parse(tokens, check_rust, &mut mistakes);
        Self { syntax, text, items: items.clone(), spans, mistakes }
    }

    pub fn compile(&self) -> Compilation {
        // The fixes are attributes, which other notations do not have.
        let options = CompileOptions { fixes: Fixes::Skip, ..CompileOptions::default() };
        Compilation::of_syntax(&self.syntax, options, self.mistakes.clone())
    }

    /// Where a site comes from. The header comes from nowhere.
    pub fn place(&self, site: Site) -> Option<Place> {
        let ((first, last), header) =
            (self.spans.ends(site), self.text.len() - self.items.text.len());
        let (start, end) = (first.byte_range().start, last.byte_range().end);
        self.items.origin(start.checked_sub(header)?..end.checked_sub(header)?)
    }

    /// The name of the rule whose pattern is at a site.
    pub fn pattern_at(&self, site: Site) -> Option<&String> {
        self.syntax.items.iter().find_map(|item| match item {
            ast::Item::Pattern(pattern) if pattern.site.covers(site) => {
                self.items.names.get(&pattern.name.as_ref()?.text)
            }
            _ => None,
        })
    }

    /// Gives rules and tokens the names that they had, or else their labels. Those need not be
    /// identifiers, so no code can be generated afterwards.
    pub fn restore_names(&mut self, labels: &HashMap<String, String>) {
        let names = &self.items.names;
        let restore = |name: &mut ast::Name| {
            let Some(written) = names.get(&name.text) else { return };
            let label = labels.get(written).filter(|label| !names.contains_key(*label));
            // A rule of this name would take the place of the end of input.
            if let Some(text) = Some(label.unwrap_or(written)).filter(|text| *text != "EOF") {
                name.text.clone_from(text);
            }
        };
        for item in &mut self.syntax.items {
            match item {
                ast::Item::Pattern(pattern) if pattern.kind != ast::PatternKind::Fragment => {
                    pattern.name.iter_mut().for_each(restore);
                }
                ast::Item::Rule(rule) => {
                    rule.mentions.iter_mut().chain([&mut rule.name]).for_each(restore);
                    ast::visit_choices(&mut rule.alternatives, &mut |alternatives| {
                        let elements = alternatives.iter_mut().flat_map(|each| &mut each.elements);
                        elements.filter_map(name_in).for_each(restore);
                    });
                }
                _ => {}
            }
        }
    }
}

/// The name that an element is, or repeats.
fn name_in(element: &mut ast::Element) -> Option<&mut ast::Name> {
    match &mut element.kind {
        ast::ElementKind::Name(name, _) => Some(name),
        ast::ElementKind::Optional(inner) => name_in(inner),
        ast::ElementKind::Repeat(repeat) => name_in(&mut repeat.item),
        _ => None,
    }
}
