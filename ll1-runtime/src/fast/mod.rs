//! The fast path: what generated code calls while the input is correct.

mod cursor;
mod decide;
mod driver;
mod external;
mod keywords;
mod list;
mod parser;
mod scan;
mod stack;

pub use cursor::Cursor;
pub(crate) use decide::Answer;
pub use driver::drive;
pub use keywords::Keywords;
pub use list::push;
pub use parser::{Failure, Lent, Parser, call};
pub use scan::run;
pub use stack::{Slot, Stack};
