//! Waiting for a token, with work that is linear in the text however that is cut.

use crate::lexer::{Lexer, Reader, Unfinished};
use crate::tables::layout;

/// How many bytes `#[extend]` functions may read again for each byte of the stream, and besides.
const REREAD_PER_BYTE: usize = 8;
const REREAD_FREELY: usize = 64 << 10;

/// What the parser waits for. It is not run again before a whole token has come.
pub(super) struct Wait {
    /// The lexeme that reached the end of the window.
    pub unfinished: Option<Unfinished>,
    /// An `#[extend]` function cannot go on where it stopped, and must read its token again from
    /// the start. It is called only while this many bytes may still be read again.
    allowance: usize,
}

impl Wait {
    pub fn new() -> Self {
        Self { unfinished: None, allowance: REREAD_FREELY }
    }

    /// Whether the parser can go on, now that the lexer's text has grown by `new`. Skipped text is
    /// waited through, unless it is longer than `token_limit`.
    pub fn is_over(&mut self, lexer: &mut Lexer<'_>, new: &str, token_limit: usize) -> bool {
        self.allowance = self.allowance.saturating_add(REREAD_PER_BYTE * new.len());
        let Some(Unfinished { start, mode, reader }) = &mut self.unfinished else { return true };
        if let Some(still) = reader.after(lexer.tables, new) {
            *reader = still;
            return false;
        } else if let Reader::Extension(_) = reader {
            let Some(rest) = self.allowance.checked_sub(lexer.text.len() - *start) else {
                return false;
            };
            self.allowance = rest;
        }

        let (mut at, mode) = (*start, *mode);
        loop {
            let lexeme = lexer.lexeme(at, mode);
            self.unfinished = lexer.unfinished;
            if self.unfinished.is_some() {
                return false;
            } else if !lexer.tables.token_is(lexeme.token, layout::SKIP)
                || lexeme.end - at > token_limit
            {
                return true;
            }
            at = lexeme.end;
        }
    }
}
