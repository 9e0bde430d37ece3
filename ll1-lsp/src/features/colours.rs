//! Semantic tokens.

use ll1_runtime::NodeKind;
use lsp_types::{Position, Range, SemanticToken, SemanticTokens};

use super::Context;
use super::inference::{Palette, is_comment};

impl Context<'_> {
    /// Those of the leaves that overlap a range, or of all.
    pub fn colours(self, range: Option<Range>) -> SemanticTokens {
        let (text, palette) = (self.text(), Palette::new(self.parser));
        let wanted = range.map_or(0..usize::MAX, |range| text.span(range));
        let leaves = self.tree().root().leaves().skip_while(|leaf| leaf.span().end <= wanted.start);
        let (mut data, mut last) = (Vec::new(), Position::default());
        for leaf in leaves.take_while(|leaf| leaf.span().start < wanted.end) {
            if !matches!(leaf.kind(), NodeKind::Token(_)) && !is_comment(leaf) {
                continue;
            }
            let inferred = palette.colour(leaf);
            let chosen = self.hooks.colour.as_ref().map_or(inferred, |hook| hook(leaf, inferred));
            let (Some(colour), span) = (chosen, leaf.span()) else { continue };

            // Few editors take a token that spans lines.
            for line in text.line_at(span.start)..=text.line_at(span.end) {
                let line = text.line(line);
                let Range { start, end } =
                    text.range(line.start.max(span.start)..line.end.min(span.end));
                if start < end {
                    let origin = if start.line == last.line { last.character } else { 0 };
                    data.push(SemanticToken {
                        delta_line: start.line - last.line,
                        delta_start: start.character - origin,
                        length: end.character - start.character,
                        token_type: colour as u32,
                        token_modifiers_bitset: 0,
                    });
                    last = start;
                }
            }
        }
        SemanticTokens { result_id: None, data }
    }
}
