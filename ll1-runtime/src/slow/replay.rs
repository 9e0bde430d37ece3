//! Reading a text as the fast path read it, without running actions.

use alloc::vec::Vec;

use super::{Machine, Stuck};
use crate::fast::Answer;
use crate::lexer::{Lexeme, Lexer};
use crate::tables::{END, Oracle, Tables, Token};

/// A parse that goes by the answers that guards gave before.
pub(crate) struct Replay<'a> {
    pub lexer: Lexer<'a>,
    pub machine: Machine,
    /// Where the last token ended.
    pub at: usize,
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
    pub fn new(tables: &'static Tables, entry: u16, text: &'a str, answers: &'a [Answer]) -> Self {
        let lexer = Lexer::new(tables, text);
        Self {
            at: lexer.origin(),
            lexer,
            machine: Machine::new(tables, tables.syntax, entry),
            answers,
        }
    }

    /// Takes the next token.
    pub fn step(&mut self) -> Result<Lexeme, Stuck> {
        let Self { lexer, machine, answers, .. } = self;
        let (tables, lexeme) = (lexer.tables, lexer.token(self.at, machine.mode()));
        let choose =
            |node: u32| tables.decide(node, &mut Recorded { lexer, answers, at: lexeme.end });
        machine.shift(lexeme.token, choose, |_| {})?;
        self.at = lexeme.end;
        Ok(lexeme)
    }

    /// Goes on with every production that lookahead could have chosen, for as long as any fits.
    /// Gives the lexeme at which the last of them fail, and those machines just before it.
    ///
    /// Lookahead knows nothing of the enclosing phrases, so on wrong input it can choose a
    /// production that fails sooner than another would have.
    pub fn furthest(&mut self, stopped: usize) -> (Lexeme, Stuck, Vec<Machine>) {
        let mut machines = Vec::from([self.machine.clone()]);
        let mut overtime = self.lexer.tables.lookahead;
        loop {
            let (mut moved, mut stuck) = (Vec::new(), Stuck::Unexpected);
            // Machines that disagree on the mode can disagree on the token; the first that fits wins.
            let mut fitting: Option<Lexeme> = None;
            for machine in &mut machines {
                let lexeme = self.lexer.token(self.at, machine.mode());
                if fitting.is_none_or(|fitting| fitting == lexeme) {
                    match machine.successors(lexeme.token, |guard| self.answer(lexeme.start, guard))
                    {
                        Ok(successors) => {
                            fitting = Some(lexeme);
                            moved.extend(successors);
                        }
                        Err(cause) => stuck = stuck.max(cause),
                    }
                }
            }
            let lexeme = fitting.unwrap_or_else(|| self.lexer.token(self.at, machines[0].mode()));
            // The fast path did fail, even if an `extend` function has changed its mind since.
            overtime = overtime.saturating_sub(u32::from(lexeme.start > stopped));
            if moved.is_empty() || lexeme.token == END || overtime == 0 {
                return (lexeme, stuck, machines);
            }
            (machines, self.at) = (moved, lexeme.end);
        }
    }

    /// What a guard said of the token that starts here, if it was asked.
    pub fn answer(&self, at: usize, guard: u16) -> Option<bool> {
        let answer = self.answers.iter().find(|answer| (answer.at, answer.guard) == (at, guard));
        answer.map(|answer| answer.holds)
    }
}
