//! Reading a text as the fast path read it, without running actions.

use super::{Machine, Stuck};
use crate::fast::Answer;
use crate::lexer::{Lexeme, Lexer};
use crate::tables::{Op, Oracle, Program, Token};

/// A parse that goes by the answers that guards gave before.
pub(crate) struct Replay<'a> {
    pub lexer: Lexer<'a>,
    pub machine: Machine,
    /// The answers that are still to come.
    answers: &'a [Answer],
}

/// Answers one decision from the text and the record.
struct Recorded<'r, 'a> {
    lexer: &'r mut Lexer<'a>,
    answers: &'r mut &'a [Answer],
    /// Where the last token that was looked at ends.
    at: usize,
}

impl Oracle for Recorded<'_, '_> {
    fn peek(&mut self, mode: u16) -> Token {
        let lexeme = self.lexer.token(self.at, mode);
        self.at = lexeme.end;
        lexeme.token
    }

    fn guard(&mut self, _: u16) -> bool {
        self.answers.split_off_first().is_some_and(|answer| answer.holds)
    }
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
        let choose =
            |node: u32| tables.decide(node, &mut Recorded { lexer, answers, at: lexeme.end });
        machine.shift(lexeme.token, choose, observe)?;
        machine.state.at = lexeme.end;
        Ok(lexeme)
    }
}
