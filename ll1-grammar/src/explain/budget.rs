//! Steps that several searches share.

use crate::cfg::Cfg;

/// What is left for some searches. What one does not use goes to those after it.
pub(crate) struct Budget {
    steps: usize,
    searches: usize,
    most_for_one: usize,
}

impl Budget {
    pub fn new(steps: usize, searches: usize, most_for_one: usize) -> Self {
        Self { steps, searches, most_for_one }
    }

    /// The same, with less for one search in a small grammar, where what can be found is found early.
    pub fn scaled_to(self, cfg: &Cfg) -> Self {
        const LEAST: usize = 400;
        const FOR_A_PRODUCTION: usize = 40;
        let productions: usize = cfg.nonterminals.iter().map(|each| each.productions.len()).sum();
        Self { most_for_one: self.most_for_one.min(LEAST + FOR_A_PRODUCTION * productions), ..self }
    }

    /// Runs a search on its share, from which it subtracts what it uses. Many searches end early,
    /// so a share is twice the mean.
    pub fn spend<Found>(&mut self, search: impl FnOnce(&mut usize) -> Found) -> Found {
        let granted = (2 * self.steps / (self.searches.max(1) + 1)).min(self.most_for_one);
        let mut left = granted;
        let found = search(&mut left);
        self.steps -= granted - left;
        self.searches = self.searches.saturating_sub(1);
        found
    }
}

/// Takes some steps from a search's share. `None` once that is spent.
pub(super) fn charge(share: &mut usize, steps: usize) -> Option<()> {
    let left = share.checked_sub(steps);
    *share = left.unwrap_or(0);
    left.map(|_| ())
}
