//! The machine's moves one at a time, as a trace shows them.

use alloc::vec::Vec;

use super::{Machine, Stacks, State, Symbol};
use crate::lexer::{Lexeme, Lexer};
use crate::tables::{Op, Oracle, Token};

impl Machine {
    /// The top of the stack: up to `count` symbols that are still to be matched, the next first.
    pub fn pending(&mut self, count: usize) -> Vec<Symbol> {
        let (mut state, mark) = (self.state, self.stacks.mark());
        let symbols =
            core::iter::from_fn(|| pop(&mut self.stacks, &mut state)).take(count).collect();
        self.stacks.release(mark);
        symbols
    }

    /// Gives up on the next symbol.
    pub fn pop(&mut self) -> Option<Symbol> {
        pop(&mut self.stacks, &mut self.state)
    }

    /// Replaces the next symbol by the production that a lexeme chooses, and gives that. Changes
    /// nothing if the symbol is a token, or no production is chosen. No guard holds.
    pub fn expand(&mut self, next: Lexeme, lexer: &mut Lexer<'_>) -> Option<u16> {
        let (tables, mut state) = (self.stacks.tables, self.state);
        let Symbol::Nonterminal(callee) = self.stacks.symbol(&mut state, |_| {})? else {
            return None;
        };
        let mut production = tables.predict(callee, next.token)?;
        if let Op::Choose(node) = tables.syntax.op(tables.syntax.start(production)) {
            production =
                tables.decide(node, &mut Ahead { lexer, at: next.end, guard: &mut || false })?;
        }
        self.stacks.expand(&mut state, production);
        self.state = state;
        Some(production)
    }
}

fn pop(stacks: &mut Stacks, state: &mut State) -> Option<Symbol> {
    let symbol = stacks.symbol(state, |_| {})?;
    match symbol {
        Symbol::Terminal(_, mode) => state.mode = mode,
        Symbol::Nonterminal(_) => stacks.leave(state)?,
    }
    Some(symbol)
}

/// Answers a decision from a text, where there is no code to ask.
pub(crate) struct Ahead<'a, 'input> {
    pub lexer: &'a mut Lexer<'input>,
    /// Where the last token that was looked at ends.
    pub at: usize,
    pub guard: &'a mut dyn FnMut() -> bool,
}

impl Oracle for Ahead<'_, '_> {
    fn peek(&mut self, mode: u16) -> Token {
        let lexeme = self.lexer.token(self.at, mode);
        self.at = lexeme.end;
        lexeme.token
    }

    fn guard(&mut self, _: u16) -> bool {
        (self.guard)()
    }
}
