//! The error that a parser returns.

mod position;
pub(crate) mod spelling;
pub(crate) mod wording;

use alloc::{boxed::Box, string::String, vec::Vec};
use core::{fmt, ops::Range};

pub(crate) use position::Position;

/// Why and where an input was refused.
///
/// It prints as `1:5: expected NUM, "-" or "(", found ")"`.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

/// Boxed, so that a parser's `Result` is hardly larger than its value.
#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    span: Range<usize>,
    position: Position,
    expected: Vec<&'static str>,
    message: String,
}

/// The sort of mistake that an [`Error`] reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that the grammar does not allow at this point.
    UnexpectedToken,
    /// The input stops too early.
    UnexpectedEnd,
    /// Text with which no token begins.
    UnknownCharacter,
    /// Text that begins like a token and then goes wrong, such as a string with a bad escape.
    MalformedToken,
    /// A string, comment or the like that never closes.
    UnclosedToken,
    /// A `{? ... }` action gave an `Err`.
    Action,
    /// The input nests deeper than the grammar's `max_depth`.
    TooDeep,
}

impl Error {
    pub(crate) fn new(
        kind: ErrorKind,
        span: Range<usize>,
        position: Position,
        expected: Vec<&'static str>,
        message: String,
    ) -> Self {
        Self(Box::new(Details { kind, span, position, expected, message }))
    }

    /// The sort of mistake.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes of the input that are at fault. Empty at the end of input.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// The column at which the span starts, from 1, in characters.
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// Exactly the tokens with which the parser could have gone on: a literal in its quotes, a
    /// named token by its label or name, and `end of input`.
    ///
    /// Empty for [`ErrorKind::Action`] and [`ErrorKind::TooDeep`].
    pub fn expected(&self) -> &[&'static str] {
        &self.0.expected
    }

    /// What went wrong, without the line and column.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line(), self.column(), self.message())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("kind", &self.kind())
            .field("span", &self.span())
            .field("line", &self.line())
            .field("column", &self.column())
            .field("message", &self.message())
            .finish_non_exhaustive()
    }
}

impl core::error::Error for Error {}
