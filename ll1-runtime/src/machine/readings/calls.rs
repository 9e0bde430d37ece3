//! The stacks of all readings, as one graph (Tomita, "Efficient parsing for natural language",
//! 1986; Scott and Johnstone, "GLL parsing", 2010).
//!
//! Readings that call the same nonterminal at the same token share that call. So it is parsed once,
//! and there are few readings even where there are very many stacks.

use alloc::{vec, vec::Vec};
use core::cell::Cell;

use super::trails::Trail;
use crate::machine::stack::{Frame, FrameId, Frames};
use crate::tables::Tables;

/// A point in a production, with all the stacks that lie under it.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub address: u32,
    pub caller: Caller,
    /// The levels of nesting that are open, counted from its shared call if it is in one.
    pub depth: u32,
    /// While reading ahead, the position of the way that it stands for. An item in a shared call
    /// stands for the ways of all its callers instead.
    pub way: u16,
    pub trail: Trail,
}

/// What holds of some stacks.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Summary {
    /// The fewest levels of nesting that are open.
    pub depth: u32,
    pub first_way: u16,
    pub last_way: u16,
    /// Whether a call in them has several callers.
    pub is_shared: bool,
}

impl Summary {
    /// What holds of these stacks and others.
    #[inline]
    pub(super) fn with(self, other: Self) -> Self {
        Self {
            depth: self.depth.min(other.depth),
            first_way: self.first_way.min(other.first_way),
            last_way: self.last_way.max(other.last_way),
            is_shared: self.is_shared || other.is_shared,
        }
    }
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
    /// Of the stacks under it.
    summary: Summary,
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
    /// Whether a call's summary has changed since those inside it were made.
    is_stale: bool,
    /// The oldest call whose returns have been read, and the oldest frame that has been. The cache
    /// needs to know what a turn depends on.
    lowest_call: Cell<u32>,
    lowest_frame: Cell<u32>,
}

/// How much there was at some moment.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    calls: usize,
    returns: usize,
}

impl Mark {
    /// Whether a call had been made by then.
    #[inline]
    pub(super) fn has(self, call: CallId) -> bool {
        (call.0 as usize) < self.calls
    }
}

impl Calls {
    /// The id that the next new call gets.
    pub fn next_id(&self) -> CallId {
        CallId(self.calls.len() as u32)
    }

    /// Makes a new call, for which an item waits.
    #[inline]
    pub fn begin(&mut self, item: Item, frames: &Frames) -> CallId {
        let (call, last_return) = (self.next_id(), self.returns.len() as u32);
        self.calls.push(Call {
            last_return,
            summary: self.summary(item),
            height: self.height(item, frames) + 1,
        });
        self.returns.push(Return { call, item, previous: NONE });
        call
    }

    /// Makes a call whose callers are not at hand.
    pub fn begin_unknown(&mut self, summary: Summary) -> CallId {
        self.calls.push(Call { last_return: NONE, summary, height: 0 });
        CallId(self.calls.len() as u32 - 1)
    }

    /// Makes a call for which these items wait, unless there are none.
    pub fn with_returns(&mut self, items: &[Item], frames: &Frames) -> Option<CallId> {
        let call = self.begin(*items.first()?, frames);
        items[1..].iter().for_each(|&item| self.join(call, item));
        Some(call)
    }

    /// Lets one more item wait for a call.
    #[inline]
    pub fn join(&mut self, id: CallId, item: Item) {
        let summary = Summary { is_shared: true, ..self.summary(item) };
        let call = &mut self.calls[id.0 as usize];
        let previous = core::mem::replace(&mut call.last_return, self.returns.len() as u32);
        self.returns.push(Return { call: id, item, previous });
        self.improve(id, summary);
    }

    /// Adds to what is known of a call's stacks.
    #[inline]
    fn improve(&mut self, call: CallId, more: Summary) {
        let known = &mut self.calls[call.0 as usize].summary;
        let summary = known.with(more);
        self.is_stale |= summary != core::mem::replace(known, summary);
    }

    /// The items that wait for a call.
    pub fn returns(&self, call: CallId) -> impl Iterator<Item = Item> {
        self.lowest_call.set(self.lowest_call.get().min(call.0));
        let last = self.returns.get(self.calls[call.0 as usize].last_return as usize);
        let all = core::iter::successors(last, |each| self.returns.get(each.previous as usize));
        all.map(|each| each.item)
    }

    /// Tells the calls made since a mark of all their callers, once those are known.
    pub fn sum_up(&mut self, since: Mark) {
        while core::mem::take(&mut self.is_stale) {
            for index in since.returns..self.returns.len() {
                let Return { call, item, .. } = self.returns[index];
                self.improve(call, self.summary(item));
            }
        }
    }

    /// What holds of an item's stacks.
    #[inline]
    pub fn summary(&self, Item { caller, depth, way, .. }: Item) -> Summary {
        match caller {
            Caller::Frame(_) => Summary { depth, first_way: way, last_way: way, is_shared: false },
            Caller::Call(call) => {
                let callers = self.calls[call.0 as usize].summary;
                Summary { depth: depth + callers.depth, ..callers }
            }
        }
    }

    /// The trails of some items, and of all the items that wait for their calls.
    pub fn open_trails(&self, mut items: Vec<Item>) -> Vec<Trail> {
        let (mut trails, mut is_seen) = (Vec::new(), vec![false; self.calls.len()]);
        while let Some(Item { caller, trail, .. }) = items.pop() {
            trails.push(trail);
            if let Caller::Call(call) = caller
                && !core::mem::replace(&mut is_seen[call.0 as usize], true)
            {
                items.extend(self.returns(call));
            }
        }
        trails
    }

    pub fn entries(&self) -> usize {
        self.calls.len() + self.returns.len()
    }

    /// How many frames lie under an item, on one of its stacks.
    #[inline]
    pub fn height(&self, item: Item, frames: &Frames) -> u32 {
        match item.caller {
            Caller::Frame(frame) => frames.height(frame),
            Caller::Call(call) => self.calls[call.0 as usize].height,
        }
    }

    /// One item that this one returns to.
    pub fn caller(&self, tables: &Tables, item: Item, frames: &Frames) -> Option<Item> {
        match item.caller {
            Caller::Frame(frame) => self.frame(tables, frames, frame).map(|frame| Item {
                address: frame.address,
                caller: Caller::Frame(frame.caller),
                ..item
            }),
            Caller::Call(call) => self.returns(call).next(),
        }
    }

    /// [`Frames::essential`], with a note that the frame has been seen.
    #[inline]
    pub fn frame<'a>(&self, tables: &Tables, frames: &'a Frames, id: FrameId) -> Option<&'a Frame> {
        self.lowest_frame.set(self.lowest_frame.get().min(id.0));
        frames.essential(tables, id)
    }

    /// The oldest call and frame that have been seen since [`forget_seen`](Self::forget_seen).
    pub fn lowest_seen(&self) -> (CallId, Option<FrameId>) {
        let frame = Some(self.lowest_frame.get()).filter(|&id| id != NONE);
        (CallId(self.lowest_call.get()), frame.map(FrameId))
    }

    pub fn forget_seen(&mut self) {
        (self.lowest_call, self.lowest_frame) = (NONE.into(), NONE.into());
    }

    /// Whether an item only waits for operators that its caller takes anyway, so that a chain of
    /// them needs no call for each link. See [`Frames::essential`].
    #[inline]
    pub fn is_needless(&self, tables: &Tables, item: Item, frames: &Frames, settled: Mark) -> bool {
        let only_caller = |item: &Item| match item.caller {
            Caller::Frame(_) => self.caller(tables, *item, frames),
            Caller::Call(call) => {
                let mut returns = self.returns(call);
                returns.next().filter(|_| settled.has(call) && returns.next().is_none())
            }
        };
        tables.operator_loop(item.address).is_some()
            && tables.has_operator_loop(
                core::iter::successors(only_caller(&item), only_caller)
                    .map(|caller| caller.address),
                item.address,
            )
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
