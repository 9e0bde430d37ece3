//! Making decisions on the fast path, with the generated lexer and guards.

use super::{Cursor, Parser};
use crate::lexer::Lexeme;
use crate::machine::Answer;
use crate::machine::decision::{self, Oracle, Verdict};
use crate::tables::{INVALID, Token};

/// The generated code that a decision needs.
pub struct Generated<L, E, G> {
    /// Looks at the token at an offset, in a lexer mode.
    pub look: L,
    /// Where the cursor's token ends, unless it is malformed.
    pub end: E,
    /// Asks a guard about a token's text.
    pub guard: G,
}

/// One decision in progress. It moves the parser's cursor.
struct Deciding<'p, 'input, V, A, C> {
    parser: &'p mut Parser<'input, V, A>,
    code: C,
    next: Lexeme,
    /// The last token that was read.
    last: Lexeme,
}

impl<'input, V, A> Parser<'input, V, A> {
    /// The production that a decision takes.
    #[inline(always)]
    pub fn decide(
        &mut self,
        node: u32,
        code: Generated<
            impl Fn(&mut Cursor<'input>, usize, u16),
            impl Fn(&mut Cursor<'input>) -> Option<usize>,
            impl Fn(&mut Self, u16, &'input str) -> bool,
        >,
    ) -> Option<u16> {
        let (Cursor { token, start, end, .. }, tables) = (&self.cursor, self.cursor.lexer.tables);
        let saved = (*token, *start, *end);
        // No guard sees a malformed token: whatever is chosen fails on it.
        let next = Lexeme { token: *token, start: *start, end: (code.end)(&mut self.cursor)? };
        let verdict =
            decision::decide(tables, node, &mut Deciding { parser: self, code, next, last: next });
        (self.cursor.token, self.cursor.start, self.cursor.end) = saved;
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

impl<'input, V, A, L, E, G> Oracle for Deciding<'_, 'input, V, A, Generated<L, E, G>>
where
    L: Fn(&mut Cursor<'input>, usize, u16),
    E: Fn(&mut Cursor<'input>) -> Option<usize>,
    G: Fn(&mut Parser<'input, V, A>, u16, &'input str) -> bool,
{
    #[inline]
    fn peek(&mut self, mode: u16) -> Option<Token> {
        if self.last.token > INVALID {
            let cursor = &mut self.parser.cursor;
            (self.code.look)(cursor, self.last.end, mode);
            let (token, start) = (cursor.token, cursor.start);
            self.last = match (self.code.end)(cursor) {
                Some(end) => Lexeme { token, start, end },
                None => Lexeme { token: INVALID, start, end: start },
            };
        }
        Some(self.last.token)
    }

    fn guard(&mut self, guard: u16) -> Option<bool> {
        let text = self.parser.cursor.lexer.slice(self.next.start, self.next.end);
        let holds = (self.code.guard)(self.parser, guard, text);
        self.parser.answers.push(Answer { guard, lexeme: self.next, holds });
        Some(holds)
    }
}
