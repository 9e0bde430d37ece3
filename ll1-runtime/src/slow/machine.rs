//! A predictive parser that is fed one token at a time.

use super::{Stacks, State, Stuck};
use crate::tables::{Op, Program, Tables, Token};

/// The state of a parse between two tokens.
#[derive(Clone)]
pub struct Machine {
    pub(crate) stacks: Stacks,
    pub(crate) state: State,
}

impl Machine {
    /// A machine at the start of an entry point, which runs one of the grammar's programs.
    pub fn new(tables: &'static Tables, program: Program, entry: u16) -> Self {
        let (stacks, state) = Stacks::new(tables, program, entry, 0);
        Self { stacks, state }
    }

    /// The lexer mode in which to read the next token.
    pub fn mode(&self) -> u16 {
        self.state.mode
    }

    /// Takes a token, or changes nothing. `choose` makes each decision, and `observe` sees each
    /// instruction on the way but `Return`, up to and including one at which the token does not fit.
    pub fn shift(
        &mut self,
        token: Token,
        mut choose: impl FnMut(u32) -> Option<u16>,
        mut observe: impl FnMut(Op),
    ) -> Result<(), Stuck> {
        if self.stacks.is_littered() {
            self.stacks.sweep(&mut [&mut self.state]);
        }
        let mut state = self.state;
        while let Some(decision) = self.stacks.advance(&mut state, token, &mut observe, |_| {})? {
            self.stacks.expand(&mut state, choose(decision.node).ok_or(Stuck::Unexpected)?);
            observe(Op::Choose(decision.node));
        }
        self.state = state;
        Ok(())
    }

    /// Whether the grammar allows a token next. `answer` is what a guard says, where that is known.
    pub fn allows(&mut self, token: Token, answer: impl Fn(u16) -> Option<bool>) -> bool {
        self.stacks.allows(self.state, token, answer)
    }
}
