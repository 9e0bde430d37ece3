//! The error that a parser returns.

#[cfg(feature = "miette")]
mod diagnostic;
mod repair;
#[cfg(feature = "snippets")]
mod snippet;
mod source;
pub(crate) mod wording;

use alloc::{boxed::Box, string::String, vec::Vec};
use core::{fmt, ops::Range};

use crate::position::Position;
pub use repair::Repair;
#[cfg(feature = "snippets")]
pub use snippet::Snippet;
pub(crate) use source::Source;

/// Why and where an input was refused.
///
/// It prints as `1:5: expected NUM, "-" or "(", found ")"`. If recovery found a [`Repair`], that
/// follows after a semicolon.
///
/// Errors are equal if they report the same mistake, whatever advice they give: `==` ignores
/// [`repair`](Self::repair) and [`opener`](Self::opener).
#[derive(Clone)]
pub struct Error(Box<Report>);

/// Boxed, so that a parser's `Result` is hardly larger than its value.
#[derive(Clone)]
struct Report {
    details: Details,
    repair: Option<Repair>,
    opener: Option<Range<usize>>,
    source: Option<Source>,
}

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
    /// The user's own lexer gave an error, or a span that cannot be.
    Lexer,
    /// A stream holds bytes that are not UTF-8.
    NotUtf8,
    /// A stream holds a token that is longer than its limit, or must read further ahead than that
    /// allows; or a tree would have more than two billion nodes.
    TooLong,
    /// A stream is used after its parse has panicked, in an action or other code of the user's.
    Panicked,
    /// Reading ahead, under `#[lookahead(*)]`, has passed its bound on work.
    TooCostly,
}

impl Error {
    #[inline(never)]
    pub(crate) fn new(
        kind: ErrorKind,
        span: Range<usize>,
        position: Position,
        expected: Vec<&'static str>,
        message: String,
    ) -> Self {
        let details = Details { kind, span, position, expected, message };
        Self(Box::new(Report { details, repair: None, opener: None, source: None }))
    }

    /// An error that is not one of syntax, so that nothing was expected.
    pub(crate) fn plain(
        kind: ErrorKind,
        span: Range<usize>,
        position: Position,
        message: String,
    ) -> Self {
        Self::new(kind, span, position, Vec::new(), message)
    }

    pub(crate) fn caused_by(mut self, source: Option<Source>) -> Self {
        self.0.source = source;
        self
    }

    pub(crate) fn withdraw_repair(&mut self) {
        self.0.repair = None;
    }

    pub(crate) fn advise(mut self, repair: Option<Repair>, opener: Option<Range<usize>>) -> Self {
        (self.0.repair, self.0.opener) = (repair, opener);
        self
    }

    /// The same error, where a part of the input was taken for the whole.
    pub(crate) fn placed(mut self, span: Range<usize>, position: Position) -> Self {
        (self.0.details.span, self.0.details.position) = (span, position);
        self
    }

    /// The sort of mistake.
    pub fn kind(&self) -> ErrorKind {
        self.0.details.kind
    }

    /// The bytes of the input that are at fault. Empty at the end of input.
    pub fn span(&self) -> Range<usize> {
        self.0.details.span.clone()
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self) -> usize {
        self.0.details.position.line
    }

    /// The column at which the span starts, from 1, in characters.
    pub fn column(&self) -> usize {
        self.0.details.position.column
    }

    /// Exactly the tokens with which the parser could have gone on: a literal in its quotes, a
    /// named token by its label or name, and `end of input`.
    ///
    /// Empty where the syntax is not at fault, as for [`ErrorKind::Action`].
    pub fn expected(&self) -> &[&'static str] {
        &self.0.details.expected
    }

    /// What went wrong, without the line, the column and the repair.
    pub fn message(&self) -> &str {
        &self.0.details.message
    }

    /// The edit after which parsing went on. Only `recover` and `tree` look for one.
    pub fn repair(&self) -> Option<&Repair> {
        self.0.repair.as_ref()
    }

    /// The opening bracket that this error leaves unclosed.
    pub fn opener(&self) -> Option<Range<usize>> {
        self.0.opener.clone()
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.0.details == other.0.details
    }
}

impl Eq for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line(), self.column(), self.message())?;
        let Some(repair) = self.repair() else { return Ok(()) };
        match repair.elsewhere {
            Some(Position { line, column }) => write!(f, "; at {line}:{column}, {repair}"),
            None => write!(f, "; {repair}"),
        }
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
            .field("repair", &self.repair())
            .field("opener", &self.opener())
            .finish_non_exhaustive()
    }
}

impl core::error::Error for Error {
    /// The error of the `{? ... }` action that failed, if that is an
    /// `Error + Send + Sync + 'static`.
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.0.source.as_ref()?.get()
    }
}
