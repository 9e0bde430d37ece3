//! Reading a text as the fast path read it, without running actions.

use super::{Machine, Stuck};
use crate::fast::Answer;
use crate::lexer::{Lexeme, Lexer, Peeker};
use crate::tables::{Op, Program};

/// A parse that goes by the answers that guards gave before.
pub(crate) struct Replay<'a> {
    pub lexer: Lexer<'a>,
    pub machine: Machine,
    /// The answers that are still to come.
    answers: &'a [Answer],
}

impl<'a> Replay<'a> {
    #[inline(never)]
    pub fn new(lexer: &Lexer<'a>, program: Program, entry: u16, answers: &'a [Answer]) -> Self {
        let mut machine = Machine::new(lexer.tables, program, entry);
        machine.state.at = lexer.origin();
        Self { lexer: lexer.fresh(), machine, answers }
    }

    /// Takes the next token. `observe` is that of [`Machine::shift`].
    #[inline(never)]
    pub fn step(&mut self, observe: &mut dyn FnMut(Op)) -> Result<Lexeme, Stuck> {
        let Self { lexer, machine, answers } = self;
        let (tables, lexeme) = (lexer.tables, lexer.token(machine.state.at, machine.mode()));
        let mut ask = |_| answers.split_off_first().is_some_and(|answer| answer.holds);
        let choose =
            |node: u32| tables.decide(node, &mut Peeker { lexer, at: lexeme.end, ask: &mut ask });
        machine.shift(lexeme.token, choose, observe)?;
        machine.state.at = lexeme.end;
        Ok(lexeme)
    }
}
