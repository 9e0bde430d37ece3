//! From the regex crate's form of a regex to a pattern, with look-around only at its edges.

use std::ops::Range;

use regex_syntax::hir::{Class, Hir, HirKind, Look};

use super::dialect::{self, Dialect, MarkKind};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::pattern::{Case, CharSet, Ending, Node, Pattern, only};
use crate::site::Site;

/// The pattern of a regex. `fragments` has one for each use of a fragment.
pub(super) fn pattern(dialect: &Dialect<'_>, fragments: &[Pattern]) -> Result<Pattern, Diagnostic> {
    let hir = dialect.translate(fragments)?;
    Converter { dialect, fragments }.convert(&hir, Edges { is_first: true, is_last: true })
}

struct Converter<'a> {
    dialect: &'a Dialect<'a>,
    fragments: &'a [Pattern],
}

/// Where a part stands in its regex.
#[derive(Clone, Copy, Default)]
struct Edges {
    /// Whether nothing comes before it.
    is_first: bool,
    /// Whether nothing but look-around comes after it.
    is_last: bool,
}

/// One of the catalogue's errors about a place in a regex.
type Complaint = fn(Site, &str, Range<usize>) -> Diagnostic;

impl Converter<'_> {
    fn convert(&self, hir: &Hir, edges: Edges) -> Result<Pattern, Diagnostic> {
        Ok(Pattern::new(match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => Node::Sequence(Vec::new()),
            HirKind::Literal(literal) => {
                return Ok(Pattern::literal(&String::from_utf8_lossy(&literal.0), Case::Exact));
            }
            HirKind::Class(class) => Node::Chars(chars(class)),
            HirKind::Repetition(repetition) => {
                let edges = if repetition.max == Some(1) { edges } else { Edges::default() };
                let item = self.convert(&repetition.sub, edges)?;
                let (min, max, lazy) = (repetition.min, repetition.max, !repetition.greedy);
                Node::Repeat { item, min, max, lazy }
            }
            HirKind::Capture(capture) => {
                return match self.mark(hir) {
                    Some(index) => self.marked(index, &capture.sub, edges),
                    None => self.convert(&capture.sub, edges),
                };
            }
            HirKind::Concat(parts) => {
                let last = parts.iter().rposition(|part| !self.is_look(part)).unwrap_or(0);
                let parts = parts.iter().enumerate().map(|(index, part)| {
                    let is_first = edges.is_first && index == 0;
                    self.convert(part, Edges { is_first, is_last: edges.is_last && index >= last })
                });
                Node::Sequence(parts.collect::<Result<_, _>>()?)
            }
            HirKind::Alternation(parts) => {
                let parts = parts.iter().map(|part| self.convert(part, edges));
                Node::Choice(parts.collect::<Result<_, _>>()?)
            }
        }))
    }

    /// The index of the mark for which a part stands.
    fn mark(&self, hir: &Hir) -> Option<usize> {
        let HirKind::Capture(capture) = hir.kind() else { return None };
        let index = dialect::index_of(capture.name.as_deref()?)?;
        (index < self.dialect.marks.len()).then_some(index)
    }

    fn is_look(&self, hir: &Hir) -> bool {
        self.mark(hir).is_some_and(|index| !self.dialect.marks[index].is_fragment())
    }

    fn marked(&self, index: usize, inner: &Hir, edges: Edges) -> Result<Pattern, Diagnostic> {
        let (mark, regex) = (&self.dialect.marks[index], self.dialect.regex);
        let error = |complaint: Complaint| complaint(regex.site, &regex.value, mark.place.clone());
        let pattern = match mark.kind {
            MarkKind::Fragment | MarkKind::FragmentInClass => self.fragments[index].clone(),
            MarkKind::Assertion => {
                Pattern::new(assertion(inner).ok_or_else(|| error(catalogue::unknown_look))?)
            }
            MarkKind::Before | MarkKind::NotBefore => {
                let next = self.convert(inner, Edges::default()).ok().and_then(|each| each.chars());
                let next = next.ok_or_else(|| error(catalogue::long_look))?;
                Pattern::new(Node::Ending(match mark.kind {
                    MarkKind::Before => Ending::Before(next),
                    _ => Ending::NotBefore(next),
                }))
            }
        };
        if pattern.looks_behind && !edges.is_first || pattern.looks_ahead && !edges.is_last {
            return Err(error(catalogue::misplaced_look));
        }
        Ok(pattern)
    }
}

/// `None` for an assertion that a token cannot have.
fn assertion(hir: &Hir) -> Option<Node> {
    let boundary = |word: &str| match regex_syntax::parse(word).ok()?.kind() {
        HirKind::Class(class) => Some(Ending::Boundary(chars(class))),
        _ => None,
    };
    let HirKind::Look(look) = hir.kind() else { return None };
    Some(Node::Ending(match look {
        Look::StartLF | Look::StartCRLF => return Some(Node::LineStart),
        Look::End => Ending::Input,
        Look::EndLF | Look::EndCRLF => Ending::Line { cr: only('\r'), lf: only('\n') },
        Look::WordUnicode => boundary(r"\w")?,
        Look::WordAscii => boundary("[[:word:]]")?,
        _ => return None,
    }))
}

fn chars(class: &Class) -> CharSet {
    match class {
        Class::Unicode(class) => class.iter().map(|r| (r.start().into(), r.end().into())).collect(),
        Class::Bytes(class) => class.iter().map(|r| (r.start().into(), r.end().into())).collect(),
    }
}
