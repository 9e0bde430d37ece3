//! Driving the machine for as long as a stream's window settles its tokens.

use alloc::{format, vec::Vec};

use super::values::Values;
use super::window::{Mark, Window};
use crate::error::{Error, ErrorKind};
use crate::lexer::{Lexeme, Lexer};
use crate::machine::{Event, Halt, Machine, Next, Place, Source};
use crate::mismatch::{Brackets, Mismatch};
use crate::sprint::{Scratch, Sprinter};
use crate::tables::{END, layout};

/// How many bytes the window must have left for a sprint to pay.
const LEAST_SPRINT: usize = 128;

/// The window as the machine's source. Its offsets are into the window.
pub(super) struct Round<'a, S, A> {
    pub window: &'a Window,
    pub lexer: Lexer<'a>,
    pub values: &'a mut Values<S, A>,
    /// The events since the last token. They wait until it is known that the next one fits.
    pub events: &'a mut Vec<Event>,
    pub scratch: &'a mut Scratch,
    pub token_limit: usize,
    /// Whether the window reaches to the end of the stream.
    pub is_last: bool,
    /// An error that has come up while the machine was asking for something.
    pub error: Option<Error>,
}

impl<S, A> Round<'_, S, A> {
    /// Takes tokens until the input ends, or the window does.
    pub fn run(&mut self, machine: &mut Machine, brackets: &mut Brackets) -> Result<(), Error> {
        let mut sprinter = None;
        loop {
            if machine.can_sprint()
                && machine.state.place.at + LEAST_SPRINT < self.window.text.len()
                && self.events.is_empty()
            {
                let sprinter = sprinter.get_or_insert_with(|| {
                    let lexer = self.window.lexer(machine.tables);
                    Sprinter::new(&lexer, self.values.code.sprinting, Some(self.token_limit))
                });
                self.sprint(machine, sprinter, brackets)?;
                continue;
            }
            let event = match machine.step(self) {
                Ok(event) => event,
                Err(Halt::Starved) => return self.error.take().map_or(Ok(()), Err),
                Err(halt) => return self.explain(machine, halt, brackets),
            };
            match event {
                _ if machine.is_complete() => {
                    self.events.push(event);
                    return self.evaluate();
                }
                // An `EOF` is no part of a span, and does not show that the end of input fits.
                Event::Match(lexeme, _) if lexeme.token != END => {
                    self.evaluate()?;
                    self.values.take(event, self.window)?;
                    brackets.take(self.in_stream(lexeme));
                }
                Event::Look(start) => {
                    self.values.look(start, self.window);
                    self.events.push(event);
                }
                _ => self.events.push(event),
            }
        }
    }

    fn sprint(
        &mut self,
        machine: &mut Machine,
        sprinter: &mut Sprinter<'_>,
        brackets: &mut Brackets,
    ) -> Result<(), Error> {
        if sprinter.sprint(machine, &mut self.values.track, core::iter::empty(), self.scratch) {
            let stretch = &self.scratch.stretch;
            brackets.take_all(&stretch.brackets, self.window.base);
            self.values.take_stretch(stretch, self.window)?;
        }
        Ok(())
    }

    /// A lexeme of the window, at its offsets in the whole stream.
    #[inline]
    fn in_stream(&self, Lexeme { token, start, end }: Lexeme) -> Lexeme {
        Lexeme {
            token,
            start: self.window.base.saturating_add(start),
            end: self.window.base.saturating_add(end),
        }
    }

    fn evaluate(&mut self) -> Result<(), Error> {
        self.events.drain(..).try_for_each(|event| self.values.take(event, self.window))
    }

    fn needs_more_text(&self) -> bool {
        !self.is_last && self.lexer.unfinished.is_some()
    }

    /// The error at which the machine has halted, unless it takes more text to word it.
    fn explain(&mut self, machine: &Machine, halt: Halt, brackets: &Brackets) -> Result<(), Error> {
        let mismatch = Mismatch::find(machine, halt, &mut self.lexer, &[]);
        let error = mismatch.describe(&mut self.lexer);
        if self.needs_more_text() {
            return Ok(());
        }
        let Mark { offset, position } = self.window.mark(error.span().start);
        let span = offset..offset.saturating_add(error.span().len());
        Err(error.placed(span, position).advise(None, brackets.unclosed(&mismatch, |_| false)))
    }

    /// The token after a place. It is an error if that or a skip before it is longer than `limit`.
    #[inline]
    fn read(&mut self, place: Place, mode: u16, limit: usize) -> Option<Next> {
        let mut at = place.at;
        loop {
            let lexeme = self.lexer.lexeme(at, mode);
            if self.needs_more_text() {
                return None;
            } else if lexeme.end - lexeme.start > limit {
                self.error = Some(too_long(self.window.mark(at), limit));
                return None;
            } else if !self.lexer.tables.token_is(lexeme.token, layout::SKIP) {
                return Some(Next::written(lexeme, place));
            }
            at = lexeme.end;
        }
    }
}

impl<S, A> Source for Round<'_, S, A> {
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        self.read(place, mode, self.token_limit)
    }

    /// The limit applies only once the parser gets there, so that an earlier error comes first.
    fn peek(&mut self, place: Place, mode: u16) -> Option<Next> {
        self.read(place, mode, usize::MAX)
    }

    fn guard(&mut self, guard: u16, next: Next) -> Option<bool> {
        // A guard can depend on any action before it.
        self.evaluate().map_err(|error| self.error = Some(error)).ok()?;
        Some(self.values.ask(guard, next.text(&self.lexer)?))
    }
}

/// The error for text that does not fit in the window.
pub(super) fn too_long(Mark { offset, position }: Mark, limit: usize) -> Error {
    let message = format!("a token here is longer than the stream's limit of {limit} bytes");
    Error::plain(ErrorKind::TooLong, offset..offset, position, message)
}

/// The error for a choice that needs more text than fits in the window.
pub(super) fn too_far_ahead(Mark { offset, position }: Mark, capacity: usize) -> Error {
    let message = format!(
        "a choice here reads further ahead than the {capacity} bytes that the stream may hold"
    );
    Error::plain(ErrorKind::TooLong, offset..offset, position, message)
}
