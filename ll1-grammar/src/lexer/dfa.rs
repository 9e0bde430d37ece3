//! The subset construction, with ties between tokens decided in each state.

use super::Alphabet;
use super::nfa::Nfa;
use super::subsets::{Behind, Member, Subsets};
use crate::collections::{IntoVec, SortedMap, sort};
use crate::graph::{self, Components, Graph};
use crate::ids::{Id, IdVec, StateId, TerminalId};
use crate::token_set::TokenSet;

/// A deterministic automaton over the classes of an [`Alphabet`].
pub struct Dfa {
    /// The first is [`StateId::DEAD`].
    pub states: IdVec<StateId, State>,
    /// One for each set of terminals that it was built from.
    pub starts: Vec<StateId>,
    /// What takes the place of each of `starts` at the start of a line. Empty if no pattern asks.
    pub line_starts: Vec<LineStart>,
    /// For a loser and a winner, the first state in which they tie at the end of input.
    pub(super) first_ties: SortedMap<(TerminalId, TerminalId), StateId>,
    /// For each terminal that loses a tie somewhere, those that beat it.
    pub(crate) ties: SortedMap<TerminalId, TokenSet>,
}

/// The states in which a token begins after the end of a line.
#[derive(Clone, Copy)]
pub struct LineStart {
    /// After an LF, and at the start of the input.
    pub after_lf: StateId,
    /// After a CR, where a line starts unless an LF comes next.
    pub after_cr: StateId,
}

/// A state of a [`Dfa`].
#[derive(Clone)]
pub struct State {
    /// Its successor for each class.
    pub next: Vec<StateId>,
    /// The terminal that wins if the match ends here, whatever comes next.
    pub accepts: Option<TerminalId>,
    /// Empty, unless the winner depends on what comes next. Then it has the winner before each
    /// class, and last that at the end of input.
    pub peeks: Vec<Option<TerminalId>>,
    /// The regex terminal that the text so far is on its way to.
    pub attempt: Option<TerminalId>,
}

impl State {
    /// The terminals that can win if the match ends here, with repeats.
    pub fn winners(&self) -> impl Iterator<Item = TerminalId> + '_ {
        self.peeks.iter().flatten().copied().chain(self.accepts)
    }

    fn can_accept(&self) -> bool {
        self.winners().next().is_some()
    }
}

impl StateId {
    /// The state from which nothing is accepted.
    pub const DEAD: Self = Self(0);
}

/// How much work a state may cost on average, so that few but huge subsets also end promptly.
const WORK_PER_STATE: usize = 500;

impl Dfa {
    /// `None` if it would have more than `limit` states.
    pub(super) fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        modes: &[TokenSet],
        limit: usize,
    ) -> Option<Self> {
        let mut subsets = Subsets::new(nfa, alphabet);
        subsets.closure(&[], Behind::MidLine);
        let entries = |mode: &TokenSet| mode.iter().filter_map(|id| nfa.entries[id]).into_vec();
        let mut starts_at = |behind: Behind| -> Vec<StateId> {
            let roots = |mode| entries(mode).iter().map(|entry| entry.start).into_vec();
            modes.iter().map(|mode| subsets.closure(&roots(mode), behind)).into_vec()
        };
        let starts = starts_at(Behind::MidLine);
        let looks_behind = modes.iter().flat_map(entries).any(|entry| entry.looks_behind);
        let after_lf = if looks_behind { starts_at(Behind::LineStart) } else { Vec::new() };
        let (states, line_starts, first_ties, ties) = Default::default();
        let mut dfa = Self { states, starts, line_starts, first_ties, ties };

        let mut targets: Vec<Vec<u32>> = vec![Vec::new(); alphabet.count];
        while dfa.states.len() < subsets.all.len() {
            if subsets.all.len() + after_lf.len() > limit
                || subsets.work > limit.saturating_mul(WORK_PER_STATE)
            {
                return None;
            }
            let subset = std::mem::take(&mut subsets.all[StateId::new(dfa.states.len())]);
            subsets.follow(&subset, &mut targets);
            let mut next = vec![StateId::DEAD; alphabet.count];
            let mut previous = 0;
            for class in (0..alphabet.count).filter(|&class| !targets[class].is_empty()) {
                let repeats = previous < class && targets[previous] == targets[class];
                next[class] = match repeats && !subsets.has_looked {
                    true => next[previous],
                    false => subsets.closure(&targets[class], Behind::Class(class)),
                };
                previous = class;
            }
            targets.iter_mut().for_each(Vec::clear);
            subsets.work += alphabet.count / 4;
            let state = dfa.decide(nfa, &subsets, &subset, next);
            dfa.states.push(state);
        }
        dfa.add_line_starts(&after_lf, alphabet.class('\n'));
        Some(dfa)
    }

    fn add_line_starts(&mut self, after_lf: &[StateId], lf: usize) {
        for (&after_lf, &mid_line) in after_lf.iter().zip(&self.starts) {
            let mut state = self.states[after_lf].clone();
            state.next[lf] = self.states[mid_line].next[lf];
            let is_same = state.next[lf] == self.states[after_lf].next[lf];
            let after_cr = if is_same { after_lf } else { self.states.push(state) };
            self.line_starts.push(LineStart { after_lf, after_cr });
        }
    }

    fn decide(
        &mut self,
        nfa: &Nfa,
        subsets: &Subsets<'_>,
        subset: &[Member],
        next: Vec<StateId>,
    ) -> State {
        let rank = |id: &TerminalId| nfa.entries[*id].map(|entry| entry.rank);
        let complete = |class: usize| {
            let members = subset.iter().filter(move |&&member| subsets.accepts(member, class));
            members.map(|&member| subsets.owner(member))
        };
        let mut winner_before = |class: usize| {
            let winner = complete(class).min_by_key(rank)?;
            for loser in complete(class).filter(|&id| id != winner) {
                self.ties.get_or_default(loser).insert(winner);
            }
            Some(winner)
        };
        let columns = if subset.iter().any(Member::peeks) { next.len() + 1 } else { 1 };
        let (accepts, peeks) = match (0..columns).map(&mut winner_before).into_vec() {
            winners if winners.iter().all(|&each| each == winners[0]) => (winners[0], Vec::new()),
            winners => (None, winners),
        };
        if let Some(winner) = complete(columns - 1).min_by_key(rank) {
            for loser in complete(columns - 1).filter(|&id| id != winner) {
                self.first_ties
                    .get_or_insert_with((loser, winner), || StateId::new(self.states.len()));
            }
        }
        let is_regex = |id: &TerminalId| nfa.entries[*id].is_some_and(|entry| !entry.literal);
        let owners = subset.iter().map(|&member| subsets.owner(member));
        State { next, accepts, peeks, attempt: owners.filter(is_regex).min_by_key(rank) }
    }

    /// The states in which a token can begin.
    pub fn all_starts(&self) -> impl Iterator<Item = StateId> + '_ {
        let line_starts = self.line_starts.iter().flat_map(|each| [each.after_lf, each.after_cr]);
        self.starts.iter().copied().chain(line_starts)
    }

    /// The terminals that win somewhere.
    pub fn accepted(&self) -> TokenSet {
        self.states.iter().flat_map(State::winners).collect()
    }

    /// Each state's distinct successors, without the dead one.
    pub fn graph(&self) -> Graph<StateId> {
        self.states.map(|state| {
            let mut successors = state.next.clone();
            successors.dedup();
            successors.retain(|&successor| successor != StateId::DEAD);
            sort(&mut successors);
            successors.dedup();
            successors
        })
    }

    /// The states from which the automaton can read on for ever without accepting, such as the
    /// inside of a string.
    pub(crate) fn open_states(&self, graph: &Graph<StateId>) -> IdVec<StateId, bool> {
        Self::endless(graph, &|id| !self.states[id].can_accept())
    }

    /// The states from which the automaton can stay for ever among those that wait.
    fn endless(graph: &Graph<StateId>, waits: &dyn Fn(StateId) -> bool) -> IdVec<StateId, bool> {
        let mut backward: Graph<StateId> = graph.map(|_| Vec::new());
        for (from, successors) in graph.entries().filter(|&(from, _)| waits(from)) {
            for &to in successors.iter().filter(|&&to| waits(to)) {
                backward[to].push(from);
            }
        }
        let components = Components::new(&backward);
        graph::reachable(&backward, backward.ids().filter(|&id| components.on_cycle(&backward, id)))
    }

    /// The states from which an attempt can go arbitrarily far past the token that is taken: it
    /// fails after a match, or it matches a token that is in doubt.
    pub fn overrunning_states(
        &self,
        graph: &Graph<StateId>,
        doubtful: &TokenSet,
    ) -> IdVec<StateId, bool> {
        let open = Self::endless(graph, &|id| self.states[id].accepts.is_none());
        let overruns = |&id: &StateId| {
            self.states[id].can_accept() && graph[id].iter().any(|&to| open[to])
                || self.states[id].winners().any(|token| doubtful.contains(token))
        };
        graph::reachable(&graph::reversed(graph), graph.ids().filter(overruns))
    }
}
