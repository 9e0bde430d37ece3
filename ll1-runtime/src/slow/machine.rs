//! A predictive parser that is fed one token at a time.

use alloc::vec::Vec;

use crate::tables::{Op, Program, Tables, Token};

/// The state of a parse between two tokens.
#[derive(Clone)]
pub struct Machine {
    tables: &'static Tables,
    program: Program,
    /// Where each unfinished production goes on, innermost last.
    stack: Vec<u32>,
    depth: u32,
    mode: u16,
    /// What the move being tried has pushed. Kept here to save an allocation for each token.
    pushed: Vec<u32>,
}

/// Why a token cannot be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stuck {
    /// The grammar does not allow it.
    Unexpected,
    /// It lies deeper than the nesting limit.
    TooDeep,
}

/// How taking a token would change the machine, besides what it pushes.
struct Move {
    kept: usize,
    depth: u32,
    mode: u16,
}

impl Machine {
    /// A machine at the start of an entry point, which runs one of the grammar's programs.
    pub fn new(tables: &'static Tables, program: Program, entry: u16) -> Self {
        let (production, mode) = tables.entry(entry);
        let stack = Vec::from([program.start(production)]);
        Self { tables, program, stack, depth: 0, mode, pushed: Vec::new() }
    }

    /// The lexer mode in which to read the next token.
    pub fn mode(&self) -> u16 {
        self.mode
    }

    /// Takes a token, or changes nothing. `observe` sees each instruction on the way to it.
    pub fn shift(&mut self, token: Token, observe: impl FnMut(Op)) -> Result<(), Stuck> {
        let Move { kept, depth, mode } = self.attempt(token, observe)?;
        self.stack.truncate(kept);
        self.stack.append(&mut self.pushed);
        (self.depth, self.mode) = (depth, mode);
        Ok(())
    }

    /// Exactly the tokens that the grammar allows next.
    pub fn expected(&mut self) -> Vec<Token> {
        let tables = self.tables;
        let allowed = |&token: &Token| self.attempt(token, |_| {}).err() != Some(Stuck::Unexpected);
        tables.tokens().filter(allowed).collect()
    }

    fn attempt(&mut self, next: Token, mut observe: impl FnMut(Op)) -> Result<Move, Stuck> {
        let Self { tables, program, .. } = *self;
        let (mut kept, mut depth) = (self.stack.len(), self.depth);
        self.pushed.clear();
        loop {
            let mut address = match self.pushed.pop() {
                Some(address) => address,
                None => {
                    kept = kept.checked_sub(1).ok_or(Stuck::Unexpected)?;
                    self.stack[kept]
                }
            };
            loop {
                let op = program.op(address);
                address += 1;
                match op {
                    Op::Match { token, .. } if token != next => return Err(Stuck::Unexpected),
                    Op::Match { mode, .. } => {
                        observe(op);
                        self.pushed.push(address);
                        return Ok(Move { kept, depth, mode });
                    }
                    Op::Call(callee) | Op::Jump(callee) => {
                        if matches!(op, Op::Call(_)) {
                            self.pushed.push(address);
                        }
                        let production = tables.predict(callee, next).ok_or(Stuck::Unexpected)?;
                        address = program.start(production);
                    }
                    Op::Return => break,
                    Op::Enter if depth >= tables.max_depth => return Err(Stuck::TooDeep),
                    Op::Enter => depth += 1,
                    Op::Leave => depth -= 1,
                    _ => {}
                }
                observe(op);
            }
        }
    }
}
