//! An inquiry for a text without edits, and a grammar without decisions or tokens in doubt.
//!
//! Such a text has one reading, so it is enough to give tokens to copies of a state.

use alloc::vec::Vec;

use super::{Inquiry, Refusal};
use crate::lexer::{Lexeme, Lexer};
use crate::machine::stack::FrameId;
use crate::machine::{Frames, Machine, Next, State, Symbol};
use crate::tables::{END, Tables, Token};

pub(in crate::machine) struct ByState {
    tables: &'static Tables,
    frames: Frames,
    /// The oldest state that the machine remembers.
    oldest: State,
}

impl ByState {
    pub fn new(machine: &Machine) -> Self {
        let frames = machine.frames.clone();
        Self { tables: machine.tables, frames, oldest: machine.safe_state() }
    }

    /// The state after a token, if that fits. The nesting limit plays no part.
    #[inline(never)]
    fn after(&mut self, mut state: State, token: Token) -> Option<State> {
        loop {
            match state.symbol(self.tables, &mut self.frames)? {
                Symbol::Terminal(own, mode) => {
                    return (own == token).then_some(State { mode, ..state });
                }
                Symbol::Nonterminal(nonterminal) => {
                    state.expand(self.tables, self.tables.predict(nonterminal, token)?)
                }
            }
        }
    }

    /// Reads the tokens that start before an offset, until one does not fit. Gives the state after
    /// the last that did, and that token with its mode. `None` if the input is complete by then.
    #[inline(never)]
    fn read(
        &mut self,
        lexer: &mut Lexer<'_>,
        limit: usize,
    ) -> Option<(State, Option<(Next, u16)>)> {
        let (mut state, mut taken) = (self.oldest, None);
        loop {
            let State { place, mode, .. } = state;
            let next = Next::written(lexer.token(place.at, mode), place);
            let Lexeme { token, start, .. } = next.lexeme;
            match self.after(state, token).filter(|_| start < limit) {
                Some(after) if is_complete(after, token) => return None,
                Some(after) => state = State { place: next.after, ..after },
                None => return Some((state, taken)),
            }
            taken = Some((next, mode));
        }
    }

    /// After an `EOF` in a rule the end of input comes again, and must fit again.
    fn allows(&mut self, mut state: State, token: Token) -> bool {
        while let Some(after) = self.after(state, token) {
            if token != END || is_complete(after, token) {
                return true;
            }
            state = after;
        }
        false
    }
}

fn is_complete(state: State, last: Token) -> bool {
    last == END && state.caller == FrameId::NONE
}

impl Inquiry for ByState {
    fn first_refusal(&mut self, lexer: &mut Lexer<'_>, start: usize) -> Option<Refusal> {
        let (State { place, mode, .. }, previous) = self.read(lexer, start + 1)?;
        let lexeme = lexer.token(place.at, mode);
        let token = (Next::written(lexeme, place), mode);
        (lexeme.start == start).then(|| Refusal {
            token,
            previous,
            allowed: self.allowed(lexer, start),
        })
    }

    #[inline(never)]
    fn allowed(&mut self, lexer: &mut Lexer<'_>, start: usize) -> Vec<Token> {
        let mut allowed = Vec::new();
        let Some((state, _)) = self.read(lexer, start) else { return allowed };
        let (tables, frames) = (self.tables, self.frames.len());
        for token in tables.tokens() {
            if self.allows(state, token) {
                allowed.push(token);
            }
            self.frames.truncate(frames);
        }
        allowed
    }
}
