//! States of a predictive parser that are cheap to copy, because their stacks share frames.

use alloc::{vec, vec::Vec};

use crate::tables::{Op, Program, Tables, Token};

/// A parse at some moment. It has meaning only for the [`Stacks`] that made it.
#[derive(Clone, Copy)]
pub(crate) struct State {
    top: Frame,
    /// How many frames lie under the top one.
    pub height: u32,
    /// How many levels of nesting are open.
    depth: u32,
    /// The lexer mode in which to read the next token.
    pub mode: u16,
    /// Where the last token ended. Whoever reads the tokens keeps this up to date.
    pub at: usize,
}

/// An unfinished production.
#[derive(Clone, Copy)]
struct Frame {
    /// Where it goes on.
    address: u32,
    /// The index of the frame that it returns to, which is lower than its own. 0 is none.
    caller: u32,
}

/// The frames of any number of states.
#[derive(Clone)]
pub(crate) struct Stacks {
    pub tables: &'static Tables,
    program: Program,
    frames: Vec<Frame>,
    /// How many frames the last sweep kept.
    kept: usize,
}

/// What a state waits for.
#[derive(Clone, Copy)]
pub enum Symbol {
    /// A token, and the lexer mode after it.
    Terminal(Token, u16),
    /// A rule or a helper.
    Nonterminal(u16),
}

/// Why a token cannot be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stuck {
    /// The grammar does not allow it.
    Unexpected,
    /// It lies deeper than the nesting limit.
    TooDeep,
}

/// A choice that the next token does not settle.
pub(crate) struct Decision {
    pub node: u32,
    /// The state that still waits for the nonterminal.
    pub before: State,
}

impl State {
    /// The same state at another place in the text.
    pub fn at(self, at: usize) -> Self {
        Self { at, ..self }
    }
}

impl Stacks {
    /// No frames yet, and the state at the start of an entry point.
    pub fn new(tables: &'static Tables, program: Program, entry: u16, at: usize) -> (Self, State) {
        let (production, mode) = tables.entry(entry);
        let top = Frame { address: program.start(production), caller: 0 };
        let state = State { top, height: 0, depth: 0, mode, at };
        (Self { tables, program, frames: vec![top], kept: 0 }, state)
    }

    /// Moves past the next symbol. After a nonterminal comes [`expand`](Self::expand) or
    /// [`leave`](Self::leave).
    #[inline]
    pub fn symbol(&mut self, state: &mut State, mut observe: impl FnMut(Op)) -> Option<Symbol> {
        loop {
            let op = self.program.op(state.top.address);
            state.top.address += 1;
            if op != Op::Return {
                observe(op);
            }
            match op {
                Op::Match { token, mode, .. } => return Some(Symbol::Terminal(token, mode)),
                Op::Jump(callee) => return Some(Symbol::Nonterminal(callee)),
                Op::Call(callee) => {
                    self.frames.push(state.top);
                    state.top.caller = self.frames.len() as u32 - 1;
                    state.height += 1;
                    return Some(Symbol::Nonterminal(callee));
                }
                Op::Return => self.leave(state)?,
                Op::Enter => state.depth += 1,
                Op::Leave => state.depth -= 1,
                _ => {}
            }
        }
    }

    /// Goes into a production of the nonterminal just passed.
    #[inline]
    pub fn expand(&self, state: &mut State, production: u16) {
        state.top.address = self.program.start(production);
    }

    /// Goes back to the caller, if there is one.
    #[inline]
    pub fn leave(&self, state: &mut State) -> Option<()> {
        state.height = state.height.checked_sub(1)?;
        state.top = self.frames[state.top.caller as usize];
        Some(())
    }

    /// Moves on until `next` is matched, or up to a decision: the caller then expands its choice,
    /// and calls again. `expanded` sees each production that the table chooses.
    #[inline]
    pub fn advance(
        &mut self,
        state: &mut State,
        next: Token,
        mut observe: impl FnMut(Op),
        mut expanded: impl FnMut(u16),
    ) -> Result<Option<Decision>, Stuck> {
        loop {
            let before = *state;
            match self.symbol(state, &mut observe) {
                _ if state.depth > self.tables.max_depth => return Err(Stuck::TooDeep),
                Some(Symbol::Terminal(token, mode)) if token == next => {
                    state.mode = mode;
                    return Ok(None);
                }
                Some(Symbol::Nonterminal(callee)) => {
                    let production = self.tables.predict(callee, next).ok_or(Stuck::Unexpected)?;
                    self.expand(state, production);
                    if let Op::Choose(node) = self.program.op(state.top.address) {
                        return Ok(Some(Decision { node, before }));
                    }
                    expanded(production);
                }
                _ => return Err(Stuck::Unexpected),
            }
        }
    }

    /// Gives `found` the state after a token, for each way of making the decisions that lets it
    /// fit, up to a bound. `answer` is what a guard says, where that is known.
    pub fn explore(
        &mut self,
        state: State,
        token: Token,
        answer: impl Fn(u16) -> Option<bool>,
        mut found: impl FnMut(State),
    ) -> Result<(), Stuck> {
        self.explore_erased(state, token, &answer, &mut found)
    }

    /// Every program holds this, so its callers share one copy.
    #[inline(never)]
    fn explore_erased(
        &mut self,
        state: State,
        token: Token,
        answer: &dyn Fn(u16) -> Option<bool>,
        found: &mut dyn FnMut(State),
    ) -> Result<(), Stuck> {
        const MAX_ATTEMPTS: usize = 256;
        let mut outcome = Err(Stuck::Unexpected);
        let (mut state, mut pending) = (state, Vec::new());
        for _ in 0..MAX_ATTEMPTS {
            match self.advance(&mut state, token, |_| {}, |_| {}) {
                Ok(None) => {
                    outcome = Ok(());
                    found(state);
                }
                Ok(Some(decision)) => {
                    for production in self.tables.candidates(decision.node, answer) {
                        self.expand(&mut state, production);
                        pending.push(state);
                    }
                }
                Err(cause) => outcome = outcome.map_err(|earlier| earlier.max(cause)),
            }
            let Some(next) = pending.pop() else { break };
            state = next;
        }
        outcome
    }

    /// Whether the grammar allows a token next, the nesting limit apart.
    pub fn allows(
        &mut self,
        state: State,
        token: Token,
        answer: impl Fn(u16) -> Option<bool>,
    ) -> bool {
        let mark = self.mark();
        let outcome = self.explore(state, token, answer, |_| {});
        self.release(mark);
        outcome != Err(Stuck::Unexpected)
    }

    /// The same for states that go on alike, and seldom for others. It reads only the innermost
    /// frames, so it may serve to prune a search, but not to accept a text.
    pub fn outline(&self, state: State) -> (usize, u32, [u32; 3]) {
        let caller = self.frames[state.top.caller as usize];
        let frames = [state.top, caller, self.frames[caller.caller as usize]];
        (state.at, state.height, frames.map(|frame| frame.address))
    }

    /// The present moment, for [`release`](Self::release).
    pub fn mark(&self) -> usize {
        self.frames.len()
    }

    /// Frees the frames made since a mark. The states made since then lose their meaning.
    pub fn release(&mut self, mark: usize) {
        self.frames.truncate(mark);
    }

    /// Whether enough frames have piled up for a [`sweep`](Self::sweep) to pay for itself.
    #[inline]
    pub fn is_littered(&self) -> bool {
        self.frames.len() > 2 * self.kept + 1024
    }

    /// Frees the frames that these states do not use. All other states lose their meaning.
    pub fn sweep(&mut self, states: &mut [&mut State]) {
        // First whether each frame is in use, then its new index.
        let mut places = vec![0_u32; self.frames.len()];
        for state in states.iter() {
            let mut index = state.top.caller as usize;
            while index != 0 && places[index] == 0 {
                places[index] = 1;
                index = self.frames[index].caller as usize;
            }
        }
        self.kept = 1;
        for index in 1..places.len() {
            if places[index] != 0 {
                let Frame { address, caller } = self.frames[index];
                self.frames[self.kept] = Frame { address, caller: places[caller as usize] };
                places[index] = self.kept as u32;
                self.kept += 1;
            }
        }
        self.frames.truncate(self.kept);
        states.iter_mut().for_each(|state| state.top.caller = places[state.top.caller as usize]);
    }
}
