//! The machine's part in a sprint: it lends its state, makes the decisions, and takes over again.

use super::decision::Verdict;
use super::readings::Budget;
use super::source::{Next, Place, Source};
use super::stack::{FrameId, Frames, State};
use super::{BoxedAhead, Machine, context, moves};

/// A sprint begins or ends only where no choice has seen further ahead than this many bytes.
const NEARBY: usize = 64;

/// Gives the state in which a sprint stands. That takes work, and few decisions need it.
pub(crate) type Standing<'a> = &'a mut dyn FnMut(&mut Frames) -> State;

impl Machine {
    /// Whether a sprint is worth trying here.
    #[inline]
    pub fn can_sprint(&self) -> bool {
        self.is_between_tokens()
            && self.state.place.at >= self.rests_until
            && self.is_caught_up(self.history.horizon, self.state.place)
            && !self.is_at_end
    }

    /// Whether a sprint can begin or end at a place without losing what reading ahead has learnt.
    #[inline]
    pub fn is_caught_up(&self, horizon: usize, place: Place) -> bool {
        horizon <= place.at + NEARBY
            && self.ahead.as_ref().is_none_or(|ahead| !ahead.knows_past(place))
    }

    /// Its state, right before the next symbol.
    pub fn begin_sprint(&mut self) -> State {
        self.collect_garbage();
        self.state.before_symbol(self.tables, &self.frames)
    }

    /// How much work reading ahead may still do, if it has begun.
    pub fn budget(&self) -> Option<Budget> {
        self.ahead.as_ref().map(|ahead| ahead.budget())
    }

    /// Goes on with an earlier budget: from another state and with no history, or from its own.
    pub fn end_sprint(&mut self, state: Option<State>, budget: Option<Budget>) {
        match state {
            Some(state) => self.restart(state),
            None => self.abandon_token(),
        }
        self.ahead.iter_mut().zip(budget).for_each(|(ahead, budget)| ahead.resume(budget));
    }

    /// Learns that a sprint has matched the end of input.
    pub fn complete_sprint(&mut self) {
        self.restart(State { caller: FrameId::NONE, ..self.state });
        self.is_at_end = true;
    }

    /// Asks for no sprint before an offset.
    pub fn rest_until(&mut self, offset: usize) {
        self.rests_until = offset;
    }

    /// The production that a decision takes, if the source knows enough.
    pub fn decide_in_sprint(
        &mut self,
        node: u32,
        standing: Standing<'_>,
        next: Next,
        source: &mut dyn Source,
    ) -> Option<u16> {
        let Self { tables, frames, ahead, .. } = self;
        match moves::decide(tables, node, next, source) {
            Verdict::Take(production) => Some(production),
            Verdict::ReadAhead(node) => {
                let ahead = ahead.get_or_insert_with(|| BoxedAhead::new(tables));
                ahead.production(node, standing(frames), frames, next, source).ok()
            }
            _ => None,
        }
    }

    /// The mode in which a token is really read, if its own mode is in doubt about it.
    pub fn settle_in_sprint(
        &mut self,
        mode: u16,
        standing: Standing<'_>,
        next: Next,
        source: &mut dyn Source,
    ) -> Option<u16> {
        let Self { tables, frames, ahead, .. } = self;
        if context::is_no_name(tables, mode, next, source)? {
            return Some(mode);
        }
        let ahead = ahead.get_or_insert_with(|| BoxedAhead::new(tables));
        ahead.token(standing(frames), frames, next, source).ok()
    }
}
