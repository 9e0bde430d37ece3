//! The source as one of the machine's choices reads it. What the choice learns goes into the history.

use super::answers::Answer;
use super::history::{Checkpoint, History};
use super::readings::Readings;
use super::source::{Next, Place, Source};
use super::stack::Frames;
use crate::tables::{Tables, Token};

pub(super) struct Recording<'a> {
    pub tables: &'static Tables,
    pub frames: &'a Frames,
    pub history: &'a mut History,
    /// The machine before the choice.
    pub before: Checkpoint,
    /// The token at hand.
    pub token: Token,
    pub source: &'a mut dyn Source,
    /// Whether that token fits at all, once a guard has come up.
    pub may_ask: Option<bool>,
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
