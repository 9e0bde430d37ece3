//! Reading regexes, and the fragments in them.

use std::collections::HashMap;
use std::ops::Range;

use regex_syntax::ast;
use regex_syntax::hir::{Class, Hir, HirKind, translate::Translator};

use super::spelling;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::limits;
use crate::pattern::{Case, Node, Pattern};
use crate::syntax::ast::{Item, PatternKind, Text};

/// Reads each fragment once, with its own flags, and shares it among its users.
pub(super) struct PatternReader<'a> {
    fragments: HashMap<&'a str, Fragment<'a>>,
    depth: usize,
}

enum Fragment<'a> {
    Unread(&'a Text),
    Reading,
    /// `None` after an error, which its users do not repeat.
    Read(Option<Pattern>),
}

impl<'a> PatternReader<'a> {
    /// Reads and checks all fragments, used or not.
    pub fn new(items: &'a [Item], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut reader = Self { fragments: HashMap::new(), depth: 0 };
        let mut names = Vec::new();
        for item in items {
            if let Item::Pattern(item) = item
                && let (PatternKind::Fragment, Some(name)) = (item.kind, &item.name)
            {
                let fragment = item.regex.as_ref().map_or(Fragment::Read(None), Fragment::Unread);
                reader.fragments.entry(&name.text).or_insert(fragment);
                names.extend(item.regex.as_ref().map(|regex| (&name.text, regex)));
            }
        }
        for (name, regex) in names {
            reader.fragment(name, regex, diagnostics);
        }
        reader
    }

    /// The pattern of a regex, or `None` after an error.
    pub fn token(&mut self, regex: &Text, diagnostics: &mut Vec<Diagnostic>) -> Option<Pattern> {
        let uses = fragment_uses(&regex.value);
        let hir = parse(regex, &uses).map_err(|error| diagnostics.push(error)).ok()?;
        let fragments: Vec<Option<Pattern>> = (uses.iter())
            .map(|place| {
                self.fragment(&regex.value[place.start + 3..place.end - 1], regex, diagnostics)
            })
            .collect();
        let pattern = convert(&hir, &fragments.into_iter().collect::<Option<Vec<Pattern>>>()?);
        if pattern.height > 4 * limits::NESTING {
            diagnostics.push(catalogue::nested_too_deep(regex.site));
            return None;
        }
        Some(pattern)
    }

    fn fragment(
        &mut self,
        name: &str,
        user: &Text,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Pattern> {
        let problem = match self.fragments.get_key_value(name) {
            Some((_, Fragment::Read(pattern))) => return pattern.clone(),
            Some((&name, &Fragment::Unread(regex))) if self.depth < limits::NESTING => {
                self.fragments.insert(name, Fragment::Reading);
                self.depth += 1;
                let pattern = self.token(regex, diagnostics);
                self.depth -= 1;
                self.fragments.insert(name, Fragment::Read(pattern.clone()));
                return pattern;
            }
            Some((_, Fragment::Unread(_))) => catalogue::nested_too_deep(user.site),
            Some((_, Fragment::Reading)) => catalogue::fragment_cycle(user.site, name),
            None => {
                let similar = spelling::closest(name, self.fragments.keys().copied());
                catalogue::undefined_fragment(user.site, name, similar)
            }
        };
        diagnostics.push(problem);
        None
    }
}

/// Where each `(?&NAME)` stands, outside escapes and classes.
fn fragment_uses(regex: &str) -> Vec<Range<usize>> {
    let mut uses = Vec::new();
    let mut class_depth = 0_usize;
    let mut characters = regex.char_indices();
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '[' => class_depth += 1,
            ']' => class_depth = class_depth.saturating_sub(1),
            '(' if class_depth == 0 && regex[at..].starts_with("(?&") => {
                let name = &regex[at + 3..];
                let length =
                    name.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(name.len());
                if name[length..].starts_with(')') {
                    uses.push(at..at + length + 4);
                }
            }
            _ => {}
        }
    }
    uses
}

/// How the `n`th use of a fragment is named while the regex is parsed.
const CAPTURE: &str = "__fragment";

fn parse(regex: &Text, uses: &[Range<usize>]) -> Result<Hir, Diagnostic> {
    // Each use becomes a named capture. `original` maps an offset in the new text back.
    let mut text = String::new();
    let mut original: Vec<usize> = Vec::new();
    let mut copied = 0;
    for (index, place) in uses.iter().enumerate() {
        text.push_str(&regex.value[copied..place.start]);
        original.extend(copied..place.start);
        text.push_str(&format!("(?P<{CAPTURE}{index}>x)"));
        original.resize(text.len(), place.start);
        copied = place.end;
    }
    text.push_str(&regex.value[copied..]);
    original.extend(copied..=regex.value.len());
    let place = |span: &ast::Span| original[span.start.offset]..original[span.end.offset];
    let bad = |span: &ast::Span, reason: String| {
        catalogue::bad_regex(regex.site, &regex.value, place(span), &reason)
    };

    let mut parser =
        ast::parse::ParserBuilder::new().nest_limit(2 * limits::NESTING as u32).build();
    let tree = parser.parse(&text).map_err(|error| bad(error.span(), error.kind().to_string()))?;
    ast::visit(&tree, NoAssertions)
        .map_err(|span| catalogue::assertion(regex.site, &regex.value, place(&span)))?;
    Translator::new()
        .translate(&text, &tree)
        .map_err(|error| bad(error.span(), error.kind().to_string()))
}

struct NoAssertions;

impl ast::Visitor for NoAssertions {
    type Output = ();
    type Err = ast::Span;

    fn finish(self) -> Result<(), ast::Span> {
        Ok(())
    }

    fn visit_pre(&mut self, node: &ast::Ast) -> Result<(), ast::Span> {
        match node {
            ast::Ast::Assertion(assertion) => Err(assertion.span),
            _ => Ok(()),
        }
    }
}

fn convert(hir: &Hir, fragments: &[Pattern]) -> Pattern {
    let all = |parts: &[Hir]| parts.iter().map(|part| convert(part, fragments)).collect();
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Pattern::new(Node::Sequence(Vec::new())),
        HirKind::Literal(literal) => {
            Pattern::literal(&String::from_utf8_lossy(&literal.0), Case::Exact)
        }
        HirKind::Class(Class::Unicode(class)) => Pattern::class(class),
        HirKind::Class(Class::Bytes(class)) => Pattern::new(Node::Chars(
            class.iter().map(|r| (r.start().into(), r.end().into())).collect(),
        )),
        HirKind::Repetition(repetition) => {
            let item = convert(&repetition.sub, fragments);
            let mut pattern =
                Pattern::new(Node::Repeat { item, min: repetition.min, max: repetition.max });
            pattern.lazy |= !repetition.greedy;
            pattern
        }
        HirKind::Capture(capture) => {
            let index =
                capture.name.as_deref().and_then(|name| name.strip_prefix(CAPTURE)?.parse().ok());
            let fragment = index.and_then(|index: usize| fragments.get(index));
            fragment.cloned().unwrap_or_else(|| convert(&capture.sub, fragments))
        }
        HirKind::Concat(parts) => Pattern::new(Node::Sequence(all(parts))),
        HirKind::Alternation(parts) => Pattern::new(Node::Choice(all(parts))),
    }
}
