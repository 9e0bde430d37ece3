//! An error with its source lines, drawn by annotate-snippets.

use alloc::string::{String, ToString};
use core::fmt;
use core::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer};

use super::{Error, wording};
use crate::position::{boundary_up_to, content_start};

/// An [`Error`] that prints with its source lines, as rustc's do. See [`Error::snippet`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Snippet<'a> {
    error: &'a Error,
    input: &'a str,
    path: &'a str,
    first_line: usize,
    color: bool,
}

impl Error {
    /// The error with its lines of `input`, which is the text that was parsed.
    pub fn snippet<'a>(&'a self, input: &'a str) -> Snippet<'a> {
        Snippet { error: self, input, path: "<input>", first_line: 1, color: false }
    }
}

impl<'a> Snippet<'a> {
    /// Names the input's file, in place of `<input>`.
    pub fn path(self, path: &'a str) -> Self {
        Self { path, ..self }
    }

    /// Numbers the lines from this one, for an input that is part of a file.
    pub fn first_line(self, first_line: usize) -> Self {
        Self { first_line, ..self }
    }

    /// Whether to use a terminal's colours. The default is not to.
    pub fn color(self, color: bool) -> Self {
        Self { color, ..self }
    }
}

impl fmt::Display for Snippet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { error, input, path, first_line, color } = *self;
        // A byte-order mark takes no column. A span that does not fit the text, because that is
        // not the one which was parsed, must not make the renderer panic.
        let origin = content_start(input);
        let source = &with_line_feeds(&input[origin..], error.span().start >= input.len());
        let fit = |offset: usize| boundary_up_to(source, offset.saturating_sub(origin));
        let mark =
            |kind: AnnotationKind, span: Range<usize>| kind.span(fit(span.start)..fit(span.end));

        let (mut primary, mut others) = (mark(AnnotationKind::Primary, error.span()), [None, None]);
        others[0] =
            error.opener().map(|span| mark(AnnotationKind::Context, span).label(wording::OPENER));
        if let Some(repair) = error.repair() {
            match repair.span().start == error.span().start {
                true => primary = primary.label(repair.to_string()),
                false => {
                    others[1] =
                        Some(mark(AnnotationKind::Context, repair.span()).label(repair.to_string()))
                }
            }
        }
        let lines = annotate_snippets::Snippet::source(source).path(path).line_start(first_line);
        let lines = lines.annotation(primary).annotations(others.into_iter().flatten());
        let report = Level::ERROR.primary_title(error.message()).element(lines);
        let renderer = if color { Renderer::styled() } else { Renderer::plain() };
        f.write_str(&renderer.render(&[report]))
    }
}

/// The text with the line ends that the renderer knows, and every offset kept. If the error is at
/// its end, an empty last line is made to show.
fn with_line_feeds(text: &str, shows_last_line: bool) -> String {
    let mut lines = String::with_capacity(text.len() + 1);
    for (at, character) in text.char_indices() {
        let is_lone_return = character == '\r' && !text[at + 1..].starts_with('\n');
        lines.push(if is_lone_return { '\n' } else { character });
    }
    if shows_last_line && lines.ends_with('\n') {
        lines.push('\n');
    }
    lines
}
