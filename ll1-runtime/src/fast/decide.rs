//! Making decisions on the fast path, with the generated lexer and guards.

use super::{Cursor, Parser};
use crate::lexer::Lexeme;
use crate::machine::decision::{self, Oracle, Verdict};
use crate::machine::{Ahead, Answer, BoxedAhead, Frames, Next, Place, Source, State, context};
use crate::tables::{INVALID, Tables, Token};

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
    tables: &'static Tables,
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
        tables: &'static Tables,
        node: u32,
        code: Generated<
            impl Fn(&mut Cursor<'input>, usize, u16),
            impl Fn(&mut Cursor<'input>) -> Option<usize>,
            impl Fn(&mut Self, u16, &'input str) -> bool,
        >,
    ) -> Option<u16> {
        let Cursor { token, start, end, .. } = &self.cursor;
        let saved = (*token, *start, *end);
        // No guard sees a malformed token: whatever is chosen fails on it.
        let next = Lexeme { token: *token, start: *start, end: (code.end)(&mut self.cursor)? };
        let mut deciding = Deciding { tables, parser: self, code, next, last: next };
        let production = match decision::decide(tables, node, &mut deciding) {
            Verdict::Take(production) => Some(production),
            Verdict::ReadAhead(node) if tables.reads_ahead => deciding.read_ahead(node),
            _ => None,
        };
        (self.cursor.token, self.cursor.start, self.cursor.end) = saved;
        production
    }

    /// Makes a marked token the one that the phrases which are really open read there. The
    /// innermost goes on at an address of the syntax program.
    #[inline(always)]
    pub fn settle(
        &mut self,
        tables: &'static Tables,
        mode: u16,
        address: u32,
        code: Generated<
            impl Fn(&mut Cursor<'input>, usize, u16),
            impl Fn(&mut Cursor<'input>) -> Option<usize>,
            impl Fn(&mut Self, u16, &'input str) -> bool,
        >,
    ) {
        let Cursor { token, start, .. } = self.cursor;
        if !tables.contexts.is_doubtful(mode, token) {
            self.cursor.token = tables.contexts.token_in(mode, token);
            return;
        }
        let invalid = Lexeme { token: INVALID, start, end: start };
        let next = (code.end)(&mut self.cursor).map_or(invalid, |end| Lexeme { token, start, end });
        self.cursor.lexer.note_match(next, mode);
        let settled =
            Deciding { tables, parser: self, code, next, last: next }.settle(mode, address);
        Lexeme { token: self.cursor.token, start: self.cursor.start, end: self.cursor.end } =
            settled.unwrap_or(invalid);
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
        self.parser.cursor.read(self.tables, at, mode, &self.code.look, &self.code.end)
    }

    fn ask(&mut self, guard: u16, lexeme: Lexeme) -> bool {
        let text = self.parser.cursor.lexer.slice(lexeme.start, lexeme.end);
        let holds = (self.code.guard)(self.parser, guard, text);
        self.parser.answers.push(Answer { guard, lexeme, holds });
        holds
    }

    #[inline(never)]
    fn read_ahead(&mut self, node: u32) -> Option<u16> {
        let (place, depth) = (Place::new(self.next.start), self.parser.depth());
        let next = Next::written(self.next, place);
        self.with_callers(|ahead, callers, source| {
            let state = State::on_top_of(callers, 0, depth, 0, place);
            ahead.production(node, state, callers, next, source).ok()
        })
    }

    /// The token that is really next. `None` if the input is wrong however it is read.
    #[inline]
    fn settle(&mut self, mode: u16, address: u32) -> Option<Lexeme> {
        let (place, depth) = (Place::new(self.parser.cursor.last), self.parser.depth());
        let next = Next::written(self.next, place);
        if context::is_no_name(self.tables, mode, next, self)? {
            return Some(next.lexeme);
        }
        self.with_callers(|ahead, callers, source| {
            let state = State::on_top_of(callers, address, depth, mode, place);
            let mode = ahead.token(state, callers, next, source).ok()?;
            Some(source.token(place, mode)?.lexeme)
        })
    }

    #[inline(never)]
    fn with_callers<T>(
        &mut self,
        read: impl FnOnce(&mut Ahead, &Frames, &mut dyn Source) -> T,
    ) -> T {
        let mut ahead = self.parser.ahead.take().unwrap_or_else(|| BoxedAhead::new(self.tables));
        let mut callers = core::mem::take(&mut self.parser.callers);
        let outcome = read(&mut ahead, callers.frames(), self);
        (self.parser.ahead, self.parser.callers) = (Some(ahead), callers);
        outcome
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
