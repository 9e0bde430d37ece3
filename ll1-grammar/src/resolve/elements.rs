//! Resolving and typing alternatives and their elements.

use super::attributes::{OnElement, Parent};
use super::rules::Scope;
use super::{Meaning, Resolver, attributes, check_distinct, levels, rust_code, spelling};
use crate::collections::IntoVec;
use crate::diagnostic::catalogue;
use crate::ids::{TerminalId, TypeId};
use crate::model::{Action, Alternative, END_NAME, Element, ElementKind, Name, Repeat, Type};
use crate::site::Site;
use crate::syntax::ast;

impl Resolver<'_> {
    pub(super) fn alternative(
        &mut self,
        syntax: &ast::Alternative,
        parent: Parent,
        scope: &Scope,
    ) -> Alternative {
        let bindings = syntax.elements.iter().filter_map(|element| element.binding.as_ref());
        check_distinct(bindings.flat_map(ast::Binding::names), self.diagnostics);
        let action = syntax.action.as_ref().map(|action| {
            let code = rust_code::substitute(action.block.stream(), &scope.types);
            Action { block: rust_code::refill(&action.block, code), fallible: action.fallible }
        });
        let alternative = Alternative {
            elements: syntax.elements.iter().map(|element| self.element(element, scope)).into_vec(),
            action,
            site: syntax.site,
            ..attributes::alternative(&syntax.attributes, parent, self.diagnostics)
        };
        Alternative { default_type: self.grammar.types.default_of(&alternative), ..alternative }
    }

    fn element(&mut self, syntax: &ast::Element, scope: &Scope) -> Element {
        let site = syntax.site;
        let OnElement { greedy, level } = attributes::element(&syntax.attributes, self.diagnostics);
        let mut element = match &syntax.kind {
            ast::ElementKind::Literal(literal) => {
                let kind = ElementKind::Terminal(self.literal(literal));
                Element { counts: false, ..typed(kind, TypeId::TEXT, site) }
            }
            ast::ElementKind::Name(name, arguments) => {
                let arguments = arguments.iter().map(|each| self.element(each, scope)).into_vec();
                let named = self.named(name, arguments, greedy, site, scope);
                named.unwrap_or_else(|| self.broken(&name.text, site))
            }
            ast::ElementKind::Group(alternatives) => {
                let alternatives: Vec<Alternative> = alternatives
                    .iter()
                    .map(|each| self.alternative(each, Parent::Group, scope))
                    .into_vec();
                let ty = alternatives[0].default_type;
                typed(ElementKind::Group(alternatives), ty, site)
            }
            ast::ElementKind::Optional(inner) => {
                let inner = self.element(inner, scope);
                let ty = self.grammar.types.intern(Type::Option(inner.ty));
                typed(ElementKind::Optional(Box::new(inner)), ty, site)
            }
            ast::ElementKind::Spanned(inner) => {
                let inner = self.element(inner, scope);
                let ty = self.grammar.types.intern(Type::Spanned(inner.ty));
                typed(ElementKind::Spanned(Box::new(inner)), ty, site)
            }
            ast::ElementKind::Repeat(repeat) => {
                let Repeat { item, at_least_one, separator, trailing } = &**repeat;
                let item = self.element(item, scope);
                let separator = separator.as_ref().map(|separator| self.element(separator, scope));
                let ty = self.grammar.types.intern(Type::List(item.ty));
                let repeat =
                    Repeat { item, at_least_one: *at_least_one, separator, trailing: *trailing };
                typed(ElementKind::Repeat(Box::new(repeat)), ty, site)
            }
            ast::ElementKind::Broken => self.broken("...", site),
        };
        if let Some(level) = level {
            levels::apply(&mut element, level, self.diagnostics);
        }
        Element {
            binding: syntax.binding.clone(),
            greedy: greedy.or(element.greedy),
            site,
            ..element
        }
    }

    fn named(
        &mut self,
        name: &Name,
        arguments: Vec<Element>,
        greedy: Option<Site>,
        site: Site,
        scope: &Scope,
    ) -> Option<Element> {
        let parameter = scope.arguments.iter().find(|(parameter, _)| *parameter == name.text);
        let meaning = self.names.get(&name.text).map(|&(meaning, _)| meaning);
        let problem = match (parameter, meaning) {
            (Some((_, argument)), _) if arguments.is_empty() => return Some(argument.clone()),
            (None, Some(Meaning::Rule(definition))) => {
                let rule = self.instance(definition, arguments, greedy, site, scope)?;
                let ty = self.grammar.rules[rule].ty.as_ref().map_or(TypeId::UNIT, |(ty, _)| *ty);
                return Some(typed(ElementKind::Rule(rule), ty, site));
            }
            (None, Some(Meaning::Terminal(id))) if self.grammar.terminals[id].skip => {
                catalogue::skip_in_rule(site, &name.text)
            }
            (None, Some(Meaning::Terminal(id))) if arguments.is_empty() => {
                return Some(typed(ElementKind::Terminal(id), self.grammar.terminals[id].ty, site));
            }
            (Some(_), _) | (_, Some(Meaning::Terminal(_))) => {
                catalogue::argument_count(site, &name.text, 0, arguments.len())
            }
            (None, Some(Meaning::Fragment)) => catalogue::fragment_in_rule(site, &name.text),
            (None, None) if name.text == END_NAME && arguments.is_empty() => {
                let kind = ElementKind::Terminal(TerminalId::END);
                return Some(Element { counts: false, ..typed(kind, TypeId::TEXT, site) });
            }
            (None, None) => {
                let parameters = scope.arguments.iter().map(|(parameter, _)| parameter);
                let candidates = self.names.keys().chain(parameters).map(String::as_str);
                let similar = spelling::closest(&name.text, candidates);
                catalogue::undefined_name(name.site, &name.text, similar)
            }
        };
        self.diagnostics.push(problem);
        None
    }

    fn broken(&mut self, name: &str, site: Site) -> Element {
        let ty = self.grammar.types.intern(Type::Unknown);
        typed(ElementKind::Terminal(self.broken_terminal(name, site)), ty, site)
    }
}

fn typed(kind: ElementKind, ty: TypeId, site: Site) -> Element {
    Element { kind, ty, counts: ty != TypeId::UNIT, binding: None, greedy: None, level: None, site }
}
