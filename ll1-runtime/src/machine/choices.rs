//! The machine's choices that take more than a look at the table: of a production, and of a token.

use super::decision::Verdict;
use super::recording::Recording;
use super::{BoxedAhead, Checkpoint, Halt, Machine, Next, Source, State, context, moves};

impl Machine {
    /// The production with which a nonterminal goes on, where that takes a decision. `state` has
    /// just passed it.
    pub(super) fn decide(
        &mut self,
        nonterminal: u16,
        state: State,
        next: Next,
        source: &mut dyn Source,
    ) -> Result<u16, Halt> {
        let Self { tables, frames, history, ahead, .. } = self;
        let before = Checkpoint::new(self.state, self.steps, next);
        let source = &mut Recording::new(tables, frames, history, before, next, source);
        let verdict = match ahead.as_ref().and_then(|ahead| ahead.suspended()) {
            Some(node) => Verdict::ReadAhead(node),
            None => moves::choose(tables, nonterminal, next, source),
        };
        if let Some(ahead) = ahead.as_mut().filter(|_| source.has_met_guard()) {
            ahead.forget_choices();
        }
        match verdict {
            Verdict::Take(production) => Ok(production),
            Verdict::Refuse => Err(Halt::Unexpected(next.lexeme)),
            Verdict::ReadAhead(node) => ahead
                .get_or_insert_with(|| BoxedAhead::new(tables))
                .production(node, state, frames, next, source),
            Verdict::NeedsToken(_) | Verdict::NeedsGuard(_) => Err(Halt::Starved),
        }
    }

    /// The mode in which a token that is in doubt is really read.
    pub(super) fn settle(&mut self, next: Next, source: &mut dyn Source) -> Result<u16, Halt> {
        let (state, is_resumed) = (self.state, self.is_reading_ahead());
        let Self { tables, frames, history, ahead, .. } = self;
        let before = Checkpoint::new(state, self.steps, next);
        let source = &mut Recording::new(tables, frames, history, before, next, source);
        if !is_resumed
            && context::is_no_name(tables, state.mode, next, source).ok_or(Halt::Starved)?
        {
            return Ok(state.mode);
        }
        ahead.get_or_insert_with(|| BoxedAhead::new(tables)).token(state, frames, next, source)
    }
}
