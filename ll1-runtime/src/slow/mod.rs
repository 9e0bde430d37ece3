//! The slow path: everything that needs books kept, written once over the static tables.

mod brackets;
mod explain;
mod machine;
mod mismatch;
mod replay;
mod stacks;
mod steps;

pub(crate) use brackets::Brackets;
pub(crate) use explain::{action_error, first_error, ran_on_a_guess};
pub use machine::Machine;
pub(crate) use mismatch::{Mismatch, recorded};
pub(crate) use stacks::{Stacks, State};
pub use stacks::{Stuck, Symbol};
