//! Reading a text that may not be all there yet.

use alloc::{collections::BTreeSet, vec::Vec};

use super::{Lexer, automaton::DEAD};
use crate::tables::{Oracle, Tables, Token};

/// Why more text could change what the lexer has read.
#[derive(Clone, Copy)]
pub(crate) enum Hunger {
    /// The automaton was in this state at the end of the text, and could have gone on.
    State(u16),
    /// The `#[extend]` function of this token has read to the end of the text.
    Extension(Token),
}

impl Hunger {
    /// The hunger of the automaton in a state, if any character leads on from there.
    pub(super) fn in_state(tables: &Tables, state: u16) -> Option<Self> {
        tables.automaton.successors(state).next().map(|_| Self::State(state))
    }

    /// What is left of it after more text. `None` if the lexer may now know more.
    pub fn after(self, tables: &Tables, text: &str) -> Option<Self> {
        let Self::State(state) = self else { return None };
        let step = |state: u16, character: char| {
            Some(tables.automaton.next(state, character)).filter(|&next| next != DEAD)
        };
        Self::in_state(tables, text.chars().try_fold(state, step)?)
    }

    /// The tokens and skips that the text being read can become, with at least one more character.
    pub fn tokens(self, tables: &Tables) -> BTreeSet<Token> {
        let (mut reached, mut pending) = match self {
            Self::State(state) => (BTreeSet::new(), Vec::from([state])),
            Self::Extension(token) => return BTreeSet::from([token]),
        };
        while let Some(state) = pending.pop() {
            pending.extend(tables.automaton.successors(state).filter(|&next| reached.insert(next)));
        }
        reached.into_iter().filter_map(|state| tables.automaton.accepted(state)).collect()
    }
}

/// Makes a decision by the tokens from an offset on, and by a function for its guards.
pub(crate) struct Peeker<'a, 'input, F> {
    pub lexer: &'a mut Lexer<'input>,
    pub at: usize,
    pub ask: F,
}

impl<F: FnMut(u16) -> bool> Oracle for Peeker<'_, '_, F> {
    fn peek(&mut self, mode: u16) -> Token {
        let lexeme = self.lexer.token(self.at, mode);
        self.at = lexeme.end;
        lexeme.token
    }

    fn guard(&mut self, guard: u16) -> bool {
        (self.ask)(guard)
    }
}
