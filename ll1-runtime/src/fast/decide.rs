//! Asking guards and peeking at tokens, on the fast path.

use super::{Cursor, Parser};
use crate::lexer::Lexeme;
use crate::machine::Answer;
use crate::machine::decision::{self, Oracle, Verdict};
use crate::tables::{INVALID, Token};

struct Live<'p, 'input, V, A, T, G> {
    parser: &'p mut Parser<'input, V, A>,
    /// The next token, its start and its end, and where the last one ended.
    saved: (Token, usize, usize, usize),
    take: T,
    guard: G,
}

impl<'input, V, A> Parser<'input, V, A> {
    /// The production that a decision takes. `take` is the generated lexer, as for
    /// [`drive`](super::drive), and `guard` asks a guard about the next token's text.
    #[inline(always)]
    pub fn decide(
        &mut self,
        node: u32,
        take: impl Fn(&mut Cursor<'input>, Token, u16) -> Option<(usize, usize)>,
        guard: impl Fn(&mut Self, u16, &'input str) -> bool,
    ) -> Option<u16> {
        let Cursor { token, start, end, last, .. } = self.cursor;
        let tables = self.cursor.lexer.tables;
        let mut live = Live { parser: self, saved: (token, start, end, last), take, guard };
        let verdict = decision::decide(tables, node, &mut live);
        live.rewind();
        match verdict {
            Verdict::Take(production) => Some(production),
            _ => None,
        }
    }

    /// For descent: the position of the production that `decide` takes for a nonterminal.
    #[inline(always)]
    pub fn alternative(
        &mut self,
        nonterminal: u16,
        decide: impl FnOnce(&mut Self, u32) -> Option<u16>,
    ) -> Option<u16> {
        let tables = self.cursor.lexer.tables;
        let mut production = tables.predict(nonterminal, self.cursor.token)?;
        if let Some(node) = decision::decision_of(tables, production) {
            production = decide(self, node)?;
        }
        production.checked_sub(tables.productions(nonterminal).start)
    }
}

impl<V, A, T, G> Live<'_, '_, V, A, T, G> {
    fn rewind(&mut self) {
        let cursor = &mut self.parser.cursor;
        (cursor.token, cursor.start, cursor.end, cursor.last) = self.saved;
    }
}

impl<'input, V, A, T, G> Oracle for Live<'_, 'input, V, A, T, G>
where
    T: Fn(&mut Cursor<'input>, Token, u16) -> Option<(usize, usize)>,
    G: Fn(&mut Parser<'input, V, A>, u16, &'input str) -> bool,
{
    #[inline]
    fn peek(&mut self, mode: u16) -> Option<Token> {
        let cursor = &mut self.parser.cursor;
        if cursor.token != INVALID && (self.take)(cursor, cursor.token, mode).is_none() {
            cursor.token = INVALID;
        }
        Some(cursor.token)
    }

    fn guard(&mut self, guard: u16) -> Option<bool> {
        self.rewind();
        let (token, ..) = self.saved;
        // No guard sees a malformed token: whatever is chosen fails on it.
        let Some((start, end)) = (self.take)(&mut self.parser.cursor, token, 0) else {
            return Some(false);
        };
        let text = self.parser.cursor.text(start, end);
        let holds = (self.guard)(self.parser, guard, text);
        self.parser.answers.push(Answer { guard, lexeme: Lexeme { token, start, end }, holds });
        Some(holds)
    }
}
