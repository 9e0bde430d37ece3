//! Which tokens of a grammar are brackets, and which of them are open.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use super::{Mismatch, Stuck};
use crate::lexer::Lexeme;
use crate::tables::{END, Op, Tables, Token};

/// A grammar's brackets, and those that the tokens so far have left open.
#[derive(Clone)]
pub(crate) struct Brackets {
    roles: Vec<Role>,
    /// Innermost last.
    open: Vec<Lexeme>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Other,
    Opens(Token),
    Closes,
}

impl Brackets {
    /// Two literals are brackets if they are spelt as such, like `${` and `}`, or if the grammar
    /// uses them only around a nested phrase, like `begin` and `end`.
    pub fn new(tables: &Tables) -> Self {
        let mut roles = vec![Role::Other; tables.token_names.len()];
        let spelt = tables.tokens().filter_map(|token| Some((token, mirror(tables, token)?)));
        for (opener, closer) in enclosing_pairs(tables).into_iter().chain(spelt) {
            roles[usize::from(opener)] = Role::Opens(closer);
            roles[usize::from(closer)] = Role::Closes;
        }
        Self { roles, open: Vec::new() }
    }

    /// The token that closes this one.
    pub fn closer(&self, token: Token) -> Option<Token> {
        match self.roles.get(usize::from(token)) {
            Some(&Role::Opens(closer)) => Some(closer),
            _ => None,
        }
    }

    pub fn is_closer(&self, token: Token) -> bool {
        self.roles.get(usize::from(token)) == Some(&Role::Closes)
    }

    /// Notes a token that the parser has taken.
    #[inline]
    pub fn take(&mut self, lexeme: Lexeme) {
        if self.closer(lexeme.token).is_some() {
            self.open.push(lexeme);
        } else if self.innermost().is_some_and(|(_, closer)| closer == lexeme.token) {
            self.open.pop();
        }
    }

    /// The innermost open bracket, if the mismatch is for want of its closer: the input ends,
    /// another closer comes, or a repair supplies it.
    pub fn unclosed(
        &self,
        mismatch: &Mismatch,
        is_supplied: impl Fn(Token) -> bool,
    ) -> Option<Range<usize>> {
        let ((opener, closer), found) = (self.innermost()?, mismatch.lexeme.token);
        let is_wanted =
            found == END || self.is_closer(found) && found != closer || is_supplied(closer);
        let is_written = opener.start < opener.end;
        (is_wanted && is_written && mismatch.stuck == Stuck::Unexpected)
            .then_some(opener.start..opener.end)
    }

    fn innermost(&self) -> Option<(Lexeme, Token)> {
        let opener = *self.open.last()?;
        Some((opener, self.closer(opener.token)?))
    }
}

/// The literal that is spelt as this one's closer: `|]` for `[|`, or else `]`.
fn mirror(tables: &Tables, token: Token) -> Option<Token> {
    let flip = |character: char| match character {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        other => other,
    };
    let text = tables.literal(token).filter(|text| !text.contains([')', ']', '}']))?;
    let bracket = text.chars().rfind(|&character| flip(character) != character)?;
    let find = |is_wanted: &dyn Fn(&str) -> bool| {
        tables.tokens().find(|&token| tables.literal(token).is_some_and(is_wanted))
    };
    find(&|other| other.chars().eq(text.chars().rev().map(flip)))
        .or_else(|| find(&|other| other.chars().eq([flip(bracket)])))
}

/// The literals that stand first and last in productions with a nested phrase, and nowhere else.
fn enclosing_pairs(tables: &Tables) -> Vec<(Token, Token)> {
    let (mut pairs, mut is_loose) = (Vec::new(), vec![false; tables.token_names.len()]);
    let nonterminals = 0..tables.nonterminal_names.len() as u16;
    for production in nonterminals.flat_map(|nonterminal| tables.productions(nonterminal)) {
        let body: Vec<Op> = tables.syntax.rest(tables.syntax.start(production)).collect();
        let inside = match &body[..] {
            [
                Op::Match { token: first, .. },
                inside @ ..,
                Op::Match { token: last, .. },
                Op::Return,
            ] if first != last && inside.contains(&Op::Enter) => {
                pairs.push((*first, *last));
                inside
            }
            all => all,
        };
        for op in inside {
            if let Op::Match { token, .. } = *op {
                is_loose[usize::from(token)] = true;
            }
        }
    }
    let is_bracket =
        |token: Token| !is_loose[usize::from(token)] && tables.literal(token).is_some();
    // A closer counts only if all its openers do, or it would close the wrong one.
    let is_sound = |&(opener, closer): &(Token, Token)| {
        pairs.iter().all(|&(first, last)| match last == closer {
            true => is_bracket(first) && is_bracket(last),
            false => first != opener && first != closer && last != opener,
        })
    };
    pairs.iter().copied().filter(is_sound).collect()
}
