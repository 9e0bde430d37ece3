//! The choices that readings have made, so that those of the survivors need not be made again.
//!
//! A *trail* is a stretch of a reading on which it does not part. Each is linked to the trails that
//! lead to it: the one that parted, one that has merged into it, or those of a caller and its call.

use alloc::{vec, vec::Vec};

use crate::machine::source::{Next, Place};
use crate::tables::{INVALID, Token};

/// The number of a trail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Trail(pub u32);

impl Trail {
    /// That of a reading which has not parted since its call began, or since reading ahead did.
    pub const NONE: Self = Self(0);
}

/// A choice at some place in the text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Occasion {
    /// The place after the last token that is settled.
    pub after: Place,
    token: Token,
    pub node: u32,
}

impl Occasion {
    /// A node that chooses a production.
    pub fn of_node(node: u32, next: Next) -> Self {
        Self { after: next.after, token: next.lexeme.token, node }
    }

    /// The choice of the token after a place, which a mode is in doubt about.
    pub fn of_token(place: Place, mode: u16) -> Self {
        Self { after: place, token: INVALID, node: mode.into() }
    }
}

/// The production or the mode that was taken on some occasion.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Choice {
    pub occasion: Occasion,
    pub taken: u16,
}

#[derive(Clone, Copy)]
struct Link {
    later: Trail,
    earlier: Trail,
}

/// All the trails of one reading ahead.
#[derive(Clone, Default)]
pub(super) struct Trails {
    /// Otherwise all trails are [`Trail::NONE`].
    is_kept: bool,
    count: u32,
    links: Vec<Link>,
    /// The trails that begin with a choice.
    choices: Vec<(Trail, Choice)>,
}

/// How much there was at some moment.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    count: u32,
    links: usize,
    choices: usize,
}

impl Trails {
    pub fn kept() -> Self {
        Self { is_kept: true, ..Self::default() }
    }

    /// A trail that parts from another, with a choice if that is one to remember.
    pub fn part(&mut self, from: Trail, choice: Option<Choice>) -> Trail {
        if !self.is_kept {
            return from;
        }
        let trail = self.after(from);
        self.choices.extend(choice.map(|choice| (trail, choice)));
        trail
    }

    /// The trail of a caller once its call has returned.
    #[inline]
    pub fn resume(&mut self, caller: Trail, call: Trail) -> Trail {
        if call == Trail::NONE {
            return caller;
        }
        let trail = self.after(caller);
        self.link(trail, call);
        trail
    }

    fn after(&mut self, earlier: Trail) -> Trail {
        self.count += 1;
        self.link(Trail(self.count), earlier);
        Trail(self.count)
    }

    /// Notes that one trail leads to another.
    #[inline]
    pub fn link(&mut self, later: Trail, earlier: Trail) {
        if later != Trail::NONE && earlier != Trail::NONE {
            self.links.push(Link { later, earlier });
        }
    }

    pub fn has_choices(&self) -> bool {
        !self.choices.is_empty()
    }

    /// The choices on the way to some trails.
    pub fn choices_before(&self, mut pending: Vec<Trail>) -> impl Iterator<Item = Choice> {
        // The links of each trail, as a chain of indices that begins at `last_link`.
        let mut last_link = vec![None; self.count as usize + 1];
        let links = self.links.iter().zip(0_u32..);
        let link_before: Vec<Option<u32>> =
            links.map(|(link, index)| last_link[link.later.0 as usize].replace(index)).collect();

        let mut is_reached = vec![false; last_link.len()];
        while let Some(Trail(trail)) = pending.pop() {
            is_reached[trail as usize] = true;
            let mut link = last_link[trail as usize].take();
            while let Some(index) = link {
                pending.push(self.links[index as usize].earlier);
                link = link_before[index as usize];
            }
        }
        let reached = self.choices.iter().filter(move |(trail, _)| is_reached[trail.0 as usize]);
        reached.map(|&(_, choice)| choice)
    }

    pub fn entries(&self) -> usize {
        self.links.len() + self.choices.len()
    }

    pub fn mark(&self) -> Mark {
        Mark { count: self.count, links: self.links.len(), choices: self.choices.len() }
    }

    /// Frees what was made since a mark.
    pub fn release(&mut self, mark: Mark) {
        self.count = mark.count;
        self.links.truncate(mark.links);
        self.choices.truncate(mark.choices);
    }

    /// Follows its text, which has lost this many bytes at its start.
    pub fn shift(&mut self, bytes: usize) {
        self.choices.iter_mut().for_each(|(_, choice)| choice.occasion.after.shift(bytes));
    }
}
