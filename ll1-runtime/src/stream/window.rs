//! The part of a stream that is still needed.

use alloc::{string::String, vec::Vec};

use crate::error::Position;

/// A place in the whole stream.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub offset: usize,
    pub position: Position,
}

impl Mark {
    pub const START: Self = Self { offset: 0, position: Position::START };

    pub fn after(self, text: &str) -> Self {
        Self { offset: self.offset.saturating_add(text.len()), position: self.position.after(text) }
    }
}

/// Decoded text, from some place in the stream on.
pub(super) struct Window {
    pub text: String,
    /// Where `text` begins.
    pub base: Mark,
    /// The first bytes of a character that the last chunk cut.
    cut: Vec<u8>,
}

impl Window {
    pub fn new() -> Self {
        Self { text: String::new(), base: Mark::START, cut: Vec::new() }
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
        if self.base.offset == 0 && self.text.starts_with('\u{feff}') {
            self.base.offset = self.text.remove(0).len_utf8();
        }
        is_valid
    }

    /// Whether it ends inside a character.
    pub fn is_cut(&self) -> bool {
        !self.cut.is_empty()
    }

    /// The place of an offset into `text`.
    pub fn mark(&self, at: usize) -> Mark {
        self.base.after(self.text.get(..at).unwrap_or(&self.text))
    }

    /// Forgets the text before an offset.
    pub fn forget(&mut self, at: usize) {
        self.base = self.mark(at);
        self.text.drain(..at);
    }

    fn decode(&mut self, bytes: &[u8]) -> bool {
        let (valid, error) = match str::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => {
                (str::from_utf8(&bytes[..error.valid_up_to()]).unwrap_or_default(), Some(error))
            }
        };
        self.text.push_str(valid);
        let is_wrong = error.is_some_and(|error| error.error_len().is_some());
        if !is_wrong {
            self.cut.extend_from_slice(&bytes[valid.len()..]);
        }
        !is_wrong
    }
}
