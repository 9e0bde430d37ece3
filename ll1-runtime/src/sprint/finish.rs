//! The points at which a sprint can end.

use alloc::vec::Vec;

use crate::evaluator::Extent;
use crate::lexer::Lexeme;
use crate::machine::{Budget, State};

/// A sprint as it stood right after a token.
#[derive(Clone, Copy)]
pub(super) struct Finish {
    pub address: u32,
    /// Its callers are only the calls that were made before the sprint.
    pub state: State,
    /// How many tokens it had taken, and the last of them.
    pub taken: usize,
    pub last: Lexeme,
    pub extent: Extent,
    pub budget: Option<Budget>,
    /// Where the furthest token starts that a choice before it has seen.
    pub horizon: usize,
}

/// The last point after which enough tokens have fitted, and a later one. Each comes with the
/// return addresses of the calls that the sprint had made.
#[derive(Default)]
pub(super) struct Finishes {
    pub safe: Option<Finish>,
    pub safe_returns: Vec<u32>,
    pub candidate: Option<Finish>,
    candidate_returns: Vec<u32>,
}

impl Finishes {
    pub fn propose(&mut self, finish: Finish, returns: &[u32]) {
        self.candidate = Some(finish);
        self.candidate_returns.clear();
        self.candidate_returns.extend_from_slice(returns);
    }

    /// Makes the candidate the safe one.
    pub fn accept(&mut self) {
        self.safe = self.candidate.take();
        core::mem::swap(&mut self.safe_returns, &mut self.candidate_returns);
    }
}
