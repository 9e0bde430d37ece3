//! Declaring the terminals of a grammar that takes the user's own tokens.

use super::{Meaning, Resolver, UNNAMED_SKIP, attributes, rust_code};
use crate::diagnostic::catalogue;
use crate::ids::TerminalId;
use crate::model::{Terminal, Type};
use crate::site::Site;
use crate::syntax::ast::{self, PatternKind};

impl Resolver<'_> {
    /// The skip for text between tokens, which the runtime expects first.
    pub(super) fn declare_gap(&mut self, header: &[ast::Attribute]) {
        if self.grammar.options.tokens.is_some() {
            let gap = Terminal { skip: true, ..Terminal::new(UNNAMED_SKIP.to_owned(), Site::CALL) };
            self.grammar.terminals.push(gap);
            self.refuse_lexer_attributes(header);
        }
    }

    pub(super) fn declare_external(&mut self, item: &ast::Pattern) {
        let Some(external) = &item.external else { return };
        let id = TerminalId(self.grammar.terminals.len() as u32);
        let mut terminal = match (&item.name, &external.literal) {
            (Some(name), _) if !self.define(name, Meaning::Terminal(id)) => return,
            (Some(name), _) => Terminal::new(name.text.clone(), name.site),
            (_, Some(ast::Text { value, site, .. })) => {
                let name = format!("{value:?}");
                if let Some(first) = self.literals.insert(value.clone(), id) {
                    self.diagnostics.push(catalogue::duplicate(
                        *site,
                        &name,
                        self.grammar.terminals[first].site,
                    ));
                }
                Terminal { literal: Some(value.clone()), ..Terminal::new(name, *site) }
            }
            _ => Terminal::new(UNNAMED_SKIP.to_owned(), item.site),
        };
        attributes::terminal(&item.attributes, item.kind, &mut terminal, self.diagnostics);
        self.refuse_lexer_attributes(&item.attributes);
        if let Some((ty, _)) = &external.payload {
            terminal.ty = self.grammar.types.declare(&rust_code::fill_lifetimes(ty.clone()));
        } else if external.pattern.is_empty() && item.name.is_some() {
            terminal.ty = self.grammar.types.intern(Type::Unknown);
        }
        let (skip, external) = (item.kind == PatternKind::Skip, Some(external.clone()));
        self.grammar.terminals.push(Terminal { skip, external, ..terminal });
    }

    /// The terminal of a literal in a rule, which here does not declare itself.
    pub(super) fn declared_literal(&mut self, literal: &ast::Text) -> TerminalId {
        self.literals.get(&literal.value).copied().unwrap_or_else(|| {
            self.diagnostics.push(catalogue::undeclared_literal(literal.site, &literal.value));
            self.broken_terminal(&format!("{:?}", literal.value), literal.site)
        })
    }

    fn refuse_lexer_attributes(&mut self, attributes: &[ast::Attribute]) {
        for ast::Attribute { name, site, .. } in attributes {
            if matches!(name.text.as_str(), "ignore_case" | "contextual" | "raw" | "extend") {
                self.diagnostics
                    .push(catalogue::needs_own_lexer(*site, &format!("#[{}]", name.text)));
            }
        }
    }
}
