//! Finding the `grammar!` calls of a Rust file.

use std::cell::LazyCell;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use ll1_codegen::rust_syntax::check_rust;
use ll1_grammar::Compilation;
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::options::{CompileOptions, Fixes};
use ll1_grammar::site::{Site, Spans};
use ll1_grammar::syntax::{Blocks, Setting, ast};
use proc_macro2::{TokenStream, TokenTree};

use super::modules::{ModulePath, Modules, name};
use super::surroundings::Answers;
use crate::message::OtherFile;

/// One `grammar!` call.
pub(crate) struct Call {
    pub syntax: ast::Grammar,
    /// The macro's name.
    span: Range<usize>,
    /// Where the first item ends.
    pub header_end: usize,
    /// The settings that its `#[cfg]` asks for, and that are off.
    pub off: BTreeSet<Setting>,
    /// Whether all that it includes was found.
    is_complete: bool,
    spans: Spans,
    /// The crate's other files, by the name that their spans give.
    pub files: HashMap<String, Rc<OtherFile>>,
    /// If an `include` is not found, the files in which it could come to be.
    pub searched: Vec<PathBuf>,
    mistakes: Vec<Diagnostic>,
    fixes: Fixes,
}

/// The calls in the order of the text, however deep they lie in modules, functions or other macros.
/// The tokens are those of `file`, and `on` is what is set for `#[cfg]`.
pub(super) fn calls(tokens: TokenStream, file: Option<&Path>, on: &[Setting]) -> Vec<Call> {
    let modules =
        LazyCell::new(|| file.map(|file| Modules::around(file, &tokens)).unwrap_or_default());
    let (mut calls, mut pending) = (Vec::new(), vec![(tokens.clone(), ModulePath::new())]);
    while let Some((stream, module)) = pending.pop() {
        let trees = Vec::from_iter(stream);
        for (index, tree) in trees.iter().enumerate() {
            let TokenTree::Group(group) = tree else { continue };
            let mut module = module.clone();
            match &trees[..index] {
                [.., TokenTree::Ident(name), TokenTree::Punct(mark)]
                    if name == "grammar" && mark.as_char() == '!' =>
                {
                    let span = name.span().byte_range();
                    calls.push(Call::new(span, group.stream(), &modules, on, module));
                    continue;
                }
                [.., TokenTree::Ident(word), own] if word == "mod" => module.extend(name(own)),
                _ => {}
            }
            pending.push((group.stream(), module));
        }
    }
    calls.sort_by_key(|call| call.span.start);
    calls
}

impl Call {
    fn new(
        span: Range<usize>,
        contents: TokenStream,
        modules: &LazyCell<Modules, impl FnOnce() -> Modules>,
        on: &[Setting],
        module: ModulePath,
    ) -> Self {
        let is_end = |tree: &TokenTree| matches!(tree, TokenTree::Punct(p) if p.as_char() == ';');
        let header_end =
            contents.clone().into_iter().find(is_end).map_or(0, |end| end.span().byte_range().end);
        let (mut mistakes, mut answers) = (Vec::new(), Answers::new(modules, on, module));
        let blocks = Blocks::gather(contents, None, &mut answers, check_rust, &mut mistakes);
        let files = if blocks.blocks.len() > 1 { modules.files.clone() } else { HashMap::new() };
        Self {
            syntax: blocks.merge(&mut mistakes),
            span,
            header_end,
            off: answers.off,
            is_complete: blocks.is_complete(),
            searched: if blocks.is_complete() { Vec::new() } else { modules.searched.clone() },
            spans: blocks.spans,
            files,
            mistakes,
            fixes: Fixes::Try,
        }
    }

    /// The only call in a text that the command has written.
    pub fn of_text(text: &str) -> Option<Self> {
        let mut call = calls(text.parse().ok()?, None, &[]).pop()?;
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
        let mut compilation = Compilation::of_syntax(&self.syntax, options, self.mistakes.clone());
        if !self.is_complete {
            // Whatever else seems wrong may follow from what is missing.
            compilation.diagnostics.clone_from(&self.mistakes);
        }
        compilation
    }

    /// The file of a site, if that is not the call's own.
    pub fn file_of(&self, site: Site) -> Option<&Rc<OtherFile>> {
        self.files.get(&self.spans.ends(site).0.file())
    }

    /// The bytes of its file at a site.
    pub fn span_of(&self, site: Site) -> Range<usize> {
        if site == Site::CALL {
            return self.span.clone();
        }
        let (first, last) = self.spans.ends(site);
        first.byte_range().start..last.byte_range().end
    }
}
