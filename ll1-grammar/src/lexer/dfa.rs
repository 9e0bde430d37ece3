//! The subset construction, with ties between tokens decided in each state.

use std::collections::{BTreeMap, HashMap};

use super::Alphabet;
use super::nfa::{Nfa, NfaState};
use crate::graph::{self, Components, Graph};
use crate::ids::{Id, IdVec, StateId, TerminalId};
use crate::token_set::TokenSet;

/// A deterministic automaton over the classes of an [`Alphabet`].
pub struct Dfa {
    /// The first is [`StateId::DEAD`].
    pub states: IdVec<StateId, State>,
    /// One for each set of terminals that it was built from.
    pub starts: Vec<StateId>,
    /// For each terminal that loses a tie somewhere, those that beat it.
    pub(crate) ties: BTreeMap<TerminalId, TokenSet>,
}

/// A state of a [`Dfa`].
pub struct State {
    /// Its successor for each class.
    pub next: Vec<StateId>,
    /// The terminal that wins if the match ends here.
    pub accepts: Option<TerminalId>,
    /// The regex terminal that the text so far is on its way to.
    pub attempt: Option<TerminalId>,
}

impl StateId {
    /// The state from which nothing is accepted.
    pub const DEAD: Self = Self(0);
}

/// How much work a state may cost on average, so that few but huge subsets also end promptly.
const WORK_PER_STATE: usize = 500;

struct Builder<'a> {
    nfa: &'a Nfa,
    subsets: IdVec<StateId, Vec<u32>>,
    ids: HashMap<Vec<u32>, StateId>,
    /// For each state of the NFA, the number of the last closure that reached it.
    marks: Vec<usize>,
    closures: usize,
    work: usize,
}

impl Dfa {
    /// `None` if it would have more than `limit` states.
    pub(super) fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        modes: &[TokenSet],
        limit: usize,
    ) -> Option<Self> {
        let (subsets, ids) = Default::default();
        let mut builder =
            Builder { nfa, subsets, ids, marks: vec![0; nfa.states.len()], closures: 0, work: 0 };
        builder.state(&[]);
        let start = |mode: &TokenSet| {
            let starts: Vec<u32> =
                mode.iter().filter_map(|id| Some(nfa.entries[id]?.start)).collect();
            builder.state(&starts)
        };
        let starts = modes.iter().map(start).collect();
        let mut dfa = Self { states: IdVec::default(), starts, ties: BTreeMap::new() };

        let mut targets: Vec<Vec<u32>> = vec![Vec::new(); alphabet.count];
        while dfa.states.len() < builder.subsets.len() {
            if builder.subsets.len() > limit || builder.work > limit.saturating_mul(WORK_PER_STATE)
            {
                return None;
            }
            let subset = std::mem::take(&mut builder.subsets[StateId::new(dfa.states.len())]);
            for &member in &subset {
                if let NfaState::Read { set, next } = nfa.states[member as usize].0 {
                    alphabet.members[set].iter().for_each(|&class| targets[class].push(next));
                }
            }
            let mut next = vec![StateId::DEAD; alphabet.count];
            let mut previous = 0;
            for class in (0..alphabet.count).filter(|&class| !targets[class].is_empty()) {
                let repeats = previous < class && targets[previous] == targets[class];
                next[class] = if repeats { next[previous] } else { builder.state(&targets[class]) };
                previous = class;
            }
            targets.iter_mut().for_each(Vec::clear);
            builder.work += alphabet.count / 4;
            let state = dfa.decide(nfa, &subset, next);
            dfa.states.push(state);
        }
        Some(dfa)
    }

    fn decide(&mut self, nfa: &Nfa, subset: &[u32], next: Vec<StateId>) -> State {
        let members = || subset.iter().map(|&member| &nfa.states[member as usize]);
        let rank = |id: &TerminalId| nfa.entries[*id].map(|entry| entry.rank);
        let complete =
            || members().filter(|(state, _)| matches!(state, NfaState::Accept)).map(|m| m.1);
        let accepts = complete().min_by_key(rank);
        for loser in complete().filter(|&id| Some(id) != accepts) {
            self.ties.entry(loser).or_default().add(&TokenSet::from_iter(accepts));
        }
        let is_regex = |id: &TerminalId| nfa.entries[*id].is_some_and(|entry| !entry.literal);
        State { next, accepts, attempt: members().map(|m| m.1).filter(is_regex).min_by_key(rank) }
    }

    /// The terminals that win somewhere.
    pub fn accepted(&self) -> TokenSet {
        self.states.iter().filter_map(|state| state.accepts).collect()
    }

    /// Each state's distinct successors, without the dead one.
    pub fn graph(&self) -> Graph<StateId> {
        self.states.map(|state| {
            let mut successors = state.next.clone();
            successors.dedup();
            successors.retain(|&successor| successor != StateId::DEAD);
            successors.sort_unstable();
            successors.dedup();
            successors
        })
    }

    /// The states from which the automaton can read on for ever without accepting, such as the
    /// inside of a string.
    pub fn open_states(&self, graph: &Graph<StateId>) -> IdVec<StateId, bool> {
        let waits = |id: StateId| self.states[id].accepts.is_none();
        let mut backward: Graph<StateId> = graph.map(|_| Vec::new());
        for (from, successors) in graph.entries().filter(|&(from, _)| waits(from)) {
            successors.iter().filter(|&&to| waits(to)).for_each(|&to| backward[to].push(from));
        }
        let components = Components::new(&backward);
        graph::reachable(&backward, backward.ids().filter(|&id| components.on_cycle(&backward, id)))
    }

    /// The states from which a failed attempt can go arbitrarily far past a match.
    pub fn overrunning_states(&self, graph: &Graph<StateId>) -> IdVec<StateId, bool> {
        let open = self.open_states(graph);
        let mut backward: Graph<StateId> = graph.map(|_| Vec::new());
        for (from, successors) in graph.entries() {
            successors.iter().for_each(|&to| backward[to].push(from));
        }
        let overruns = |&id: &StateId| {
            self.states[id].accepts.is_some() && graph[id].iter().any(|&to| open[to])
        };
        graph::reachable(&backward, graph.ids().filter(overruns))
    }
}

impl Builder<'_> {
    /// The state for all that these NFA states lead to without reading.
    fn state(&mut self, roots: &[u32]) -> StateId {
        self.closures += 1;
        let (mut subset, mut ended) = (Vec::new(), Vec::new());
        let mut pending = roots.to_vec();
        while let Some(member) = pending.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.marks[member as usize], self.closures) == self.closures {
                continue;
            }
            match &self.nfa.states[member as usize] {
                (NfaState::Split(successors), _) => pending.extend(successors),
                (NfaState::Read { .. }, _) => subset.push(member),
                (NfaState::Accept, owner) => {
                    subset.push(member);
                    ended
                        .extend(self.nfa.entries[*owner].is_some_and(|e| e.lazy).then_some(*owner));
                }
            }
        }
        // A lazy pattern reads nothing after its first match.
        subset.retain(|&member| {
            let (state, owner) = &self.nfa.states[member as usize];
            matches!(state, NfaState::Accept) || !ended.contains(owner)
        });
        subset.sort_unstable();
        *self.ids.entry(subset).or_insert_with_key(|subset| self.subsets.push(subset.clone()))
    }
}
