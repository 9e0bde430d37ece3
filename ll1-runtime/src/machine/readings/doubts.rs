//! Readings part where the text can be read as several tokens.

use alloc::vec::Vec;

use super::calls::{CallId, Caller, Item};
use super::frontier::Reading;
use super::trails::{Choice, Occasion};
use super::{Frontier, Readings};
use crate::machine::context::{self, Doubt, Share};
use crate::machine::source::{Origin, Place, Source};
use crate::machine::stack::{FrameId, Frames};
use crate::tables::Token;

impl Readings {
    /// Replaces each reading at a place whose token is in doubt by one for each way to read that.
    /// `None` if the source does not know enough.
    pub(in crate::machine) fn settle_doubts(
        &mut self,
        frames: &Frames,
        frontier: &mut Frontier,
        place: Place,
        source: &mut dyn Source,
    ) -> Option<()> {
        let (tables, mut modes) = (self.tables, Vec::new());
        let mut indices = 0..;
        while let Some(index) = indices.next().filter(|&index| index < frontier.readings.len()) {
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
            // A token that fits only some stacks, and has the text of no name.
            let mut divider = None;
            let share = &mut |token: Token| {
                let share = self.share(frames, item, token);
                let divides = share == Share::Some
                    && tables.contexts.rivals(mode).any(|rival| rival == token);
                divider = divider.or(divides.then_some(token));
                share
            };
            Doubt { tables, place, mode, source, share, modes: &mut modes }.settle()?;
            if let Some(token) = divider.filter(|_| modes.len() > 1) {
                let [with, without] = [true, false].map(|fits| Reading {
                    item: self.restrict(frames, item, token, fits),
                    ..reading
                });
                frontier.readings[index] = with;
                frontier.readings.push(without);
                indices = index..;
                continue;
            }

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
                (None, Caller::Frame(frame)) => self.follows(frames, frame, token),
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

    /// Whether a token can come next once a production has returned to a frame.
    fn follows(&self, frames: &Frames, caller: FrameId, token: Token) -> bool {
        context::follows(self.tables, caller, token, |id| self.calls.frame(self.tables, frames, id))
    }

    /// An item with only those of its stacks on which a token fits, or does not. It has some
    /// of each, so it lies in a call. That is copied, with the calls around it that the
    /// token depends on.
    fn restrict(&mut self, frames: &Frames, item: Item, token: Token, fits: bool) -> Item {
        const NO_COPY: u32 = u32::MAX;
        let (Caller::Call(innermost), tables) = (item.caller, self.tables) else { return item };
        let (mut pending, mut copy) = (Vec::from([innermost]), NO_COPY);
        // It maps each call to its copy.
        self.visited.clear();
        while let Some(&call) = pending.last() {
            let (mut kept, count) = (Vec::new(), pending.len());
            for after in self.calls.returns(call) {
                match (context::begins_with(tables, after.address, token), after.caller) {
                    (Some(begins), _) => kept.extend((begins == fits).then_some(after)),
                    (None, Caller::Frame(frame)) => {
                        kept.extend((self.follows(frames, frame, token) == fits).then_some(after))
                    }
                    (None, Caller::Call(outer)) => match self.visited.find(outer.0.into()) {
                        Some(NO_COPY) => {}
                        Some(outer) => {
                            kept.push(Item { caller: Caller::Call(CallId(outer)), ..after })
                        }
                        None => pending.push(outer),
                    },
                }
            }
            if pending.len() == count {
                copy = self.calls.with_returns(&kept, frames).map_or(NO_COPY, |copy| copy.0);
                self.visited.find_or_add(call.0.into(), copy);
                pending.pop();
            }
        }
        Item {
            caller: Caller::Call(CallId(copy)),
            trail: self.trails.part(item.trail, None),
            ..item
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
