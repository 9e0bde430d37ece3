//! From the error of a `{? ... }` action to an [`Error`].

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::error::Error as StdError;
use core::fmt::Display;
use core::ops::Range;

use crate::error::{Error, ErrorKind, Source};
use crate::position::{Position, boundary_up_to};
use crate::spanned::Spanned;

/// What a failed action says. Any `Display` converts to it, so `?` works in actions.
pub struct Failure(Box<Complaint>);

struct Complaint {
    message: String,
    source: Option<Source>,
    /// The bytes that the action blames, if it has chosen any.
    blamed: Option<Range<usize>>,
}

impl<E: Display> From<E> for Failure {
    #[cold]
    fn from(error: E) -> Self {
        Self(Box::new(Complaint { message: error.to_string(), source: None, blamed: None }))
    }
}

impl<E: Display> From<Spanned<E>> for Failure {
    fn from(error: Spanned<E>) -> Self {
        Self::from(error.value).blaming(error.span)
    }
}

impl Failure {
    #[cold]
    pub(super) fn with_source(error: Box<dyn StdError + Send + Sync>) -> Self {
        let mut failure = Self::from(&error);
        failure.0.source = Some(Source::new(error));
        failure
    }

    pub(super) fn blaming(mut self, span: Range<usize>) -> Self {
        self.0.blamed = Some(span);
        self
    }

    /// The bytes that the action blames, if they start in a text that begins at the offset `base`.
    /// They are cut back to whole characters of that text.
    pub(crate) fn blamed(&self, text: &str, base: usize) -> Option<Range<usize>> {
        let Range { start, end } = self.0.blamed.clone().filter(|blamed| blamed.start >= base)?;
        let boundary = |offset: usize| boundary_up_to(text, offset - base);
        Some(base + boundary(start)..base + boundary(end.max(start)))
    }

    pub(crate) fn into_error(self, span: Range<usize>, position: Position) -> Error {
        let Complaint { message, source, .. } = *self.0;
        Error::plain(ErrorKind::Action, span, position, message).caused_by(source)
    }
}
