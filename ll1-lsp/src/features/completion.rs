//! Completion of keywords and punctuation.

use std::collections::HashSet;

use ll1_runtime::{Candidate, NodeKind, Status};
use lsp_types::{CompletionItem, CompletionItemKind, Position, TextEdit};

use super::Context;
use super::inference::{is_keyword, is_word_character};

impl Context<'_> {
    pub fn completions(self, position: Position) -> Vec<CompletionItem> {
        let cursor = self.text().offset(position);
        let (before, after) = self.text().as_str().split_at(cursor);
        let word = before.trim_end_matches(is_word_character).len()..cursor;
        let rest_of_word = after.split(|each| !is_word_character(each)).next().unwrap_or_default();
        let Some((length, candidates)) = self.candidates(word.clone()) else { return Vec::new() };
        // A space would not end a comment.
        let is_in_comment = (cursor.checked_sub(1).and_then(|at| self.tree().node_at(at)))
            .is_some_and(|leaf| matches!(leaf.kind(), NodeKind::Skipped(_)));

        let mut offered = HashSet::new();
        let item = |Candidate { start, literal, needs_space, .. }: Candidate| {
            let (literal, typed) = (literal?, length - start);
            // Editors ask while a name is typed, and Enter would then pick what follows the name.
            if typed == 0 && !word.is_empty() || needs_space && is_in_comment {
                return None;
            }
            let rest = literal.get(typed..).unwrap_or_default().to_lowercase();
            let is_rest_own = rest.ends_with(&rest_of_word.to_lowercase()) && is_keyword(literal);
            let end = cursor + if is_rest_own { rest_of_word.len() } else { 0 };
            let edit = TextEdit {
                range: self.text().range(cursor.saturating_sub(typed)..end),
                new_text: if needs_space { format!(" {literal}") } else { literal.to_owned() },
            };
            let is_new = !literal.trim().is_empty() && offered.insert(literal);
            is_new.then(|| CompletionItem {
                label: literal.to_owned(),
                kind: Some(match is_keyword(literal) {
                    true => CompletionItemKind::Keyword,
                    false => CompletionItemKind::Operator,
                }),
                text_edit: Some(edit.into()),
                ..Default::default()
            })
        };
        candidates.into_iter().filter_map(item).collect()
    }

    /// What can come after the text up to the end of a word, once that text is mended if it must
    /// be. The candidates count from its start, so its length comes with them.
    fn candidates(self, word: std::ops::Range<usize>) -> Option<(usize, Vec<Candidate>)> {
        let complete = |prefix: &str| {
            let completion = (self.parser.complete)(prefix);
            let is_wrong = matches!(completion.status, Status::Wrong(_));
            (!is_wrong).then_some((prefix.len(), completion.candidates))
        };
        complete(&self.text().as_str()[..word.end]).or_else(|| {
            // A half-typed word is an error too, and its repair can change the text before it.
            let errors = self.tree().errors().iter().filter(|error| error.span().end >= word.end);
            let starts = errors.map(|error| error.repair().map_or(error.span(), |it| it.span()));
            let own = starts.map(|span| span.start).min().filter(|&start| start <= word.start);
            let mut limits = own.into_iter().chain([word.start + 1]);
            limits.find_map(|limit| complete(&self.mended(word.clone(), limit)?))
        })
    }
}
