//! Places in a grammar's text.

use proc_macro2::Span;

/// A run of the grammar's tokens, by their numbers. Sites sort in the order of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Site {
    /// The first token.
    pub first: u32,
    /// The last token.
    pub last: u32,
}

impl Site {
    /// The macro call as a whole.
    pub const CALL: Self = Self { first: 0, last: 0 };

    /// The smallest site that covers both.
    pub fn to(self, other: Self) -> Self {
        Self { first: self.first.min(other.first), last: self.last.max(other.last) }
    }

    /// Whether another site lies within this one.
    pub fn covers(self, other: Self) -> bool {
        self.first <= other.first && other.last <= self.last
    }
}

/// The compiler's span for each token number. Only the front end and the reporters need it.
#[derive(Clone, Debug)]
pub struct Spans(Vec<Span>);

impl Default for Spans {
    fn default() -> Self {
        Self(vec![Span::call_site()])
    }
}

impl Spans {
    /// Numbers the next token.
    pub fn add(&mut self, span: Span) -> Site {
        let number = self.0.len() as u32;
        self.0.push(span);
        Site { first: number, last: number }
    }

    /// The site of all tokens.
    pub fn whole(&self) -> Site {
        let last = self.0.len() as u32 - 1;
        Site { first: last.min(1), last }
    }

    /// The spans of a site's first and last token.
    pub fn ends(&self, site: Site) -> (Span, Span) {
        let span = |number: u32| self.0.get(number as usize).copied().unwrap_or(self.0[0]);
        (span(site.first), span(site.last))
    }
}
