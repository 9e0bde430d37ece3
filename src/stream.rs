//! Parsing input that arrives in chunks.

use alloc::boxed::Box;
use core::fmt;

use crate::{Engine, Error};

/// A parse that is fed its input in chunks: what `stream` gives.
///
/// Wherever the chunks are cut, the result is that of parsing the whole. Actions run as soon as
/// their text is there, and that text is then forgotten.
///
/// `E` holds the grammar's own types and cannot be named. To keep a stream in a struct, make it a
/// [`BoxedStream`], or make the struct generic over an [`Engine`]. A stream is `Send` if the
/// grammar's values and arguments are.
#[must_use = "a stream does nothing until it is fed"]
pub struct Stream<E>(E);

/// A stream that gives a `T`, whatever its grammar. Its arguments are borrowed for `'a`.
pub type BoxedStream<'a, T> = Stream<Box<dyn Engine<Value = T> + Send + 'a>>;

/// The same for a stream that need not be `Send`.
pub type LocalBoxedStream<'a, T> = Stream<Box<dyn Engine<Value = T> + 'a>>;

impl<E: Engine> Stream<E> {
    #[doc(hidden)]
    pub fn __new(engine: E) -> Self {
        Self(engine)
    }

    /// The same stream, with a type that can be named.
    pub fn boxed<'a>(self) -> BoxedStream<'a, E::Value>
    where
        E: Send + 'a,
    {
        Stream(Box::new(self.0))
    }

    /// The same for a stream that need not be `Send`.
    pub fn boxed_local<'a>(self) -> LocalBoxedStream<'a, E::Value>
    where
        E: 'a,
    {
        Stream(Box::new(self.0))
    }

    /// Sets how many bytes a token or a skip may have. The default is 16 MiB.
    pub fn max_token_length(mut self, bytes: usize) -> Self {
        self.0.limit_tokens(bytes);
        self
    }

    /// Parses as much as can be of the input so far. A chunk can end anywhere, even inside a
    /// character.
    ///
    /// # Errors
    ///
    /// The input's first error, once it is certain. Every later call gives it again.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), Error> {
        self.0.feed(chunk.as_ref())
    }

    /// Parses all that can be of the input so far.
    ///
    /// [`feed`](Self::feed) does that too, except after a long `#[extend]` token that came in many
    /// chunks. Call this before waiting for input that comes only in answer to an action.
    ///
    /// # Errors
    ///
    /// As for `feed`.
    pub fn flush(&mut self) -> Result<(), Error> {
        self.0.flush()
    }

    /// Ends the input, and gives its value.
    ///
    /// # Errors
    ///
    /// The input's first error.
    pub fn finish(mut self) -> Result<E::Value, Error> {
        self.0.finish()
    }

    /// Feeds all that a reader gives, and finishes. It needs the feature `std`.
    ///
    /// # Errors
    ///
    /// The outer error is the reader's, and the inner one the input's.
    #[cfg(feature = "std")]
    pub fn read(
        mut self,
        mut reader: impl std::io::Read,
    ) -> std::io::Result<Result<E::Value, Error>> {
        let mut buffer = std::vec![0; 64 << 10];
        loop {
            match reader.read(&mut buffer) {
                Ok(0) => return Ok(self.finish()),
                Ok(length) => {
                    if let Err(error) = self.feed(&buffer[..length]) {
                        return Ok(Err(error));
                    }
                }
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }
}

impl<E> fmt::Debug for Stream<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").finish_non_exhaustive()
    }
}
