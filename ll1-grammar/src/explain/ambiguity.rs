//! Looking for one sentence with two parses.
//!
//! Two productions in one context leave two sequences of symbols. We derive from both in step,
//! shortest sentence first, until they are the same. Whether a grammar is ambiguous cannot be
//! decided, so finding nothing says nothing.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::{Context, Derivation, Paths, Shortest};
use crate::analysis::Place;
use crate::cfg::Symbol;
use crate::token_set::TokenSet;

/// What each side has still to derive, the next symbol last.
type Stacks = [Vec<Symbol>; 2];

struct Node {
    stacks: Stacks,
    /// Tokens matched so far, and a penalty for each detour.
    cost: usize,
    parent: Option<usize>,
    /// The choice that each side made to get here, if it made one.
    choices: [Option<Option<usize>>; 2],
}

impl Paths<'_> {
    /// Two derivations of one sentence that part at the productions of two places. Each pair of
    /// sequences that is looked at takes one from `budget`.
    pub fn ambiguity(
        &self,
        context: &Context,
        places: [Place; 2],
        budget: &mut usize,
    ) -> Option<[Derivation; 2]> {
        let cfg = &self.analysis.cfg;
        let stacks = places.map(|place| {
            let rests = context.calls.iter().map(|call| call.next()).chain([place]);
            let steps = rests.flat_map(|rest| rest.rest(cfg).iter().rev());
            steps.filter(|step| !step.is_marker()).map(|step| step.symbol).collect()
        });
        let mut nodes = vec![Node { stacks, cost: 0, parent: None, choices: [None; 2] }];
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        let mut seen: HashSet<Stacks> = HashSet::new();
        while let Some(Reverse((_, index))) = queue.pop() {
            if nodes[index].stacks[0] == nodes[index].stacks[1] {
                let mut path: Vec<&Node> =
                    std::iter::successors(Some(&nodes[index]), |node| Some(&nodes[node.parent?]))
                        .collect();
                path.reverse();
                return Some([0, 1].map(|side| {
                    let mut derivation = self.through(context, places[side]);
                    derivation.choices.extend(path.iter().filter_map(|node| node.choices[side]));
                    derivation
                }));
            }
            for next in self.successors(&nodes[index], index) {
                *budget = budget.checked_sub(1 + next.stacks[0].len() / 64)?;
                let length = |stack: &Vec<Symbol>| {
                    stack.iter().fold(0, |sum: usize, &s| sum.saturating_add(self.shortest.of(s)))
                };
                let remaining = length(&next.stacks[0]).max(length(&next.stacks[1]));
                if remaining < Shortest::ENDLESS
                    && self.can_agree(&next.stacks)
                    && seen.insert(next.stacks.clone())
                {
                    queue.push(Reverse((next.cost + remaining, nodes.len())));
                    nodes.push(next);
                }
            }
        }
        None
    }

    fn successors(&self, node: &Node, index: usize) -> Vec<Node> {
        let heads = [0, 1].map(|side| node.stacks[side].last().copied());
        let child = |stacks: Stacks, more: usize, choices| Node {
            stacks,
            cost: node.cost + more,
            parent: Some(index),
            choices,
        };
        let mut successors = Vec::new();
        let shared = heads[0].filter(|_| heads[0] == heads[1]);
        if let Some(symbol) = shared {
            let stacks =
                [0, 1].map(|side| node.stacks[side][..node.stacks[side].len() - 1].to_vec());
            let choice = matches!(symbol, Symbol::Nonterminal(_)).then_some(None);
            successors.push(child(stacks, self.shortest.of(symbol), [choice; 2]));
        }
        let expandable = (0..2).find_map(|side| match heads[side] {
            Some(Symbol::Nonterminal(id)) => Some((side, id)),
            _ => None,
        });
        if let Some((side, id)) = expandable {
            for (position, production) in
                self.analysis.cfg.nonterminals[id].productions.iter().enumerate()
            {
                let (mut stacks, mut choices) = (node.stacks.clone(), [None; 2]);
                stacks[side].pop();
                stacks[side].extend(production.symbols().rev().map(|step| step.symbol));
                choices[side] = Some(Some(position));
                successors.push(child(stacks, usize::from(shared.is_some()), choices));
            }
        }
        successors
    }

    /// Whether both sides can go on with the same token, or both can end.
    fn can_agree(&self, stacks: &Stacks) -> bool {
        let sets = &self.analysis.sets;
        let [(left, left_ends), (right, right_ends)] = [0, 1].map(|side| {
            let mut first = TokenSet::default();
            let can_end = stacks[side].iter().rev().all(|&symbol| match symbol {
                Symbol::Nonterminal(id) => {
                    first.add(&sets.first[id]);
                    sets.nullable[id]
                }
                Symbol::Terminal(token) => {
                    first.insert(token);
                    false
                }
                Symbol::Marker(_) => true,
            });
            (first, can_end)
        });
        left.meets(&right) || left_ends && right_ends
    }
}
