//! Lines and columns.

use crate::lexer::content_start;

/// A line and a column, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    /// The position of a byte offset. A leading byte-order mark takes no column.
    pub fn of(text: &str, offset: usize) -> Self {
        Self::START.after(text.get(content_start(text)..offset).unwrap_or_default())
    }

    /// The position reached by reading `text` from this one.
    pub fn after(self, text: &str) -> Self {
        text.bytes().fold(self, |Self { line, column }, byte| match byte {
            b'\n' => Self { line: line + 1, column: 1 },
            0x80..=0xbf => Self { line, column },
            _ => Self { line, column: column + 1 },
        })
    }
}
