//! Lexemes that would be others if the text went on. Streams and completion need to know.

use crate::tables::{DEAD, Tables, Token};

/// An attempt at a token or skip that has read to the end of the text.
#[derive(Clone, Copy)]
pub(crate) struct Unfinished {
    pub start: usize,
    pub mode: u16,
    pub reader: Reader,
}

/// What has read to the end of the text.
#[derive(Clone, Copy)]
pub(crate) enum Reader {
    /// The automaton, which could go on from this state.
    Automaton(u16),
    /// The `#[extend]` function of this token.
    Extension(Token),
}

impl Reader {
    /// The automaton in a state, if any character leads on from there or changes the winner.
    pub fn in_state(tables: &Tables, state: u16) -> Option<Self> {
        let automaton = &tables.automaton;
        (automaton.peeks(state) || automaton.successors(state).next().is_some())
            .then_some(Self::Automaton(state))
    }

    /// The same attempt after more text, if it is sure to be unfinished still.
    pub fn after(self, tables: &Tables, text: &str) -> Option<Self> {
        let Self::Automaton(state) = self else { return None };
        let step = |state: u16, character: char| {
            Some(tables.automaton.next(state, character)).filter(|&next| next != DEAD)
        };
        Self::in_state(tables, text.chars().try_fold(state, step)?)
    }
}
