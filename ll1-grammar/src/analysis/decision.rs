//! How a production is chosen when the next token is not enough.

use super::Place;
use crate::collections::{IntoVec, Map};
use crate::ids::{DecisionId, IdVec, ModeId, TerminalId};
use crate::token_set::TokenSet;

/// One step of a decision. Productions are named by their positions in the row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Decision {
    /// This production.
    Take(usize),
    /// None: every guard has said no.
    Refuse,
    /// By a guard.
    Guard {
        /// The start of the production that has it. That can lie inside the one that is taken.
        guard: Place,
        /// What is taken if it holds.
        take: usize,
        /// What is done if it does not.
        otherwise: DecisionId,
    },
    /// By one more token.
    Peek {
        /// What can come next there, if the grammar has contextual tokens.
        next: TokenSet,
        /// The mode in which the token is read.
        mode: ModeId,
        /// What each token means, in the order of the tokens.
        branches: Vec<(TerminalId, DecisionId)>,
        /// What any other token means.
        otherwise: DecisionId,
    },
    /// By reading ahead at run time: the first of these with which the input can be parsed.
    ReadAhead(Vec<Candidate>),
}

/// What reading ahead tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    /// The start of the production that is tried.
    pub start: Place,
    /// What is taken if it wins. That is the same production, except where an operator loop tries a
    /// looser operator, and then leaves it to an enclosing loop.
    pub take: usize,
}

/// The steps of a row's decisions. Each is stored once, after those that it leads to.
#[derive(Clone, Default)]
pub struct Decisions {
    steps: IdVec<DecisionId, Decision>,
    /// How many tokens each can read before any reading ahead, counting the next one.
    tokens_read: IdVec<DecisionId, u32>,
    /// Whether each can end without reading ahead.
    can_settle: IdVec<DecisionId, bool>,
    ids: Map<Decision, DecisionId>,
}

impl Decision {
    fn successors(&self) -> Vec<DecisionId> {
        match self {
            Self::Guard { otherwise, .. } => vec![*otherwise],
            Self::Peek { branches, otherwise, .. } => {
                branches.iter().map(|&(_, branch)| branch).chain([*otherwise]).into_vec()
            }
            _ => Vec::new(),
        }
    }
}

impl std::ops::Index<DecisionId> for Decisions {
    type Output = Decision;

    fn index(&self, id: DecisionId) -> &Decision {
        &self.steps[id]
    }
}

impl Decisions {
    pub(crate) fn add(&mut self, decision: Decision) -> DecisionId {
        if let Some(&known) = self.ids.get(&decision) {
            return known;
        }
        let successors = decision.successors();
        let (tokens_read, can_settle) = match decision {
            Decision::Peek { .. } => (
                1 + successors.iter().map(|&each| self.tokens_read[each]).max().unwrap_or(1),
                successors.iter().any(|&each| self.can_settle[each]),
            ),
            Decision::ReadAhead(_) => (1, false),
            _ => (1, true),
        };
        self.tokens_read.push(tokens_read);
        self.can_settle.push(can_settle);
        let id = self.steps.push(decision.clone());
        self.ids.insert(decision, id);
        id
    }

    /// How many tokens a decision can read before any reading ahead, counting the next one.
    pub fn tokens_read(&self, id: DecisionId) -> u32 {
        self.tokens_read[id]
    }

    /// Whether some tokens settle a decision without reading ahead.
    pub(super) fn can_settle(&self, id: DecisionId) -> bool {
        self.can_settle[id]
    }

    /// The steps that some decisions can come to, each after those that it leads to.
    pub fn reachable(&self, roots: impl IntoIterator<Item = DecisionId>) -> Vec<DecisionId> {
        let graph = self.steps.map(Decision::successors);
        let is_reached = crate::graph::reachable(&graph, roots);
        self.steps.ids().filter(|&id| is_reached[id]).into_vec()
    }
}
