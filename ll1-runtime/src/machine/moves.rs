//! The two things that every parse is made of: the next move of a production, and the choice of a
//! production.

use super::decision::{self, Oracle, Verdict};
use super::source::{Next, Origin, Source};
use crate::tables::{END, INVALID, Op, Tables, Token};

/// What a production does next.
#[derive(Clone, Copy)]
pub(super) enum Move {
    /// It takes this token, and the one after it is read in this mode.
    Match { token: Token, mode: u16 },
    /// It parses this nonterminal, and then goes on.
    Call(u16),
    /// It ends with this nonterminal.
    Jump(u16),
    /// It is complete.
    Return,
}

/// Passes the move at an address of the syntax program. `depth` counts the levels of nesting.
#[inline(always)]
pub(super) fn next_move(tables: &Tables, address: &mut u32, depth: &mut u32) -> Move {
    loop {
        let op = tables.syntax.op(*address);
        *address += 1;
        match op {
            Op::Match { token, mode, .. } => return Move::Match { token, mode },
            Op::Call(callee) => return Move::Call(callee),
            Op::Jump(callee) => return Move::Jump(callee),
            Op::Enter => *depth += 1,
            Op::Leave => *depth -= 1,
            _ => {
                debug_assert!(op == Op::Return, "the syntax program holds {op:?}");
                return Move::Return;
            }
        }
    }
}

/// The production with which a nonterminal goes on.
#[inline(always)]
pub(super) fn choose(
    tables: &Tables,
    nonterminal: u16,
    next: Next,
    source: &mut dyn Source,
) -> Verdict {
    let Some(production) = tables.predict(nonterminal, next.lexeme.token) else {
        return Verdict::Refuse;
    };
    match decision::decision_of(tables, production) {
        Some(node) => decide(tables, node, next, source),
        None => Verdict::Take(production),
    }
}

/// What a decision makes of a source.
#[inline(never)]
pub(super) fn decide(tables: &Tables, node: u32, next: Next, source: &mut dyn Source) -> Verdict {
    decision::decide(tables, node, &mut Peeking { source, next, last: next })
}

/// Answers one decision from a source.
struct Peeking<'a> {
    source: &'a mut dyn Source,
    next: Next,
    /// The last token that the decision has read.
    last: Next,
}

impl Oracle for Peeking<'_> {
    fn peek(&mut self, mode: u16) -> Option<Token> {
        if !matches!(self.last.lexeme.token, END | INVALID) {
            self.last = self.source.peek(self.last.after, mode)?;
            while self.last.origin == Origin::Deleted {
                self.last = self.source.peek(self.last.after, mode)?;
            }
        }
        Some(self.last.lexeme.token)
    }

    fn guard(&mut self, guard: u16) -> Option<bool> {
        self.source.guard(guard, self.next)
    }
}
