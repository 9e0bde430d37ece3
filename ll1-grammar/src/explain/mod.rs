//! Finding examples: the shortest input that shows something about a grammar.
//!
//! Every search is bounded by steps, so the same grammar always gets the same examples.

mod ambiguity;
mod budget;
mod derivation;
mod loss;
mod parse;
mod paths;
mod readings;
mod shortest;
mod stacks;

pub(crate) use budget::Budget;
pub use derivation::{Derivation, Event};
pub(crate) use loss::{Exit, Loss, LossSearch, Spelling};
pub(crate) use parse::{Move, Parse, Tree};
pub use paths::{Context, Paths};
pub use shortest::Shortest;
