//! The machine's moves one at a time, as a trace shows them.

use alloc::vec::Vec;

use crate::lexer::{Lexeme, Lexer};
use crate::machine::{Event, Halt, Machine, Place, Symbol, Text};
use crate::tables::Tables;

/// A parse that its user steps through, and helps over errors. No guard holds.
pub struct Trace<'input> {
    machine: Machine,
    lexer: Lexer<'input>,
}

impl<'input> Trace<'input> {
    /// The start of an entry point.
    pub fn new(tables: &'static Tables, entry: u16, text: &'input str) -> Self {
        let lexer = Lexer::new(tables, text);
        Self { machine: Machine::new(tables, entry, lexer.origin(), 0), lexer }
    }

    /// Where the last token ended.
    pub fn offset(&self) -> usize {
        self.machine.state.place.at
    }

    /// The first token from an offset on, in the present lexer mode.
    pub fn token(&mut self, at: usize) -> Lexeme {
        self.lexer.token(at, self.machine.state.mode)
    }

    /// The top of the stack: up to `count` symbols that are still to be matched, the next first.
    pub fn pending(&mut self, count: usize) -> Vec<Symbol> {
        let (tables, mut state, frames) =
            (self.machine.tables, self.machine.state, &mut self.machine.frames);
        core::iter::from_fn(|| state.pop(tables, frames)).take(count).collect()
    }

    /// Expands or matches the next symbol, or changes nothing.
    pub fn step(&mut self) -> Result<Event, Halt> {
        let ask = &mut |_, _, _: &Lexer<'_>| Some(false);
        let text = &mut Text { lexer: &mut self.lexer, edits: &[], ask };
        match self.machine.step(text)? {
            Event::Look(_) => self.machine.step(text),
            event => Ok(event),
        }
    }

    /// Gives up on the next symbol.
    pub fn pop(&mut self) {
        let mut state = self.machine.state;
        if let Some(Symbol::Terminal(_, mode)) =
            state.pop(self.machine.tables, &mut self.machine.frames)
        {
            state.mode = mode;
        }
        self.machine.restart(state);
    }

    /// Gives up on the text before an offset.
    pub fn skip_to(&mut self, at: usize) {
        let mut state = self.machine.state;
        state.place = Place::new(at);
        self.machine.restart(state);
    }
}
