//! Lines and columns. LF, CRLF and a lone CR each end a line.

const BYTE_ORDER_MARK: char = '\u{feff}';
/// How many bytes are counted at a time.
const BLOCK: usize = 192;

/// The offset after the byte-order mark, if there is one.
#[inline]
pub(crate) fn content_start(text: &str) -> usize {
    if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 }
}

/// The last boundary between characters that is not past an offset.
#[inline]
pub(crate) fn boundary_up_to(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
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
        Counter::START.after_bytes(before.as_bytes()).position(text.as_bytes().get(offset).copied())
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
    pub fn after(self, text: &str) -> Self {
        let bytes = text.as_bytes();
        let (Some(&first), Some(&last), true) = (bytes.first(), bytes.last(), bytes.len() >= BLOCK)
        else {
            return self.after_bytes(bytes);
        };
        // A CR at the very end has not yet ended its line.
        let is_after_return = last == b'\r';
        let Position { line, column } = self.position(Some(first));
        let position = match count_line_ends(bytes) {
            0 => Position { line, column: column + text.chars().count() },
            lines => {
                let settled = &bytes[..bytes.len() - usize::from(is_after_return)];
                let end = settled.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
                let last_line = &text[end.map_or(0, |end| end + 1)..];
                Position { line: line + lines, column: 1 + last_line.chars().count() }
            }
        };
        Self { position, is_after_return }
    }

    fn after_bytes(mut self, bytes: &[u8]) -> Self {
        for &byte in bytes {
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

/// How many lines end in some text, but for one that a CR at its very end may end.
fn count_line_ends(bytes: &[u8]) -> usize {
    let ends_line =
        |(&byte, &next): (&u8, &u8)| u8::from((byte == b'\n') | (byte == b'\r') & (next != b'\n'));
    // The inner loop has no branches and its sum fits in a byte, so it does many bytes at a time.
    let blocks = bytes.chunks(BLOCK).zip(bytes.get(1..).unwrap_or_default().chunks(BLOCK));
    let counts = blocks
        .map(|(block, later)| usize::from(block.iter().zip(later).map(ends_line).sum::<u8>()));
    counts.sum::<usize>() + usize::from(bytes.last() == Some(&b'\n'))
}

#[cfg(test)]
mod tests {
    use alloc::string::String;

    use super::Counter;

    #[test]
    fn counting_by_blocks_is_counting_by_bytes() {
        let parts = ["abcdefghijklmnopqrstuvw", "\n", "xyz", "\r", "\n\n", "é", "\r\n"];
        for kinds in [1, 3, 4, parts.len()] {
            let text: String = (0..300).map(|index| parts[index * index / 5 % kinds]).collect();
            for (cut, _) in text.char_indices().take(400) {
                let fast = Counter::START.after(&text[..cut]).after(&text[cut..]);
                let slow = Counter::START.after_bytes(text.as_bytes());
                assert_eq!(fast.position(None), slow.position(None));
            }
        }
    }
}
