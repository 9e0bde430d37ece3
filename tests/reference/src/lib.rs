//! Grammars as plain data, generators for them, and naive answers to what a parser should do.
//!
//! Nothing here depends on `ll1`, so a fault there cannot hide by being on both sides.

pub mod backtrack;
pub mod bnf;
pub mod derivation;
pub mod earley;
pub mod generate;
pub mod mixed;
pub mod model;
pub mod operators;
pub mod soft;
pub mod source;
pub mod tangled;
pub mod textbook;
pub mod token_set;
