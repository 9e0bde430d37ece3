//! An open document, and what is known of its present text.

use std::cell::OnceCell;

use ll1_runtime::Tree;
use lsp_types::{Diagnostic, TextEdit, Uri};

use crate::parser::Parser;
use crate::text::Text;

/// A document with more bytes than this is not parsed.
pub(crate) const MAX_SIZE: usize = 8 << 20;

pub(crate) struct Document {
    pub uri: Uri,
    pub version: i32,
    pub text: Text,
    /// Whether the editor has the diagnostics of this text.
    pub is_published: bool,
    pub findings: OnceCell<Vec<Finding>>,
    tree: OnceCell<Tree>,
}

/// A diagnostic, with its cure if it has one.
pub(crate) struct Finding {
    pub diagnostic: Diagnostic,
    pub fix: Option<Fix>,
}

pub(crate) struct Fix {
    pub title: String,
    pub edit: TextEdit,
}

impl Document {
    pub fn new(uri: Uri, version: i32, text: Text) -> Self {
        let (findings, tree) = Default::default();
        Self { uri, version, text, is_published: false, findings, tree }
    }

    /// Drops all that came from parsing, because the text or the grammar has changed.
    pub fn invalidate(&mut self) {
        (self.is_published, self.findings, self.tree) = Default::default();
    }

    pub fn is_too_large(&self) -> bool {
        self.text.as_str().len() > MAX_SIZE
    }

    pub fn tree(&self, parser: &Parser<'_>) -> &Tree {
        self.tree.get_or_init(|| (parser.tree)(self.text.as_str()))
    }
}
