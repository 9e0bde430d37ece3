//! Finding the `grammar!` calls of a Rust file.

use std::ops::Range;

use ll1_grammar::Compilation;
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::options::{CompileOptions, Fixes, RustSyntax};
use ll1_grammar::site::{Site, Spans};
use ll1_grammar::syntax::{self, ast};
use proc_macro2::{TokenStream, TokenTree};

/// One `grammar!` call.
pub(crate) struct Call {
    pub syntax: ast::Grammar,
    /// The macro's name.
    span: Range<usize>,
    /// Where the first item ends.
    pub header_end: usize,
    spans: Spans,
    mistakes: Vec<Diagnostic>,
    fixes: Fixes,
}

/// The calls in the order of the text, however deep they lie in modules, functions or other macros.
pub(super) fn calls(tokens: TokenStream) -> Vec<Call> {
    let (mut calls, mut pending) = (Vec::new(), vec![tokens]);
    while let Some(stream) = pending.pop() {
        let trees = Vec::from_iter(stream);
        for (index, tree) in trees.iter().enumerate() {
            let TokenTree::Group(group) = tree else { continue };
            match &trees[..index] {
                [.., TokenTree::Ident(name), TokenTree::Punct(mark)]
                    if name == "grammar" && mark.as_char() == '!' =>
                {
                    calls.push(Call::new(name.span().byte_range(), group.stream()));
                }
                _ => pending.push(group.stream()),
            }
        }
    }
    calls.sort_by_key(|call| call.span.start);
    calls
}

impl Call {
    fn new(span: Range<usize>, contents: TokenStream) -> Self {
        let is_end = |tree: &TokenTree| matches!(tree, TokenTree::Punct(p) if p.as_char() == ';');
        let header_end =
            contents.clone().into_iter().find(is_end).map_or(0, |end| end.span().byte_range().end);
        let mut mistakes = Vec::new();
        let (syntax, spans) = syntax::parse(contents, check_rust, &mut mistakes);
        Self { syntax, span, header_end, spans, mistakes, fixes: Fixes::Try }
    }

    /// The only call in a text that the command has written.
    pub fn of_text(text: &str) -> Option<Self> {
        let mut call = calls(text.parse().ok()?).pop()?;
        call.fixes = Fixes::Skip;
        Some(call)
    }

    pub fn name(&self) -> &str {
        self.syntax.header.as_ref().map_or("", |header| &header.name.text)
    }

    /// Makes a rule an entry point, if there is one of that name.
    pub fn start_at(&mut self, name: &str) -> bool {
        let rule = self.syntax.items.iter_mut().find_map(|item| match item {
            ast::Item::Rule(rule) if rule.name.text == name && rule.parameters.is_empty() => {
                Some(rule)
            }
            _ => None,
        });
        rule.map(|rule| rule.visibility.get_or_insert_default()).is_some()
    }

    pub fn compile(&self) -> Compilation {
        let options = CompileOptions { fixes: self.fixes, check_rust };
        Compilation::of_syntax(&self.syntax, options, self.mistakes.clone())
    }

    /// The bytes of the file at a site.
    pub fn span_of(&self, site: Site) -> Range<usize> {
        if site == Site::CALL {
            return self.span.clone();
        }
        let (first, last) = self.spans.ends(site);
        first.byte_range().start..last.byte_range().end
    }
}

/// Checks the Rust code in a grammar's header and signatures. The macro does the same.
pub fn check_rust(kind: RustSyntax, code: TokenStream) -> Result<(), String> {
    let parsed = match kind {
        RustSyntax::Type => syn::parse2::<syn::Type>(code).map(drop),
        RustSyntax::Generics => syn::parse2::<syn::Generics>(code).map(drop),
        RustSyntax::WhereClause => syn::parse2::<syn::WhereClause>(code).map(drop),
    };
    parsed.map_err(|error| error.to_string())
}
