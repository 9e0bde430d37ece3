//! A grammar that changes while the server runs.

use std::path::{Path, PathBuf};

use lsp_types::{PublishDiagnosticsParams, Uri};

use crate::hooks::Diagnostic;
use crate::parser::Parser;
use crate::text::{Encoding, Text};

/// What came of reading the grammar again.
pub struct Reload {
    /// The new parser, or why there is none.
    pub parser: Result<Parser<'static>, String>,
    /// Each file that the grammar is read from.
    pub files: Vec<GrammarFile>,
}

/// A file of the grammar, and what is wrong with it.
pub struct GrammarFile {
    /// Where it is.
    pub path: PathBuf,
    /// What the spans count in.
    pub text: String,
    /// Empty if it is sound, which clears what was reported before.
    pub diagnostics: Vec<Diagnostic>,
}

impl GrammarFile {
    pub(crate) fn report(self, encoding: Encoding) -> Option<PublishDiagnosticsParams> {
        let text = Text::new(self.text, encoding);
        let diagnostics = self.diagnostics.into_iter().map(|each| each.placed(&text)).collect();
        Some(PublishDiagnosticsParams { uri: uri(&self.path)?, version: None, diagnostics })
    }
}

fn uri(path: &Path) -> Option<Uri> {
    let mut uri = String::from("file:///");
    let path = std::path::absolute(path).ok()?;
    let bytes = path.as_os_str().as_encoded_bytes();
    for &byte in bytes.strip_prefix(b"/").unwrap_or(bytes) {
        match char::from(byte) {
            plain if std::path::is_separator(plain) => uri.push('/'),
            plain if plain.is_ascii_alphanumeric() || "-._~:".contains(plain) => uri.push(plain),
            _ => uri += &format!("%{byte:02X}"),
        }
    }
    // What a `Uri` is depends on the features that other crates ask of `lsp_types`.
    serde_json::from_value(uri.into()).ok()
}
