//! What the editor and the server tell each other in `initialize`.

use serde_json::{Value, json};

use crate::hooks::{Colour, Hooks};
use crate::text::Encoding;

/// What the editor can do.
pub(super) struct Editor {
    pub encoding: Encoding,
    pub nests_symbols: bool,
    pub refreshes_colours: bool,
}

impl Editor {
    pub fn new(params: &Value) -> Self {
        let can = &params["capabilities"];
        let mut encodings = can["general"]["positionEncodings"].as_array().into_iter().flatten();
        let symbols = &can["textDocument"]["documentSymbol"];
        Self {
            encoding: match encodings.any(|encoding| encoding == "utf-8") {
                true => Encoding::Utf8,
                false => Encoding::Utf16,
            },
            nests_symbols: symbols["hierarchicalDocumentSymbolSupport"] == true,
            refreshes_colours: can["workspace"]["semanticTokens"]["refreshSupport"] == true,
        }
    }
}

/// The result of `initialize`.
pub(super) fn offer(encoding: Encoding, hooks: &Hooks<'_>) -> Value {
    json!({
        "serverInfo": { "name": env!("CARGO_PKG_NAME"), "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": if encoding == Encoding::Utf8 { "utf-8" } else { "utf-16" },
            "textDocumentSync": {
                "openClose": true,
                "change": lsp_types::TextDocumentSyncKind::Incremental,
            },
            "codeActionProvider": { "codeActionKinds": ["quickfix"] },
            "completionProvider": {},
            "documentSymbolProvider": !hooks.outline.is_empty(),
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
            "semanticTokensProvider": {
                "legend": { "tokenTypes": Colour::LEGEND, "tokenModifiers": [] },
                "full": true,
                "range": true,
            },
        },
    })
}
