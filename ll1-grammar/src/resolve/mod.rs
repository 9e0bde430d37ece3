//! Syntax tree to model: names, attributes, patterns, parameters and types.
//!
//! Whatever is wrong becomes a *broken* terminal of its own, so later passes can go on and find
//! the independent mistakes without blaming this one again.

mod attribute_arguments;
mod attributes;
mod elements;
mod external;
mod levels;
mod operators;
mod regex;
mod rules;
mod rust_code;
mod spelling;
mod terminals;

use crate::collections::Map;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::ids::{IdVec, RuleId, TerminalId};
use crate::limits;
use crate::model::{Grammar, Module, Name, Terminal, Types};
use crate::options::CheckRust;
use crate::site::Site;
use crate::syntax::ast;
pub use rust_code::fill_lifetimes;

/// How messages name a skip that has no name of its own.
const UNNAMED_SKIP: &str = "skipped text";

/// What a name stands for.
#[derive(Clone, Copy)]
enum Meaning {
    Terminal(TerminalId),
    Rule(RuleId),
    Fragment,
}

struct Resolver<'a> {
    grammar: Grammar,
    diagnostics: &'a mut Vec<Diagnostic>,
    names: Map<String, (Meaning, Site)>,
    /// Keyed by their text, in lower case under `#[ignore_case]`.
    literals: Map<String, TerminalId>,
    definitions: IdVec<RuleId, &'a ast::Rule>,
    instances: rules::Instances,
}

/// Resolves a grammar, however wrong it is.
pub fn resolve(
    syntax: &ast::Grammar,
    check_rust: CheckRust,
    diagnostics: &mut Vec<Diagnostic>,
) -> Grammar {
    let header_attributes = syntax.header.as_ref().map_or(&[][..], |header| &header.attributes);
    let (options, carried) = attributes::header(header_attributes, check_rust, diagnostics);
    let module = syntax.header.as_ref().map(|header| Module {
        name: header.name.clone(),
        visibility: header.visibility.clone(),
        carried,
        generics: header.generics.clone(),
        where_clause: header.where_clause.clone(),
        arguments: header.arguments.clone(),
        imports: syntax.imports.clone(),
    });
    let built_in = ["end of input", "invalid text"];
    let terminals = built_in.map(|name| Terminal::new(name.to_owned(), Site::CALL));
    let mut resolver = Resolver {
        grammar: Grammar {
            module,
            options,
            terminals: terminals.into_iter().collect(),
            rules: IdVec::default(),
            types: Types::default(),
        },
        diagnostics,
        names: Map::default(),
        literals: Map::default(),
        definitions: IdVec::default(),
        instances: rules::Instances::default(),
    };
    resolver.check_module();
    resolver.declare_gap(header_attributes);
    resolver.declare_items(&syntax.items);
    resolver.resolve_rules();
    levels::collect(&mut resolver.grammar, resolver.diagnostics);
    resolver.check_sizes();
    resolver.grammar
}

impl<'a> Resolver<'a> {
    fn declare_items(&mut self, items: &'a [ast::Item]) {
        let mut patterns = regex::PatternReader::new(items, self.diagnostics);
        for item in items {
            match item {
                ast::Item::Pattern(pattern) if pattern.external.is_some() => {
                    self.declare_external(pattern)
                }
                ast::Item::Pattern(pattern) => self.declare_pattern(pattern, &mut patterns),
                ast::Item::Contextual(literals) => self.declare_contextual(literals),
                ast::Item::Rule(rule) => {
                    self.declare_rule(rule);
                    let elements = rule.alternatives.iter().flat_map(|each| &each.elements);
                    for element in elements {
                        self.declare_literals(element);
                    }
                }
            }
        }
    }

    /// Gives a name its meaning, unless it has one.
    fn define(&mut self, name: &Name, meaning: Meaning) -> bool {
        if let Some(&(_, first)) = self.names.get(&name.text) {
            self.diagnostics.push(catalogue::duplicate(name.site, &name.text, first));
            return false;
        }
        self.names.insert(name.text.clone(), (meaning, name.site));
        true
    }

    fn check_module(&mut self) {
        let Some(module) = &self.grammar.module else { return };
        let arguments = module.arguments.iter().map(|argument| &argument.binding.name);
        check_distinct(arguments, self.diagnostics);
        if rust_code::cannot_be_raw(&module.name.text) {
            let Name { site, text, .. } = &module.name;
            self.diagnostics.push(catalogue::reserved_name(*site, text, "a module"));
            self.grammar.module = None;
        }
    }

    fn check_sizes(&mut self) {
        let Grammar { terminals, rules, .. } = &self.grammar;
        if let Some(rule) = rules.get(limits::RULES) {
            self.diagnostics.push(catalogue::over_limit(rule.name.site, "rules", limits::RULES));
        }
        if let Some(terminal) = terminals.iter().skip(2).filter(|t| !t.broken).nth(limits::TOKENS) {
            self.diagnostics.push(catalogue::over_limit(terminal.site, "tokens", limits::TOKENS));
        }
    }
}

/// Reports each name that an earlier one in the list already has.
fn check_distinct<'n>(names: impl Iterator<Item = &'n Name>, diagnostics: &mut Vec<Diagnostic>) {
    let mut seen: Map<&str, Site> = Map::default();
    for name in names.filter(|name| name.text != "_") {
        if let Some(first) = seen.insert(&name.text, name.site) {
            diagnostics.push(catalogue::duplicate(name.site, &name.text, first));
        }
    }
}
