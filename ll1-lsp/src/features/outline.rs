//! The outline: the phrases of the rules that the user has named.

use std::ops::Range;

use ll1_runtime::Node;
use lsp_types::{BaseSymbolInformation, DocumentSymbol, Location, SymbolInformation};

use super::Context;
use crate::hooks::SymbolKind;

/// Deeper entries are listed at this depth. They nest in JSON, and editors read that to a
/// limited depth.
const MAX_DEPTH: usize = 32;

impl Context<'_> {
    pub fn outline(self) -> Vec<DocumentSymbol> {
        let mut outline: Vec<DocumentSymbol> = Vec::new();
        for symbol in self.symbols() {
            let mut siblings = &mut outline;
            for _ in 1..MAX_DEPTH {
                let Some(last) = siblings.len().checked_sub(1) else { break };
                if siblings[last].range.end < symbol.range.end {
                    break;
                }
                siblings = siblings[last].children.get_or_insert_default();
            }
            siblings.push(symbol);
        }
        outline
    }

    /// The same for an editor that takes no nested entries.
    pub fn flat_outline(self) -> Vec<SymbolInformation> {
        let flatten = |DocumentSymbol { name, kind, range, .. }: DocumentSymbol| {
            let base = BaseSymbolInformation { name, kind, tags: None, container_name: None };
            SymbolInformation::new(None, Location { uri: self.document.uri.clone(), range }, base)
        };
        self.symbols().map(flatten).collect()
    }

    /// Each comes before those inside it.
    fn symbols(self) -> impl Iterator<Item = DocumentSymbol> {
        self.tree().root().descendants().filter_map(move |node| self.symbol(node))
    }

    fn symbol(self, node: Node<'_>) -> Option<DocumentSymbol> {
        let mut rules = self.hooks.outline.iter().filter(|each| each.rule == node.kind());
        let (kind, name) = rules.find_map(|rule| Some((rule.kind, (rule.name)(node)?)))?;
        // Editors refuse an empty name, and one that lies outside its entry.
        let title = Vec::from_iter(name.text().split_whitespace()).join(" ");
        let Range { start, end } = node.span();
        let inside = name.span().start.clamp(start, end)..name.span().end.clamp(start, end);
        let kind = match kind {
            SymbolKind::Module => lsp_types::SymbolKind::Module,
            SymbolKind::Type => lsp_types::SymbolKind::Class,
            SymbolKind::Function => lsp_types::SymbolKind::Function,
            SymbolKind::Variable => lsp_types::SymbolKind::Variable,
            SymbolKind::Constant => lsp_types::SymbolKind::Constant,
            SymbolKind::Property => lsp_types::SymbolKind::Property,
        };
        let (range, selection) = (self.text().range(start..end), self.text().range(inside));
        (!title.is_empty())
            .then(|| DocumentSymbol::new(title, None, kind, None, None, range, selection, None))
    }
}
