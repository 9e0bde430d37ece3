//! Declaring tokens, skips and literals.

use super::regex::{PatternReader, text_meant_by};
use super::{Meaning, Resolver, UNNAMED_SKIP, attributes};
use crate::diagnostic::catalogue;
use crate::ids::TerminalId;
use crate::model::{Context, Lookalike, Terminal};
use crate::pattern::{Case, Pattern};
use crate::site::Site;
use crate::syntax::ast::{self, PatternKind};

impl Resolver<'_> {
    pub(super) fn declare_pattern(
        &mut self,
        item: &ast::Pattern,
        patterns: &mut PatternReader<'_>,
    ) {
        let pattern_site = item.regex.as_ref().map_or(item.site, |regex| regex.site);
        let mut terminal = match &item.name {
            Some(name) => Terminal::new(name.text.clone(), name.site),
            None => Terminal::new(UNNAMED_SKIP.to_owned(), pattern_site),
        };
        attributes::terminal(&item.attributes, item.kind, &mut terminal, self.diagnostics);
        let meaning = match item.kind {
            PatternKind::Fragment => Meaning::Fragment,
            _ => Meaning::Terminal(TerminalId(self.grammar.terminals.len() as u32)),
        };
        let is_new = item.name.as_ref().is_none_or(|name| self.define(name, meaning));
        if is_new && item.kind != PatternKind::Fragment {
            let pattern =
                item.regex.as_ref().and_then(|regex| patterns.token(regex, self.diagnostics));
            let skip = item.kind == PatternKind::Skip;
            self.grammar.terminals.push(Terminal { pattern, skip, pattern_site, ..terminal });
        }
    }

    pub(super) fn declare_contextual(&mut self, literals: &[ast::Text]) {
        for literal in literals {
            let id = self.literal(literal);
            self.grammar.terminals[id].context = Context::Contextual;
        }
    }

    /// Numbers the literals of an element now, so that terminals are in the order of the text.
    pub(super) fn declare_literals(&mut self, element: &ast::Element) {
        match &element.kind {
            _ if self.grammar.options.tokens.is_some() => {}
            ast::ElementKind::Literal(literal) => _ = self.literal(literal),
            _ => element.children().into_iter().for_each(|child| self.declare_literals(child)),
        }
    }

    pub(super) fn literal(&mut self, literal: &ast::Text) -> TerminalId {
        if self.grammar.options.tokens.is_some() {
            return self.declared_literal(literal);
        }
        let ast::Text { value, site, is_raw } = literal;
        if value.is_empty() {
            self.diagnostics.push(catalogue::empty_literal(*site));
            return self.broken_terminal("\"\"", *site);
        }
        let (case, key) = match self.grammar.options.ignore_case {
            true => (Case::Ignored, value.to_lowercase()),
            false => (Case::Exact, value.clone()),
        };
        let id = *self.literals.get_or_insert_with(key, || {
            self.grammar.terminals.push(Terminal {
                literal: Some(value.clone()),
                pattern: Some(Pattern::literal(value, case)),
                ..Terminal::new(format!("{value:?}"), *site)
            })
        });
        let lookalike = &mut self.grammar.terminals[id].lookalike;
        if *is_raw && lookalike.is_none() {
            *lookalike = text_meant_by(value).map(|meant| Lookalike { site: *site, meant });
        }
        id
    }

    pub(super) fn broken_terminal(&mut self, name: &str, site: Site) -> TerminalId {
        let terminal = Terminal { broken: true, ..Terminal::new(name.to_owned(), site) };
        self.grammar.terminals.push(terminal)
    }
}
