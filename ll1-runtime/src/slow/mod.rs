//! The slow path: everything that needs books kept, written once over the static tables.

mod explain;
mod machine;
mod replay;

pub(crate) use explain::first_error;
pub use machine::{Machine, Stuck};
