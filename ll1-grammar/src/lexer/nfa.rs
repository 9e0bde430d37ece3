//! Thompson's construction ("Regular expression search algorithm", 1968), for all patterns.

use crate::collections::{Map, Set};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::ids::{IdVec, TerminalId};
use crate::limits;
use crate::model::{Context, Grammar};
use crate::pattern::{CharSet, Ending, Node, Pattern, only};

pub(super) struct Nfa {
    /// Each state, with the terminal that it belongs to.
    pub states: Vec<(NfaState, TerminalId)>,
    /// The distinct sets of characters on the edges.
    pub sets: Vec<CharSet>,
    /// Absent for a terminal without a usable pattern.
    pub entries: IdVec<TerminalId, Option<Entry>>,
}

pub(super) enum NfaState {
    Read {
        set: usize,
        next: u32,
    },
    /// The preferred way comes first.
    Split(Vec<u32>),
    /// It goes on only at the start of a line.
    LineStart(u32),
    /// The match is complete, if all these conditions hold.
    Accept(Vec<Ending<usize>>),
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub start: u32,
    pub lazy: bool,
    pub looks_behind: bool,
    pub literal: bool,
    pub rank: Rank,
}

/// The lowest wins a tie: a contextual token, then a literal, then the one that comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    is_free: bool,
    is_regex: bool,
    id: TerminalId,
}

struct Builder {
    states: Vec<(NfaState, TerminalId)>,
    sets: Vec<CharSet>,
    set_numbers: Map<CharSet, usize>,
    owner: TerminalId,
    /// How many more nodes the current pattern may unfold to.
    budget: usize,
}

impl Nfa {
    pub fn new(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let (states, sets, set_numbers) = Default::default();
        let mut builder = Builder { states, sets, set_numbers, owner: TerminalId::END, budget: 0 };
        let entries = grammar.terminals.entries().map(|(id, terminal)| {
            let pattern = terminal.pattern.as_ref()?;
            (builder.owner, builder.budget) = (id, 4 * limits::PATTERN_STATES);
            let accept = builder.add(NfaState::Accept(Vec::new()));
            let Some(start) = builder.build(pattern, accept) else {
                diagnostics.push(catalogue::pattern_too_large(terminal.pattern_site));
                return None;
            };
            let literal = terminal.literal.is_some();
            let rank = Rank { is_free: terminal.context == Context::Free, is_regex: !literal, id };
            let Pattern { lazy, looks_behind, .. } = *pattern;
            Some(Entry { start, lazy, looks_behind, literal, rank })
        });
        let entries = entries.collect();
        Self { states: builder.states, sets: builder.sets, entries }
    }

    /// The sets of characters with which a terminal can begin.
    pub fn first_sets(&self, terminal: TerminalId) -> Vec<usize> {
        let mut sets = Vec::new();
        let mut seen = Set::default();
        let mut pending = Vec::from_iter(self.entries[terminal].map(|entry| entry.start));
        while let Some(state) = pending.pop() {
            match &self.states[state as usize].0 {
                NfaState::Read { set, .. } => sets.push(*set),
                NfaState::Split(successors) if seen.insert(state) => pending.extend(successors),
                NfaState::LineStart(next) => pending.push(*next),
                _ => {}
            }
        }
        sets
    }

    /// The terminals that have states.
    pub fn terminals(&self) -> impl Iterator<Item = TerminalId> + '_ {
        self.entries.ids().filter(|&id| self.entries[id].is_some())
    }
}

impl Builder {
    fn add(&mut self, state: NfaState) -> u32 {
        self.states.push((state, self.owner));
        self.states.len() as u32 - 1
    }

    fn set(&mut self, chars: &CharSet) -> usize {
        *self.set_numbers.get_or_insert_with(chars.clone(), || {
            self.sets.push(chars.clone());
            self.sets.len() - 1
        })
    }

    /// The state from which the pattern is matched and `next` is reached.
    fn build(&mut self, pattern: &Pattern, next: u32) -> Option<u32> {
        self.budget = self.budget.checked_sub(1)?;
        match &*pattern.node {
            Node::Chars(chars) => {
                let set = self.set(chars);
                Some(self.add(NfaState::Read { set, next }))
            }
            Node::LineStart => {
                // No line starts between a CR and an LF, so the LF needs a class of its own.
                self.set(&only('\n'));
                Some(self.add(NfaState::LineStart(next)))
            }
            Node::Ending(ending) => {
                let mut endings = vec![ending.map(|chars| self.set(chars))];
                if let NfaState::Accept(later) = &self.states[next as usize].0 {
                    endings.extend_from_slice(later);
                }
                Some(self.add(NfaState::Accept(endings)))
            }
            Node::Sequence(parts) => {
                parts.iter().try_rfold(next, |next, part| self.build(part, next))
            }
            Node::Choice(parts) => {
                let starts =
                    parts.iter().map(|part| self.build(part, next)).collect::<Option<_>>()?;
                Some(self.add(NfaState::Split(starts)))
            }
            Node::Repeat { item, min, max: None, lazy } => {
                // The last required round shares the loop's states, so `x+` needs no minimising.
                let again = self.add(NfaState::Split(Vec::new()));
                let round = self.build(item, again)?;
                self.states[again as usize].0 = fork(round, next, *lazy);
                // Nested loops prefer what the regex crate's do only if they have the same forks.
                let start = match (*min, item.can_be_empty) {
                    (0, false) => again,
                    (0, true) => self.add(fork(round, next, *lazy)),
                    _ => round,
                };
                (1..*min).try_fold(start, |next, _| self.build(item, next))
            }
            Node::Repeat { item, min, max: Some(max), lazy } => {
                let optional = (*min..*max).try_fold(next, |rest, _| {
                    let round = self.build(item, rest)?;
                    Some(self.add(fork(round, next, *lazy)))
                })?;
                (0..*min).try_fold(optional, |next, _| self.build(item, next))
            }
        }
    }
}

/// The choice between one more round of a repetition and what comes after it.
fn fork(round: u32, next: u32, lazy: bool) -> NfaState {
    NfaState::Split(if lazy { vec![next, round] } else { vec![round, next] })
}
