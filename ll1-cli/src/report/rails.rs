//! Railroad diagrams.

use ll1_grammar::ids::RuleId;
use ll1_grammar::model::{self, Alternative, Element, ElementKind, Rule};
use maud::{Markup, PreEscaped};
use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence,
    SimpleEnd, SimpleStart, Terminal,
};

use crate::sheet::Sheet;

type Rail = Box<dyn Node>;

struct Layer<'a> {
    sheet: &'a Sheet<'a>,
    on_use: &'a mut dyn FnMut(RuleId),
}

/// A rule as it is written. `on_use` is told of each rule in it.
pub(super) fn diagram(sheet: &Sheet<'_>, rule: &Rule, on_use: &mut dyn FnMut(RuleId)) -> Markup {
    let body = Layer { sheet, on_use }.alternatives(&rule.alternatives);
    let rails: Vec<Rail> = vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(rails));
    let width = diagram.width();
    diagram.attr("width".to_owned()).or_insert(width.to_string());
    PreEscaped(diagram.to_string())
}

impl Layer<'_> {
    fn alternatives(&mut self, alternatives: &[Alternative]) -> Rail {
        match alternatives {
            [only] => self.alternative(only),
            _ => {
                Box::new(Choice::from_iter(alternatives.iter().map(|each| self.alternative(each))))
            }
        }
    }

    fn alternative(&mut self, Alternative { elements, operator, guard, .. }: &Alternative) -> Rail {
        let operator =
            operator.map(|operator| format!("{} {}", operator.fixity.name(), operator.level));
        let remarks = operator.into_iter().chain(guard.as_ref().map(|_| "guarded".to_owned()));
        let remarks = remarks.map(|remark| Box::new(Comment::new(remark)) as Rail);
        let rails = Vec::from_iter(remarks.chain(elements.iter().map(|each| self.element(each))));
        if rails.is_empty() { Box::new(Empty) } else { Box::new(Sequence::new(rails)) }
    }

    fn element(&mut self, element: &Element) -> Rail {
        match &element.kind {
            ElementKind::Terminal(token) => {
                Box::new(Terminal::new(self.sheet.tokens[*token].clone()))
            }
            ElementKind::Rule(rule) => {
                (self.on_use)(*rule);
                let name = NonTerminal::new(self.sheet.rules[(*rule).into()].clone());
                Box::new(Link::new(name, format!("#rule-{}", rule.0)))
            }
            ElementKind::Group(alternatives) => self.alternatives(alternatives),
            ElementKind::Optional(inner) => Box::new(Optional::new(self.element(inner))),
            ElementKind::Spanned(inner) => self.element(inner),
            ElementKind::Repeat(repeat) => self.repeat(repeat),
        }
    }

    fn repeat(&mut self, repeat: &model::Repeat<Element>) -> Rail {
        let back =
            repeat.separator.as_ref().map_or(Box::new(Empty) as Rail, |each| self.element(each));
        let mut rail: Rail = Box::new(Repeat::new(self.element(&repeat.item), back));
        if let Some(separator) = repeat.separator.as_ref().filter(|_| repeat.trailing) {
            rail = Box::new(Sequence::new(vec![
                rail,
                Box::new(Optional::new(self.element(separator))),
            ]));
        }
        if repeat.at_least_one { rail } else { Box::new(Optional::new(rail)) }
    }
}
