//! One turn: following some items up to the tokens that they wait for, and giving them the next.

use alloc::vec::Vec;

use super::calls::{CallId, Caller, Item, Mark};
use super::frontier::Reading;
use super::trails::{Choice, Occasion, Trail};
use super::{Readings, Unknown};
use crate::machine::decision::{self, Verdict};
use crate::machine::moves::{self, Move};
use crate::machine::source::{Next, Place, Source};
use crate::machine::stack::Frames;
use crate::tables::{END, Op, Token};

/// What is being done at one token.
pub(super) struct Turn<'a> {
    pub readings: &'a mut Readings,
    pub frames: &'a Frames,
    pub source: &'a mut dyn Source,
    pub next: Next,
    /// The place and the mode that gave it.
    pub read_at: (Place, u16),
    pub unknown: Unknown,
    /// The calls before this were made at earlier tokens, and get no more callers.
    pub settled: Mark,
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
            let mut index = 0;
            while let Some(item) = self.waiting.get(index) {
                match item.way == first {
                    true => self.ready.push(self.waiting.swap_remove(index)),
                    false => index += 1,
                }
            }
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
    /// The end of a call, after which no loop over this rule's operators takes the token.
    EndOfOperators(u16, CallId),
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
            Self::EndOfOperators(rule, call) => (3, u32::from(rule) + 1, call.0.into()),
        };
        kind | u64::from(low) << 2 | high << 30
    }
}

impl Turn<'_> {
    /// Follows the agenda's items. `None` if the source does not know enough.
    pub fn take(&mut self) -> Option<()> {
        self.readings.visited.clear();
        self.readings.begun = 0;
        while let Some(item) = self.readings.agenda.pop() {
            self.steps += 1;
            if self.is_first(Visit::Item(item), item.trail) {
                self.follow(item)?;
            }
        }
        Some(())
    }

    /// Follows an item until it takes the token, ends, parts, or joins another.
    #[inline]
    fn follow(&mut self, mut item: Item) -> Option<()> {
        let tables = self.readings.tables;
        loop {
            let callee = match moves::next_move(tables, &mut item.address, &mut item.depth) {
                Move::Match { token, mode } => break self.finish(item, token, mode),
                Move::Return => break self.end(item),
                // Inside a call, two that come to the same end soon merge anyway.
                Move::Jump(callee) if matches!(item.caller, Caller::Call(_)) => callee,
                Move::Jump(callee)
                    if self.is_first(Visit::Jump(callee, item.caller), item.trail) =>
                {
                    callee
                }
                Move::Jump(_) => break,
                Move::Call(callee)
                    if self.readings.calls.is_needless(tables, item, self.frames, self.settled) =>
                {
                    callee
                }
                Move::Call(callee) => {
                    let Some(call) = self.call(callee, item) else { break };
                    item =
                        Item { caller: Caller::Call(call), depth: 0, trail: Trail::NONE, ..item };
                    callee
                }
            };
            self.steps += 1;
            self.readings.begun |= tables.nonterminal_flags(callee);
            match moves::choose(tables, callee, self.next, self.source) {
                Verdict::Take(production) if self.passes_guard(callee, production)? => {
                    item.address = tables.syntax.start(production)
                }
                Verdict::Take(_) | Verdict::Refuse => break,
                Verdict::ReadAhead(node) => break self.part_at_ways(callee, node, item),
                Verdict::NeedsToken(_) if self.unknown != Unknown::TryAll => return None,
                Verdict::NeedsGuard(_) if self.unknown == Unknown::Wait => return None,
                Verdict::NeedsToken(node) | Verdict::NeedsGuard(node) => {
                    break self.part_at_candidates(node, item);
                }
            }
        }
        Some(())
    }

    /// Makes a reading of an item that has come to a token, if that is the one at hand.
    #[inline]
    fn finish(&mut self, item: Item, token: Token, mode: u16) {
        let (place, mode) = match (token, item.caller) {
            _ if token != self.next.lexeme.token => return,
            (END, Caller::Frame(frame))
                if self
                    .readings
                    .calls
                    .frame(self.readings.tables, self.frames, frame)
                    .is_none() =>
            {
                (Place::DONE, mode)
            }
            // After an `EOF` the end of input comes again, even a supposed one.
            (END, _) if self.next.after == Place::DONE => self.read_at,
            _ => (self.next.after, mode),
        };
        self.readings.later.push(Reading { item, place, mode });
    }

    /// If another trail has come here before, this one merges into it.
    #[inline(always)]
    fn is_first(&mut self, visit: Visit, trail: Trail) -> bool {
        let first = self.readings.visited.find_or_add(visit.key(), trail.0);
        first.inspect(|&first| self.readings.trails.link(Trail(first), trail)).is_none()
    }

    /// Calls a nonterminal. `None` if it joins the call that another item has made at this token.
    #[inline]
    fn call(&mut self, callee: u16, after: Item) -> Option<CallId> {
        let Readings { calls, visited, trails, agenda, .. } = &mut *self.readings;
        let Some(call) =
            visited.find_or_add(Visit::Call(callee).key(), calls.next_id().0).map(CallId)
        else {
            return Some(calls.begin(after, self.frames));
        };
        calls.join(call, after);
        // It may have matched nothing, and returned already.
        if let Some(end) = visited.find(Visit::End(call).key()) {
            agenda.ready.push(Item { trail: trails.resume(after.trail, Trail(end)), ..after });
        }
        None
    }

    /// Goes on after a production that is complete.
    #[inline]
    fn end(&mut self, item: Item) {
        match item.caller {
            Caller::Frame(_) => self.readings.agenda.ready.extend(self.readings.calls.caller(
                self.readings.tables,
                item,
                self.frames,
            )),
            Caller::Call(call) if self.is_first(Visit::End(call), item.trail) => {
                let Readings { calls, trails, agenda, .. } = &mut *self.readings;
                for after in calls.returns(call) {
                    agenda.add(Item { trail: trails.resume(after.trail, item.trail), ..after });
                }
            }
            Caller::Call(_) => {}
        }
    }

    fn part_at_ways(&mut self, nonterminal: u16, node: u32, item: Item) {
        self.has_parted = true;
        let (tables, occasion) = (self.readings.tables, Occasion::of_node(node, self.next));
        // A way that is tried as another production is a looser operator, which a loop
        // further out takes.
        let operators = tables
            .operator_rule(nonterminal)
            .filter(|_| decision::ways(tables, node).all(|way| way.trial == way.take));
        for way in decision::ways(tables, node) {
            let choice = Some(Choice { occasion, taken: way.take });
            let address = tables.syntax.start(way.take);
            match operators {
                Some(rule) if tables.syntax.op(address) == Op::Return => {
                    let trail = self.readings.trails.part(item.trail, choice);
                    self.leave_operators(rule, Item { address, trail, ..item });
                }
                _ => self.part(item, way.take, choice),
            }
        }
    }

    /// Goes on after the way out of a loop over a rule's operators, past the loops around it.
    ///
    /// If one of those took the token, it could go on with no more than the way that takes it here,
    /// which comes first. Each link of a chain would only join all the links before it.
    fn leave_operators(&mut self, rule: u16, exit: Item) {
        let (tables, mut pending) = (self.readings.tables, Vec::from([exit]));
        while let Some(mut item) = pending.pop() {
            self.steps += 1;
            if item.address != exit.address && tables.operator_loop(item.address) != Some(rule) {
                self.readings.agenda.add(item);
                continue;
            }
            item.trail = self.note_way_out(item);
            match item.caller {
                Caller::Frame(_) => {
                    pending.extend(self.readings.calls.caller(tables, item, self.frames))
                }
                // It can still get more callers.
                Caller::Call(call) if !self.settled.has(call) => {
                    self.readings.agenda.add(Item { address: exit.address, ..item })
                }
                Caller::Call(call) => {
                    if self.is_first(Visit::EndOfOperators(rule, call), item.trail) {
                        let Readings { calls, trails, .. } = &mut *self.readings;
                        pending.extend(calls.returns(call).map(|after| Item {
                            trail: trails.resume(after.trail, item.trail),
                            ..after
                        }));
                    }
                }
            }
        }
    }

    /// The trail of an item that leaves the operator loop at its address without making its choice.
    /// Another reading can take an operator there, and that must not pass for the choice of all.
    fn note_way_out(&mut self, item: Item) -> Trail {
        let Readings { tables, trails, .. } = &mut *self.readings;
        let Op::Jump(callee) = tables.syntax.op(item.address) else { return item.trail };
        let cell = tables.predict(callee, self.next.lexeme.token).filter(|_| trails.has_choices());
        let Some(root) = cell.and_then(|cell| decision::decision_of(tables, cell)) else {
            return item.trail;
        };
        let taken = tables.productions(callee).end - 1;
        decision::nodes_that_read_ahead(tables, root).into_iter().fold(item.trail, |trail, node| {
            trails.part(trail, Some(Choice { occasion: Occasion::of_node(node, self.next), taken }))
        })
    }

    fn part_at_candidates(&mut self, node: u32, item: Item) {
        let ask = &mut |guard: u16| self.source.guard(guard, self.next);
        for production in decision::candidates(self.readings.tables, node, ask) {
            self.part(item, production, None);
        }
    }

    /// Begins one of several productions in the place of an item.
    #[inline]
    fn part(&mut self, item: Item, production: u16, choice: Option<Choice>) {
        let Readings { tables, trails, agenda, .. } = &mut *self.readings;
        agenda.ready.push(Item {
            address: tables.syntax.start(production),
            trail: trails.part(item.trail, choice),
            ..item
        });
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
