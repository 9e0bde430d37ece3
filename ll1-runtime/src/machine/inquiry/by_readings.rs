//! An inquiry that follows every reading. It suits any grammar, and a text with edits.

use alloc::vec::Vec;

use super::{Inquiry, Refusal};
use crate::lexer::Lexer;
use crate::machine::{Edit, Frontier, Machine, Next, Readings, Supposing, Text, Unknown};
use crate::tables::Token;

pub(crate) struct ByReadings<'a> {
    machine: &'a Machine,
    edits: &'a [Edit],
    readings: Readings,
}

impl<'a> ByReadings<'a> {
    pub fn new(machine: &'a Machine, edits: &'a [Edit]) -> Self {
        Self { machine, edits, readings: Readings::new(machine.tables) }
    }

    /// The outermost wanted nonterminals that could begin at an offset that the machine remembers.
    pub fn openings(
        &mut self,
        lexer: &mut Lexer<'_>,
        start: usize,
        is_wanted: &dyn Fn(u16) -> bool,
    ) -> Vec<u16> {
        self.with_text(lexer, |Self { machine, readings, .. }, text| {
            let (frames, mut frontier) = (&machine.frames, machine.safe_state().into());
            let source = &mut Supposing::only(text, start);
            while readings.advance(frames, &mut frontier, source, Unknown::TryAll).is_some() {}
            readings.openings(frames, &frontier, is_wanted)
        })
    }

    /// Guards say what they said to the machine.
    fn with_text<T>(
        &mut self,
        lexer: &mut Lexer<'_>,
        work: impl FnOnce(&mut Self, &mut Text<'_, '_>) -> T,
    ) -> T {
        let Self { machine, edits, .. } = *self;
        let ask = &mut |guard, next: Next, _: &Lexer<'_>| {
            machine.history.answers.find(guard, next.lexeme)
        };
        work(self, &mut Text { lexer, edits, ask })
    }

    /// Takes one more token for given at a time, until no reading is left.
    fn refusal(&mut self, text: &mut Text<'_, '_>, mut start: usize) -> Option<Refusal> {
        let (frames, mut settled) = (&self.machine.frames, self.machine.safe_state().into());
        let (mut newest, mut previous) = (None, None);
        // No decision peeks further, in any of the ways in which lexer modes cut the text.
        for _ in 0..4 * self.machine.tables.lookahead {
            self.readings.settle(frames, &mut settled, text, start);
            let source = &mut Supposing::anything_at(text, start + 1);
            let outcome = self.readings.outcome(frames, &settled, source);
            if outcome.is_empty() {
                // A decision that peeks at the newest token can end the readings
                // before they meet it.
                let (token, previous) =
                    match outcome.refused.filter(|(next, _)| next.lexeme.start >= start) {
                        Some(token) => (token, outcome.taken),
                        None => (newest.or(outcome.refused)?, previous),
                    };
                let allowed = self.allowed_after(text, settled, token.0.lexeme.start);
                return Some(Refusal { token, previous, allowed });
            }
            (newest, previous) = (source.first_beyond, outcome.taken);
            start = newest?.0.lexeme.start;
        }
        None
    }

    /// The tokens that would be taken at an offset, of which a frontier has seen nothing.
    fn allowed_after(
        &mut self,
        text: &mut Text<'_, '_>,
        mut frontier: Frontier,
        start: usize,
    ) -> Vec<Token> {
        let Machine { tables, frames, .. } = self.machine;
        self.readings.settle(frames, &mut frontier, text, start);
        let mut allowed = Vec::from_iter(tables.tokens());
        allowed.retain(|&token| {
            let source = &mut Supposing::token_at(text, start, token);
            !self.readings.outcome(frames, &frontier, source).is_empty()
        });
        allowed
    }
}

impl Inquiry for ByReadings<'_> {
    fn first_refusal(&mut self, lexer: &mut Lexer<'_>, start: usize) -> Option<Refusal> {
        self.with_text(lexer, |inquiry, text| inquiry.refusal(text, start))
    }

    fn allowed(&mut self, lexer: &mut Lexer<'_>, start: usize) -> Vec<Token> {
        let frontier = self.machine.safe_state().into();
        self.with_text(lexer, |inquiry, text| inquiry.allowed_after(text, frontier, start))
    }
}
