//! Keeping the documents in step with the editor, and the editor in step with their diagnostics.

use std::io;
use std::time::Instant;

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::{PublishDiagnosticsParams, Range, Uri};
use serde_json::Value;

use super::{MAX_PAUSE, Session};
use crate::document::Document;
use crate::features::Context;
use crate::text::Text;
use crate::transport::{error, field, notify};

impl Session<'_> {
    pub(super) fn open(&mut self, params: &Value) -> Result<(), ResponseError> {
        let text = Text::new(field(params, "/textDocument/text")?, self.editor.encoding);
        let document = Document::new(uri(params)?, field(params, "/textDocument/version")?, text);
        self.documents.insert(document.uri.clone(), document);
        Ok(())
    }

    /// Makes all the changes, or none.
    pub(super) fn change(&mut self, params: &Value) -> Result<(), ResponseError> {
        let document = self.documents.get_mut(&uri(params)?).ok_or_else(not_open)?;
        // `lsp_types` would take a change with a malformed range for the whole new text.
        let read = |change: &Value| Ok((field(change, "/range")?, field(change, "/text")?));
        let changes: Vec<Value> = field(params, "/contentChanges")?;
        let changes: Vec<(Option<Range>, String)> =
            changes.iter().map(read).collect::<Result<_, ResponseError>>()?;
        document.version = field(params, "/textDocument/version")?;
        for (range, text) in changes {
            document.text.replace(range, &text);
        }
        document.invalidate();
        Ok(())
    }

    /// Gives what clears the document's diagnostics.
    pub(super) fn close(
        &mut self,
        params: &Value,
    ) -> Result<PublishDiagnosticsParams, ResponseError> {
        let Document { uri, .. } = self.documents.remove(&uri(params)?).ok_or_else(not_open)?;
        Ok(PublishDiagnosticsParams { uri, version: None, diagnostics: Vec::new() })
    }

    /// Sends the diagnostics that the editor does not have yet.
    pub(super) fn publish(&mut self) -> io::Result<()> {
        for document in self.documents.values_mut().filter(|document| !document.is_published) {
            document.is_published = true;
            let Some(parser) = &self.parser else { continue };
            let start = Instant::now();
            let diagnostics = Context { parser, hooks: &self.hooks, document }.diagnostics();
            self.pause = MAX_PAUSE.min(start.elapsed() / 2);
            let (uri, version) = (document.uri.clone(), Some(document.version));
            let report = PublishDiagnosticsParams { uri, version, diagnostics };
            notify("textDocument/publishDiagnostics", report)?;
        }
        Ok(())
    }

    /// The document that a request is about.
    pub(super) fn document(&self, params: &Value) -> Result<&Document, ResponseError> {
        self.documents.get(&uri(params)?).ok_or_else(not_open)
    }
}

fn uri(params: &Value) -> Result<Uri, ResponseError> {
    field(params, "/textDocument/uri")
}

fn not_open() -> ResponseError {
    error(ErrorCode::InvalidParams, "the document is not open")
}
