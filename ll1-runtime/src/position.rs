//! Lines and columns. LF, CRLF and a lone CR each end a line.

const BYTE_ORDER_MARK: char = '\u{feff}';
/// How many bytes are counted at a time.
const BLOCK: usize = 64;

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
    pub fn after(mut self, text: &str) -> Self {
        let (blocks, rest) = text.as_bytes().as_chunks::<BLOCK>();
        blocks.iter().for_each(|block| self = self.after_block(block));
        self.after_bytes(rest)
    }

    /// Its loops have no branches, so the compiler does many bytes at a time.
    fn after_block(self, block: &[u8; BLOCK]) -> Self {
        let count = |is_counted: fn(u8) -> bool| {
            usize::from(block.iter().map(|&byte| u8::from(is_counted(byte))).sum::<u8>())
        };
        if self.is_after_return || count(|byte| byte == b'\r' || byte >= 0x80) > 0 {
            return self.after_bytes(block);
        }
        let Position { line, column } = self.position;
        let position = match count(|byte| byte == b'\n') {
            0 => Position { line, column: column + BLOCK },
            lines => Position {
                line: line + lines,
                column: 1 + block.iter().rev().take_while(|&&byte| byte != b'\n').count(),
            },
        };
        Self { position, ..self }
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

#[cfg(test)]
mod tests {
    use alloc::string::String;

    use super::Counter;

    #[test]
    fn counting_by_blocks_is_counting_by_bytes() {
        let parts = ["abcdefghijklmnopqrstuvw", "\n", "xyz", "\r", "\n\n", "é", "\r\n"];
        for kinds in [1, 3, 4, parts.len()] {
            let text: String = (0..300).map(|index| parts[index * index / 5 % kinds]).collect();
            for (start, _) in text.char_indices().take(70) {
                let (fast, slow) = (
                    Counter::START.after(&text[start..]),
                    Counter::START.after_bytes(&text.as_bytes()[start..]),
                );
                assert_eq!(fast.position(None), slow.position(None));
            }
        }
    }
}
