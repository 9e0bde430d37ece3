//! The LL(1) table, and the cells that more than one production claims.

use super::{Decision, Decisions, Sets};
use crate::cfg::{Cfg, Role};
use crate::collections::{IntoVec, SortedSet};
use crate::diagnostic::ConflictKind;
use crate::ids::{DecisionId, IdVec, NonterminalId, TerminalId};
use crate::site::Site;
use crate::token_set::TokenSet;

/// The table.
#[derive(Clone, Default)]
pub struct Table {
    /// A row for each nonterminal.
    pub rows: IdVec<NonterminalId, Row>,
    /// What keeps the grammar from being LL(1).
    pub conflicts: Vec<Conflict>,
    /// The choices under `#[lookahead(*)]` that a few tokens do not always settle. The first
    /// production that fits wins there.
    pub ordered_choices: Vec<Conflict>,
    /// The attributes that settled a conflict.
    pub settled_by: SortedSet<Site>,
}

/// How one nonterminal chooses its production.
#[derive(Clone)]
pub struct Row {
    /// For each production, the tokens with which it can begin.
    pub starts: Vec<TokenSet>,
    /// For each production, all the tokens on which it can be chosen: the textbook's cells.
    pub predicts: Vec<TokenSet>,
    /// The tokens that need more than a look at `starts`, and what they need.
    pub decisions: Vec<(TokenSet, DecisionId)>,
    /// All the tokens of `decisions`.
    decided: TokenSet,
    /// The steps of those decisions.
    pub steps: Decisions,
    /// The production for every other token: the one that can be empty, or the only one.
    pub default: Option<usize>,
    /// Tokens on which not even the default is taken.
    pub refused: TokenSet,
}

/// Productions of one nonterminal that the next tokens cannot tell apart.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// Where the choice is made.
    pub nonterminal: NonterminalId,
    /// The positions of at least two productions.
    pub productions: Vec<usize>,
    /// All the tokens on which exactly these clash.
    pub tokens: TokenSet,
    /// Why they clash.
    pub kind: ConflictKind,
    /// Under `#[lookahead]`, a run of tokens that they all fit. Otherwise empty.
    pub shared: Vec<TerminalId>,
    /// Whether the search for tokens that settle it ran out of budget.
    pub search_gave_up: bool,
}

impl Table {
    /// Whether any choice reads ahead at run time.
    pub fn reads_ahead(&self) -> bool {
        self.rows.iter().any(Row::reads_ahead)
    }
}

impl Conflict {
    /// One that is about no tokens yet.
    pub(super) fn new(
        nonterminal: NonterminalId,
        productions: Vec<usize>,
        kind: ConflictKind,
    ) -> Self {
        let (tokens, shared) = Default::default();
        Self { nonterminal, productions, tokens, kind, shared, search_gave_up: false }
    }
}

impl Row {
    /// The tokens that choose a production with no further decision.
    pub fn cells(&self, production: usize) -> TokenSet {
        self.starts[production].without(&self.decided)
    }

    /// The steps that its decisions can come to, each after those that it leads to.
    pub(crate) fn steps_in_use(&self) -> Vec<DecisionId> {
        self.steps.reachable(self.decisions.iter().map(|&(_, root)| root))
    }

    /// Whether any of its cells reads ahead at run time.
    pub fn reads_ahead(&self) -> bool {
        self.steps_in_use()
            .into_iter()
            .any(|step| matches!(self.steps[step], Decision::ReadAhead(_)))
    }

    /// Enters the decision for a token, unless a look at `starts` comes to the same.
    pub(super) fn record(&mut self, token: TerminalId, root: DecisionId) {
        let only = TokenSet::from_iter([token]);
        if let Decision::Take(winner) = self.steps[root] {
            for loser in (0..self.predicts.len()).filter(|&each| each != winner) {
                if self.predicts[loser].contains(token) {
                    self.predicts[loser] = self.predicts[loser].without(&only);
                }
            }
            if (0..self.starts.len())
                .all(|each| self.starts[each].contains(token) == (each == winner))
            {
                return;
            }
        }
        self.decided.insert(token);
        match self.decisions.iter_mut().find(|(_, known)| *known == root) {
            Some((tokens, _)) => tokens.insert(token),
            None => self.decisions.push((only, root)),
        }
    }

    /// The row before any of its contested cells is settled.
    pub(super) fn new(cfg: &Cfg, sets: &Sets, id: NonterminalId) -> Self {
        let nonterminal = &cfg.nonterminals[id];
        let productions = &nonterminal.productions;
        let starts: Vec<TokenSet> = productions
            .iter()
            .map(|each| sets.first_of(&each.steps).without(&each.yields))
            .into_vec();
        let mut taken = TokenSet::default();
        for start in &starts {
            taken.add(start);
        }

        let mut predicts = starts.clone();
        let mut default = (productions.len() == 1).then_some(0);
        let mut refused = TokenSet::default();
        for (index, production) in productions.iter().enumerate() {
            if sets.all_nullable(&production.steps) {
                let yields = match nonterminal.role {
                    Role::Fence(level) => operators_of(cfg, sets, id, level),
                    Role::Operators { inside: Some(_) } => taken.clone(),
                    _ => production.yields.clone(),
                };
                predicts[index].add(&sets.follow[id].without(&yields));
                (default, refused) = (Some(index), yields.without(&taken));
            }
        }
        Row {
            starts,
            predicts,
            decisions: Vec::new(),
            decided: TokenSet::default(),
            steps: Decisions::default(),
            default,
            refused,
        }
    }
}

/// The tokens with which the operators of one level can begin, in the rule of a fence.
fn operators_of(cfg: &Cfg, sets: &Sets, fence: NonterminalId, level: u32) -> TokenSet {
    let mut tokens = TokenSet::default();
    for (id, each) in cfg.nonterminals.entries() {
        if each.role == Role::Level(level) && each.rule == cfg.nonterminals[fence].rule {
            tokens.add(&sets.first[id]);
        }
    }
    tokens
}
