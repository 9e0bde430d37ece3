//! The events that the machine can still reconsider.

use alloc::collections::VecDeque;

use super::{Errors, Output};
use crate::lexer::{Lexeme, Lexer};
use crate::machine::{Event, Machine, Next};
use crate::mismatch::Brackets;
use crate::sprint::{Scratch, Sprinter};

/// The events since the machine's oldest checkpoint. They are numbered as the machine counts them.
pub(super) struct Log<'a, 'input> {
    pub output: &'a mut dyn Output<'input>,
    pub errors: Errors,
    /// As of the last event that the output has had.
    pub brackets: Brackets,
    events: VecDeque<Event>,
    /// The number of the first of `events`.
    first: usize,
    /// The events below this number are *committed*: the output has had them.
    pub committed: usize,
    /// Whether the last event is the match of a token of the text, or there is none.
    pub is_after_match: bool,
}

impl<'a, 'input> Log<'a, 'input> {
    pub fn new(output: &'a mut dyn Output<'input>, brackets: Brackets, errors: Errors) -> Self {
        let events = VecDeque::new();
        Self { output, errors, brackets, events, first: 0, committed: 0, is_after_match: true }
    }

    pub fn push(&mut self, event: Event) {
        self.is_after_match = matches!(event, Event::Match(..));
        self.events.push_back(event);
    }

    /// All that it holds, oldest first.
    pub fn events(&self) -> impl DoubleEndedIterator<Item = Event> + Clone {
        self.events.iter().copied()
    }

    pub fn committed_events(&self) -> impl Iterator<Item = Event> {
        self.events().take(self.committed - self.first)
    }

    pub fn waiting_events(&self) -> impl Iterator<Item = Event> {
        self.events().skip(self.committed - self.first)
    }

    /// Commits the events below a number.
    pub fn commit(&mut self, until: usize) {
        while self.committed < until {
            self.hand_over(self.events[self.committed - self.first]);
            self.committed += 1;
        }
    }

    pub fn commit_all(&mut self) {
        self.commit(self.first + self.events.len());
    }

    /// Commits the events below a number, and forgets them.
    pub fn release(&mut self, until: usize) {
        self.commit(until);
        while self.first < until {
            self.events.pop_front();
            self.first += 1;
        }
    }

    /// Takes back the events from a number on. None of them is committed.
    pub fn truncate(&mut self, from: usize) {
        debug_assert!(self.committed <= from, "a committed event is taken back");
        self.events.truncate(from - self.first);
        self.is_after_match = false;
    }

    /// Gives the output an event. All those before it are committed.
    pub fn hand_over(&mut self, event: Event) {
        note_bracket(&mut self.brackets, event);
        self.output.take(event, &mut self.errors);
    }

    /// Lets the machine sprint. If that gets anywhere, the output has all that has happened.
    pub fn sprint(
        &mut self,
        machine: &mut Machine,
        sprinter: &mut Sprinter<'_>,
        scratch: &mut Scratch,
    ) {
        let waiting = self.events.range(self.committed - self.first..).copied();
        if sprinter.sprint(machine, self.output.track(), waiting, scratch) {
            self.release(self.first + self.events.len());
            self.brackets.take_all(&scratch.stretch.brackets, 0);
            self.output.take_stretch(&scratch.stretch, &mut self.errors);
        }
    }

    /// Asks a guard, as things stand after the committed events. It is false of made-up text.
    pub fn ask(&mut self, guard: u16, next: Next, lexer: &Lexer<'input>) -> bool {
        next.text(lexer).is_some_and(|text| self.output.guard(guard, text))
    }
}

/// Keeps brackets up to date with an event. One that is invented has no place in the text.
pub(super) fn note_bracket(brackets: &mut Brackets, event: Event) {
    match event {
        Event::Match(lexeme, _) => brackets.take(lexeme),
        Event::Invent(token) => brackets.take(Lexeme { token, start: 0, end: 0 }),
        _ => {}
    }
}
