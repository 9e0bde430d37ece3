//! The source as one of the machine's choices reads it. What the choice learns goes
//! into the history.

use super::answers::Answer;
use super::history::{Checkpoint, History};
use super::readings::Readings;
use super::source::{Next, Place, Source};
use super::stack::Frames;
use crate::tables::{Tables, Token};

pub(super) struct Recording<'a> {
    tables: &'static Tables,
    frames: &'a Frames,
    history: &'a mut History,
    /// The machine before the choice.
    before: Checkpoint,
    /// The token at hand.
    token: Token,
    source: &'a mut dyn Source,
    /// Whether that token fits at all, once a guard has come up.
    may_ask: Option<bool>,
}

impl<'a> Recording<'a> {
    pub fn new(
        tables: &'static Tables,
        frames: &'a Frames,
        history: &'a mut History,
        before: Checkpoint,
        at_hand: Next,
        source: &'a mut dyn Source,
    ) -> Self {
        Self { tables, frames, history, before, token: at_hand.lexeme.token, source, may_ask: None }
    }

    pub fn has_met_guard(&self) -> bool {
        self.may_ask.is_some()
    }
}

impl Source for Recording<'_> {
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        let next = self.source.peek(place, mode)?;
        self.history.saw(next);
        Some(next)
    }

    fn guard(&mut self, guard: u16, next: Next) -> Option<bool> {
        // The actions before a guard must run before it is asked, and cannot be undone. So none is
        // asked about a token that is wrong whatever it says.
        let may_ask = *self.may_ask.get_or_insert_with(|| {
            let fits = !Readings::new(self.tables)
                .after(self.frames, self.before.state, self.token)
                .is_empty();
            if fits {
                self.history.add_within_token(self.before);
            }
            fits
        });
        if !may_ask {
            return Some(false);
        }
        let holds = self.source.guard(guard, next)?;
        self.history.answers.record(Answer { guard, lexeme: next.lexeme, holds });
        Some(holds)
    }
}
