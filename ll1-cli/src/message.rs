//! What the command says about a place in a file, and how that is drawn.

use std::ops::Range;
use std::rc::Rc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// How much a [`Message`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The file is rejected.
    Error,
    /// It may not mean what its author thinks.
    Warning,
    /// It tells how something was read.
    Note,
}

/// How a message is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    /// As plain text.
    None,
    /// With a terminal's colours.
    Ansi,
}

/// One error, warning or note.
#[derive(Clone, Debug)]
pub struct Message {
    /// How much it matters.
    pub severity: Severity,
    /// The bytes that it underlines.
    pub span: Range<usize>,
    /// One line that says it.
    pub title: String,
    pub(crate) code: Option<&'static str>,
    /// More places, each with a label.
    pub(crate) related: Vec<(Range<usize>, String)>,
    pub(crate) notes: Vec<String>,
    pub(crate) helps: Vec<String>,
    /// The file that it is about, if that is not the one that the command was given.
    pub(crate) file: Option<Rc<OtherFile>>,
}

/// A file with shared rules.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct OtherFile {
    pub path: String,
    pub text: String,
}

impl Message {
    pub(crate) fn new(severity: Severity, span: Range<usize>, title: impl Into<String>) -> Self {
        let (related, notes, helps) = Default::default();
        Self { severity, span, title: title.into(), code: None, related, notes, helps, file: None }
    }

    pub(crate) fn error(span: Range<usize>, title: impl Into<String>) -> Self {
        Self::new(Severity::Error, span, title)
    }

    pub(crate) fn warning(span: Range<usize>, title: impl Into<String>) -> Self {
        Self::new(Severity::Warning, span, title)
    }

    pub(crate) fn note(span: Range<usize>, title: impl Into<String>) -> Self {
        Self::new(Severity::Note, span, title)
    }

    pub(crate) fn help(mut self, text: impl Into<String>) -> Self {
        self.helps.push(text.into());
        self
    }

    /// The message with a snippet of the text that it is about. The text comes from
    /// [`decode`](crate::decode), so all its lines end in `\n`.
    pub fn render(&self, path: &str, text: &str, colour: Colour) -> String {
        let (path, text) = self.file.as_ref().map_or((path, text), |file| (&file.path, &file.text));
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let title = level.primary_title(&self.title);
        let title = self.code.into_iter().fold(title, |title, code| title.id(code));

        // Only the lines concerned are handed over, so many messages cost no more than their lines.
        let spans = || self.related.iter().map(|(span, _)| span).chain([&self.span]);
        let first = spans().map(|span| span.start).min().unwrap_or(0);
        let last = spans().map(|span| span.end).max().unwrap_or(0);
        let start = text[..first].rfind('\n').map_or(0, |at| at + 1);
        let end = text[last..].find('\n').map_or(text.len(), |at| last + at);
        let within = |span: &Range<usize>| span.start - start..span.end - start;
        let related = (self.related.iter())
            .map(|(span, label)| AnnotationKind::Context.span(within(span)).label(label));
        let snippet = Snippet::source(&text[start..end])
            .line_start(line_at(text.as_bytes(), start))
            .path(path)
            .annotation(AnnotationKind::Primary.span(within(&self.span)))
            .annotations(related);

        let group = Group::with_title(title)
            .element(snippet)
            .elements(self.notes.iter().map(|note| Level::NOTE.message(note)))
            .elements(self.helps.iter().map(|help| Level::HELP.message(help)));
        let renderer = match colour {
            Colour::None => Renderer::plain(),
            Colour::Ansi => Renderer::styled(),
        };
        renderer.render(&[group])
    }
}

/// The line that holds an offset, from 1. LF, CRLF and a lone CR each end a line.
pub(crate) fn line_at(text: &[u8], offset: usize) -> usize {
    let ends_line = |&at: &usize| match text[at] {
        b'\n' => true,
        b'\r' => text.get(at + 1) != Some(&b'\n'),
        _ => false,
    };
    1 + (0..offset).filter(ends_line).count()
}
