//! Declaring rules, and making an instance for each distinct use of one that has parameters.

use proc_macro2::TokenStream;

use super::attributes::Parent;
use super::{Meaning, Resolver, attributes, check_distinct, operators, rust_code};
use crate::collections::{IntoVec, Map, Set};
use crate::diagnostic::catalogue;
use crate::ids::{RuleId, TypeId};
use crate::limits;
use crate::model::{Alternative, Carried, Element, ElementKind, Rule};
use crate::rust_tokens;
use crate::site::Site;
use crate::syntax::ast;

#[derive(Default)]
pub(super) struct Instances {
    known: Map<Use, RuleId>,
    /// The [`Use::details`] of each instance.
    details: Map<RuleId, String>,
    /// Rules whose bodies are still to be resolved. The newest goes first, so that an expansion
    /// that never ends reaches the limit on depth before it grows in breadth.
    pending: Vec<Scope>,
    endless: Set<RuleId>,
}

/// Uses that are equal share an instance.
#[derive(PartialEq, Eq, Hash)]
struct Use {
    title: String,
    /// What its arguments have that the title does not show.
    details: String,
    /// A greedy use gets a copy of the rule to itself.
    greedy: Option<Site>,
}

impl Instances {
    /// Writes down the guards and the greed in an argument, and the type of each of its parts. The
    /// types tell `(@x)?` from `@(x?)`, which print alike if the part in brackets is a parameter.
    fn add_details(&self, element: &Element, details: &mut String) {
        *details += &format!("({} {}", element.ty.0, element.greedy.is_some());
        match &element.kind {
            ElementKind::Rule(rule) => {
                *details += self.details.get(rule).map_or("", String::as_str)
            }
            ElementKind::Group(alternatives) => {
                for Alternative { guard, .. } in alternatives {
                    *details +=
                        &format!("{:?}", guard.as_ref().map(|guard| guard.condition.to_string()));
                }
            }
            _ => {}
        }
        for child in element.children() {
            self.add_details(child, details);
        }
        details.push(')');
    }
}

/// What the names in one rule's body mean, beyond the grammar's own.
pub(super) struct Scope {
    pub rule: RuleId,
    pub arguments: Vec<(String, Element)>,
    pub types: Vec<(String, TokenStream)>,
    /// The definitions of the instances through which this one was reached.
    ancestors: Vec<RuleId>,
}

impl<'a> Resolver<'a> {
    pub(super) fn declare_rule(&mut self, syntax: &'a ast::Rule) {
        let id = RuleId(self.grammar.rules.len() as u32);
        let name = &syntax.name;
        if !self.define(name, Meaning::Rule(id)) {
            return;
        }
        let mut rule = Rule {
            name: name.clone(),
            title: name.text.clone(),
            label: None,
            definition: id,
            visibility: syntax.visibility.clone(),
            carried: Carried::default(),
            ty: self.rule_type(syntax, &[]),
            alternatives: Vec::new(),
            stand_in: None,
            rewrite: None,
            greedy: None,
            lookahead: None,
            operand_levels: Default::default(),
            is_too_wide: false,
        };
        attributes::rule(&syntax.attributes, &mut rule, self.diagnostics);
        check_distinct(syntax.parameters.iter().map(|each| &each.name), self.diagnostics);
        if rule.visibility.is_some() && !syntax.parameters.is_empty() {
            self.diagnostics.push(catalogue::entry_with_parameters(name.site, &name.text));
            rule.visibility = None;
        }
        // A name from BNF is never emitted, and its identifier is not its text.
        let ident = rust_tokens::unraw(&name.ident);
        let reserved = rust_code::cannot_be_raw(&ident) || ident == "GRAMMAR";
        if rule.visibility.is_some() && reserved {
            self.diagnostics.push(catalogue::reserved_name(
                name.site,
                &name.text,
                "an entry point",
            ));
            rule.visibility = None;
        }
        self.grammar.rules.push(rule);
        self.definitions.push(syntax);
    }

    pub(super) fn resolve_rules(&mut self) {
        for rule in self.definitions.ids() {
            if self.definitions[rule].parameters.is_empty() {
                let (arguments, types, ancestors) = Default::default();
                self.instances.pending.push(Scope { rule, arguments, types, ancestors });
            }
            while let Some(scope) = self.instances.pending.pop() {
                self.resolve_body(&scope);
            }
        }
    }

    /// The rule that a use stands for, or `None` after an error.
    pub(super) fn instance(
        &mut self,
        definition: RuleId,
        arguments: Vec<Element>,
        greedy: Option<Site>,
        site: Site,
        scope: &Scope,
    ) -> Option<RuleId> {
        let syntax = self.definitions[definition];
        let name = &syntax.name.text;
        if arguments.len() != syntax.parameters.len() {
            let (wanted, given) = (syntax.parameters.len(), arguments.len());
            self.diagnostics.push(catalogue::argument_count(site, name, wanted, given));
            return None;
        }
        if arguments.is_empty() && greedy.is_none() {
            return Some(definition);
        }
        let printed: Vec<String> =
            arguments.iter().map(|a| self.grammar.print_element(a)).into_vec();
        let title = if printed.is_empty() {
            name.clone()
        } else {
            format!("{name}<{}>", printed.join(", "))
        };
        let mut details = String::new();
        for argument in &arguments {
            self.instances.add_details(argument, &mut details);
        }
        let key = Use { title, details, greedy };
        if let Some(&known) = self.instances.known.get(&key) {
            return Some(known);
        }
        if self.instances.endless.contains(&definition) || self.grammar.rules.len() > limits::RULES
        {
            return None;
        }
        let repeats = scope.ancestors.iter().filter(|&&ancestor| ancestor == definition).count();
        if repeats >= limits::EXPANSIONS || key.title.len() > limits::ARGUMENT_TEXT {
            self.instances.endless.insert(definition);
            self.diagnostics.push(if repeats > 0 {
                catalogue::endless_expansion(site, name)
            } else {
                catalogue::over_limit(site, "bytes in a rule's arguments", limits::ARGUMENT_TEXT)
            });
            return None;
        }

        let mut types = Vec::new();
        let mut bound = Vec::new();
        for (parameter, argument) in syntax.parameters.iter().zip(arguments) {
            if let Some(ty) = &parameter.ty {
                types.push((ty.text.clone(), self.grammar.types.as_argument(argument.ty)));
            }
            let counts = parameter.ty.is_some();
            bound.push((parameter.name.text.clone(), Element { counts, ..argument }));
        }
        let template = self.grammar.rules[definition].clone();
        let instance = Rule {
            title: key.title.clone(),
            visibility: None,
            ty: self.rule_type(syntax, &types),
            alternatives: Vec::new(),
            greedy: greedy.or(template.greedy),
            ..template
        };
        let rule = self.grammar.rules.push(instance);
        self.instances.details.insert(rule, key.details.clone());
        self.instances.known.insert(key, rule);
        let ancestors = scope.ancestors.iter().copied().chain([definition]).into_vec();
        self.instances.pending.push(Scope { rule, arguments: bound, types, ancestors });
        Some(rule)
    }

    fn rule_type(
        &mut self,
        syntax: &ast::Rule,
        types: &[(String, TokenStream)],
    ) -> Option<(TypeId, TokenStream)> {
        let tokens = rust_code::substitute(rust_code::fill_lifetimes(syntax.ty.clone()?), types);
        Some((self.grammar.types.declare(&tokens), tokens))
    }

    fn resolve_body(&mut self, scope: &Scope) {
        let syntax = self.definitions[self.grammar.rules[scope.rule].definition];
        let (stand_ins, written): (Vec<&ast::Alternative>, Vec<&ast::Alternative>) =
            syntax.alternatives.iter().partition(|alternative| self.is_stand_in(alternative));
        let mut alternatives: Vec<Alternative> = written
            .iter()
            .map(|alternative| self.alternative(alternative, Parent::Rule, scope))
            .into_vec();
        operators::check(
            scope.rule,
            &self.grammar.rules[scope.rule],
            &mut alternatives,
            self.diagnostics,
        );

        let mut stand_in = None;
        for (index, alternative) in stand_ins.iter().enumerate() {
            let plain = alternative.action.as_ref().is_some_and(|action| !action.fallible);
            if index > 0 {
                let first = stand_ins[0].site;
                self.diagnostics.push(catalogue::duplicate(alternative.site, "error", first));
            } else if !plain || syntax.ty.is_none() || written.is_empty() {
                self.diagnostics.push(catalogue::bad_stand_in(
                    alternative.site,
                    &syntax.name.text,
                    syntax.ty.is_some(),
                    plain,
                ));
            } else {
                let bare = ast::Alternative { elements: Vec::new(), ..(*alternative).clone() };
                stand_in = Some(self.alternative(&bare, Parent::Rule, scope));
            }
        }
        if alternatives.is_empty() {
            alternatives.push(self.alternative(
                &ast::Alternative::broken(syntax.name.site),
                Parent::Rule,
                scope,
            ));
        }
        let rule = &mut self.grammar.rules[scope.rule];
        (rule.alternatives, rule.stand_in) = (alternatives, stand_in);
    }

    /// `error` is an ordinary name in a grammar that declares it.
    fn is_stand_in(&self, alternative: &ast::Alternative) -> bool {
        let [ast::Element { kind: ast::ElementKind::Name(name, _), binding: None, .. }] =
            alternative.elements.as_slice()
        else {
            return false;
        };
        name.text == "error" && !self.names.contains_key("error")
    }
}
