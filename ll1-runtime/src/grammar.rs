//! The public view of a grammar's tables.

use alloc::vec::Vec;
use core::fmt;

use crate::sentences::{Sentences, sentences};
use crate::tables::{Op, Tables, layout};

/// A grammar's rules, FIRST and FOLLOW sets and LL(1) table: the type of the generated `GRAMMAR`.
///
/// Tokens are named as in [`Error::expected`](crate::Error::expected).
#[derive(Clone, Copy)]
pub struct Grammar {
    tables: &'static Tables,
}

impl Grammar {
    #[doc(hidden)]
    pub const fn __new(tables: &'static Tables) -> Self {
        Self { tables }
    }

    #[doc(hidden)]
    pub const fn __tables(&self) -> &'static Tables {
        self.tables
    }

    /// Every token, in order of first mention, then `end of input`.
    pub fn tokens(&self) -> impl Iterator<Item = &'static str> + use<> {
        let tables = self.tables;
        tables.tokens().map(|token| tables.token_name(token))
    }

    /// The rules as written, then the helpers that stand for their parts and for entry points.
    ///
    /// A rule that `#[rewrite]` has merged into all its users is left out.
    pub fn rules(&self) -> impl Iterator<Item = Rule> + use<> {
        let tables = self.tables;
        (0..tables.nonterminal_names.len() as u16)
            .filter(|&index| !tables.productions(index).is_empty())
            .map(move |index| Rule { tables, index })
    }

    /// The rule of this name.
    pub fn rule(&self, name: &str) -> Option<Rule> {
        self.rules().find(|rule| rule.name() == name)
    }

    /// Random texts that the entry point of this name accepts, or `None` if there is no such
    /// entry point. The same seed gives the same texts, within one release.
    ///
    /// No action and no guard is asked, so one of those can still refuse a text.
    pub fn sentences(&self, rule: &str, seed: u64) -> Option<Sentences> {
        sentences(self.tables, rule, seed, true)
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rules()).finish()
    }
}

/// One rule of a [`Grammar`], with its sets and its row of the table.
#[derive(Clone, Copy)]
pub struct Rule {
    tables: &'static Tables,
    index: u16,
}

impl Rule {
    /// The name as written. A helper has its rule's name, a dot and a number.
    pub fn name(&self) -> &'static str {
        self.tables.nonterminal_name(self.index)
    }

    /// Whether the generator made this rule. Helpers can change from one release to the next.
    pub fn is_helper(&self) -> bool {
        self.tables.nonterminal_is(self.index, layout::HELPER)
    }

    /// Whether it can match no tokens at all.
    pub fn nullable(&self) -> bool {
        self.tables.nonterminal_is(self.index, layout::NULLABLE)
    }

    /// FIRST: the tokens with which it can begin.
    pub fn first(&self) -> impl Iterator<Item = &'static str> + use<> {
        let tables = self.tables;
        tables.first(self.index).map(|token| tables.token_name(token))
    }

    /// FOLLOW: the tokens that can come right after it.
    pub fn follow(&self) -> impl Iterator<Item = &'static str> + use<> {
        let tables = self.tables;
        tables.follow(self.index).map(|token| tables.token_name(token))
    }

    /// Each alternative, as the names of its tokens and rules.
    pub fn alternatives(&self) -> impl Iterator<Item = Vec<&'static str>> + use<> {
        let tables = self.tables;
        tables.productions(self.index).map(|production| {
            let body = tables.body(production);
            body.filter_map(|op| match op {
                Op::Match { token, .. } => Some(tables.token_name(token)),
                Op::Call(callee) | Op::Jump(callee) => Some(tables.nonterminal_name(callee)),
                _ => None,
            })
            .collect()
        })
    }

    /// The table's cell: the position of the alternative that is taken when `token` is next.
    pub fn predict(&self, token: &str) -> Option<usize> {
        let Self { tables, index } = *self;
        let follow = tables.follow(index).filter(|_| self.nullable());
        let token = tables.first(index).chain(follow).find(|&t| tables.token_name(t) == token)?;
        let production = tables.predict(index, token)?;
        tables.productions(index).position(|own| own == production)
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rule")
            .field("name", &self.name())
            .field("alternatives", &self.alternatives().collect::<Vec<_>>())
            .field("nullable", &self.nullable())
            .field("first", &self.first().collect::<Vec<_>>())
            .field("follow", &self.follow().collect::<Vec<_>>())
            .finish()
    }
}
