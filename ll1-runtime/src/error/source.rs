//! An action's own error, inside an [`Error`](super::Error).

use alloc::boxed::Box;
use core::error::Error;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// Clones of an error share it. It is only ever read, so no panic can leave it broken.
#[derive(Clone)]
pub(crate) struct Source(
    #[cfg(target_has_atomic = "ptr")] alloc::sync::Arc<dyn Error + Send + Sync>,
);

impl UnwindSafe for Source {}
impl RefUnwindSafe for Source {}

#[cfg(target_has_atomic = "ptr")]
impl Source {
    pub fn new(error: Box<dyn Error + Send + Sync>) -> Self {
        Self(error.into())
    }

    pub fn get(&self) -> Option<&(dyn Error + 'static)> {
        Some(&*self.0)
    }
}

/// Without atomics nothing can be shared among threads, so only the message is kept.
#[cfg(not(target_has_atomic = "ptr"))]
impl Source {
    pub fn new(_: Box<dyn Error + Send + Sync>) -> Self {
        Self()
    }

    pub fn get(&self) -> Option<&(dyn Error + 'static)> {
        None
    }
}
