//! The fast path: what generated code calls while the input is correct.

mod cursor;
mod driver;
mod parser;
mod scan;
mod stack;

pub use cursor::Cursor;
pub use driver::drive;
pub use parser::{Failure, Lent, Parser, call};
pub use scan::run;
pub use stack::{Slot, Stack};
