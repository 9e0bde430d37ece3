//! The part of a stream that is still needed.

use alloc::{string::String, vec::Vec};
use core::cell::Cell;

use crate::fast::Parser;
use crate::lexer::Lexer;
use crate::position::{Counter, Position};
use crate::tables::Tables;

/// How many bytes the window has room for besides those that it needs, once it has grown.
const SPARE: usize = 1024;

/// A place in the whole stream.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub offset: usize,
    pub position: Position,
}

impl Mark {
    pub const START: Self = Self { offset: 0, position: Position { line: 1, column: 1 } };
}

/// Decoded text, from some place in the stream on.
pub(super) struct Window {
    pub text: String,
    /// The offset in the stream at which `text` begins.
    pub base: usize,
    /// The byte before `text`, which says whether a line starts there.
    last_forgotten: u8,
    /// The lines and columns before `text`.
    before: Counter,
    /// The offset into `text` that was last asked about, and the lines and columns before that.
    counted: Cell<(usize, Counter)>,
    /// The first bytes of a character that the last chunk cut.
    cut: Vec<u8>,
}

impl Window {
    pub fn new() -> Self {
        let (before, counted) = (Counter::START, Cell::new((0, Counter::START)));
        Self {
            text: String::new(),
            base: 0,
            last_forgotten: b'\n',
            before,
            counted,
            cut: Vec::new(),
        }
    }

    /// Appends as much as is UTF-8. False if something is not.
    pub fn push(&mut self, mut bytes: &[u8]) -> bool {
        let mut is_valid = true;
        while let Some((&byte, rest)) = bytes.split_first().filter(|_| is_valid && self.is_cut()) {
            let mut character = core::mem::take(&mut self.cut);
            character.push(byte);
            (is_valid, bytes) = (self.decode(&character), rest);
        }
        is_valid = is_valid && self.decode(bytes);
        if self.base == 0 && self.text.starts_with('\u{feff}') {
            self.base = self.text.remove(0).len_utf8();
        }
        is_valid
    }

    pub fn lexer(&self, tables: &'static Tables) -> Lexer<'_> {
        Lexer::of_part(tables, self.last_forgotten, &self.text)
    }

    /// A parser that can run markers on its text.
    #[inline]
    pub fn parser<V, A>(&self, tables: &'static Tables, arguments: A) -> Parser<'_, V, A> {
        let mut parser = Parser::new(tables, &self.text, arguments);
        parser.base = self.base;
        parser
    }

    /// Whether it ends inside a character.
    pub fn is_cut(&self) -> bool {
        !self.cut.is_empty()
    }

    /// The place of an offset into `text`. A run of growing offsets takes linear time.
    pub fn mark(&self, at: usize) -> Mark {
        let position = self.count(at).position(self.text.as_bytes().get(at).copied());
        Mark { offset: self.base.saturating_add(at), position }
    }

    /// Forgets the text before an offset.
    pub fn forget(&mut self, at: usize) {
        let (counted, counter) = self.counted.get();
        self.before = self.count(at);
        self.counted.set(counted.checked_sub(at).map_or((0, self.before), |rest| (rest, counter)));
        self.base = self.base.saturating_add(at);
        self.last_forgotten = self.text[..at].bytes().next_back().unwrap_or(self.last_forgotten);
        self.text.drain(..at);
    }

    fn count(&self, at: usize) -> Counter {
        let (from, counter) =
            Some(self.counted.get()).filter(|&(from, _)| from <= at).unwrap_or((0, self.before));
        let counter = counter.after(self.text.get(from..at).unwrap_or_default());
        self.counted.set((at, counter));
        counter
    }

    fn decode(&mut self, bytes: &[u8]) -> bool {
        let (valid, error) = match str::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => {
                (str::from_utf8(&bytes[..error.valid_up_to()]).unwrap_or_default(), Some(error))
            }
        };
        if self.text.capacity() - self.text.len() < valid.len() {
            // It seldom holds much more than one chunk, so doubling would waste half.
            self.text.reserve_exact(valid.len() + self.text.len() / 4 + SPARE);
        }
        self.text.push_str(valid);
        let is_wrong = error.is_some_and(|error| error.error_len().is_some());
        if !is_wrong {
            self.cut.extend_from_slice(&bytes[valid.len()..]);
        }
        !is_wrong
    }
}
