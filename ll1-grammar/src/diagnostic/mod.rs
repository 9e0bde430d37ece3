//! What is wrong with a grammar, as data. The macro and the command each render it their way.

pub(crate) mod catalogue;
mod code;

use std::fmt::Display;

use crate::site::Site;
pub use code::Code;

/// One error or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Its kind.
    pub code: Code,
    /// What it underlines.
    pub site: Site,
    /// One line that says what is wrong.
    pub message: String,
    /// The explanation and the fix.
    pub notes: Vec<Note>,
    /// The other places involved, each with one line.
    pub related: Vec<(Site, String)>,
}

/// Why productions clash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ConflictKind {
    /// Several can begin with the token.
    FirstFirst,
    /// One can begin with the token, and another can be empty and leave it to what follows.
    FirstFollow,
    /// Several can be empty.
    BothEmpty,
}

/// A part of an explanation. Its text can have several lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// Whether it says what to do, and not why.
    pub is_help: bool,
    /// The text, with a [`LINE`] for each of `sites`.
    text: String,
    sites: Vec<Site>,
}

impl Note {
    /// The text, given a way to find the line of a site.
    pub fn text<Line: Display>(&self, line_of: impl Fn(Site) -> Line) -> String {
        self.sites.iter().fold(self.text.clone(), |text, &site| {
            text.replacen(LINE, &line_of(site).to_string(), 1)
        })
    }

    /// The text for where lines cannot be known, unless the note is only there to name one.
    pub fn text_without_lines(&self) -> Option<String> {
        Some(self.text.replace(&format!(" (line {LINE})"), "")).filter(|text| !text.contains(LINE))
    }
}

/// Stands for a line number in a note. Grammar text cannot hold it, since literals are escaped.
pub(crate) const LINE: &str = "\0";

impl Diagnostic {
    pub(crate) fn new(code: Code, site: Site, message: impl Into<String>) -> Self {
        Self { code, site, message: message.into(), notes: Vec::new(), related: Vec::new() }
    }

    pub(crate) fn note(self, text: impl Into<String>) -> Self {
        self.note_about(text, Vec::new())
    }

    /// A note that has a [`LINE`] for each site.
    pub(crate) fn note_about(mut self, text: impl Into<String>, sites: Vec<Site>) -> Self {
        self.notes.push(Note { is_help: false, text: text.into(), sites });
        self
    }

    pub(crate) fn help(mut self, text: impl Into<String>) -> Self {
        self.notes.push(Note { is_help: true, text: text.into(), sites: Vec::new() });
        self
    }

    pub(crate) fn also(mut self, site: Site, text: impl Into<String>) -> Self {
        self.related.push((site, text.into()));
        self
    }

    /// Whether it stops the build.
    pub fn is_error(&self) -> bool {
        !self.code.is_warning()
    }
}
