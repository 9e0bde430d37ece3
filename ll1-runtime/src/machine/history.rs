//! The states that a machine can go back to, to explain an error or to repair it.

use alloc::collections::VecDeque;

use super::answers::Answers;
use super::source::Next;
use super::stack::State;

/// A state before a token, or before a guard was asked about it.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    pub state: State,
    /// How many events came before it.
    pub steps: usize,
    /// Where its token starts.
    start: usize,
    /// Where the furthest token starts that a choice has seen, up to the next checkpoint.
    horizon: usize,
    is_before_token: bool,
}

impl Checkpoint {
    pub(super) fn new(state: State, steps: usize, next: Next) -> Self {
        let start = next.lexeme.start;
        Self { state, steps, start, horizon: start, is_before_token: true }
    }
}

/// The checkpoints of the last few tokens, and of all the choices that have seen one of those.
#[derive(Clone)]
pub(crate) struct History {
    checkpoints: VecDeque<Checkpoint>,
    /// Where the last few tokens start, oldest first.
    recent: VecDeque<usize>,
    /// How many those are.
    memory: usize,
    /// Where the furthest token starts that any choice has seen.
    pub horizon: usize,
    /// What guards have said since the first checkpoint.
    pub answers: Answers,
}

impl History {
    pub(super) fn new(memory: usize) -> Self {
        Self {
            checkpoints: VecDeque::new(),
            recent: VecDeque::new(),
            memory,
            horizon: 0,
            answers: Answers::default(),
        }
    }

    /// How many tokens it remembers at least.
    pub fn memory(&self) -> usize {
        self.memory
    }

    /// The checkpoints, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = &Checkpoint> {
        self.checkpoints.iter()
    }

    pub fn oldest(&self) -> Option<Checkpoint> {
        self.checkpoints.front().copied()
    }

    pub fn newest(&self) -> Option<Checkpoint> {
        self.checkpoints.back().copied()
    }

    pub(super) fn states(&mut self) -> impl Iterator<Item = &mut State> {
        self.checkpoints.iter_mut().map(|checkpoint| &mut checkpoint.state)
    }

    /// Begins a token, and forgets what lies too far back.
    pub(super) fn add(&mut self, checkpoint: Checkpoint) {
        self.checkpoints.push_back(checkpoint);
        self.recent.push_back(checkpoint.start);
        if self.recent.len() <= self.memory + 1 {
            return;
        }
        self.recent.pop_front();
        let Some(&oldest) = self.recent.front() else { return };
        while let Some(first) = self.checkpoints.front() {
            if first.horizon >= oldest {
                return self.answers.forget_before(first.start);
            }
            self.checkpoints.pop_front();
        }
    }

    pub(super) fn add_within_token(&mut self, checkpoint: Checkpoint) {
        let horizon = self.checkpoints.back().map_or(checkpoint.horizon, |last| last.horizon);
        if self.checkpoints.back().is_none_or(|last| last.steps < checkpoint.steps) {
            self.checkpoints.push_back(Checkpoint {
                horizon,
                is_before_token: false,
                ..checkpoint
            });
        }
    }

    /// Notes that a choice has seen a token.
    pub(super) fn saw(&mut self, next: Next) {
        self.horizon = self.horizon.max(next.lexeme.start);
        if let Some(last) = self.checkpoints.back_mut() {
            last.horizon = last.horizon.max(next.lexeme.start);
        }
    }

    /// Forgets all from so many events on.
    pub(super) fn truncate(&mut self, steps: usize) {
        while let Some(&last) = self.checkpoints.back().filter(|last| last.steps >= steps) {
            self.checkpoints.pop_back();
            if last.is_before_token {
                self.recent.pop_back();
            }
        }
    }

    pub(super) fn shift(&mut self, bytes: usize) {
        for checkpoint in &mut self.checkpoints {
            checkpoint.state.place.at -= bytes;
            checkpoint.start -= bytes;
            checkpoint.horizon -= bytes;
        }
        self.recent.iter_mut().for_each(|start| *start -= bytes);
        self.horizon = self.horizon.saturating_sub(bytes);
        self.answers.shift(bytes);
    }
}
