//! BNF as the syntax tree of a `grammar!` call, so that the macro's own passes can run on it.

use std::ops::Range;

use ll1_grammar::Compilation;
use ll1_grammar::options::{CompileOptions, Fixes};
use ll1_grammar::site::Site;
use ll1_grammar::syntax::{self, ast};
use proc_macro2::{Ident, Span, TokenStream};

use super::{Alternative, Bnf, Symbol};

/// The header of every BNF grammar. Blanks are skipped one at a time, so that a blank which is a
/// terminal is as long as the skip, and beats it. The nesting limit is very high, because BNF has
/// no way to raise it.
const PRELUDE: &str = r#"#[max_depth(1000000)] mod bnf; skip r"\s";"#;

impl Bnf {
    /// Runs the macro's passes. Each terminal is a literal.
    pub fn compile(&self) -> Compilation {
        let prelude = PRELUDE.parse().unwrap_or_default();
        // The fixes are attributes, which BNF does not have.
        let options = CompileOptions { fixes: Fixes::Skip, ..CompileOptions::default() };
        let (mut grammar, _) = syntax::parse(prelude, options.check_rust, &mut Vec::new());
        grammar.items.extend(self.rules.iter().enumerate().map(|(position, rule)| {
            ast::Item::Rule(ast::Rule {
                attributes: Vec::new(),
                visibility: (position == self.start).then(TokenStream::new),
                name: name(&rule.name, &rule.span),
                parameters: Vec::new(),
                ty: None,
                alternatives: rule.alternatives.iter().map(alternative).collect(),
                mentions: Vec::new(),
            })
        }));
        Compilation::of_syntax(&grammar, options, Vec::new())
    }
}

fn alternative(Alternative { symbols, span }: &Alternative) -> ast::Alternative {
    let element = |Symbol { text, is_terminal, span }: &Symbol| {
        let kind = match is_terminal {
            true => ast::ElementKind::Literal(ast::Text {
                value: text.clone(),
                is_raw: false,
                site: site(span),
            }),
            false => ast::ElementKind::Name(name(text, span), Vec::new()),
        };
        ast::Element::plain(kind, site(span))
    };
    ast::Alternative::plain(symbols.iter().map(element).collect(), site(span))
}

fn name(text: &str, span: &Range<usize>) -> ast::Name {
    let ident = Ident::new("rule", Span::call_site());
    ast::Name { ident, text: Bnf::spell_rule(text), site: site(span) }
}

/// Sites need only sort and nest as the text does, so byte offsets serve. They are moved past the
/// prelude's token numbers.
fn site(span: &Range<usize>) -> Site {
    let number = |offset: usize| (offset + PRELUDE.len()) as u32;
    Site { first: number(span.start), last: number(span.end) }
}

/// The bytes of a site in a grammar that came from BNF.
pub(crate) fn span_of(site: Site) -> Range<usize> {
    let offset = |number: u32| (number as usize).saturating_sub(PRELUDE.len());
    offset(site.first)..offset(site.last)
}
