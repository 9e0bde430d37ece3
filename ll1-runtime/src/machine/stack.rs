//! States of a predictive parser that are cheap to copy, because their stacks share frames.

use alloc::{vec, vec::Vec};
use core::cell::Cell;

use super::moves::{Move, next_move};
use super::source::Place;
use crate::tables::{Op, Tables, Token};

/// A parse at some moment. It has meaning only for the [`Frames`] that it was made with.
#[derive(Clone, Copy)]
pub(crate) struct State {
    /// Where the innermost production goes on, in the syntax program.
    pub(super) address: u32,
    /// The frame that it returns to.
    pub(super) caller: FrameId,
    /// How many levels of nesting are open.
    pub depth: u32,
    /// The lexer mode in which to read the next token.
    pub mode: u16,
    pub place: Place,
}

/// One more than an index into [`Frames`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct FrameId(pub u32);

impl FrameId {
    /// What an entry point returns to.
    pub const NONE: Self = Self(0);
}

/// A production that waits for a call to return.
#[derive(Clone)]
pub(super) struct Frame {
    pub address: u32,
    /// It is older than this frame.
    pub caller: FrameId,
    /// How many frames there are from this one down.
    pub height: u32,
    /// What [`Frames::essential`] gives for it, once that has been asked.
    essential: Cell<FrameId>,
}

impl Frame {
    #[inline]
    fn new(address: u32, caller: FrameId, height: u32) -> Self {
        Self { address, caller, height, essential: Cell::new(FrameId::NONE) }
    }
}

/// The frames of any number of states.
#[derive(Clone, Default)]
pub(crate) struct Frames {
    frames: Vec<Frame>,
    /// How many frames were in use at the last collection of garbage.
    kept: usize,
}

/// For each frame from before a collection of garbage, by id: its new id.
pub(super) struct NewIds(Vec<u32>);

impl NewIds {
    /// Gives a state whose frames were kept its meaning again.
    #[inline]
    pub fn apply(&self, state: &mut State) {
        state.caller.0 = self.0.get(state.caller.0 as usize).map_or(0, |&id| id);
    }
}

/// What a state waits for.
#[derive(Clone, Copy)]
pub enum Symbol {
    /// A token, and the lexer mode after it.
    Terminal(Token, u16),
    /// A rule or a helper.
    Nonterminal(u16),
}

impl State {
    /// The start of an entry point.
    pub(super) fn new(tables: &Tables, entry: u16, at: usize) -> Self {
        let (production, mode) = tables.entry(entry);
        let address = tables.syntax.start(production);
        Self { address, caller: FrameId::NONE, depth: 0, mode, place: Place::new(at) }
    }

    /// Where a parser stands that has no frames but its own.
    pub fn on_top_of(frames: &Frames, address: u32, depth: u32, mode: u16, place: Place) -> Self {
        Self { address, caller: frames.newest(), depth, mode, place }
    }

    /// Moves past the next symbol. After a nonterminal comes [`expand`](Self::expand) or
    /// [`leave`](Self::leave).
    #[inline(always)]
    pub fn symbol(&mut self, tables: &Tables, frames: &mut Frames) -> Option<Symbol> {
        loop {
            match next_move(tables, &mut self.address, &mut self.depth) {
                Move::Match { token, mode } => return Some(Symbol::Terminal(token, mode)),
                Move::Jump(callee) => return Some(Symbol::Nonterminal(callee)),
                Move::Call(callee) => {
                    self.caller = frames.push(self.address, self.caller);
                    return Some(Symbol::Nonterminal(callee));
                }
                Move::Return => self.leave(frames)?,
            }
        }
    }

    /// The same parse, once the productions that are complete have returned.
    pub(super) fn before_symbol(mut self, tables: &Tables, frames: &Frames) -> Self {
        loop {
            match tables.syntax.op(self.address) {
                Op::Enter => (self.address, self.depth) = (self.address + 1, self.depth + 1),
                Op::Leave => (self.address, self.depth) = (self.address + 1, self.depth - 1),
                Op::Return if self.leave(frames).is_some() => {}
                _ => return self,
            }
        }
    }

    /// Adds a caller that goes on at an address of the syntax program.
    #[inline]
    pub fn add_caller(&mut self, frames: &mut Frames, address: u32) {
        self.caller = frames.push(address, self.caller);
    }

    /// Gives up on the next symbol.
    pub fn pop(&mut self, tables: &Tables, frames: &mut Frames) -> Option<Symbol> {
        let symbol = self.symbol(tables, frames)?;
        if let Symbol::Nonterminal(_) = symbol {
            self.leave(frames)?;
        }
        Some(symbol)
    }

    /// Goes into a production of the nonterminal just passed.
    #[inline]
    pub fn expand(&mut self, tables: &Tables, production: u16) {
        self.address = tables.syntax.start(production);
    }

    /// Goes back to the caller, if there is one.
    #[inline]
    pub fn leave(&mut self, frames: &Frames) -> Option<()> {
        Frame { address: self.address, caller: self.caller, .. } = *frames.get(self.caller)?;
        Some(())
    }
}

impl Frames {
    #[inline]
    pub(super) fn get(&self, id: FrameId) -> Option<&Frame> {
        self.frames.get((id.0 as usize).wrapping_sub(1))
    }

    /// The first frame, from this one down, that bears on what can come next.
    ///
    /// A chain of right-associative or prefix operators leaves a frame for each link, which
    /// waits for more operators. One of a kind takes all that the others could, so they can
    /// be passed over.
    pub(super) fn essential(&self, tables: &Tables, id: FrameId) -> Option<&Frame> {
        let frame = self.get(id)?;
        if tables.operator_loop(frame.address).is_none() {
            return Some(frame);
        }
        let is_unknown = |&id: &FrameId| {
            self.get(id).is_some_and(|frame| {
                frame.essential.get() == FrameId::NONE
                    && tables.operator_loop(frame.address).is_some()
            })
        };
        let below = |&id: &FrameId| Some(self.get(id)?.caller);
        let unknown: Vec<FrameId> =
            core::iter::successors(Some(id), below).take_while(is_unknown).collect();
        for (id, frame) in unknown.into_iter().rev().filter_map(|id| Some((id, self.get(id)?))) {
            let essential = match self.get(frame.caller) {
                Some(caller) if self.has_loop(tables, frame.caller, frame.address) => {
                    caller.essential.get()
                }
                _ => id,
            };
            frame.essential.set(essential);
        }
        self.get(frame.essential.get())
    }

    /// Whether a frame, and those under it that wait for operators of the same rule, hold the
    /// operator loop that goes on at an address.
    pub(super) fn has_loop(&self, tables: &Tables, id: FrameId, address: u32) -> bool {
        let frames = core::iter::successors(self.essential(tables, id), |frame| {
            self.essential(tables, frame.caller)
        });
        tables.has_operator_loop(frames.map(|frame| frame.address), address)
    }

    #[inline]
    fn newest(&self) -> FrameId {
        FrameId(self.frames.len() as u32)
    }

    /// Adds a frame that returns to the newest one. Used so, the frames are a plain stack.
    #[inline]
    pub fn push_on_top(&mut self, address: u32) {
        let caller = self.newest();
        self.frames.push(Frame::new(address, caller, caller.0 + 1));
    }

    /// How many frames there are, for [`truncate`](Self::truncate).
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.frames.len()
    }

    /// Frees the newer frames. The states that were made since then lose their meaning.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.frames.truncate(len);
    }

    #[inline]
    pub(super) fn height(&self, id: FrameId) -> u32 {
        self.get(id).map_or(0, |frame| frame.height)
    }

    #[inline(always)]
    fn push(&mut self, address: u32, caller: FrameId) -> FrameId {
        self.frames.push(Frame::new(address, caller, self.height(caller) + 1));
        self.newest()
    }

    /// Whether enough frames have piled up for a collection of garbage to pay for itself.
    #[inline]
    pub(super) fn needs_collecting(&self) -> bool {
        self.frames.len() > 2 * self.kept + 1024
    }

    /// Frees the frames that these states do not use. All states lose their meaning.
    pub(super) fn collect_garbage(
        &mut self,
        first: State,
        mut others: impl Iterator<Item = State>,
    ) -> NewIds {
        // By id: first whether each frame is in use, then its new id.
        let mut places = vec![0_u32; self.frames.len() + 1];
        let (mut next, mut roots) = (Some(first), 0);
        while let Some(state) = next {
            (next, roots) = (others.next(), roots + 1);
            let mut id = state.caller.0 as usize;
            while id != 0 && places[id] == 0 {
                places[id] = 1;
                id = self.frames[id - 1].caller.0 as usize;
            }
        }
        let mut count = 0;
        for id in 1..places.len() {
            if places[id] != 0 {
                let Frame { address, caller, height, .. } = self.frames[id - 1];
                self.frames[count] =
                    Frame::new(address, FrameId(places[caller.0 as usize]), height);
                count += 1;
                places[id] = count as u32;
            }
        }
        self.frames.truncate(count);
        self.kept = count + roots;
        NewIds(places)
    }
}
