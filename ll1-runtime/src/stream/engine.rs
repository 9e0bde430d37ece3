//! What a stream can do, whatever its grammar.

use alloc::boxed::Box;

use crate::error::Error;

/// What an `ll1::Stream` holds: a parse in progress, with the grammar's own types hidden.
///
/// It is there for bounds, such as `E: ll1::Engine<Value = u32>`. Only `ll1` can implement it.
pub trait Engine: sealed::Steps {
    /// The entry point's value.
    type Value;

    /// Parses the rest.
    #[doc(hidden)]
    fn finish(&mut self) -> Result<Self::Value, Error>;
}

pub(super) mod sealed {
    use super::Error;

    pub trait Steps {
        /// Parses as much as can be of the input so far.
        fn feed(&mut self, chunk: &[u8]) -> Result<(), Error>;
        /// Looks at the input so far, even if that takes work which `feed` has put off.
        fn flush(&mut self) -> Result<(), Error>;
        /// Sets how many bytes a token may have.
        fn limit_tokens(&mut self, bytes: usize);
    }
}

impl<E: Engine + ?Sized> Engine for Box<E> {
    type Value = E::Value;

    fn finish(&mut self) -> Result<E::Value, Error> {
        E::finish(self)
    }
}

impl<E: Engine + ?Sized> sealed::Steps for Box<E> {
    fn feed(&mut self, chunk: &[u8]) -> Result<(), Error> {
        E::feed(self, chunk)
    }

    fn flush(&mut self) -> Result<(), Error> {
        E::flush(self)
    }

    fn limit_tokens(&mut self, bytes: usize) {
        E::limit_tokens(self, bytes);
    }
}
