//! What a machine that has halted would have done with other tokens.

mod by_readings;
mod by_state;

use alloc::vec::Vec;

use super::Next;
use crate::lexer::Lexer;
use crate::tables::Token;
pub(crate) use by_readings::ByReadings;
pub(super) use by_state::ByState;

/// The questions about one halt. The lexer is that of the machine's text.
pub(crate) trait Inquiry {
    /// The first token, from an offset on, with which the input can begin no valid text.
    fn first_refusal(&mut self, lexer: &mut Lexer<'_>, start: usize) -> Option<Refusal>;

    /// The tokens that the parser would take at an offset that the machine remembers.
    fn allowed(&mut self, lexer: &mut Lexer<'_>, start: usize) -> Vec<Token>;
}

/// A token that the parser cannot take. Each token comes with the mode in which it was read.
pub(crate) struct Refusal {
    pub token: (Next, u16),
    pub previous: Option<(Next, u16)>,
    /// What the parser would have taken in its place.
    pub allowed: Vec<Token>,
}
