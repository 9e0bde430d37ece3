//! Every way in which the parser could read an input, followed together, a token at a time.
//!
//! Each choice is made as the machine makes it. Readings part only where it would read ahead, or at
//! a choice that takes a token or a guard which the source does not know.

mod budget;
pub(super) mod cache;
mod calls;
mod doubts;
mod frontier;
mod openings;
mod trails;
mod turn;
mod visited;

use alloc::vec::Vec;

use super::Extras;
use super::source::{Next, Origin, Place, Source};
use super::stack::{Frames, State};
use super::supposing::Supposing;
use crate::lexer::Lexeme;
use crate::tables::{END, Tables, Token};
pub(crate) use budget::Budget;
use calls::{Calls, Item, Mark, Summary};
pub(crate) use frontier::Frontier;
use frontier::Reading;
use trails::Trails;
pub(crate) use trails::{Choice, Occasion};
use turn::{Agenda, Turn};
use visited::Visited;

/// The stacks that any number of frontiers share.
#[derive(Clone)]
pub(crate) struct Readings {
    tables: &'static Tables,
    calls: Calls,
    /// The items that have been reached at the token at hand, and the calls made there.
    visited: Visited,
    agenda: Agenda,
    /// The readings after the token at hand.
    later: Vec<Reading>,
    /// The flags of all the nonterminals that were begun at the last token.
    pub begun: u16,
    trails: Trails,
    pub budget: Budget,
}

/// What to do about a choice that needs a token or a guard which is not known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unknown {
    Wait,
    /// Wait for a token, but try both answers of a guard.
    WaitForTokens,
    TryAll,
}

impl Readings {
    pub fn new(tables: &'static Tables) -> Self {
        let (calls, visited, agenda, later, trails) = Default::default();
        let budget = if tables.reads_ahead { Budget::NEW } else { Budget::UNLIMITED };
        Self { tables, calls, visited, agenda, later, begun: 0, trails, budget }
    }

    /// Gives the readings that are furthest behind their next token, and returns that. `None` if
    /// all are done or the source does not know enough.
    #[inline(never)]
    pub fn advance(
        &mut self,
        frames: &Frames,
        frontier: &mut Frontier,
        source: &mut dyn Source,
        unknown: Unknown,
    ) -> Option<Next> {
        if self.tables.contexts.has_doubts() {
            (Extras::of(self.tables).settle_readings)(
                self,
                frames,
                frontier,
                frontier.rear()?.0,
                source,
            )?;
        }
        let (place, mode) = frontier.rear()?;
        let next = source.token(place, mode)?;
        self.agenda.clear();
        self.later.clear();
        for &reading in &frontier.readings {
            let meets_it = reading.place == place
                && (reading.mode == mode || source.token(place, reading.mode)? == next);
            match next.origin {
                _ if !meets_it => self.later.push(reading),
                Origin::Deleted => self.later.push(Reading { place: next.after, ..reading }),
                _ => self.agenda.add(reading.item),
            }
        }

        let (others, calls, trails) = (self.later.len(), self.calls.mark(), self.trails.mark());
        let has_parted = frontier.readings.len() > 1 || self.summary(frontier).is_shared;
        let mut turn = Turn {
            readings: self,
            frames,
            source,
            next,
            read_at: (place, mode),
            unknown,
            settled: calls,
            has_parted,
            steps: 0,
        };
        // A long token leaves readings far ahead, and each turn passes over all of those.
        let (outcome, steps) = (turn.take(), turn.steps + others as u64);
        if outcome.is_none() {
            self.calls.release(calls);
            self.trails.release(trails);
            return None;
        }
        self.calls.sum_up(calls);
        let start = |(next, _): (Next, u16)| next.lexeme.start;
        if self.later.len() > others {
            frontier.taken = Some((next, mode));
        } else if next.origin != Origin::Deleted
            && frontier.refused.map(start) < Some(next.lexeme.start)
        {
            frontier.refused = Some((next, mode));
        }
        core::mem::swap(&mut frontier.readings, &mut self.later);

        self.budget.reach(next.lexeme.end);
        if !self.budget.spend(steps, self.calls.entries() + self.trails.entries()) {
            frontier.readings.clear();
            frontier.is_too_costly = true;
        }
        frontier.is_too_deep =
            !frontier.is_empty() && self.summary(frontier).depth > self.tables.max_depth;
        Some(next)
    }

    /// What holds of all the stacks of a frontier.
    pub fn summary(&self, frontier: &Frontier) -> Summary {
        let each = frontier.readings.iter().map(|reading| self.calls.summary(reading.item));
        each.reduce(Summary::with).unwrap_or_default()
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
        while self.advance(frames, frontier, source, Unknown::WaitForTokens).is_some() {}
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

    /// The [`outcome`](Self::outcome) of one token, for any answers of guards and any
    /// tokens after it.
    pub fn after(&mut self, frames: &Frames, state: State, token: Token) -> Frontier {
        self.outcome(frames, &state.into(), &mut Single(token))
    }

    /// How few frames some reading has on its stack.
    pub fn height(&self, frames: &Frames, frontier: &Frontier) -> Option<u32> {
        frontier.readings.iter().map(|reading| self.calls.height(reading.item, frames)).min()
    }

    /// A key that is equal for frontiers that go on alike, and seldom for others. It reads only the
    /// innermost frames, so it may serve to prune a search, but not to accept a text.
    pub fn outline(&self, frames: &Frames, frontier: &Frontier) -> Vec<usize> {
        let mut outline = Vec::new();
        for Reading { item, place, .. } in &frontier.readings {
            let stack = core::iter::successors(Some(*item), |&item| {
                self.calls.caller(self.tables, item, frames)
            });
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

/// What reading ahead needs. It has one frontier at a time.
impl Readings {
    /// Readings that remember their choices.
    pub fn with_trails(tables: &'static Tables) -> Self {
        Self { trails: Trails::kept(), ..Self::new(tables) }
    }

    /// Frees all, and gives a frontier one way for each address and mode with which a
    /// state could go on.
    pub fn restart(
        &mut self,
        frontier: &mut Frontier,
        state: State,
        starts: &mut dyn Iterator<Item = (u32, u16)>,
    ) {
        self.calls.release(Mark::default());
        self.trails.release(trails::Mark::default());
        self.budget.free_entries();
        let mut readings = core::mem::take(&mut frontier.readings);
        readings.clear();
        let first = Reading::from(state);
        for ((address, mode), way) in starts.zip(0..) {
            readings.push(Reading { item: Item { address, way, ..first.item }, mode, ..first });
        }
        *frontier = Frontier { readings, ..Frontier::default() };
    }

    /// The position of the way that has won, if a frontier that has just met a token has one.
    pub fn winner(&self, frontier: &Frontier, met: Next) -> Option<u16> {
        let stacks = self.summary(frontier);
        // The choices before and after an `EOF` have one occasion, so none is kept
        // without the rest.
        let is_settled = stacks.first_way == stacks.last_way && met.lexeme.token != END;
        (is_settled || frontier.rear().is_none()).then_some(stacks.first_way)
    }

    /// Gives a frontier the readings that it had before it was last advanced.
    pub fn take_back(&mut self, frontier: &mut Frontier) {
        core::mem::swap(&mut frontier.readings, &mut self.later);
    }

    /// The choices that a frontier's readings have made, at the tokens that all of
    /// them have passed.
    pub fn surviving_choices(&self, frontier: &Frontier) -> Vec<Choice> {
        if !self.trails.has_choices() {
            return Vec::new();
        }
        let items = frontier.readings.iter().map(|reading| reading.item).collect();
        let rear = frontier.rear().map_or(Place::DONE, |(place, _)| place);
        let choices = self.trails.choices_before(self.calls.open_trails(items));
        choices.filter(|choice| choice.occasion.after <= rear).collect()
    }

    /// Follows its text, which has lost this many bytes at its start.
    pub fn shift(&mut self, frontier: &mut Frontier, bytes: usize) {
        frontier.shift(bytes);
        self.trails.shift(bytes);
        self.budget.shift(bytes);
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
