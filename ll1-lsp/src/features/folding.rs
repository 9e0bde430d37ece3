//! Folding ranges. Each line begins at most one, which is the outermost.

use std::collections::BTreeMap;
use std::ops::Range;

use ll1_runtime::{Node, NodeKind};
use lsp_types::{FoldingRange, FoldingRangeKind};

use super::Context;
use super::inference::is_comment;

impl Context<'_> {
    pub fn folds(self) -> Vec<FoldingRange> {
        let phrases = self.tree().root().descendants().filter_map(|node| self.phrase_lines(node));
        let comments = self.comment_lines().into_iter();
        let all = (phrases.map(|lines| (lines, None)))
            .chain(comments.map(|lines| (lines, Some(FoldingRangeKind::Comment))));

        let mut folds = BTreeMap::new();
        for (lines, kind) in all.filter(|(lines, _)| lines.len() > 1) {
            let (start_line, end_line) = (lines.start as u32, lines.end as u32 - 1);
            let fold = FoldingRange { start_line, end_line, kind, ..Default::default() };
            folds.entry(start_line).or_insert(fold);
        }
        folds.into_values().collect()
    }

    /// The lines of a phrase that begins or ends with a token of its own. A bare list of statements
    /// does not, and would take the fold from its first statement.
    fn phrase_lines(self, node: Node<'_>) -> Option<Range<usize>> {
        let text = self.text();
        let parts =
            || node.children().filter(|child| !matches!(child.kind(), NodeKind::Skipped(_)));
        let (first, last) = (parts().next()?, parts().last()?);
        let is_token = |node: Node<'_>| matches!(node.kind(), NodeKind::Token(_));
        let folds = match node == self.tree().root() {
            true => is_token(first) && first.text().ends_with(['(', '[', '{']),
            false => is_token(first) || is_token(last),
        };
        let span = Some(first.span().start..last.span().end).filter(|_| folds)?;
        let mut lines = self.lines(span.clone());
        if lines.len() > 1 {
            // A last line that only closes the phrase, such as `end` or `});`, stays in sight.
            let line = &text.as_str()[text.line(lines.end - 1).start..span.end];
            let closer = node.leaves().next_back().filter(|&leaf| self.parser.is_literal(leaf));
            let line = line.trim_start();
            let only_closes = line.starts_with([')', ']', '}'])
                || closer.is_some_and(|closer| closer.text() == line);
            lines.end -= usize::from(only_closes);
        }
        Some(lines)
    }

    /// The lines of each run of comments that have their lines to themselves.
    fn comment_lines(self) -> Vec<Range<usize>> {
        let (mut runs, mut code_end) = (Vec::<Range<usize>>::new(), 0);
        for leaf in self.tree().root().leaves().filter(|leaf| !leaf.text().trim().is_empty()) {
            if is_comment(leaf) {
                let lines = self.lines(leaf.span());
                match runs.last_mut() {
                    _ if lines.start < code_end && lines.len() == 1 => {}
                    Some(run) if code_end <= run.start && lines.start <= run.end => {
                        run.end = lines.end;
                    }
                    _ => runs.push(lines),
                }
            } else if !matches!(leaf.kind(), NodeKind::Skipped(_)) {
                code_end = self.lines(leaf.span()).end;
            }
        }
        runs
    }

    /// The lines of a span, without the blanks at its ends.
    fn lines(self, span: Range<usize>) -> Range<usize> {
        let part = self.text().as_str()[span.clone()].trim_start();
        let start = span.end - part.len();
        let last = start + part.trim_end().len().saturating_sub(1);
        self.text().line_at(start)..self.text().line_at(last) + 1
    }
}
