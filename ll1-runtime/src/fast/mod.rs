//! The fast path: what generated code calls while the input is correct.

mod callers;
mod cursor;
mod decide;
mod driver;
mod explain;
mod external;
mod failure;
mod list;
mod marks;
mod parser;
mod quick;
mod scan;
mod slot;

pub use cursor::Cursor;
pub use decide::Generated;
pub use driver::drive;
pub(crate) use driver::{Driven, run_program};
pub(crate) use explain::FailedAction;
pub use failure::{Failure, FromBoxed, Kind};
pub use list::{new_list, push};
pub use marks::Marks;
pub use parser::{Lent, Parser, call};
pub(crate) use quick::Quick;
pub use quick::Read;
pub use scan::{run, short_run};
pub use slot::{Slot, Stack};
