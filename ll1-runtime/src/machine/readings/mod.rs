//! Every way in which the parser could read an input, followed together, a token at a time.
//!
//! Each choice is made as the machine makes it. Only where that takes a token or a guard that the
//! source does not know do the readings part. So with all of the input known, there is one.

mod calls;
mod frontier;
mod visited;

use alloc::vec::Vec;

use super::decision::{self, Verdict};
use super::moves::{self, Move};
use super::source::{Next, Origin, Place, Source};
use super::stack::{Frames, State};
use super::supposing::Supposing;
use crate::lexer::Lexeme;
use crate::tables::{END, Tables, Token};
use calls::{CallId, Caller, Calls, Item, Mark};
pub(crate) use frontier::Frontier;
use frontier::Reading;
use visited::Visited;

/// The stacks that any number of frontiers share.
#[derive(Clone)]
pub(crate) struct Readings {
    tables: &'static Tables,
    calls: Calls,
    /// The items that have been reached at the token at hand, and the calls made there.
    visited: Visited,
    /// The items that are still to be followed at the token at hand.
    pending: Vec<Item>,
    /// The readings after the token at hand.
    later: Vec<Reading>,
    /// The flags of all the nonterminals that were begun at the last token.
    pub begun: u16,
}

/// What to do about a choice that needs a token which is not known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unknown {
    Wait,
    TryAll,
}

/// What is being done at one token.
struct Turn<'a> {
    frames: &'a Frames,
    source: &'a mut dyn Source,
    next: Next,
    unknown: Unknown,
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

impl Readings {
    pub fn new(tables: &'static Tables) -> Self {
        let (calls, visited, pending, later) = Default::default();
        Self { tables, calls, visited, pending, later, begun: 0 }
    }

    /// Gives the readings that are furthest behind their next token, and returns that. `None`, with
    /// nothing changed, if all are done or the source does not know enough.
    #[inline(never)]
    pub fn advance(
        &mut self,
        frames: &Frames,
        frontier: &mut Frontier,
        source: &mut dyn Source,
        unknown: Unknown,
    ) -> Option<Next> {
        let (place, mode) = frontier.rear()?;
        let next = source.token(place, mode)?;
        self.pending.clear();
        self.later.clear();
        for &reading in &frontier.readings {
            let meets_it = reading.place == place
                && (reading.mode == mode || source.token(place, reading.mode)? == next);
            match next.origin {
                _ if !meets_it => self.later.push(reading),
                Origin::Deleted => self.later.push(Reading { place: next.after, ..reading }),
                _ => self.pending.push(reading.item),
            }
        }

        let (others, mark) = (self.later.len(), self.calls.mark());
        if self.take(&mut Turn { frames, source, next, unknown }).is_none() {
            self.calls.release(mark);
            return None;
        }
        self.calls.sum_up(mark);
        let start = |(next, _): (Next, u16)| next.lexeme.start;
        if self.later.len() > others {
            frontier.taken = Some((next, mode));
        } else if next.origin != Origin::Deleted
            && frontier.refused.map(start) < Some(next.lexeme.start)
        {
            frontier.refused = Some((next, mode));
        }
        core::mem::swap(&mut frontier.readings, &mut self.later);
        let depths = frontier.readings.iter().map(|reading| self.calls.depth(reading.item));
        frontier.is_too_deep = depths.min() > Some(self.tables.max_depth);
        Some(next)
    }

    /// Follows the pending items up to the tokens that they wait for.
    fn take(&mut self, turn: &mut Turn<'_>) -> Option<()> {
        self.visited.clear();
        self.begun = 0;
        while let Some(mut item) = self.pending.pop() {
            if !self.is_first(Visit::Item(item)) {
                continue;
            }
            match moves::next_move(self.tables, &mut item.address, &mut item.depth) {
                Move::Match { token, mode } if token == turn.next.lexeme.token => {
                    let place = if token == END { Place::DONE } else { turn.next.after };
                    self.later.push(Reading { item, place, mode });
                }
                Move::Match { .. } => {}
                Move::Jump(callee) if self.is_first(Visit::Jump(callee, item.caller)) => {
                    self.begin(callee, item, turn)?;
                }
                Move::Jump(_) => {}
                Move::Call(callee) => self.call(callee, item, turn)?,
                Move::Return => match item.caller {
                    Caller::Frame(_) => self.pending.extend(self.calls.caller(item, turn.frames)),
                    Caller::Call(call) if self.is_first(Visit::End(call)) => {
                        self.pending.extend(self.calls.returns(call));
                    }
                    Caller::Call(_) => {}
                },
            }
        }
        Some(())
    }

    fn is_first(&mut self, visit: Visit) -> bool {
        self.visited.find_or_add(visit.key(), 0).is_none()
    }

    /// Calls a nonterminal, or joins the call that another item has made at this token.
    fn call(&mut self, callee: u16, after: Item, turn: &mut Turn<'_>) -> Option<()> {
        let new = self.calls.next_id();
        let known = self.visited.find_or_add(Visit::Call(callee).key(), new.0).map(CallId);
        self.calls.add_return(known.unwrap_or(new), after, turn.frames);
        match known {
            None => {
                self.begin(callee, Item { caller: Caller::Call(new), depth: 0, ..after }, turn)?
            }
            // It may have matched nothing, and returned already.
            Some(call) if self.visited.contains(Visit::End(call).key()) => self.pending.push(after),
            Some(_) => {}
        }
        Some(())
    }

    /// Begins each production that a nonterminal can take, in the place of an item.
    fn begin(&mut self, nonterminal: u16, item: Item, turn: &mut Turn<'_>) -> Option<()> {
        let (tables, next) = (self.tables, turn.next);
        let start = |production: u16| Item { address: tables.syntax.start(production), ..item };
        self.begun |= tables.nonterminal_flags(nonterminal);
        match moves::choose(tables, nonterminal, next, turn.source) {
            Verdict::Take(production) => self.pending.push(start(production)),
            Verdict::Refuse => {}
            Verdict::NeedsToken(_) if turn.unknown == Unknown::Wait => return None,
            Verdict::NeedsToken(node) | Verdict::NeedsGuard(node) => {
                let ask = &mut |guard: u16| turn.source.guard(guard, next);
                self.pending.extend(decision::candidates(tables, node, ask).into_iter().map(start));
            }
        }
        Some(())
    }

    /// Moves a frontier on for as long as only the tokens before an offset matter.
    pub fn settle(
        &mut self,
        frames: &Frames,
        frontier: &mut Frontier,
        source: &mut dyn Source,
        limit: usize,
    ) {
        let source = &mut Supposing::only(source, limit);
        while self.advance(frames, frontier, source, Unknown::Wait).is_some() {}
    }

    /// What is left of a frontier after all of a source's tokens. Only its flags and tokens keep
    /// their meaning, and whether it is empty.
    pub fn outcome(
        &mut self,
        frames: &Frames,
        frontier: &Frontier,
        source: &mut dyn Source,
    ) -> Frontier {
        let (mut frontier, mark, mut was_too_deep) = (frontier.clone(), self.calls.mark(), false);
        while self.advance(frames, &mut frontier, source, Unknown::TryAll).is_some() {
            was_too_deep |= frontier.is_too_deep;
        }
        self.calls.release(mark);
        Frontier { is_too_deep: was_too_deep, ..frontier }
    }

    /// The [`outcome`](Self::outcome) of one token, for any answers of guards and any tokens after it.
    pub fn after(&mut self, frames: &Frames, state: State, token: Token) -> Frontier {
        self.outcome(frames, &state.into(), &mut Single(token))
    }

    /// How few frames some reading has on its stack.
    pub fn height(&self, frames: &Frames, frontier: &Frontier) -> Option<u32> {
        frontier.readings.iter().map(|reading| self.calls.height(reading.item, frames)).min()
    }

    /// The same for frontiers that go on alike, and seldom for others. It reads only the innermost
    /// frames, so it may serve to prune a search, but not to accept a text.
    pub fn outline(&self, frames: &Frames, frontier: &Frontier) -> Vec<usize> {
        let mut outline = Vec::new();
        for Reading { item, place, .. } in &frontier.readings {
            let stack =
                core::iter::successors(Some(*item), |&item| self.calls.caller(item, frames));
            outline.extend([place.at, self.calls.height(*item, frames) as usize]);
            outline.extend(stack.take(3).map(|item| item.address as usize));
        }
        outline
    }

    /// The present moment, for [`release`](Self::release).
    pub fn mark(&self) -> Mark {
        self.calls.mark()
    }

    /// Frees what was made since a mark. The frontiers advanced since then lose their meaning.
    pub fn release(&mut self, mark: Mark) {
        self.calls.release(mark);
    }
}

/// One token, and nothing else is known.
struct Single(Token);

impl Source for Single {
    fn token(&mut self, _: Place, _: u16) -> Option<Next> {
        let lexeme = Lexeme { token: self.0, start: 0, end: 0 };
        Some(Next { lexeme, origin: Origin::Inserted, after: Place::DONE })
    }

    fn peek(&mut self, _: Place, _: u16) -> Option<Next> {
        None
    }

    fn guard(&mut self, _: u16, _: Next) -> Option<bool> {
        None
    }
}
