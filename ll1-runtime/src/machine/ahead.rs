//! `#[lookahead(*)]`: the first way with which the rest of the input can be parsed.
//!
//! All ways are followed together, through the real callers, until one is left (as in Parr, Harwell
//! and Fisher, "Adaptive LL(*) parsing", 2014). What that shows about later choices is kept, so
//! that nested choices do not read the same text again.

use alloc::vec::Vec;

use super::Halt;
use super::decision;
use super::readings::{Choice, Frontier, Occasion, Readings, Unknown};
use super::source::{Next, Place, Source};
use super::stack::{Frames, State};
use crate::tables::Tables;

/// What reading ahead knows, from one choice to the next.
#[derive(Clone)]
pub(crate) struct Ahead {
    tables: &'static Tables,
    readings: Readings,
    frontier: Frontier,
    /// The node at which it waits for its source. It goes on from `frontier`.
    suspended: Option<u32>,
    /// The choices that are known already, the next one last.
    known: Vec<Choice>,
    /// Before this offset, a choice that no way survives takes the first that got furthest.
    pub tolerates_before: usize,
}

impl Ahead {
    pub fn new(tables: &'static Tables) -> Self {
        let (readings, frontier) = (Readings::with_trails(tables), Frontier::default());
        Self { tables, readings, frontier, suspended: None, known: Vec::new(), tolerates_before: 0 }
    }

    /// The node of the choice that has halted for want of input.
    pub fn suspended(&self) -> Option<u32> {
        self.suspended
    }

    /// The production that a node takes. `state` has just passed the nonterminal, and `next` is its
    /// next token.
    pub fn choose(
        &mut self,
        node: u32,
        state: State,
        frames: &Frames,
        next: Next,
        source: &mut dyn Source,
    ) -> Result<u16, Halt> {
        if self.suspended.take().is_none() {
            if let Some(production) =
                self.recall(Occasion { after: next.after, token: next.lexeme.token, node })
            {
                return Ok(production);
            }
            let starts =
                decision::ways(self.tables, node).map(|way| self.tables.syntax.start(way.trial));
            self.readings.restart(&mut self.frontier, state, starts);
        }
        let source =
            &mut Recent { source, tokens: [(state.place, state.mode, next); RECENT], oldest: 0 };
        let winner = self.read(node, frames, next, source)?;
        let way = decision::way(self.tables, node, winner);
        // Otherwise the parser comes to the same tokens through other productions.
        if way.trial == way.take {
            self.keep_choices();
        }
        Ok(way.take)
    }

    /// Advances the frontier until one way is left, and gives its position.
    fn read(
        &mut self,
        node: u32,
        frames: &Frames,
        at_hand: Next,
        source: &mut dyn Source,
    ) -> Result<u16, Halt> {
        let Self { readings, frontier, .. } = self;
        loop {
            let Some(next) = readings.advance(frames, frontier, source, Unknown::Wait) else {
                self.suspended = Some(node);
                return Err(Halt::Starved);
            };
            if frontier.is_too_costly {
                return Err(Halt::TooCostly(at_hand.lexeme));
            } else if !frontier.is_alive() {
                let (refused, _) = frontier.refused.unwrap_or((next, 0));
                let halt = if frontier.is_empty() {
                    Halt::Unexpected(refused.lexeme)
                } else {
                    Halt::TooDeep(next.lexeme)
                };
                if at_hand.lexeme.start >= self.tolerates_before {
                    return Err(halt);
                }
                readings.take_back(frontier);
                return Ok(readings.summary(frontier).first_way);
            }
            let stacks = readings.summary(frontier);
            if stacks.first_way == stacks.last_way || frontier.rear().is_none() {
                return Ok(stacks.first_way);
            }
        }
    }

    /// Keeps each choice on which all surviving readings agree.
    fn keep_choices(&mut self) {
        let mut choices = self.readings.surviving_choices(&self.frontier);
        choices.sort_unstable();
        choices.dedup();
        let Some(&furthest) = choices.last() else { return };
        let unchanged = self.known.partition_point(|&known| known > furthest);
        let by_occasion = choices.chunk_by(|one, other| one.occasion == other.occasion);
        self.known.extend(by_occasion.rev().filter(|choices| choices.len() == 1).flatten());
        self.known[unchanged..].sort_unstable();
        self.known[unchanged..].reverse();
    }

    fn recall(&mut self, occasion: Occasion) -> Option<u16> {
        while self.known.pop_if(|choice| choice.occasion.after < occasion.after).is_some() {}
        let mut here =
            self.known.iter().rev().take_while(|choice| choice.occasion.after == occasion.after);
        here.find(|choice| choice.occasion == occasion).map(|choice| choice.production)
    }

    /// Forgets the known choices. This is due whenever a guard is asked: actions have run since
    /// they were found, so it may now lead the parser another way.
    pub fn forget_choices(&mut self) {
        self.known.clear();
    }

    /// Forgets all, because the parser has gone back or the text has been edited.
    pub fn reset(&mut self) {
        (self.suspended, self.tolerates_before) = (None, 0);
        self.forget_choices();
        self.readings.renew_budget();
    }

    /// Follows its text, which has lost this many bytes at its start.
    pub fn shift(&mut self, bytes: usize) {
        self.known.iter_mut().for_each(|choice| choice.occasion.after.shift(bytes));
        self.readings.shift(&mut self.frontier, bytes);
    }
}

/// How many tokens [`Recent`] remembers.
const RECENT: usize = 4;

/// A source that reads each token once, though several decisions peek at it.
struct Recent<'a> {
    source: &'a mut dyn Source,
    /// Each after its place and mode.
    tokens: [(Place, u16, Next); RECENT],
    oldest: usize,
}

impl Source for Recent<'_> {
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        if let Some(&(.., next)) =
            self.tokens.iter().find(|known| (known.0, known.1) == (place, mode))
        {
            return Some(next);
        }
        let next = self.source.token(place, mode)?;
        self.tokens[self.oldest] = (place, mode, next);
        self.oldest = (self.oldest + 1) % RECENT;
        Some(next)
    }

    fn guard(&mut self, guard: u16, next: Next) -> Option<bool> {
        self.source.guard(guard, next)
    }
}
