//! The shortest sentence of each nonterminal.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::analysis::Place;
use crate::cfg::{Cfg, Step, Symbol};
use crate::collections::IntoVec;
use crate::ids::{IdVec, NonterminalId};

/// For each nonterminal, how few tokens it can match and by which production. A production with a
/// guard counts only where no other will do.
pub struct Shortest {
    /// Absent for one that derives no sentence.
    best: IdVec<NonterminalId, Option<(usize, usize)>>,
}

impl Shortest {
    /// What counts as the length of something that derives no sentence. Sums of it never overflow.
    pub const ENDLESS: usize = 1 << 24;

    /// Knuth's algorithm ("A generalization of Dijkstra's algorithm", 1977).
    pub fn new(cfg: &Cfg, calls: &IdVec<NonterminalId, Vec<Place>>) -> Self {
        let mut shortest = Self { best: cfg.nonterminals.map(|_| None) };
        let mut unknown: IdVec<NonterminalId, Vec<usize>> = cfg.nonterminals.map(|nonterminal| {
            nonterminal
                .productions
                .iter()
                .map(|each| each.steps.iter().filter_map(Step::callee).count())
                .into_vec()
        });
        let entry = |shortest: &Self, id: NonterminalId, production: usize| {
            // A phrase that needs no guard makes the better example, however long it is.
            let own = &cfg.nonterminals[id].productions[production];
            Reverse((own.guard.is_some(), shortest.length(&own.steps), id, production))
        };
        let mut queue = BinaryHeap::new();
        for (id, counts) in unknown.entries() {
            for production in (0..counts.len()).filter(|&each| counts[each] == 0) {
                queue.push(entry(&shortest, id, production));
            }
        }
        while let Some(Reverse((_, length, id, production))) = queue.pop() {
            if shortest.best[id].is_none() {
                shortest.best[id] = Some((length, production));
                for call in &calls[id] {
                    let count = &mut unknown[call.nonterminal][call.production];
                    *count -= 1;
                    if *count == 0 {
                        queue.push(entry(&shortest, call.nonterminal, call.production));
                    }
                }
            }
        }
        shortest
    }

    /// The position of the production with which a nonterminal's shortest sentence begins.
    /// Following these always ends.
    pub fn production(&self, nonterminal: NonterminalId) -> Option<usize> {
        self.best[nonterminal].map(|(_, production)| production)
    }

    /// How few tokens a symbol can match.
    pub fn of(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(id) => self.best[id].map_or(Self::ENDLESS, |(length, _)| length),
            Symbol::Marker(_) => 0,
        }
    }

    /// How few tokens a sequence can match.
    pub fn length(&self, steps: &[Step]) -> usize {
        steps.iter().fold(0, |sum, step| (sum + self.of(step.symbol)).min(Self::ENDLESS))
    }
}
