//! A part of a derivation, written down so that it can be evaluated in one go.

use alloc::vec::Vec;

use crate::lexer::Lexeme;

/// What a sprint has passed.
#[derive(Default)]
pub(crate) struct Stretch {
    /// Each with the mode in which it was read.
    pub tokens: Vec<(Lexeme, u16)>,
    /// Its markers, its matches whose token is kept, and its returns from calls made before it.
    pub steps: Vec<Step>,
    /// The calls that it leaves open, the innermost last, and then the address at which it ends.
    pub landing: Vec<u32>,
}

/// An instruction that the evaluator must run.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub address: u32,
    /// How many of the stretch's tokens have been matched once it has run.
    pub tokens: u32,
}
