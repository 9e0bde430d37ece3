//! What steers a derivation: the shortest way to finish each production, and a way to reach it.
//! These are the two tables of Purdom ("A sentence generator for testing parsers", 1972).

use alloc::collections::{BinaryHeap, VecDeque};
use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use crate::tables::{Op, Tables};

/// A production that takes more steps than this to finish counts as one that never does.
pub(super) const MAX_STEPS: u32 = 100_000;

/// A place in a production: its number, and the position of an instruction.
pub(super) type Place = (u16, usize);

pub(super) struct Guide {
    /// For each production, its nonterminal.
    heads: Vec<u16>,
    /// For each production, the fewest expansions and matches that finish it.
    steps: Vec<u32>,
    /// For each nonterminal, a call on a shortest way to it from the entry point.
    callers: Vec<Option<Place>>,
}

impl Guide {
    pub fn new(tables: &Tables, entry: u16) -> Self {
        let nonterminals = 0..tables.nonterminal_names.len() as u16;
        let heads = nonterminals.flat_map(|head| tables.productions(head).map(move |_| head));
        let heads: Vec<u16> = heads.collect();
        let steps = fewest_steps(tables, &heads);
        let mut guide = Self { heads, steps, callers: vec![None; tables.nonterminal_names.len()] };

        let mut queue = VecDeque::from([entry]);
        while let Some(production) = queue.pop_front() {
            for (position, callee) in calls(tables, production)
                .filter(|_| guide.steps[usize::from(production)] <= MAX_STEPS)
            {
                if guide.callers[usize::from(callee)].is_none() {
                    guide.callers[usize::from(callee)] = Some((production, position));
                    queue.extend(tables.productions(callee));
                }
            }
        }
        guide
    }

    /// The steps that finish a production, if any do.
    pub fn steps(&self, production: u16) -> Option<u32> {
        Some(self.steps[usize::from(production)]).filter(|&steps| steps <= MAX_STEPS)
    }

    /// The productions that some sentence of the entry point can use.
    pub fn usable(&self) -> impl DoubleEndedIterator<Item = u16> {
        (0..self.heads.len() as u16)
            .filter(|&each| self.steps(each).and(self.caller(each)).is_some())
    }

    /// The calls from the entry point down to a production, and then that production.
    pub fn path_to(&self, production: u16) -> Vec<Place> {
        let last = Some((production, usize::MAX));
        let mut path: Vec<Place> =
            core::iter::successors(last, |&(each, _)| self.caller(each)).collect();
        path.reverse();
        path
    }

    fn caller(&self, production: u16) -> Option<Place> {
        self.callers[usize::from(self.heads[usize::from(production)])]
    }
}

/// Knuth, "A generalization of Dijkstra's algorithm", 1977.
fn fewest_steps(tables: &Tables, heads: &[u16]) -> Vec<u32> {
    let mut users = vec![Vec::new(); tables.nonterminal_names.len()];
    let (mut steps, mut waiting, mut queue) = (Vec::new(), Vec::new(), BinaryHeap::new());
    for production in 0..heads.len() {
        let own = tables.body(production as u16).filter(|op| matches!(op, Op::Match { .. }));
        steps.push(1 + own.count() as u32);
        let callees = calls(tables, production as u16);
        waiting
            .push(callees.map(|(_, callee)| users[usize::from(callee)].push(production)).count());
        queue
            .extend((waiting[production] == 0).then_some(Reverse((steps[production], production))));
    }
    while let Some(Reverse((fewest, production))) = queue.pop() {
        // A nonterminal's first production out of the queue is its shortest, and takes its users.
        for user in core::mem::take(&mut users[usize::from(heads[production])]) {
            steps[user] = steps[user].saturating_add(fewest);
            waiting[user] -= 1;
            queue.extend((waiting[user] == 0).then_some(Reverse((steps[user], user))));
        }
    }
    let finished = |(steps, waiting): (u32, usize)| if waiting == 0 { steps } else { u32::MAX };
    steps.into_iter().zip(waiting).map(finished).collect()
}

fn calls(tables: &Tables, production: u16) -> impl Iterator<Item = (usize, u16)> + use<> {
    tables.body(production).enumerate().filter_map(|(position, op)| match op {
        Op::Call(callee) | Op::Jump(callee) => Some((position, callee)),
        _ => None,
    })
}
