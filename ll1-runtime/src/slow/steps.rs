//! The machine's moves one at a time, as a trace shows them.

use alloc::vec::Vec;

use super::{Machine, Stacks, State, Symbol};
use crate::lexer::{Lexeme, Lexer, Peeker};
use crate::tables::Op;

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
                tables.decide(node, &mut Peeker { lexer, at: next.end, ask: |_| false })?;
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
