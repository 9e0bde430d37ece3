//! The maps, sets and sorts that this crate and the code generator share with the runtime.

pub use ll1_runtime::__private::collections::*;
