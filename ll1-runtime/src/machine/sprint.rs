//! A sprint: the machine over text that turns out to be sound, with no history and no events.
//!
//! It writes down its tokens and productions, and the evaluator replays those in one go. It keeps
//! only what lies well before the place where it stopped. The machine goes on from there step by
//! step, so by the time that it meets the error it remembers all that it would have anyway.

use alloc::vec::Vec;

use super::decision::Verdict;
use super::readings::Budget;
use super::source::{Next, Place, Source};
use super::stack::{FrameId, State, Symbol};
use super::{BoxedAhead, Machine, context, moves};
use crate::lexer::Lexeme;
use crate::tables::END;

/// After how many tokens a sprint ends, so that what it has written stays in the processor's cache.
const LENGTH: usize = 2048;
/// A sprint can end after every so many tokens.
const STRIDE: usize = 16;
/// A sprint begins or ends only where no choice has seen further ahead than this many bytes.
const NEARBY: usize = 64;
/// How many bytes the machine takes step by step after a sprint that has got nowhere.
const REST: usize = 256;

/// A part of a leftmost derivation.
#[derive(Default)]
pub(crate) struct Stretch {
    /// Each with the mode in which it was read.
    pub tokens: Vec<(Lexeme, u16)>,
    pub productions: Vec<u16>,
}

/// A point at which a sprint can end.
#[derive(Clone, Copy)]
struct Finish {
    state: State,
    tokens: usize,
    productions: usize,
    budget: Option<Budget>,
    /// Where the furthest token starts that a choice before it has seen.
    horizon: usize,
}

/// A source that notes how far it has been read.
struct Watched<'a, S> {
    source: &'a mut S,
    horizon: usize,
}

impl Machine {
    /// Whether a sprint is worth trying here.
    #[inline]
    pub fn can_sprint(&self) -> bool {
        let at = self.state.place.at;
        self.is_between_tokens()
            && at >= self.rests_until
            && self.is_caught_up(self.history.horizon, self.state.place)
            && !self.is_at_end
    }

    /// Goes on for as long as the source knows the text and that fits. If it gets anywhere, it forgets
    /// its history, and gives true and the way there.
    pub fn sprint(&mut self, source: &mut impl Source, stretch: &mut Stretch) -> bool {
        self.collect_garbage();
        stretch.tokens.clear();
        stretch.productions.clear();
        let source = &mut Watched { source, horizon: self.history.horizon };
        let (mut state, start) = (self.state, self.finish(self.state, stretch, 0));
        let (mut finish, mut candidate) = (start, None);
        // How many tokens must fit after all that the choices before a finish have seen.
        let margin = self.history.memory() + 2;

        while finish.tokens < LENGTH {
            let Some(lexeme) = self.take_token(&mut state, source, stretch) else {
                let rest = if finish.tokens == 0 { REST } else { 1 };
                self.rests_until = source.horizon.max(state.place.at).saturating_add(rest);
                break;
            };
            if lexeme.token == END && state.caller == FrameId::NONE {
                self.restart(state);
                self.is_at_end = true;
                return true;
            }
            // Looking for a finish at every token would cost more than it saves.
            if !stretch.tokens.len().is_multiple_of(STRIDE) {
                continue;
            }
            let (last_but_margin, _) = stretch.tokens[stretch.tokens.len().saturating_sub(margin)];
            if let Some(passed) = candidate.take_if(|candidate: &mut Finish| {
                candidate.tokens + margin <= stretch.tokens.len()
                    && candidate.horizon < last_but_margin.start
            }) {
                finish = passed;
            }
            if candidate.is_none()
                && self.is_caught_up(source.horizon, state.place)
                && lexeme.token != END
            {
                candidate = Some(self.finish(state, stretch, source.horizon));
            }
        }

        stretch.tokens.truncate(finish.tokens);
        stretch.productions.truncate(finish.productions);
        match finish.tokens {
            0 => self.abandon_token(),
            _ => self.restart(finish.state),
        }
        self.ahead.iter_mut().zip(finish.budget).for_each(|(ahead, budget)| ahead.resume(budget));
        finish.tokens > 0
    }

    /// Whether a sprint can begin or end at a place without losing what reading ahead has learnt.
    #[inline]
    fn is_caught_up(&self, horizon: usize, place: Place) -> bool {
        horizon <= place.at + NEARBY
            && self.ahead.as_ref().is_none_or(|ahead| !ahead.knows_past(place))
    }

    fn finish(&self, state: State, stretch: &Stretch, horizon: usize) -> Finish {
        let (tokens, productions) = (stretch.tokens.len(), stretch.productions.len());
        let budget = self.ahead.as_ref().map(|ahead| ahead.budget());
        Finish { state, tokens, productions, budget, horizon }
    }

    /// Makes all the moves up to the match of the next token.
    #[inline(always)]
    fn take_token<S: Source>(
        &mut self,
        state: &mut State,
        source: &mut Watched<'_, S>,
        stretch: &mut Stretch,
    ) -> Option<Lexeme> {
        let Self { tables, frames, ahead, .. } = self;
        let (tables, mut read_in) = (*tables, state.mode);
        let new_ahead = || BoxedAhead::new(tables);
        let mut next = source.source.token(state.place, read_in)?;
        if tables.contexts.is_doubtful(read_in, next.lexeme.token)
            && !context::is_no_name(tables, read_in, next, source)?
        {
            read_in =
                ahead.get_or_insert_with(new_ahead).token(*state, frames, next, source).ok()?;
            next = source.token(state.place, read_in)?;
        }
        loop {
            match state.symbol(tables, frames).filter(|_| state.depth <= tables.max_depth)? {
                Symbol::Terminal(token, mode) => {
                    (state.mode, state.place) = (mode, next.after);
                    stretch.tokens.push((next.lexeme, read_in));
                    return (token == next.lexeme.token).then_some(next.lexeme);
                }
                Symbol::Nonterminal(nonterminal) => {
                    let production = match moves::choose(tables, nonterminal, next, source) {
                        Verdict::Take(production) => production,
                        Verdict::ReadAhead(node) => ahead
                            .get_or_insert_with(new_ahead)
                            .production(node, *state, frames, next, source)
                            .ok()?,
                        _ => return None,
                    };
                    state.expand(tables, production);
                    stretch.productions.push(production);
                }
            }
        }
    }
}

impl<S: Source> Source for Watched<'_, S> {
    #[inline]
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        let next = self.source.token(place, mode)?;
        self.horizon = self.horizon.max(next.lexeme.start);
        Some(next)
    }

    fn guard(&mut self, guard: u16, next: Next) -> Option<bool> {
        self.source.guard(guard, next)
    }
}
