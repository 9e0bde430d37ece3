//! The start of a document as recovery has repaired it, since `complete` stops at an error.

use std::collections::HashMap;
use std::ops::Range;

use ll1_runtime::{NodeKind, Tree};

use super::Context;
use super::inference::{is_punctuation, is_word_character};

/// How many random sentences are searched for a token that the document does not have.
const SENTENCES: usize = 200;

impl Context<'_> {
    /// The text up to the end of a word, with the repairs that begin before `limit`.
    /// The word stays.
    pub(super) fn mended(self, word: Range<usize>, limit: usize) -> Option<String> {
        let (text, root) = (self.text().as_str(), self.tree().root());
        let mut mended = Mended { text: String::new(), has_spaces: self.skips_spaces() };
        let (mut copied, mut samples) = (0, HashMap::new());
        for leaf in root.leaves().take_while(|leaf| leaf.span().start < limit) {
            let supplied = match leaf.kind() {
                NodeKind::Error => "",
                NodeKind::Missing(name) => {
                    samples.entry(name).or_insert_with(|| self.sample(name)).as_deref()?
                }
                _ => continue,
            };
            let span = leaf.span();
            mended.push(&text[copied..span.start]);
            mended.push(supplied);
            copied = span.end.min(word.start);
        }
        mended.push(&text[copied..word.end]);
        Some(mended.text)
    }

    /// Some text for the token that has a name.
    fn sample(self, name: &'static str) -> Option<String> {
        let find = |tree: &Tree| {
            let leaf = tree.root().leaves().find(|leaf| leaf.kind() == NodeKind::Token(name));
            leaf.map(|leaf| leaf.text().to_owned())
        };
        self.parser.literal(name).map(str::to_owned).or_else(|| find(self.tree())).or_else(|| {
            let NodeKind::Rule(entry) = self.tree().root().kind() else { return None };
            let sentences = self.parser.grammar.sentences(entry, 0)?;
            sentences.take(SENTENCES).find_map(|sentence| find(&(self.parser.tree)(&sentence)))
        })
    }

    fn skips_spaces(self) -> bool {
        let mut leaves = self.tree().root().leaves();
        leaves.any(|leaf| matches!(leaf.kind(), NodeKind::Skipped(_)) && leaf.text().contains(' '))
    }
}

struct Mended {
    text: String,
    has_spaces: bool,
}

impl Mended {
    /// Appends a part, after a space if its first token could run into the last one.
    fn push(&mut self, part: &str) {
        let is_sign = |each: char| is_punctuation(each) && !"()[]{}\"'".contains(each);
        let meet =
            |class: &dyn Fn(char) -> bool| self.text.ends_with(class) && part.starts_with(class);
        if meet(&is_word_character) || self.has_spaces && meet(&is_sign) {
            self.text.push(' ');
        }
        self.text += part;
    }
}
