//! What patterns have beyond the syntax of the regex crate: `(?&NAME)`, `(?=X)` and `(?!X)`.
//!
//! Each is respelt as something that the crate's parser takes. So that parser alone says what is a
//! class or a comment, and where a flag holds.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSetItem, ClassUnicodeKind};
use regex_syntax::hir::{Hir, translate::Translator};

use crate::collections::{IntoVec, sort_by_key};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::limits;
use crate::pattern::{CharSet, Pattern};
use crate::syntax::ast::Text;

/// How the name in a respelt mark begins. The index of the mark follows.
const MARK_PREFIX: &str = "__mark";

/// A regex, and the parts of it that need more than the regex crate.
pub(super) struct Dialect<'a> {
    pub regex: &'a Text,
    /// The fragments come first.
    pub marks: Vec<Mark>,
}

/// One such part.
pub(super) struct Mark {
    /// Its bytes in the regex.
    pub place: Range<usize>,
    pub kind: MarkKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum MarkKind {
    Fragment,
    FragmentInClass,
    /// The opening `(?=`.
    Before,
    /// The opening `(?!`.
    NotBefore,
    /// `^`, `$`, `\b` and their kin.
    Assertion,
}

/// A regex with its marks respelt.
struct Respelt {
    text: String,
    /// For each offset in `text`, that in the regex.
    original: Vec<usize>,
}

impl<'a> Dialect<'a> {
    /// Finds the marks.
    pub fn read(regex: &'a Text) -> Result<Self, Diagnostic> {
        let mut dialect = Self { regex, marks: possible_fragments(&regex.value) };
        loop {
            // A Unicode class can stand both inside and outside of a class.
            let respelt = dialect.respell(|index, mark| match mark.kind {
                MarkKind::Fragment => format!(r"\p{{{MARK_PREFIX}{index}}}"),
                _ => "(?:".to_owned(),
            });
            let error = match respelt.parse() {
                Ok(tree) => {
                    let survey = Survey { respelt: &respelt, known: &dialect.marks, found: vec![] };
                    let Ok(mut marks) = ast::visit(&tree, survey);
                    marks.extend(dialect.marks.into_iter().filter(|mark| !mark.is_fragment()));
                    sort_by_key(&mut marks, |mark| !mark.is_fragment());
                    return Ok(Self { regex, marks });
                }
                Err(error) if *error.kind() == ast::ErrorKind::UnsupportedLookAround => error,
                Err(error) => return Err(dialect.bad(&respelt, error.span(), error.kind())),
            };
            let place = respelt.place(error.span());
            let kind = match &regex.value[place.clone()] {
                opener if opener.ends_with("?=") => MarkKind::Before,
                opener if opener.ends_with("?!") => MarkKind::NotBefore,
                _ => return Err(catalogue::unknown_look(regex.site, &regex.value, place)),
            };
            dialect.marks.push(Mark { place, kind });
        }
    }

    /// The name in each use of a fragment, in the order of the marks.
    pub fn fragment_names(&self) -> impl Iterator<Item = &'a str> {
        self.marks.iter().filter(|mark| mark.is_fragment()).map(|mark| self.name(mark))
    }

    /// The regex, in which each mark outside a class is a capture that [`index_of`] knows.
    pub fn translate(&self, fragments: &[Pattern]) -> Result<Hir, Diagnostic> {
        let Text { value, site, .. } = self.regex;
        let mut uses = self.marks.iter().zip(fragments);
        if let Some((mark, _)) = uses.find(|(mark, fragment)| {
            mark.kind == MarkKind::FragmentInClass && fragment.chars().is_none()
        }) {
            let place = mark.place.clone();
            return Err(catalogue::fragment_in_class(*site, value, place, self.name(mark)));
        }
        let respelt = self.respell(|index, mark| match mark.kind {
            MarkKind::Fragment => format!("(?P<{MARK_PREFIX}{index}>x)"),
            MarkKind::FragmentInClass => class(&fragments[index].chars().unwrap_or_default()),
            MarkKind::Before | MarkKind::NotBefore => format!("(?P<{MARK_PREFIX}{index}>"),
            MarkKind::Assertion => {
                format!("(?P<{MARK_PREFIX}{index}>{})", &value[mark.place.clone()])
            }
        });
        let tree =
            respelt.parse().map_err(|error| self.bad(&respelt, error.span(), error.kind()))?;
        Translator::new()
            .translate(&respelt.text, &tree)
            .map_err(|error| self.bad(&respelt, error.span(), error.kind()))
    }

    fn name(&self, fragment: &Mark) -> &'a str {
        &self.regex.value[fragment.place.start + "(?&".len()..fragment.place.end - ")".len()]
    }

    fn bad(&self, respelt: &Respelt, span: &ast::Span, reason: &dyn ToString) -> Diagnostic {
        let Text { value, site, .. } = self.regex;
        catalogue::bad_regex(*site, value, respelt.place(span), &reason.to_string())
    }

    fn respell(&self, spelling: impl Fn(usize, &Mark) -> String) -> Respelt {
        let mut marks = self.marks.iter().enumerate().into_vec();
        sort_by_key(&mut marks, |(_, mark)| mark.place.start);
        let (regex, mut copied) = (&self.regex.value, 0);
        let (mut text, mut original) = (String::new(), Vec::new());
        for (index, mark) in marks {
            // A verbose `( # comment ?=` has room for another mark.
            let Some(kept) = regex.get(copied..mark.place.start) else { continue };
            text.push_str(kept);
            original.extend(copied..mark.place.start);
            text.push_str(&spelling(index, mark));
            original.resize(text.len(), mark.place.start);
            copied = mark.place.end;
        }
        text.push_str(&regex[copied..]);
        original.extend(copied..=regex.len());
        Respelt { text, original }
    }
}

impl Mark {
    pub fn is_fragment(&self) -> bool {
        matches!(self.kind, MarkKind::Fragment | MarkKind::FragmentInClass)
    }
}

impl Respelt {
    fn parse(&self) -> Result<Ast, Box<ast::Error>> {
        let limit = 2 * limits::NESTING as u32;
        Ok(ast::parse::ParserBuilder::new().nest_limit(limit).build().parse(&self.text)?)
    }

    fn place(&self, span: &ast::Span) -> Range<usize> {
        self.original[span.start.offset]..self.original[span.end.offset]
    }
}

/// The index of the mark for which a name stands.
pub(super) fn index_of(name: &str) -> Option<usize> {
    name.strip_prefix(MARK_PREFIX)?.parse().ok()
}

/// Each `(?&NAME)` that is not escaped. Some may stand in comments.
fn possible_fragments(regex: &str) -> Vec<Mark> {
    let mut marks = Vec::new();
    let mut characters = regex.char_indices();
    while let Some((at, character)) = characters.next() {
        if character == '\\' {
            characters.next();
        } else if let Some(rest) = regex[at..].strip_prefix("(?&") {
            let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
            if after.len() < rest.len() && after.starts_with(')') {
                let place = at..regex.len() - after.len() + 1;
                marks.push(Mark { place, kind: MarkKind::Fragment });
            }
        }
    }
    marks
}

/// A set of characters in the syntax of a class.
fn class(chars: &CharSet) -> String {
    let ranges = chars.iter().map(|(low, high)| format!(r"\x{{{low:x}}}-\x{{{high:x}}}"));
    if chars.is_empty() { "[a&&b]".to_owned() } else { format!("[{}]", String::from_iter(ranges)) }
}

/// Finds the assertions, and the fragments that are really used.
struct Survey<'a> {
    respelt: &'a Respelt,
    known: &'a [Mark],
    found: Vec<Mark>,
}

impl Survey<'_> {
    fn note(&mut self, class: &ast::ClassUnicode, kind: MarkKind) {
        let place = self.respelt.place(&class.span);
        if let ClassUnicodeKind::Named(name) = &class.kind
            && index_of(name)
                .and_then(|index| self.known.get(index))
                .is_some_and(|mark| mark.place == place)
        {
            self.found.push(Mark { place, kind });
        }
    }
}

impl ast::Visitor for Survey<'_> {
    type Output = Vec<Mark>;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<Vec<Mark>, Self::Err> {
        Ok(self.found)
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Self::Err> {
        match node {
            Ast::ClassUnicode(class) => self.note(class, MarkKind::Fragment),
            Ast::Assertion(assertion) => {
                let place = self.respelt.place(&assertion.span);
                self.found.push(Mark { place, kind: MarkKind::Assertion });
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        if let ClassSetItem::Unicode(class) = item {
            self.note(class, MarkKind::FragmentInClass);
        }
        Ok(())
    }
}
