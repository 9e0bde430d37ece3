//! The sets of NFA states for which a deterministic automaton's states stand.
//!
//! The members of a lazy pattern stay in the order of its preferences, and a match drops those that
//! come after it (as in Cox, "Regular expression matching in the wild", 2010).

use super::Alphabet;
use super::nfa::{Nfa, NfaState};
use crate::collections::{IntoVec, Map, sort_by_key};
use crate::ids::{IdVec, StateId, TerminalId};
use crate::pattern::Ending;

/// An NFA state that reads or accepts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Member {
    pub state: u32,
    /// If it accepts only before some characters, the index of those among the conditions.
    condition: Option<u32>,
}

/// What lies just before a place in the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Behind {
    /// Nothing of this token, and no line starts here.
    MidLine,
    LineStart,
    /// A character of this class.
    Class(usize),
}

pub(super) struct Subsets<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    pub all: IdVec<StateId, Vec<Member>>,
    ids: Map<Vec<Member>, StateId>,
    /// Whether a match holds before each class, and then at the end of input.
    conditions: Vec<Vec<bool>>,
    /// The condition of an accepting NFA state, given the class of the last character.
    known_conditions: Map<(u32, Option<usize>), u32>,
    /// For each state of the NFA, the number of the last closure that reached it.
    marks: Vec<usize>,
    closures: usize,
    pub work: usize,
    /// Whether the last closure could have been another after another character.
    pub has_looked: bool,
}

impl<'a> Subsets<'a> {
    pub fn new(nfa: &'a Nfa, alphabet: &'a Alphabet) -> Self {
        let (all, ids, conditions, known_conditions) = Default::default();
        let marks = vec![0; nfa.states.len()];
        let (closures, work, has_looked) = (0, 0, false);
        Self {
            nfa,
            alphabet,
            all,
            ids,
            conditions,
            known_conditions,
            marks,
            closures,
            work,
            has_looked,
        }
    }

    /// The state for all that these NFA states lead to without reading.
    pub fn closure(&mut self, roots: &[u32], behind: Behind) -> StateId {
        (self.closures, self.has_looked) = (self.closures + 1, false);
        let (nfa, mut subset, mut ended) = (self.nfa, Vec::new(), Vec::new());
        let mut pending = roots.iter().rev().copied().into_vec();
        while let Some(state) = pending.pop() {
            self.work += 1;
            let (kind, owner) = &nfa.states[state as usize];
            if std::mem::replace(&mut self.marks[state as usize], self.closures) == self.closures
                || ended.contains(owner)
            {
                continue;
            }
            match kind {
                NfaState::Split(successors) => pending.extend(successors.iter().rev()),
                NfaState::LineStart(next) => {
                    if behind == Behind::LineStart {
                        pending.push(*next);
                    }
                }
                NfaState::Read { .. } => subset.push(Member { state, condition: None }),
                NfaState::Accept(endings) if endings.is_empty() => {
                    subset.push(Member { state, condition: None });
                    if self.is_lazy(*owner) {
                        ended.push(*owner);
                    }
                }
                NfaState::Accept(endings) => {
                    self.has_looked = true;
                    let condition = self.condition(state, endings, behind);
                    if self.conditions[condition as usize].contains(&true) {
                        subset.push(Member { state, condition: Some(condition) });
                    }
                }
            }
        }
        sort_by_key(&mut subset, |member| {
            let owner = self.owner(*member);
            (owner, if self.is_lazy(owner) { 0 } else { member.state })
        });
        *self.ids.get_or_insert_with_key(subset, |subset| self.all.push(subset.clone()))
    }

    /// Adds, for each class, the NFA states to which it leads from a subset.
    pub fn follow(&self, subset: &[Member], targets: &mut [Vec<u32>]) {
        // The matches of lazy patterns that hold before some classes only.
        let mut matches: Vec<Member> = Vec::new();
        for &member in subset {
            let (kind, owner) = &self.nfa.states[member.state as usize];
            let &NfaState::Read { set, next } = kind else {
                if self.is_lazy(*owner) {
                    matches.push(member);
                }
                continue;
            };
            matches.retain(|&each| self.owner(each) == *owner);
            for &class in &self.alphabet.members[set] {
                if matches.is_empty() || !matches.iter().any(|&each| self.accepts(each, class)) {
                    targets[class].push(next);
                }
            }
        }
    }

    /// Whether a member is a match before a class. The class after the last is the end of input.
    pub fn accepts(&self, member: Member, class: usize) -> bool {
        matches!(self.nfa.states[member.state as usize].0, NfaState::Accept(_))
            && member.condition.is_none_or(|index| self.conditions[index as usize][class])
    }

    pub fn owner(&self, member: Member) -> TerminalId {
        self.nfa.states[member.state as usize].1
    }

    fn is_lazy(&self, terminal: TerminalId) -> bool {
        self.nfa.entries[terminal].is_some_and(|entry| entry.lazy)
    }

    fn condition(&mut self, state: u32, endings: &[Ending<usize>], behind: Behind) -> u32 {
        let Self { alphabet, conditions, known_conditions, work, .. } = self;
        let last = if let Behind::Class(class) = behind { Some(class) } else { None };
        let has = |set: usize, class: Option<usize>| {
            class.is_some_and(|class| alphabet.members[set].binary_search(&class).is_ok())
        };
        let holds = |ending: &Ending<usize>, next: Option<usize>| match *ending {
            Ending::Before(set) => has(set, next),
            Ending::NotBefore(set) => !has(set, next),
            Ending::Boundary(word) => has(word, last) != has(word, next),
            Ending::Line { cr, lf } => {
                next.is_none() || has(cr, next) || has(lf, next) && !has(cr, last)
            }
            Ending::Input => next.is_none(),
        };
        *known_conditions.get_or_insert_with((state, last), || {
            *work += alphabet.count / 4;
            let nexts = (0..alphabet.count).map(Some).chain([None]);
            let new = nexts.map(|next| endings.iter().all(|each| holds(each, next))).into_vec();
            conditions.iter().position(|known| *known == new).unwrap_or_else(|| {
                conditions.push(new);
                conditions.len() - 1
            }) as u32
        })
    }
}

impl Member {
    /// Whether it accepts before some characters only.
    pub fn peeks(&self) -> bool {
        self.condition.is_some()
    }
}
