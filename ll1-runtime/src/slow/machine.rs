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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

    /// Takes a token, or changes nothing. `choose` makes each decision, and `observe` sees each
    /// instruction on the way, also if the token turns out not to fit.
    pub fn shift(
        &mut self,
        token: Token,
        choose: impl FnMut(u32) -> Option<u16>,
        observe: impl FnMut(Op),
    ) -> Result<(), Stuck> {
        let change = self.attempt(token, choose, observe)?;
        self.apply(change);
        Ok(())
    }

    /// Whether the grammar allows a token next. `answer` is what a guard says, where that is known.
    pub fn allows(&mut self, token: Token, answer: impl Fn(u16) -> Option<bool>) -> bool {
        self.explore(token, answer, |_, _| {}) != Err(Stuck::Unexpected)
    }

    /// The machine after a token, for each way of making the decisions that lets it fit.
    pub fn successors(
        &mut self,
        token: Token,
        answer: impl Fn(u16) -> Option<bool>,
    ) -> Result<Vec<Self>, Stuck> {
        let mut successors = Vec::new();
        self.explore(token, answer, |machine, change| {
            let mut successor = machine.clone();
            successor.apply(change);
            successors.push(successor);
        })?;
        Ok(successors)
    }

    /// Tries a token with every sequence of decisions, up to a bound.
    fn explore(
        &mut self,
        token: Token,
        answer: impl Fn(u16) -> Option<bool>,
        mut found: impl FnMut(&Self, Move),
    ) -> Result<(), Stuck> {
        const MAX_ATTEMPTS: usize = 64;
        let tables = self.tables;
        let mut outcome = Err(Stuck::Unexpected);
        // For each decision on the way, the candidates not yet ruled out. The last is being tried.
        let mut script: Vec<Vec<u16>> = Vec::new();
        for _ in 0..MAX_ATTEMPTS {
            let mut made = 0;
            let choose = |node: u32| {
                if script.len() == made {
                    script.push(tables.candidates(node, &answer));
                }
                made += 1;
                script[made - 1].last().copied()
            };
            match self.attempt(token, choose, |_| {}) {
                Ok(change) => {
                    outcome = Ok(());
                    found(self, change);
                }
                Err(cause) => outcome = outcome.map_err(|earlier| earlier.max(cause)),
            }
            while script.pop_if(|candidates| candidates.len() <= 1).is_some() {}
            let Some(candidates) = script.last_mut() else { break };
            candidates.pop();
        }
        outcome
    }

    fn apply(&mut self, Move { kept, depth, mode }: Move) {
        self.stack.truncate(kept);
        self.stack.append(&mut self.pushed);
        (self.depth, self.mode) = (depth, mode);
    }

    fn attempt(
        &mut self,
        next: Token,
        mut choose: impl FnMut(u32) -> Option<u16>,
        mut observe: impl FnMut(Op),
    ) -> Result<Move, Stuck> {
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
                    Op::Choose(node) => {
                        address = program.start(choose(node).ok_or(Stuck::Unexpected)?)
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
