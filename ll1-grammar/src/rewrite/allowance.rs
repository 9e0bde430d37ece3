//! The steps that all attempts at factoring may waste.
//!
//! An attempt that fails mostly uses up its whole budget, and a grammar that needs reading ahead
//! can have a hundred of those. So once a few have failed, the others get only what most that
//! succeed need. That stands only if the grammar is refused in any case.

use crate::collections::SortedSet;
use crate::ids::RuleId;

/// The budget of an attempt once the allowance is spent.
const HURRIED_BUDGET: usize = 5_000;

pub(super) struct Allowance {
    left: usize,
    /// The rules in which an attempt has run out of a budget that was cut.
    pub hurried_rules: SortedSet<RuleId>,
}

/// What an attempt gets.
#[derive(Clone, Copy)]
pub(super) struct Grant {
    pub steps: usize,
    is_cut: bool,
}

impl Allowance {
    pub fn new(steps: usize) -> Self {
        Self { left: steps, hurried_rules: SortedSet::default() }
    }

    pub fn grant(&self, budget: usize) -> Grant {
        let is_cut = self.left == 0 && budget > HURRIED_BUDGET;
        Grant { steps: if is_cut { HURRIED_BUDGET } else { budget }, is_cut }
    }

    /// Notes an attempt that has failed with these steps left, or has run out of them.
    pub fn note_failure(&mut self, rule: RuleId, grant: Grant, unused: Option<usize>) {
        self.left = self.left.saturating_sub(grant.steps - unused.unwrap_or(0));
        if grant.is_cut && unused.is_none() {
            self.hurried_rules.insert(rule);
        }
    }
}
