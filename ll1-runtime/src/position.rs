//! Lines and columns. LF, CRLF and a lone CR each end a line.

const BYTE_ORDER_MARK: char = '\u{feff}';

/// The offset after the byte-order mark, if there is one.
#[inline]
pub(crate) fn content_start(text: &str) -> usize {
    if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 }
}

/// A line and a column, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    /// The position of a byte offset. A leading byte-order mark takes no column.
    pub fn of(text: &str, offset: usize) -> Self {
        let before = text.get(content_start(text)..offset).unwrap_or_default();
        Counter::START.after(before).position(text.as_bytes().get(offset).copied())
    }
}

/// Counts the lines and columns of a text that comes in parts.
#[derive(Clone, Copy)]
pub(crate) struct Counter {
    position: Position,
    /// Whether the last byte was a CR. It ends its line unless an LF comes next and does that.
    is_after_return: bool,
}

impl Counter {
    pub const START: Self =
        Self { position: Position { line: 1, column: 1 }, is_after_return: false };

    /// The count after some more text.
    pub fn after(mut self, text: &str) -> Self {
        for byte in text.bytes() {
            let Position { line, column } = self.position(Some(byte));
            let continues_character = matches!(byte, 0x80..=0xbf);
            self.position = match byte {
                b'\n' => Position { line: line + 1, column: 1 },
                _ => Position { line, column: column + usize::from(!continues_character) },
            };
            self.is_after_return = byte == b'\r';
        }
        self
    }

    /// The position of the next byte, or with `None` that of the end of the text.
    #[inline]
    pub fn position(self, next: Option<u8>) -> Position {
        match self.is_after_return && next != Some(b'\n') {
            true => Position { line: self.position.line + 1, column: 1 },
            false => self.position,
        }
    }
}
