//! Reading ahead: the first way with which the rest of the input can be parsed.
//!
//! The ways are productions, under `#[lookahead(*)]`, or tokens that have the same text. They are
//! followed together, through the real callers, until one is left (as in Parr, Harwell and Fisher,
//! "Adaptive LL(*) parsing", 2014). A cache answers most choices. Readings make the others,
//! and what they show about later choices is kept, so that nested choices do not read the
//! same text again.

use alloc::vec::Vec;

use super::readings::cache::{AT_HAND, Home, Query, Tokens, Ways};
use super::readings::{Budget, Choice, Frontier, Occasion, Readings, Unknown};
use super::source::{Next, Place, Source};
use super::stack::{Frames, State};
use super::{Halt, context, decision};
use crate::tables::Tables;

/// What reading ahead knows, from one choice to the next.
#[derive(Clone)]
pub(crate) struct Ahead {
    tables: &'static Tables,
    cache: Home,
    tokens: Tokens,
    readings: Readings,
    frontier: Frontier,
    /// The choice that waits for its source. It goes on from `frontier`.
    suspended: Option<Occasion>,
    /// The modes among which a token's choice is.
    modes: Vec<u16>,
    /// The choices that are known already, the next one last.
    known: Vec<Choice>,
    /// Before this offset, a choice that no way survives takes the first that got furthest.
    pub tolerates_before: usize,
}

impl Ahead {
    pub fn new(tables: &'static Tables) -> Self {
        let (readings, (cache, tokens, frontier, modes, known)) =
            (Readings::with_trails(tables), Default::default());
        Self {
            tables,
            cache,
            tokens,
            readings,
            frontier,
            suspended: None,
            modes,
            known,
            tolerates_before: 0,
        }
    }

    /// The node of the choice that has halted for want of input.
    pub fn suspended(&self) -> Option<u32> {
        self.suspended.map(|occasion| occasion.node)
    }

    /// The production that a node takes. `state` has just passed the nonterminal, and `next` is its
    /// next token.
    pub fn production(
        &mut self,
        node: u32,
        state: State,
        frames: &Frames,
        next: Next,
        source: &mut dyn Source,
    ) -> Result<u16, Halt> {
        let (tables, occasion) = (self.tables, Occasion::of_node(node, next));
        if self.suspended.take().is_none() {
            if let Some(production) = self.recall(occasion) {
                return Ok(production);
            } else if let Some(way) =
                self.ask_cache(Ways::Productions(node), state, frames, next, source)
            {
                return Ok(decision::way(tables, node, way).take);
            }
            let starts = &mut decision::ways(tables, node)
                .map(|way| (tables.syntax.start(way.trial), AT_HAND));
            self.readings.restart(&mut self.frontier, state, starts);
        }
        let source =
            Recent::new(source, (state.place, AT_HAND, next), decision::asks_guards(tables, node));
        let way = decision::way(tables, node, self.read(occasion, frames, next, source)?);
        // Otherwise the parser comes to the same tokens through other productions.
        if way.trial == way.take {
            self.keep_choices();
        }
        Ok(way.take)
    }

    /// The mode in which a state reads its next token. Its own mode gives `next`,
    /// which is in doubt.
    ///
    /// No guard is asked: the actions that it may depend on have not run, and a grammar that has
    /// not asked to read ahead must not lose a keyword to that.
    pub fn token(
        &mut self,
        state: State,
        frames: &Frames,
        next: Next,
        source: &mut dyn Source,
    ) -> Result<u16, Halt> {
        let occasion = Occasion::of_token(state.place, state.mode);
        let (tables, is_new) = (self.tables, self.suspended.take().is_none());
        let known = is_new.then(|| self.recall(occasion)).flatten();
        if is_new
            && known.is_none()
            && let Some(mode) = self.ask_cache(Ways::Doubt, state, frames, next, source)
        {
            return Ok(mode);
        }
        let mut source = Recent::new(source, (state.place, state.mode, next), false);
        if is_new {
            let essential = &|id| frames.essential(tables, id);
            context::of_state(tables, essential, state, &mut source, &mut self.modes)
                .ok_or(Halt::Starved)?;
            if let [only] = self.modes[..] {
                return Ok(only);
            } else if let Some(mode) = known {
                return Ok(mode);
            }
            let starts = &mut self.modes.iter().map(|&mode| (state.address, mode));
            self.readings.restart(&mut self.frontier, state, starts);
        }
        let winner = self.read(occasion, frames, next, source)?;
        self.keep_choices();
        Ok(self.modes[usize::from(winner)])
    }

    /// What the cache makes of a choice.
    #[inline]
    fn ask_cache(
        &mut self,
        ways: Ways,
        state: State,
        frames: &Frames,
        at_hand: Next,
        source: &mut dyn Source,
    ) -> Option<u16> {
        let (tokens, budget) = (&mut self.tokens, &mut self.readings.budget);
        let query = &mut Query { ways, state, frames, at_hand, source, tokens, budget };
        self.cache.with_cache(self.tables, |cache| cache.choose(query))
    }

    /// Advances the frontier until one way is left, and gives its position.
    fn read(
        &mut self,
        occasion: Occasion,
        frames: &Frames,
        at_hand: Next,
        mut source: Recent<'_>,
    ) -> Result<u16, Halt> {
        let Self { readings, frontier, .. } = self;
        let unknown = if source.asks_guards { Unknown::Wait } else { Unknown::WaitForTokens };
        loop {
            let Some(next) = readings.advance(frames, frontier, &mut source, unknown) else {
                self.suspended = Some(occasion);
                return Err(Halt::Starved);
            };
            if frontier.is_too_costly {
                return Err(Halt::TooCostly(at_hand.lexeme));
            } else if !frontier.is_alive() {
                if at_hand.lexeme.start < self.tolerates_before {
                    readings.take_back(frontier);
                    return Ok(readings.summary(frontier).first_way);
                }
                let refused = frontier.refused.map_or(next, |(refused, _)| refused);
                return Err(if frontier.is_empty() {
                    Halt::Unexpected(refused.lexeme)
                } else {
                    Halt::TooDeep(next.lexeme)
                });
            }
            if let Some(way) = readings.winner(frontier, next) {
                return Ok(way);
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
        here.find(|choice| choice.occasion == occasion).map(|choice| choice.taken)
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
        self.tokens.clear();
        self.readings.budget = Budget::NEW;
    }

    /// Whether it knows of choices that lie after a place.
    pub fn knows_past(&self, place: Place) -> bool {
        self.known.first().is_some_and(|furthest| furthest.occasion.after >= place)
    }

    pub fn budget(&self) -> Budget {
        self.readings.budget
    }

    /// Goes on with the budget that it had at some point.
    pub fn resume(&mut self, budget: Budget) {
        self.readings.budget = budget;
    }

    /// Follows its text, which has lost this many bytes at its start.
    pub fn shift(&mut self, bytes: usize) {
        self.known.iter_mut().for_each(|choice| choice.occasion.after.shift(bytes));
        self.tokens.clear();
        self.readings.shift(&mut self.frontier, bytes);
    }
}

/// How many tokens [`Recent`] remembers.
const RECENT: usize = 6;

/// A source that reads each token once, though several decisions peek at it.
struct Recent<'a> {
    source: &'a mut dyn Source,
    /// Each after its place and mode.
    tokens: [(Place, u16, Next); RECENT],
    /// The index of the one that was read last.
    newest: usize,
    asks_guards: bool,
}

impl<'a> Recent<'a> {
    fn new(source: &'a mut dyn Source, first: (Place, u16, Next), asks_guards: bool) -> Self {
        Self { source, tokens: [first; RECENT], newest: 0, asks_guards }
    }
}

impl Source for Recent<'_> {
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        if let Some(&(.., next)) =
            self.tokens.iter().find(|known| (known.0, known.1) == (place, mode))
        {
            return Some(next);
        }
        let next = self.source.token(place, mode)?;
        // The first is the token at hand, which stays.
        self.newest = self.newest % (RECENT - 1) + 1;
        self.tokens[self.newest] = (place, mode, next);
        Some(next)
    }

    fn guard(&mut self, guard: u16, next: Next) -> Option<bool> {
        if self.asks_guards { self.source.guard(guard, next) } else { None }
    }
}
