//! The stacks of all readings, as one graph (Tomita, "Efficient parsing for natural language",
//! 1986; Scott and Johnstone, "GLL parsing", 2010).
//!
//! Readings that call the same nonterminal at the same token share that call. So it is parsed once,
//! and there are few readings even where there are very many stacks.

use alloc::vec::Vec;

use crate::machine::stack::{FrameId, Frames};

/// A point in a production, with all the stacks that lie under it.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub address: u32,
    pub caller: Caller,
    /// The levels of nesting that are open, counted from its shared call if it is in one.
    pub depth: u32,
}

/// What an item returns to.
#[derive(Clone, Copy)]
pub(super) enum Caller {
    /// A frame of the machine, which was there before the readings began.
    Frame(FrameId),
    /// Whatever has made this call.
    Call(CallId),
}

/// An index into [`Calls`].
#[derive(Clone, Copy)]
pub(super) struct CallId(pub u32);

#[derive(Clone, Copy)]
struct Call {
    /// The index of its newest return.
    last_return: u32,
    /// The fewest levels of nesting that are open at it.
    depth: u32,
    /// How many frames lie under it, for its first caller.
    height: u32,
}

/// Where one caller goes on after a call.
#[derive(Clone, Copy)]
struct Return {
    call: CallId,
    item: Item,
    /// The index of the return before it, for the same call.
    previous: u32,
}

const NONE: u32 = u32::MAX;

/// Calls and their returns. Only those of the token at hand ever change.
#[derive(Clone, Default)]
pub(super) struct Calls {
    calls: Vec<Call>,
    returns: Vec<Return>,
}

/// How much there was at some moment.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    calls: usize,
    returns: usize,
}

impl Calls {
    /// The id that the next new call gets.
    pub fn next_id(&self) -> CallId {
        CallId(self.calls.len() as u32)
    }

    /// Lets an item wait for a call, which is new if it has the [next id](Self::next_id).
    pub fn add_return(&mut self, call: CallId, item: Item, frames: &Frames) {
        if call.0 == self.next_id().0 {
            let height = self.height(item, frames) + 1;
            self.calls.push(Call { last_return: NONE, depth: self.depth(item), height });
        }
        let last = &mut self.calls[call.0 as usize].last_return;
        let previous = core::mem::replace(last, self.returns.len() as u32);
        self.returns.push(Return { call, item, previous });
    }

    /// The items that wait for a call.
    pub fn returns(&self, call: CallId) -> impl Iterator<Item = Item> {
        let last = self.returns.get(self.calls[call.0 as usize].last_return as usize);
        let all = core::iter::successors(last, |each| self.returns.get(each.previous as usize));
        all.map(|each| each.item)
    }

    /// Tells the calls made since a mark of all their callers, once those are known.
    pub fn sum_up(&mut self, since: Mark) {
        let mut has_changed = self.returns.len() - since.returns > self.calls.len() - since.calls;
        while core::mem::take(&mut has_changed) {
            for index in since.returns..self.returns.len() {
                let Return { call, item, .. } = self.returns[index];
                let depth = self.depth(item);
                let call = &mut self.calls[call.0 as usize];
                has_changed |= depth < call.depth;
                call.depth = call.depth.min(depth);
            }
        }
    }

    /// The fewest levels of nesting that are open at an item.
    pub fn depth(&self, item: Item) -> u32 {
        match item.caller {
            Caller::Frame(_) => item.depth,
            Caller::Call(call) => item.depth + self.calls[call.0 as usize].depth,
        }
    }

    /// How many frames lie under an item, on one of its stacks.
    pub fn height(&self, item: Item, frames: &Frames) -> u32 {
        match item.caller {
            Caller::Frame(frame) => frames.height(frame),
            Caller::Call(call) => self.calls[call.0 as usize].height,
        }
    }

    /// One item that this one returns to.
    pub fn caller(&self, item: Item, frames: &Frames) -> Option<Item> {
        match item.caller {
            Caller::Frame(frame) => frames.get(frame).map(|frame| Item {
                address: frame.address,
                caller: Caller::Frame(frame.caller),
                ..item
            }),
            Caller::Call(call) => self.returns(call).next(),
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { calls: self.calls.len(), returns: self.returns.len() }
    }

    /// Frees what was made since a mark. The items made since then lose their meaning.
    pub fn release(&mut self, mark: Mark) {
        self.calls.truncate(mark.calls);
        self.returns.truncate(mark.returns);
    }
}
