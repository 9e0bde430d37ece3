//! `#[label]` on rules: a rule that could begin at an error stands for the tokens that begin it.
//!
//! This code is reached only through the tables of a grammar that has such labels.

use alloc::vec::Vec;
use core::any::Any;

use super::Mismatch;
use crate::lexer::Lexer;
use crate::machine::{ByReadings, Edit, Machine};
use crate::tables::Tables;

type Describe = fn(&Labels, &Mismatch, &Machine, &mut Lexer<'_>, &[Edit]) -> Vec<&'static str>;

/// What [`Tables::with_labels`] takes.
pub struct Labels {
    /// Each nonterminal that has a label, in order.
    texts: &'static [(u16, &'static str)],
    pub(super) describe: Describe,
}

impl Labels {
    /// The nonterminals must be in order.
    pub const fn new(texts: &'static [(u16, &'static str)]) -> Self {
        Self { texts, describe: Self::describe }
    }

    pub(super) fn of(tables: &Tables) -> Option<&'static Self> {
        (tables.labels? as &dyn Any).downcast_ref()
    }

    fn text(&self, nonterminal: u16) -> Option<&'static str> {
        let index = self.texts.binary_search_by_key(&nonterminal, |&(own, _)| own).ok()?;
        Some(self.texts[index].1)
    }

    /// What a message lists as expected. A label takes the place of its first token.
    fn describe(
        &self,
        mismatch: &Mismatch,
        machine: &Machine,
        lexer: &mut Lexer<'_>,
        edits: &[Edit],
    ) -> Vec<&'static str> {
        let (tables, has_label) = (machine.tables, &|own: u16| self.text(own).is_some());
        let rules =
            ByReadings::new(machine, edits).openings(lexer, mismatch.lexeme.start, has_label);
        let mut names = Vec::new();
        for &token in &mismatch.allowed {
            let begun = self.texts.iter().filter(|(own, _)| {
                rules.contains(own) && tables.first(*own).any(|first| first == token)
            });
            let mut labels = begun.map(|&(_, text)| text);
            let first = labels.next().unwrap_or(tables.token_name(token));
            for name in [first].into_iter().chain(labels) {
                if !names.contains(&name) {
                    names.push(name);
                }
            }
        }
        names
    }
}
