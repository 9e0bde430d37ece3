//! The readings that are alive at some moment.

use alloc::vec::Vec;

use super::calls::{Caller, Item};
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
#[derive(Clone)]
pub(crate) struct Frontier {
    pub(super) readings: Vec<Reading>,
    /// The last token that some reading took, and the mode in which it was read.
    pub taken: Option<(Next, u16)>,
    /// The furthest token that ended all readings that met it, and its mode.
    pub refused: Option<(Next, u16)>,
    /// Whether every reading has passed the nesting limit.
    pub is_too_deep: bool,
}

impl From<State> for Frontier {
    fn from(State { address, caller, depth, mode, place }: State) -> Self {
        let item = Item { address, caller: Caller::Frame(caller), depth };
        let readings = Vec::from([Reading { item, place, mode }]);
        Self { readings, taken: None, refused: None, is_too_deep: false }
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

    /// Only the readings that are furthest behind.
    pub fn at_rear(&self) -> Self {
        let (mut part, rear) = (self.clone(), self.rear().map(|(place, _)| place));
        part.readings.retain(|reading| Some(reading.place) == rear);
        part
    }
}
