//! A document's text, and the way between its offsets and the protocol's positions.
//!
//! LF, CRLF and a lone CR each end a line. A byte-order mark is a character like any other, since
//! an editor that sends one also counts it.

use std::cell::OnceCell;
use std::ops::Range;

use lsp_types::Position;

/// How many bytes lie between two entries of [`Text::units`].
const BLOCK: usize = 128;

/// What a position's `character` counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16,
}

pub(crate) struct Text {
    text: String,
    encoding: Encoding,
    line_starts: Vec<usize>,
    /// How many UTF-16 units come before each block, so that a long line is not counted anew for
    /// each of its tokens.
    units: OnceCell<Vec<usize>>,
}

impl Text {
    pub fn new(text: String, encoding: Encoding) -> Self {
        let line_starts = [0].into_iter().chain(line_starts(&text, 0..text.len())).collect();
        Self { text, encoding, line_starts, units: OnceCell::new() }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Replaces a range, or with `None` everything.
    pub fn replace(&mut self, range: Option<lsp_types::Range>, new: &str) {
        let old = range.map_or(0..self.text.len(), |range| self.span(range));
        self.text.replace_range(old.clone(), new);
        self.units.take();

        // The byte before the edit can be a CR that has gained or lost its LF.
        let changed = old.start.saturating_sub(1)..old.start + new.len();
        let kept = self.line_starts.partition_point(|&start| start <= changed.start);
        let moved = self.line_starts.partition_point(|&start| start <= old.end);
        for start in &mut self.line_starts[moved..] {
            *start = *start - old.len() + new.len();
        }
        self.line_starts.splice(kept..moved, line_starts(&self.text, changed));
    }

    /// The line that holds an offset, from 0.
    pub fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// A line's bytes, without its end.
    pub fn line(&self, line: usize) -> Range<usize> {
        let start = self.line_starts.get(line).copied().unwrap_or(self.text.len());
        let next = self.line_starts.get(line + 1).copied().unwrap_or(self.text.len());
        start..start + self.text[start..next].trim_end_matches(['\r', '\n']).len()
    }

    /// A position past a line's end, or past the last line, means that end. One inside a character
    /// means the start of that.
    pub fn offset(&self, position: Position) -> usize {
        let line = self.line(position.line as usize);
        let mut units = 0;
        let found = self.text[line.clone()].char_indices().find(|(_, character)| {
            units += match self.encoding {
                Encoding::Utf8 => character.len_utf8(),
                Encoding::Utf16 => character.len_utf16(),
            };
            units > position.character as usize
        });
        found.map_or(line.end, |(at, _)| line.start + at)
    }

    /// The bytes between a range's ends, whichever comes first.
    pub fn span(&self, range: lsp_types::Range) -> Range<usize> {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        start.min(end)..start.max(end)
    }

    /// Any offset will do. It is clamped as in [`offset`](Self::offset).
    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_at(offset);
        let Range { start, end } = self.line(line);
        let offset = (start..=offset.min(end)).rfind(|&at| self.text.is_char_boundary(at));
        let character = self.units_before(offset.unwrap_or(start)) - self.units_before(start);
        Position { line: line as u32, character: character as u32 }
    }

    pub fn range(&self, span: Range<usize>) -> lsp_types::Range {
        let end = self.position(span.end.max(span.start));
        lsp_types::Range { start: self.position(span.start), end }
    }

    fn units_before(&self, offset: usize) -> usize {
        if self.encoding == Encoding::Utf8 {
            return offset;
        }
        let bytes = self.text.as_bytes();
        let units = self.units.get_or_init(|| {
            let totals = bytes.chunks(BLOCK).scan(0, |total, block| {
                *total += utf16_length(block);
                Some(*total)
            });
            [0].into_iter().chain(totals).collect()
        });
        units[offset / BLOCK] + utf16_length(&bytes[offset - offset % BLOCK..offset])
    }
}

/// The offset after each line end whose last byte lies in a span.
fn line_starts(text: &str, span: Range<usize>) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    let ends_line = move |&at: &usize| match bytes[at] {
        b'\r' => bytes.get(at + 1) != Some(&b'\n'),
        byte => byte == b'\n',
    };
    span.filter(ends_line).map(|at| at + 1)
}

/// The units of the characters that begin in some bytes of UTF-8.
fn utf16_length(bytes: &[u8]) -> usize {
    let units = |&byte: &u8| match byte {
        0x80..=0xbf => 0,
        0xf0.. => 2,
        _ => 1,
    };
    if bytes.is_ascii() { bytes.len() } else { bytes.iter().map(units).sum() }
}
