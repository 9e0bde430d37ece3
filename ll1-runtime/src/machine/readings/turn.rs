//! One turn: following some items up to the tokens that they wait for, and giving them the next.

use alloc::vec::Vec;

use super::calls::{CallId, Caller, Item};
use super::frontier::Reading;
use super::trails::{Choice, Occasion, Trail};
use super::{Readings, Unknown};
use crate::machine::decision::{self, Verdict};
use crate::machine::moves::{self, Move};
use crate::machine::source::{Next, Place, Source};
use crate::machine::stack::Frames;
use crate::tables::END;

/// What is being done at one token.
pub(super) struct Turn<'a> {
    pub readings: &'a mut Readings,
    pub frames: &'a Frames,
    pub source: &'a mut dyn Source,
    pub next: Next,
    pub unknown: Unknown,
    /// Whether there is more than one stack.
    pub has_parted: bool,
    /// How many items have been followed.
    pub steps: u64,
}

/// The items of a turn that are still to be followed.
///
/// Where two ways come to the same frame and address, the first goes on and the other ends. So the
/// items that lie in no call are followed in the order of their ways.
#[derive(Clone, Default)]
pub(super) struct Agenda {
    ready: Vec<Item>,
    /// Items that lie in no call, and wait for their way to be the first.
    waiting: Vec<Item>,
}

impl Agenda {
    pub fn clear(&mut self) {
        self.ready.clear();
        self.waiting.clear();
    }

    /// Adds an item that can belong to any way.
    #[inline]
    pub fn add(&mut self, item: Item) {
        match item.caller {
            Caller::Frame(_) => self.waiting.push(item),
            Caller::Call(_) => self.ready.push(item),
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<Item> {
        if self.ready.is_empty() {
            let first = self.waiting.iter().map(|item| item.way).min()?;
            self.waiting.retain(|&item| {
                self.ready.extend((item.way == first).then_some(item));
                item.way != first
            });
        }
        self.ready.pop()
    }
}

/// What must be done only once at a token.
#[derive(Clone, Copy)]
enum Visit {
    Item(Item),
    Jump(u16, Caller),
    Call(u16),
    End(CallId),
}

impl Visit {
    #[inline]
    fn key(self) -> u64 {
        let number = |caller: Caller| match caller {
            Caller::Frame(frame) => 2 * u64::from(frame.0),
            Caller::Call(call) => 2 * u64::from(call.0) + 1,
        };
        // An address has at most 28 bits.
        let (kind, low, high) = match self {
            Self::Item(item) => (0, item.address, number(item.caller)),
            Self::Jump(callee, caller) => (1, callee.into(), number(caller)),
            Self::Call(callee) => (2, callee.into(), 0),
            Self::End(call) => (3, 0, call.0.into()),
        };
        kind | u64::from(low) << 2 | high << 30
    }
}

impl Turn<'_> {
    /// Follows the agenda's items. `None` if the source does not know enough.
    pub fn take(&mut self) -> Option<()> {
        self.readings.visited.clear();
        self.readings.begun = 0;
        while let Some(mut item) = self.readings.agenda.pop() {
            self.steps += 1;
            if self.is_first(Visit::Item(item), item.trail) {
                match moves::next_move(self.readings.tables, &mut item.address, &mut item.depth) {
                    Move::Match { token, mode } if token == self.next.lexeme.token => {
                        let place = if token == END { Place::DONE } else { self.next.after };
                        self.readings.later.push(Reading { item, place, mode });
                    }
                    Move::Match { .. } => {}
                    Move::Jump(callee)
                        if self.is_first(Visit::Jump(callee, item.caller), item.trail) =>
                    {
                        self.begin(callee, item)?;
                    }
                    Move::Jump(_) => {}
                    Move::Call(callee) => self.call(callee, item)?,
                    Move::Return => self.end(item),
                }
            }
        }
        Some(())
    }

    /// If another trail has come here before, this one merges into it.
    #[inline]
    fn is_first(&mut self, visit: Visit, trail: Trail) -> bool {
        let first = self.readings.visited.find_or_add(visit.key(), trail.0);
        first.inspect(|&first| self.readings.trails.link(Trail(first), trail)).is_none()
    }

    /// Calls a nonterminal, or joins the call that another item has made at this token.
    fn call(&mut self, callee: u16, after: Item) -> Option<()> {
        let Readings { calls, visited, trails, agenda, .. } = &mut *self.readings;
        let new = calls.next_id();
        let known = visited.find_or_add(Visit::Call(callee).key(), new.0).map(CallId);
        calls.add_return(known.unwrap_or(new), after, self.frames);
        let Some(call) = known else {
            let inside = Item { caller: Caller::Call(new), depth: 0, trail: Trail::NONE, ..after };
            return self.begin(callee, inside);
        };
        // It may have matched nothing, and returned already.
        if let Some(end) = visited.find(Visit::End(call).key()) {
            agenda.ready.push(Item { trail: trails.resume(after.trail, Trail(end)), ..after });
        }
        Some(())
    }

    /// Goes on after a production that is complete.
    fn end(&mut self, item: Item) {
        match item.caller {
            Caller::Frame(_) => {
                self.readings.agenda.ready.extend(self.readings.calls.caller(item, self.frames))
            }
            Caller::Call(call) if self.is_first(Visit::End(call), item.trail) => {
                let Readings { calls, trails, agenda, .. } = &mut *self.readings;
                for after in calls.returns(call) {
                    agenda.add(Item { trail: trails.resume(after.trail, item.trail), ..after });
                }
            }
            Caller::Call(_) => {}
        }
    }

    /// Begins each production that a nonterminal can take, in the place of an item.
    fn begin(&mut self, nonterminal: u16, item: Item) -> Option<()> {
        let (tables, next) = (self.readings.tables, self.next);
        let start = |production: u16| Item { address: tables.syntax.start(production), ..item };
        self.readings.begun |= tables.nonterminal_flags(nonterminal);
        match moves::choose(tables, nonterminal, next, self.source) {
            Verdict::Take(production) => {
                if self.passes_guard(nonterminal, production)? {
                    self.readings.agenda.ready.push(start(production));
                }
            }
            Verdict::Refuse => {}
            Verdict::ReadAhead(node) => {
                self.has_parted = true;
                let occasion = Occasion::of_node(node, next);
                for way in decision::ways(tables, node) {
                    let trail = self
                        .readings
                        .trails
                        .part(item.trail, Some(Choice { occasion, taken: way.take }));
                    self.readings.agenda.ready.push(Item { trail, ..start(way.take) });
                }
            }
            Verdict::NeedsToken(_) if self.unknown != Unknown::TryAll => return None,
            Verdict::NeedsGuard(_) if self.unknown == Unknown::Wait => return None,
            Verdict::NeedsToken(node) | Verdict::NeedsGuard(node) => {
                let ask = &mut |guard: u16| self.source.guard(guard, next);
                for production in decision::candidates(tables, node, ask) {
                    let trail = self.readings.trails.part(item.trail, None);
                    self.readings.agenda.ready.push(Item { trail, ..start(production) });
                }
            }
        }
        Some(())
    }

    /// A guard that settles no choice of its own rule is asked while another choice is open.
    #[inline]
    fn passes_guard(&mut self, nonterminal: u16, production: u16) -> Option<bool> {
        let (tables, next) = (self.readings.tables, self.next);
        let Some(guard) = tables.guard_of(production) else { return Some(true) };
        if !self.has_parted || !tables.can_begin(nonterminal, next.lexeme.token) {
            return Some(true);
        }
        self.source.guard(guard, next).or((self.unknown != Unknown::Wait).then_some(true))
    }
}
