//! The readings that are alive at some moment.

use alloc::vec::Vec;

use super::calls::{Caller, Item};
use super::trails::Trail;
use crate::machine::source::{Next, Place};
use crate::machine::stack::State;

/// One way to have read the input so far.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub item: Item,
    pub place: Place,
    /// The lexer mode in which it reads the next token.
    pub mode: u16,
}

/// Some readings. They can be at different places, if their lexer modes cut the text differently.
///
/// It has meaning only for the [`Readings`](super::Readings) that advanced it.
#[derive(Clone, Default)]
pub(crate) struct Frontier {
    pub(super) readings: Vec<Reading>,
    /// The last token that some reading took, and the mode in which it was read.
    pub taken: Option<(Next, u16)>,
    /// The furthest token that ended all readings that met it, and its mode.
    pub refused: Option<(Next, u16)>,
    /// Whether every reading has passed the nesting limit.
    pub is_too_deep: bool,
    /// Whether its readings were dropped, because they had used up their budget.
    pub is_too_costly: bool,
}

impl From<State> for Reading {
    fn from(State { address, caller, depth, mode, place }: State) -> Self {
        let item =
            Item { address, caller: Caller::Frame(caller), depth, way: 0, trail: Trail::NONE };
        Self { item, place, mode }
    }
}

impl From<State> for Frontier {
    fn from(state: State) -> Self {
        Self { readings: Vec::from([state.into()]), ..Self::default() }
    }
}

impl Frontier {
    /// Whether no reading is left.
    pub fn is_empty(&self) -> bool {
        self.readings.is_empty()
    }

    /// Whether some reading is left that is within the nesting limit.
    pub fn is_alive(&self) -> bool {
        !self.is_empty() && !self.is_too_deep
    }

    /// The place and mode of the reading that is furthest behind, unless all are done.
    pub fn rear(&self) -> Option<(Place, u16)> {
        let rear = self.readings.iter().min_by_key(|reading| reading.place)?;
        (rear.place != Place::DONE).then_some((rear.place, rear.mode))
    }

    /// Follows its text, which has lost this many bytes at its start.
    pub(super) fn shift(&mut self, bytes: usize) {
        self.readings.iter_mut().for_each(|reading| reading.place.shift(bytes));
        for (next, _) in self.taken.iter_mut().chain(&mut self.refused) {
            next.shift(bytes);
        }
    }

    /// Only the readings that are furthest behind.
    pub fn at_rear(&self) -> Self {
        let (mut part, rear) = (self.clone(), self.rear().map(|(place, _)| place));
        part.readings.retain(|reading| Some(reading.place) == rear);
        part
    }
}
