//! The fast path: what generated code calls while the input is correct.

mod callers;
mod conversion;
mod cursor;
mod decide;
mod driver;
mod explain;
mod external;
mod failure;
mod lent;
mod list;
mod marks;
mod parser;
mod scan;
mod slot;
mod sprint_source;

pub use conversion::{FromBoxed, Kind};
pub use cursor::Cursor;
pub use decide::Generated;
pub use driver::drive;
pub(crate) use driver::{Driven, run_program};
pub(crate) use explain::FailedAction;
pub use failure::Failure;
pub use lent::{Lent, call};
pub use list::{new_list, push};
pub use marks::Marks;
pub use parser::Parser;
pub use scan::{run, short_run};
pub use slot::{Slot, Stack};
pub use sprint_source::Read;
pub(crate) use sprint_source::SprintSource;
