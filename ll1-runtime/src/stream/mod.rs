//! Parsing input that arrives in chunks.
//!
//! The machine reads a window of the stream (`round`), and halts where a token depends on what
//! comes after the window. It is run again once that token is whole (`wait`).

mod engine;
mod job;
mod replay;
mod round;
mod values;
mod wait;
mod window;

use alloc::vec::Vec;

use crate::error::{Error, ErrorKind};
use crate::machine::{Event, Machine};
use crate::mismatch::{self, Brackets};
use crate::position::boundary_up_to;
use crate::sprint::Scratch;
use crate::tables::Tables;
pub use engine::Engine;
use engine::sealed::Steps;
pub use job::Job;
use round::Round;
pub use values::Streaming;
use values::{BLAMED, Values};
use wait::Wait;
use window::{Mark, Window};

/// How many bytes a token may have, unless the user sets another limit.
const TOKEN_LIMIT: usize = 16 << 20;
/// A large chunk is taken in parts of this size, so that the window never holds a copy of it.
const PART: usize = 64 << 10;

struct Streamer<S, A, T> {
    window: Window,
    machine: Machine,
    brackets: Brackets,
    /// The machine's events that `values` has not had yet.
    events: Vec<Event>,
    scratch: Scratch,
    values: Values<S, A>,
    wait: Wait,
    token_limit: usize,
    /// The size of the window at which it is worth trimming again.
    trim_at: usize,
    health: Health,
    unpack: fn(Option<S>) -> Option<T>,
}

enum Health {
    Sound,
    /// The user's code can be running. If a later call finds this, that code has panicked.
    Busy,
    Failed(Error),
}

/// Begins a parse from an entry point. `unpack` gives its value, from that of its slot.
pub fn stream<S, A, T>(
    tables: &'static Tables,
    entry: u16,
    code: Streaming<S, A>,
    arguments: A,
    unpack: fn(Option<S>) -> Option<T>,
) -> impl Engine<Value = T> {
    Streamer {
        window: Window::new(),
        machine: Machine::new(tables, entry, 0, mismatch::MEMORY),
        brackets: Brackets::new(tables),
        events: Vec::new(),
        scratch: Scratch::default(),
        values: Values::new(tables, entry, code, arguments),
        wait: Wait::new(),
        token_limit: TOKEN_LIMIT,
        trim_at: 0,
        health: Health::Sound,
        unpack,
    }
}

impl<S, A, T> Engine for Streamer<S, A, T> {
    type Value = T;

    fn finish(&mut self) -> Result<T, Error> {
        self.attempt(|stream| match stream.window.is_cut() {
            true => stream.fail_as_not_utf8(),
            false => stream.run(Rest::None),
        })?;
        Ok((self.unpack)(self.values.result()).expect("a complete parse leaves its value"))
    }
}

impl<S, A, T> Steps for Streamer<S, A, T> {
    fn feed(&mut self, chunk: &[u8]) -> Result<(), Error> {
        self.attempt(|stream| chunk.chunks(PART).try_for_each(|part| stream.take(part)))
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.attempt(|stream| stream.run(Rest::ToCome))
    }

    fn limit_tokens(&mut self, bytes: usize) {
        self.token_limit = bytes;
    }
}

/// What lies after the window.
#[derive(PartialEq, Eq)]
enum Rest {
    ToCome,
    None,
}

impl<S, A, T> Streamer<S, A, T> {
    /// Does some work, unless the stream has failed. Its first error is kept.
    fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Result<(), Error>) -> Result<(), Error> {
        let outcome = match core::mem::replace(&mut self.health, Health::Busy) {
            Health::Sound => work(self),
            Health::Busy => {
                let Mark { offset, position } = match self.values.code.uses_spans {
                    true => self.values.last,
                    false => self.window.mark(self.machine.state.place.at),
                };
                let message = "the stream cannot go on, because an earlier call has panicked";
                Err(Error::plain(ErrorKind::Panicked, offset..offset, position, message.into()))
            }
            Health::Failed(error) => Err(error),
        };
        self.health = outcome.clone().map_or_else(Health::Failed, |()| Health::Sound);
        outcome
    }

    fn take(&mut self, part: &[u8]) -> Result<(), Error> {
        let known = self.window.text.len();
        let follows_last_token = self.values.last.offset == self.window.base.saturating_add(known);
        let is_utf8 = self.window.push(part);
        if follows_last_token {
            // Only now is it known whether a CR there ends its line, or a byte-order mark comes.
            self.values.last = self.window.mark(known);
        }
        if !is_utf8 {
            return self.fail_as_not_utf8();
        }
        let lexer = &mut self.window.lexer(self.machine.tables);
        if self.wait.is_over(lexer, lexer.rest(known), self.token_limit) {
            self.run(Rest::ToCome)?;
        }
        if self.window.text.len() < self.trim_at {
            return Ok(());
        }
        self.trim();
        if self.is_too_full() {
            self.run(Rest::ToCome)?;
            self.trim();
        }
        if !self.is_too_full() {
            return Ok(());
        }
        let mark = self.window.mark(self.machine.state.place.at);
        Err(match self.machine.is_reading_ahead() {
            true => round::too_far_ahead(mark, self.capacity()),
            false => round::too_long(mark, self.token_limit),
        })
    }

    fn run(&mut self, rest: Rest) -> Result<(), Error> {
        let mut round = Round {
            window: &self.window,
            lexer: self.window.lexer(self.machine.tables),
            values: &mut self.values,
            events: &mut self.events,
            scratch: &mut self.scratch,
            token_limit: self.token_limit,
            is_last: rest == Rest::None,
            error: None,
        };
        round.run(&mut self.machine, &mut self.brackets)?;
        self.wait.unfinished = round.lexer.unfinished;
        Ok(())
    }

    /// Forgets the text that neither an error nor an action can be about.
    fn trim(&mut self) {
        let Self { machine, window, wait, values, .. } = self;
        if let Some(unfinished) = wait.unfinished.filter(|_| machine.is_between_tokens()) {
            machine.state.place.at = unfinished.start;
            // Without lookahead no choice depends on an earlier token, so a long gap can go.
            if machine.tables.lookahead == 1
                && unfinished.start - machine.safe_state().place.at > PART
            {
                machine.restart(machine.state);
            }
        }
        let read = window.base.saturating_add(machine.state.place.at);
        let for_actions =
            values.needs_text_from(read).map(|offset| offset.saturating_sub(window.base));
        let needless = machine.safe_state().place.at.min(for_actions.unwrap_or(usize::MAX));
        let needless = boundary_up_to(&window.text, needless);
        window.forget(needless);
        machine.shift(needless);
        wait.unfinished.iter_mut().for_each(|unfinished| unfinished.start -= needless);
        self.trim_at = window.text.len() / 4 * 5;
    }

    /// The window holds the text that an error can be about, as well as the tokens being read.
    fn capacity(&self) -> usize {
        let tokens = 2 * self.machine.tables.lookahead as usize + mismatch::MEMORY;
        let blamed = if self.values.code.can_blame { BLAMED } else { 0 };
        self.token_limit.saturating_mul(tokens).saturating_add(PART + blamed)
    }

    fn is_too_full(&self) -> bool {
        self.window.text.len() > self.capacity()
    }

    /// The error for the bytes after the window, unless there is one before them.
    fn fail_as_not_utf8(&mut self) -> Result<(), Error> {
        self.run(Rest::ToCome)?;
        let Mark { offset, position } = self.window.mark(self.window.text.len());
        let message = "the input is not UTF-8 here".into();
        Err(Error::plain(ErrorKind::NotUtf8, offset..offset.saturating_add(1), position, message))
    }
}
