//! The edit that recovery proposes.

use alloc::string::String;
use core::{fmt, ops::Range};

use crate::position::Position;

/// A change to the input after which parsing went on.
///
/// It prints as advice: ``insert `;` `` or ``did you mean `while`?``.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub(crate) span: Range<usize>,
    pub(crate) replacement: Option<String>,
    pub(crate) advice: String,
    /// Where it starts, if some token lies between there and its error.
    pub(crate) elsewhere: Option<Position>,
}

impl Repair {
    /// The bytes to replace, which can lie before the error. Empty for an insertion.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The text to put there, with a space where tokens would otherwise run together.
    ///
    /// `None` if it takes a token that is not a literal, whose text only the author can supply.
    pub fn replacement(&self) -> Option<&str> {
        self.replacement.as_deref()
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.advice)
    }
}
