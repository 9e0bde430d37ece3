//! Finding examples: the shortest input that shows something about a grammar.
//!
//! Every search is bounded by steps, so the same grammar always gets the same examples.

mod ambiguity;
mod derivation;
mod paths;
mod shortest;

pub use derivation::{Derivation, Event};
pub use paths::{Context, Paths};
pub use shortest::Shortest;
