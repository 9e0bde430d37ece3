//! Making decisions on the fast path, with the generated lexer and guards.

use alloc::boxed::Box;

use super::{Cursor, Parser};
use crate::lexer::Lexeme;
use crate::machine::decision::{self, Oracle, Verdict};
use crate::machine::{Ahead, Answer, Next, Place, Source, State};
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
        let mut deciding = Deciding { parser: self, code, next, last: next };
        let production = match decision::decide(tables, node, &mut deciding) {
            Verdict::Take(production) => Some(production),
            Verdict::ReadAhead(node) if tables.reads_ahead => deciding.read_ahead(node),
            _ => None,
        };
        (self.cursor.token, self.cursor.start, self.cursor.end) = saved;
        production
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

impl<'input, V, A, L, E, G> Deciding<'_, 'input, V, A, Generated<L, E, G>>
where
    L: Fn(&mut Cursor<'input>, usize, u16),
    E: Fn(&mut Cursor<'input>) -> Option<usize>,
    G: Fn(&mut Parser<'input, V, A>, u16, &'input str) -> bool,
{
    /// The token after an offset.
    #[inline]
    fn read(&mut self, at: usize, mode: u16) -> Lexeme {
        let cursor = &mut self.parser.cursor;
        (self.code.look)(cursor, at, mode);
        let (token, start) = (cursor.token, cursor.start);
        match (self.code.end)(cursor) {
            Some(end) => Lexeme { token, start, end },
            None => Lexeme { token: INVALID, start, end: start },
        }
    }

    fn ask(&mut self, guard: u16, lexeme: Lexeme) -> bool {
        let text = self.parser.cursor.lexer.slice(lexeme.start, lexeme.end);
        let holds = (self.code.guard)(self.parser, guard, text);
        self.parser.answers.push(Answer { guard, lexeme, holds });
        holds
    }

    #[inline(never)]
    fn read_ahead(&mut self, node: u32) -> Option<u16> {
        let (tables, place) = (self.parser.cursor.lexer.tables, Place::new(self.next.start));
        let mut ahead = self.parser.ahead.take().unwrap_or_else(|| Box::new(Ahead::new(tables)));
        let callers = core::mem::take(&mut self.parser.callers);
        let state = State::on_top_of(&callers, self.parser.depth(), place);
        let production = ahead.choose(node, state, &callers, Next::written(self.next, place), self);
        (self.parser.ahead, self.parser.callers) = (Some(ahead), callers);
        production.ok()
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
            self.last = self.read(self.last.end, mode);
        }
        Some(self.last.token)
    }

    fn guard(&mut self, guard: u16) -> Option<bool> {
        self.parser.ahead.iter_mut().for_each(|ahead| ahead.forget_choices());
        Some(self.ask(guard, self.next))
    }
}

impl<'input, V, A, L, E, G> Source for Deciding<'_, 'input, V, A, Generated<L, E, G>>
where
    L: Fn(&mut Cursor<'input>, usize, u16),
    E: Fn(&mut Cursor<'input>) -> Option<usize>,
    G: Fn(&mut Parser<'input, V, A>, u16, &'input str) -> bool,
{
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        Some(Next::written(self.read(place.at, mode), place))
    }

    fn guard(&mut self, guard: u16, next: Next) -> Option<bool> {
        Some(self.ask(guard, next.lexeme))
    }
}
