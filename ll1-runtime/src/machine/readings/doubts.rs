//! Readings part where the text can be read as several tokens.

use alloc::vec::Vec;

use super::calls::{Caller, Item};
use super::frontier::Reading;
use super::trails::{Choice, Occasion};
use super::{Frontier, Readings};
use crate::machine::context::{self, Doubt, Share};
use crate::machine::source::{Origin, Place, Source};
use crate::machine::stack::Frames;
use crate::tables::Token;

impl Readings {
    /// Replaces each reading at a place whose token is in doubt by one for each way to read that.
    /// `None` if the source does not know enough.
    pub(super) fn settle_doubts(
        &mut self,
        frames: &Frames,
        frontier: &mut Frontier,
        place: Place,
        source: &mut dyn Source,
    ) -> Option<()> {
        let (tables, mut modes) = (self.tables, Vec::new());
        for index in 0..frontier.readings.len() {
            let reading @ Reading { item, mode, .. } = frontier.readings[index];
            if reading.place != place {
                continue;
            }
            let next = source.token(place, mode)?;
            if next.origin != Origin::Written
                || !tables.contexts.is_doubtful(mode, next.lexeme.token)
            {
                continue;
            }
            let share = &mut |token: Token| self.share(frames, item, token);
            Doubt { tables, place, mode, source, share, modes: &mut modes }.settle()?;

            for (position, &taken) in modes.iter().enumerate() {
                let choice = Choice { occasion: Occasion::of_token(place, mode), taken };
                let trail = if modes.len() > 1 {
                    self.trails.part(item.trail, Some(choice))
                } else {
                    item.trail
                };
                let settled = Reading { item: Item { trail, ..item }, place, mode: taken };
                match position {
                    0 => frontier.readings[index] = settled,
                    _ => frontier.readings.push(settled),
                }
            }
        }
        Some(())
    }

    /// On how many of an item's stacks a token can come next.
    fn share(&mut self, frames: &Frames, item: Item, token: Token) -> Share {
        let (mut fits, mut fails, mut steps) = (false, false, 0);
        self.visited.clear();
        let (mut next, mut pending) = (Some(item), Vec::new());
        while let Some(item) = next.take().or_else(|| pending.pop()) {
            steps += 1;
            let begins = match (context::begins_with(self.tables, item.address, token), item.caller)
            {
                (Some(begins), _) => begins,
                (None, Caller::Frame(frame)) => context::follows(self.tables, frames, frame, token),
                (None, Caller::Call(call)) => {
                    if self.visited.find_or_add(call.0.into(), 0).is_none() {
                        pending.extend(self.calls.returns(call));
                    }
                    continue;
                }
            };
            (fits, fails) = (fits || begins, fails || !begins);
        }
        self.budget.spend(steps, 0);
        match (fits, fails) {
            (false, _) => Share::None,
            (true, true) => Share::Some,
            (true, false) => Share::All,
        }
    }

    /// The mode in which the first of a frontier's rearmost readings really reads its next token.
    pub fn settled_mode(
        &mut self,
        frames: &Frames,
        frontier: &Frontier,
        source: &mut dyn Source,
    ) -> Option<u16> {
        let (place, mode) = frontier.rear()?;
        if !self.tables.contexts.has_doubts() {
            return Some(mode);
        }
        let mut settled = frontier.at_rear();
        self.settle_doubts(frames, &mut settled, place, source)?;
        Some(settled.rear()?.1)
    }
}
