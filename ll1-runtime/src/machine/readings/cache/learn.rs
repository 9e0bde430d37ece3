//! A turn that is not known: readings take it, and all that they look at is written down.

use alloc::vec::Vec;

use super::layers::{GROUND, Ground, LayerId};
use super::tokens::{self, CUT_OTHERWISE};
use super::turns::{Move, Outcome, Question, Start};
use super::{AT_HAND, Cache, Position, Query, Stop, Ways, chain, frame_answer, layer_answer};
use crate::lexer::Lexeme;
use crate::machine::readings::calls::{CallId, Summary};
use crate::machine::readings::{Frontier, Unknown};
use crate::machine::source::{Next, Place, Source};
use crate::machine::stack::{FrameId, State};
use crate::machine::{context, decision};
use crate::tables::{END, Tables};

/// How many layers under the top one, and how many frames, one turn may look at.
const MAX_LAYERS: usize = 32;
const MAX_FRAMES: usize = 64;
/// How many tokens one turn may take, if its readings cut the text differently.
const MAX_TOKENS: usize = 8;

/// The source of a new turn.
struct Witness<'a, 'q> {
    tables: &'static Tables,
    query: &'a mut Query<'q>,
    /// The index of the turn's first token.
    first: usize,
    asked: Vec<(Question, u32)>,
    /// The last answer, after its place and base mode. Most readings ask for the same.
    last: Option<(Place, u16, Lexeme)>,
    /// Whether all modes have cut the text alike. Otherwise the answers do not say enough.
    is_regular: bool,
    has_met_guard: bool,
}

/// How a turn has left its readings.
enum Left {
    Decided(Outcome),
    /// All are at one place, and it has opened at most so many levels of nesting.
    Together {
        place: Place,
        rise: u8,
    },
}

/// How many layers under the top one, and how many frames, a turn has looked at.
#[derive(Clone, Copy)]
struct Looked {
    layers: usize,
    frames: usize,
}

impl Cache {
    /// Takes a turn, and keeps what comes of it.
    #[cold]
    pub(super) fn learn(
        &mut self,
        position: &mut Position,
        query: &mut Query<'_>,
    ) -> Result<Outcome, Stop> {
        if self.is_full() {
            return Err(Stop::Full);
        }
        let (tables, frames) = (self.tables, query.frames);
        let (mut frontier, tops) = self.load(*position, query);
        let (first, ways) = (position.token, query.ways);
        let mut witness = Witness::new(tables, query, first);
        let left = match ways {
            Ways::Doubt => self.find_modes(&mut witness),
            _ => self.advance(&mut frontier, &mut witness),
        };
        let left = left.ok_or(Stop::GaveUp)?;
        let Witness { asked, mut is_regular, .. } = witness;

        let (call, frame) = self.readings.calls.lowest_seen();
        let is_seen = |id: &FrameId| frame.is_some_and(|lowest| id.0 >= lowest.0);
        let looked = Looked {
            layers: tops.iter().filter(|top| top.0 >= call.0).count(),
            frames: chain(tables, frames, position.frame)
                .take(MAX_FRAMES + 1)
                .take_while(is_seen)
                .count(),
        };
        let outcome = match left {
            _ if looked.layers > MAX_LAYERS || looked.frames > MAX_FRAMES => None,
            Left::Decided(outcome) => Some(outcome),
            Left::Together { place, rise } => {
                let tokens = query.tokens.offset_of(place, first).unwrap_or_else(|| {
                    (position.token, is_regular) = (query.tokens.restart(place.at), false);
                    0
                });
                let base = tops[tops.len() - 1 - looked.layers];
                let next = self.store(&frontier, base, *position, looked, query);
                next.map(|next| Outcome::Moves(Move { tokens, rise, ..next }))
            }
        };
        let outcome = outcome.unwrap_or(Outcome::GivesUp);
        if is_regular {
            self.keep(*position, query, asked, looked, outcome);
        }
        Ok(outcome)
    }

    /// Makes the readings of a position. With them comes the last call of each layer under the top
    /// one, after a call that stands for all that is not loaded.
    fn load(&mut self, position: Position, query: &Query<'_>) -> (Frontier, Vec<CallId>) {
        let Self { tables, layers, stack, readings, .. } = self;
        let (mut frontier, state) = (Frontier::default(), State { depth: GROUND, ..query.state });
        match (position.top, query.ways) {
            (Some(_), _) | (_, Ways::Doubt) => {
                readings.restart(&mut frontier, state, &mut core::iter::empty())
            }
            (None, Ways::Productions(node)) => {
                let start = |way: decision::Way| (tables.syntax.start(way.trial), AT_HAND);
                readings.restart(&mut frontier, state, &mut decision::ways(tables, node).map(start))
            }
            (None, Ways::Tokens(modes)) => {
                let starts = &mut modes.into_iter().map(|mode| (state.address, mode));
                readings.restart(&mut frontier, state, starts)
            }
        }
        let calls = &mut readings.calls;
        let undecided =
            Summary { depth: GROUND, first_way: 0, last_way: u16::MAX, is_shared: true };
        let mut tops = Vec::from([calls.begin_unknown(undecided)]);
        let frame_at = &|index: u8| {
            chain(tables, query.frames, position.frame).nth(index.into()).unwrap_or(FrameId::NONE)
        };
        let ground = &Ground { frames: query.frames, frame_at };
        for &layer in &stack[stack.len().saturating_sub(MAX_LAYERS)..] {
            layers.load(layer, calls, ground, None);
            tops.push(CallId(calls.next_id().0 - 1));
        }
        if let Some(top) = position.top {
            let place = query.tokens.place(position.token);
            layers.load(top, calls, ground, Some((&mut frontier.readings, place)));
        }
        calls.forget_seen();
        (frontier, tops)
    }

    /// The ways to read a token that is in doubt. `None` if the cache cannot read on.
    fn find_modes(&self, witness: &mut Witness<'_, '_>) -> Option<Left> {
        let (frames, state, mut modes) = (witness.query.frames, witness.query.state, Vec::new());
        let frame = &|id: FrameId| self.readings.calls.frame(self.tables, frames, id);
        context::of_state(self.tables, frame, state, witness, &mut modes)?;
        Some(Left::Decided(match modes[..] {
            [only] => Outcome::Modes([only; 2]),
            [one, other] => Outcome::Modes([one, other]),
            _ => Outcome::GivesUp,
        }))
    }

    /// Advances readings until they are at one place again. `None` if the cache cannot read on.
    fn advance(&mut self, frontier: &mut Frontier, witness: &mut Witness<'_, '_>) -> Option<Left> {
        let (readings, frames) = (&mut self.readings, witness.query.frames);
        let (before, mut rise) = (readings.summary(frontier).depth, 0);
        for _ in 0..MAX_TOKENS {
            let next = readings.advance(frames, frontier, witness, Unknown::Wait);
            if witness.has_met_guard || frontier.is_empty() {
                break;
            }
            let (next, depth) = (next?, readings.summary(frontier).depth);
            let Ok(own) = u8::try_from(depth.saturating_sub(before)) else { break };
            rise = rise.max(own);
            if let Some(way) = readings.winner(frontier, next) {
                return Some(Left::Decided(Outcome::Wins { way, rise }));
            }
            let place = frontier.readings[0].place;
            if next.lexeme.token != END && frontier.readings.iter().all(|each| each.place == place)
            {
                return Some(Left::Together { place, rise });
            }
        }
        Some(Left::Decided(Outcome::GivesUp))
    }

    /// The move that replaces the layers above a call by those of a frontier.
    fn store(
        &mut self,
        frontier: &Frontier,
        base: CallId,
        position: Position,
        looked: Looked,
        query: &Query<'_>,
    ) -> Option<Move> {
        let position_of = &|frame: FrameId| {
            let mut frames = chain(self.tables, query.frames, position.frame).take(MAX_FRAMES);
            frames.position(|id| id == frame).map(|index| index as u8)
        };
        let (layers, frames) =
            self.layers.store(&frontier.readings, &self.readings.calls, base, position_of)?;
        let (&top, pushed): (&LayerId, &[LayerId]) = layers.split_last()?;
        let popped = &self.stack[self.stack.len() - looked.layers..];
        let before = self.layers.levels(popped) + self.layers.levels(position.top.as_slice());
        Some(Move {
            tokens: 0,
            rise: 0,
            frames,
            popped: looked.layers as u8,
            levels: (self.layers.levels(&layers) - before).try_into().ok()?,
            pushed_count: pushed.len().try_into().ok()?,
            pushed_start: self.turns.add_pushed(pushed),
            top,
        })
    }

    /// Keeps a turn that has asked for some tokens.
    ///
    /// Which later tokens it asks for can depend on the layers and frames, so those come before
    /// them. Then no turn reads a token that its readings would not.
    fn keep(
        &mut self,
        position: Position,
        query: &Query<'_>,
        mut asked: Vec<(Question, u32)>,
        looked: Looked,
        outcome: Outcome,
    ) {
        let (mut layers, mut frame) = (self.stack.iter().rev(), position.frame);
        let mut answer = |question: Question| match question {
            Question::Layer => Some(layer_answer(layers.next())),
            Question::Frame => Some(frame_answer(self.tables, query.frames, &mut frame)),
            Question::Token { .. } => None,
        };
        // Readings look at their next token before all else, unless it is at hand.
        let has_next = position.top.is_some() || matches!(query.ways, Ways::Tokens(_));
        let later = asked.split_off(asked.len().min(has_next.into()));
        let under = core::iter::repeat_n(Question::Layer, looked.layers)
            .chain(core::iter::repeat_n(Question::Frame, looked.frames));
        asked.extend(under.filter_map(|question| Some((question, answer(question)?))));
        asked.extend(later);
        let start = position.top.map_or(Start::of_choice(query), Start::Layer);
        let added = self.turns.add(start, asked, outcome, &mut answer);
        debug_assert!(added.is_some(), "the same answers lead to the same questions");
    }
}

impl<'a, 'q> Witness<'a, 'q> {
    fn new(tables: &'static Tables, query: &'a mut Query<'q>, first: usize) -> Self {
        let asked = Vec::with_capacity(16);
        Self { tables, query, first, asked, last: None, is_regular: true, has_met_guard: false }
    }

    /// The token after a place, in a base mode.
    fn read(&mut self, place: Place, mode: u16) -> Option<Lexeme> {
        let Query { tokens, source, .. } = self.query;
        let Some(offset) = tokens.offset_of(place, self.first) else {
            self.is_regular = false;
            return Some(source.token(place, mode).filter(tokens::is_sound)?.lexeme);
        };
        let (lexeme, answer) = tokens.read(self.first + usize::from(offset), mode, *source)?;
        self.is_regular &= answer != CUT_OTHERWISE;
        let asked = (Question::Token { offset, mode }, answer);
        if !self.asked.contains(&asked) {
            self.asked.push(asked);
        }
        Some(lexeme)
    }
}

impl Source for Witness<'_, '_> {
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        if mode == AT_HAND {
            return Some(self.query.at_hand);
        }
        let contexts = &self.tables.contexts;
        let base = contexts.base(mode);
        let lexeme = match self.last {
            Some((at, read_in, lexeme)) if (at, read_in) == (place, base) => lexeme,
            _ => self.read(place, base)?,
        };
        self.last = Some((place, base, lexeme));
        let token = contexts.token_in(mode, lexeme.token);
        Some(Next::written(Lexeme { token, ..lexeme }, place))
    }

    fn guard(&mut self, _: u16, _: Next) -> Option<bool> {
        self.has_met_guard = true;
        None
    }
}
