//! Looking for one sentence with two parses.
//!
//! Two productions of a nonterminal are two sequences of symbols. We derive from both in step,
//! shortest sentence first, until they are the same. When one runs out, both go on with what some
//! caller has next (as in Isradisaikul and Myers, "Finding counterexamples from parsing conflicts",
//! 2015). Whether a grammar is ambiguous cannot be decided, so finding nothing says nothing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::budget::charge;
use super::parse::bars;
use super::stacks::{EMPTY, Stacks};
use super::{Context, Parse, Paths, Shortest};
use crate::analysis::{Conflict, Place};
use crate::cfg::{Role, Symbol};
use crate::collections::Set;
use crate::ids::{NonterminalId, StackId};
use crate::token_set::TokenSet;

/// How many of a choice's productions are compared with each other.
const COMPARED: usize = 6;
/// The steps that it costs to spell out two parses and look them over.
const CHECK: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    /// What each side has still to derive.
    stacks: [StackId; 2],
    /// The phrase that ends where both stacks do.
    outer: NonterminalId,
    /// For each side, the inner operator loop that it has left since its last token.
    left_loops: [Option<NonterminalId>; 2],
    /// Whether the sides are to derive different phrases from the symbol that both have next.
    must_differ: bool,
}

/// What led to a state.
#[derive(Clone, Copy)]
enum Edge {
    /// The productions that are compared.
    Start([usize; 2]),
    /// The choice that each side made, if it made one. `Some(None)` is a whole shortest phrase.
    Derive([Option<Option<usize>>; 2]),
    /// The outer phrase is taken to stand at this call.
    Return(Place),
}

struct Node {
    state: State,
    /// Tokens matched so far, and a penalty for each detour.
    cost: usize,
    parent: Option<usize>,
    edge: Edge,
}

struct Search<'a> {
    paths: &'a Paths<'a>,
    stacks: Stacks<'a>,
    nodes: Vec<Node>,
    /// The shortest sentence first, and among those the newest node.
    queue: BinaryHeap<(Reverse<usize>, usize)>,
    seen: Set<State>,
    /// How many states have been looked at since the budget was last charged.
    work: usize,
}

impl Paths<'_> {
    /// Looks for two parses of one sentence that part at a conflict, between which no guard, greed
    /// or operator level decides. Gives what `accept` makes of the first such pair that it takes.
    pub(crate) fn ambiguity<Found>(
        &self,
        conflict: &Conflict,
        budget: &mut usize,
        mut accept: impl FnMut([Parse; 2], &mut usize) -> Option<Found>,
    ) -> Option<Found> {
        let (nodes, queue, seen) = Default::default();
        let mut search =
            Search { paths: self, stacks: Stacks::new(self), nodes, queue, seen, work: 0 };
        search.start(conflict);
        while let Some((_, index)) = search.queue.pop() {
            charge(budget, 1 + std::mem::take(&mut search.work))?;
            let [one, other] = search.nodes[index].state.stacks;
            if one != other {
                search.step(index);
                continue;
            }
            charge(budget, CHECK)?;
            let parses = search.parses(conflict.nonterminal, index);
            if let Some(found) = parses.and_then(|parses| accept(parses, budget)) {
                return Some(found);
            }
        }
        None
    }
}

impl Search<'_> {
    fn start(&mut self, conflict: &Conflict) {
        let outer = conflict.nonterminal;
        let compared = &conflict.productions[..conflict.productions.len().min(COMPARED)];
        for (index, &one) in compared.iter().enumerate().rev() {
            for &other in compared[index + 1..].iter().rev() {
                let mut state =
                    State { stacks: [EMPTY; 2], outer, left_loops: [None; 2], must_differ: false };
                for (side, production) in [one, other].into_iter().enumerate() {
                    state = self.derive(state, side, outer, production, EMPTY);
                }
                self.add(Node { state, cost: 0, parent: None, edge: Edge::Start([one, other]) });
            }
        }
    }

    /// Adds the successors of a node whose sides differ.
    fn step(&mut self, index: usize) {
        let Node { state, cost, .. } = self.nodes[index];
        let child = |state: State, more: usize, edge: Edge| Node {
            state,
            cost: cost + more,
            parent: Some(index),
            edge,
        };
        let (paths, analysis) = (self.paths, self.paths.analysis);
        let tops = state.stacks.map(|stack| self.stacks[stack].top);
        let heads = tops.map(|top| match top {
            Some((Symbol::Nonterminal(id), below)) => Some((id, below)),
            _ => None,
        });
        let is_barred = |side: usize| {
            let pair = state.left_loops[side].zip(heads[side]);
            pair.is_some_and(|(ended, (head, _))| bars(&analysis.cfg, ended, head))
        };
        if is_barred(0) || is_barred(1) {
            return;
        }

        match tops {
            [Some((one, after_one)), Some((other, after_other))]
                if one == other && !state.must_differ =>
            {
                let length = paths.shortest.of(one);
                let mut next = State { stacks: [after_one, after_other], ..state };
                match heads[0] {
                    Some((id, _)) if length == 0 => {
                        (0..2).for_each(|side| self.leave(&mut next, side, id))
                    }
                    _ => next.left_loops = [None; 2],
                }
                if heads[0].is_some() {
                    self.add(child(
                        State { must_differ: true, ..state },
                        1,
                        Edge::Derive([None; 2]),
                    ));
                }
                self.add(child(next, length, Edge::Derive([heads[0].map(|_| None); 2])));
            }
            [Some(_), Some(_)] => {
                // Taking apart the head that can begin with the other lets the two meet.
                let urgency = |&side: &usize| {
                    heads[side].map(|(id, _)| (analysis.sets.nullable[id], paths.ranks[id]))
                };
                let side = (0..2).max_by_key(urgency).unwrap_or(0);
                let Some((id, below)) = heads[side] else { return };
                let wanted = self.next_tokens(state, 1 - side);
                self.work += analysis.cfg.nonterminals[id].productions.len() / 32;
                for (position, production) in
                    analysis.cfg.nonterminals[id].productions.iter().enumerate()
                {
                    let steps = &production.steps;
                    let fits = analysis.sets.all_nullable(steps)
                        || analysis.sets.can_begin(steps, &wanted);
                    if fits && production.guard.is_none() {
                        let mut choices = [None; 2];
                        choices[side] = Some(Some(position));
                        let next = self.derive(state, side, id, position, below);
                        self.add(child(next, 0, Edge::Derive(choices)));
                    }
                }
            }
            _ => {
                let side = usize::from(tops[0].is_none());
                let wanted = self.stacks[state.stacks[side]].first.clone();
                for &call in &paths.calls[state.outer] {
                    let rest = call.next().rest(&analysis.cfg);
                    if call.guard(&analysis.cfg).is_none()
                        && analysis.sets.next_of(call.nonterminal, rest).meets(&wanted)
                    {
                        let below = self.stacks.push(rest, EMPTY);
                        let stacks = state.stacks.map(|stack| self.stacks.join(stack, below));
                        let next = State { stacks, outer: call.nonterminal, ..state };
                        self.add(child(next, paths.around(call).0, Edge::Return(call)));
                    }
                }
                self.work += paths.calls[state.outer].len() / 4;
                if let Some((id, below)) = heads[side].filter(|&(id, _)| analysis.sets.nullable[id])
                {
                    let (mut next, mut choices) = (state, [None; 2]);
                    (next.stacks[side], choices[side]) = (below, Some(None));
                    self.leave(&mut next, side, id);
                    self.add(child(next, 0, Edge::Derive(choices)));
                }
            }
        }
    }

    /// The state in which one side has a production of `id` on top of `below`.
    fn derive(
        &mut self,
        mut state: State,
        side: usize,
        id: NonterminalId,
        production: usize,
        below: StackId,
    ) -> State {
        let steps = &self.paths.analysis.cfg.nonterminals[id].productions[production].steps;
        (state.stacks[side], state.must_differ) = (self.stacks.push(steps, below), false);
        if state.stacks[side] == below {
            self.leave(&mut state, side, id);
        }
        state
    }

    /// Notes that a nonterminal has matched nothing. Of several inner loops, the loosest bars the most.
    fn leave(&self, state: &mut State, side: usize, id: NonterminalId) {
        let nonterminals = &self.paths.analysis.cfg.nonterminals;
        if matches!(nonterminals[id].role, Role::Operators { inside: Some(_) }) {
            let loops = state.left_loops[side].into_iter().chain([id]);
            state.left_loops[side] = loops.max_by_key(|&each| nonterminals[each].productions.len());
        }
    }

    fn next_tokens(&self, state: State, side: usize) -> TokenSet {
        let stack = &self.stacks[state.stacks[side]];
        let mut next = stack.first.clone();
        if stack.is_nullable {
            next.add(&self.paths.analysis.sets.follow[state.outer]);
        }
        next
    }

    fn add(&mut self, node: Node) {
        self.work += 1;
        let [one, other] = node.state.stacks.map(|stack| &self.stacks[stack]);
        let follow = &self.paths.analysis.sets.follow[node.state.outer];
        let can_agree = one.first.meets(&other.first)
            || one.is_nullable && (other.is_nullable || other.first.meets(follow))
            || other.is_nullable && one.first.meets(follow);
        let length = one.length.max(other.length);
        // Two ways to the same end can differ in whether they are allowed.
        let is_end = node.state.stacks[0] == node.state.stacks[1];
        if can_agree && length < Shortest::ENDLESS && (is_end || self.seen.insert(node.state)) {
            let estimate = node.cost + length + self.paths.distance(node.state.outer);
            self.queue.push((Reverse(estimate), self.nodes.len()));
            self.nodes.push(node);
        }
    }

    /// The parses that lead to a node whose sides are the same, if both are allowed.
    fn parses(&self, nonterminal: NonterminalId, index: usize) -> Option<[Parse; 2]> {
        let Self { paths, nodes, .. } = self;
        let mut context =
            Context { calls: paths.calls_to(nodes[index].state.outer), followed: None };
        let (mut compared, mut choices) = ([0; 2], Vec::new());
        for node in std::iter::successors(Some(&nodes[index]), |node| Some(&nodes[node.parent?])) {
            match node.edge {
                Edge::Start(productions) => compared = productions,
                Edge::Derive(made) => choices.push(made),
                Edge::Return(call) => context.calls.push(call),
            }
        }
        let [one, other] = [0, 1].map(|side| {
            let start = Place { nonterminal, production: compared[side], step: 0 };
            let mut derivation = paths.through(&context, start);
            derivation.choices.extend(choices.iter().rev().filter_map(|made| made[side]));
            paths.spell_out(&derivation).filter(|parse| {
                parse.is_certain(paths.analysis)
                    && parse.against_greed(paths.analysis).next().is_none()
            })
        });
        Some([one?, other?])
    }
}
