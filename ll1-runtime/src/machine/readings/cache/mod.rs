//! A cache of what readings make of a token, so that reading ahead is mostly a walk
//! through a table.
//!
//! It is a deterministic automaton with a stack, and is built as the input needs it (after Parr,
//! Harwell and Fisher, "Adaptive LL(*) parsing", 2014, and Herman, "Faster general parsing through
//! context-free memoization", 2020). [`Readings`] takes each turn that is new. So the cache
//! reads the tokens that they would, and gives their answer. Where it gives up, they start from
//! the beginning.

mod home;
mod layers;
mod learn;
mod tokens;
mod turns;

use alloc::vec::Vec;

use super::{Budget, Readings};
use crate::machine::source::{Next, Origin, Source};
use crate::machine::stack::{FrameId, Frames, State};
use crate::tables::{INVALID, Tables};
pub(crate) use home::Home;
use layers::{LayerId, Layers};
pub(crate) use tokens::Tokens;
use turns::{Move, Outcome, Question, Start, Step, Turns};

/// No real mode. It stands for that of the token at hand, which is not to be read again.
pub(crate) const AT_HAND: u16 = u16::MAX;
/// A cache that holds more bytes than this is emptied.
const CAPACITY: usize = 4 << 20;

/// The turns that readings of one grammar have taken. They hold for any text.
pub(crate) struct Cache {
    tables: &'static Tables,
    layers: Layers,
    turns: Turns,
    /// The layers under the top one, for the choice at hand.
    stack: Vec<LayerId>,
    /// What takes the turns that are new.
    readings: Readings,
}

/// What reading ahead chooses among.
#[derive(Clone, Copy)]
pub(crate) enum Ways {
    /// The productions of this node.
    Productions(u32),
    /// The tokens that can come where the state's own is in doubt.
    Doubt,
    /// Those tokens, once they are known to be what these modes give.
    Tokens([u16; 2]),
}

/// One choice, and the input for it.
pub(crate) struct Query<'a> {
    pub ways: Ways,
    pub state: State,
    pub frames: &'a Frames,
    pub at_hand: Next,
    pub source: &'a mut dyn Source,
    pub tokens: &'a mut Tokens,
    pub budget: &'a mut Budget,
}

/// Where the readings of a choice stand between two turns.
#[derive(Clone, Copy)]
struct Position {
    /// `None` before the first turn.
    top: Option<LayerId>,
    /// The index of the next token in [`Tokens`].
    token: usize,
    /// The innermost frame that some reading has yet to return to.
    frame: FrameId,
}

/// Why there is no answer.
enum Stop {
    GaveUp,
    Full,
}

impl Cache {
    fn new(tables: &'static Tables) -> Self {
        let (layers, turns, stack) = Default::default();
        let readings = Readings { budget: Budget::UNLIMITED, ..Readings::new(tables) };
        Self { tables, layers, turns, stack, readings }
    }

    /// The position of the production that wins, or the mode of the token. `None` at an error, a
    /// guard, an edit or a limit, or if the source does not know enough.
    #[inline]
    pub fn choose(&mut self, query: &mut Query<'_>) -> Option<u16> {
        if query.at_hand.origin != Origin::Written || query.at_hand.lexeme.token <= INVALID {
            return None;
        }
        query.budget.begin_at(query.at_hand.lexeme.end);
        let budget = *query.budget;
        // A choice that overflows even an empty cache would do so whatever had been parsed before.
        for _ in 0..2 {
            match self.walk(query) {
                Ok(way) => return Some(way),
                Err(Stop::GaveUp) => break,
                Err(Stop::Full) => (*self, *query.budget) = (Self::new(self.tables), budget),
            }
        }
        None
    }

    fn walk(&mut self, query: &mut Query<'_>) -> Result<u16, Stop> {
        let token = query.tokens.begin(query.ways, query.state.place, query.at_hand);
        let mut position = Position { top: None, token, frame: query.state.caller };
        // At least this many more levels of nesting may be open in some reading.
        let mut headroom = i64::from(self.tables.max_depth) - i64::from(query.state.depth) - 1;
        let mut first = self.turns.first(Start::of_choice(query));
        self.stack.clear();
        loop {
            let outcome = match self.recall(first, position, query)? {
                Some(outcome) => outcome,
                None => self.learn(&mut position, query)?,
            };
            match outcome {
                Outcome::Modes([one, other]) if one == other => return Ok(one),
                Outcome::Modes(modes) => {
                    query.ways = Ways::Tokens(modes);
                    first = self.turns.first(Start::of_choice(query));
                    continue;
                }
                Outcome::Wins { way, rise } if i64::from(rise) <= headroom => {
                    return Ok(match query.ways {
                        Ways::Tokens(modes) => modes[usize::from(way)],
                        _ => way,
                    });
                }
                Outcome::Moves(next) if i64::from(next.rise) <= headroom => {
                    self.make(next, &mut position, query.frames);
                    headroom -= i64::from(next.levels);
                    first = self.turns.first(Start::Layer(next.top));
                }
                _ => return Err(Stop::GaveUp),
            }
            if !query.budget.spend_turn(|| query.tokens.place(position.token).at) {
                return Err(Stop::GaveUp);
            }
        }
    }

    /// What came of a turn that got the same answers to all its questions, if there was one.
    #[inline(always)]
    fn recall(
        &self,
        mut step: Option<Step>,
        position: Position,
        query: &mut Query<'_>,
    ) -> Result<Option<Outcome>, Stop> {
        let (mut layers, mut frame) = (self.stack.iter().rev(), position.frame);
        loop {
            let asked = match step {
                Some(Step::Ask(asked)) => asked,
                Some(Step::End(outcome)) => return Ok(Some(self.turns.outcome(outcome))),
                None => return Ok(None),
            };
            let answer = match self.turns.question(asked) {
                Question::Token { offset, mode } => {
                    let index = position.token + usize::from(offset);
                    query.tokens.answer(index, mode, query.source).ok_or(Stop::GaveUp)?
                }
                Question::Layer => layer_answer(layers.next()),
                Question::Frame => frame_answer(self.tables, query.frames, &mut frame),
            };
            step = self.turns.after(asked, answer);
        }
    }

    #[inline(always)]
    fn make(&mut self, next: Move, position: &mut Position, frames: &Frames) {
        self.stack.truncate(self.stack.len() - usize::from(next.popped));
        self.turns.pushed(next).iter().for_each(|&layer| self.stack.push(layer));
        for _ in 0..next.frames {
            frame_answer(self.tables, frames, &mut position.frame);
        }
        position.token += usize::from(next.tokens);
        position.top = Some(next.top);
    }

    fn is_full(&self) -> bool {
        self.layers.bytes() + self.turns.bytes() > CAPACITY
    }
}

/// The answer to [`Question::Layer`].
#[inline(always)]
fn layer_answer(layer: Option<&LayerId>) -> u32 {
    layer.map_or(u32::MAX, |layer| layer.0)
}

/// The answer to [`Question::Frame`]. It moves on to that frame's caller.
#[inline(always)]
fn frame_answer(tables: &Tables, frames: &Frames, id: &mut FrameId) -> u32 {
    let Some(frame) = frames.essential(tables, *id) else { return u32::MAX };
    *id = frame.caller;
    frame.address
}

/// A frame and those that readings return to after it, down to [`FrameId::NONE`].
fn chain(tables: &Tables, frames: &Frames, first: FrameId) -> impl Iterator<Item = FrameId> {
    core::iter::successors(Some(first), |&id| Some(frames.essential(tables, id)?.caller))
}
