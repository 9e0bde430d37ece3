//! Parsing input that arrives in pieces.
//!
//! The lexer reads a window of the stream, and says when its answer depends on what comes after
//! the window. Until then, tokens go through the syntax program and then the values program.

mod job;
mod syntax;
mod values;
mod window;

use alloc::vec::Vec;

use crate::error::{Error, ErrorKind};
use crate::lexer::{Hunger, Lexer};
use crate::tables::Tables;
pub use job::Job;
use syntax::{Round, Syntax};
pub use values::Streaming;
use values::Values;
use window::{Mark, Window};

/// How many bytes a token may have, unless the user sets another limit.
const TOKEN_LIMIT: usize = 16 << 20;
/// A large chunk is taken in pieces of this size, so that the window never holds a copy of it.
const PIECE: usize = 64 << 10;

/// A parse in progress, with the grammar's types hidden.
pub trait Engine {
    /// The entry point's value.
    type Value;
    /// Parses as much as can be of the input so far.
    fn feed(&mut self, chunk: &[u8]) -> Result<(), Error>;
    /// Parses the rest.
    fn finish(self) -> Result<Self::Value, Error>;
    /// Sets how many bytes a token may have.
    fn limit_tokens(&mut self, bytes: usize);
}

struct Streamer<S, A, T> {
    tables: &'static Tables,
    window: Window,
    syntax: Syntax,
    values: Values<S, A>,
    /// What the lexer was waiting for at the end of the window.
    hunger: Option<Hunger>,
    /// The size of the window at which it is worth trimming again.
    trim_at: usize,
    error: Option<Error>,
    unpack: fn(Option<S>) -> Option<T>,
}

/// Begins a parse from an entry point. `unpack` gives its value, from that of its slot.
pub fn stream<S, A, T>(
    tables: &'static Tables,
    entry: u16,
    code: Streaming<S, A>,
    arguments: A,
    unpack: fn(Option<S>) -> Option<T>,
) -> impl Engine<Value = T> {
    let (syntax, values) =
        (Syntax::new(tables, entry, TOKEN_LIMIT), Values::new(tables, entry, code, arguments));
    Streamer {
        tables,
        window: Window::new(),
        syntax,
        values,
        hunger: None,
        trim_at: 0,
        error: None,
        unpack,
    }
}

impl<S, A, T> Engine for Streamer<S, A, T> {
    type Value = T;

    fn feed(&mut self, chunk: &[u8]) -> Result<(), Error> {
        if self.error.is_none() {
            self.error = chunk.chunks(PIECE).try_for_each(|piece| self.take(piece)).err();
        }
        self.error.clone().map_or(Ok(()), Err)
    }

    fn finish(mut self) -> Result<T, Error> {
        self.feed(&[])?;
        if self.window.is_cut() {
            return Err(self.not_utf8());
        }
        self.run(true)?;
        Ok((self.unpack)(self.values.result()).expect("a complete parse leaves its value"))
    }

    fn limit_tokens(&mut self, bytes: usize) {
        self.syntax.token_limit = bytes;
    }
}

impl<S, A, T> Streamer<S, A, T> {
    fn take(&mut self, piece: &[u8]) -> Result<(), Error> {
        let known = self.window.text.len();
        let is_utf8 = self.window.push(piece);
        // Only the new text is scanned while one token goes on, which keeps small chunks linear.
        let new = self.window.text.get(known..).unwrap_or_default();
        self.hunger = self.hunger.and_then(|hunger| hunger.after(self.tables, new));
        if self.hunger.is_none() {
            self.run(false)?;
        }
        if !is_utf8 {
            return Err(self.not_utf8());
        }
        self.trim()
    }

    fn run(&mut self, is_last: bool) -> Result<(), Error> {
        let lexer = Lexer::new(self.tables, &self.window.text);
        let mut round = Round { window: &self.window, lexer, values: &mut self.values, is_last };
        self.syntax.run(&mut round)?;
        self.hunger = round.lexer.hunger;
        Ok(())
    }

    fn trim(&mut self) -> Result<(), Error> {
        if self.window.text.len() < self.trim_at {
            return Ok(());
        }
        let for_actions = self
            .values
            .needs_text_from()
            .map(|offset| offset.saturating_sub(self.window.base.offset));
        let needed = self.syntax.needs_text_from().min(for_actions.unwrap_or(usize::MAX));
        self.window.forget(needed);
        self.syntax.shift(needed);
        self.trim_at = self.window.text.len() / 4 * 5;
        // The window holds the tokens that an error can be about, as well as the one being read.
        let tokens = 2 * self.tables.lookahead as usize;
        match self.window.text.len()
            > self.syntax.token_limit.saturating_mul(tokens).saturating_add(PIECE)
        {
            true => Err(self.syntax.too_long()),
            false => Ok(()),
        }
    }

    fn not_utf8(&self) -> Error {
        let Mark { offset, position } = self.window.mark(self.window.text.len());
        let message = "the input is not UTF-8 here".into();
        Error::new(
            ErrorKind::NotUtf8,
            offset..offset.saturating_add(1),
            position,
            Vec::new(),
            message,
        )
    }
}
