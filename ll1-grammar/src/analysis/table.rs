//! The LL(1) table, and the cells that more than one production claims.

use std::collections::{BTreeMap, BTreeSet};

use super::decision::{Decision, Settler, Undecided};
use super::{Sets, lookahead::Lookahead};
use crate::cfg::{Cfg, Nonterminal, Role};
use crate::diagnostic::ConflictKind;
use crate::ids::{IdVec, NonterminalId, TerminalId};
use crate::limits;
use crate::model::Grammar;
use crate::site::Site;
use crate::token_set::TokenSet;

/// The table.
#[derive(Clone, Default)]
pub struct Table {
    /// A row for each nonterminal.
    pub rows: IdVec<NonterminalId, Row>,
    /// What keeps the grammar from being LL(1).
    pub conflicts: Vec<Conflict>,
    /// The attributes that settled a conflict.
    pub settled_by: BTreeSet<Site>,
}

/// How one nonterminal chooses its production.
#[derive(Clone)]
pub struct Row {
    /// For each production, the tokens with which it can begin.
    pub starts: Vec<TokenSet>,
    /// For each production, all the tokens on which it can be chosen: the textbook's cells.
    pub predicts: Vec<TokenSet>,
    /// The tokens that need more than a look at `starts`, and what they need.
    pub decisions: Vec<(TokenSet, Decision)>,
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
}

/// Builds rows.
pub(crate) struct RowBuilder<'a> {
    cfg: &'a Cfg,
    sets: &'a Sets,
    /// Terminals that stand for reported mistakes, and so clash with nothing.
    broken: TokenSet,
    lookahead: Option<Lookahead<'a>>,
    settled_by: BTreeSet<Site>,
}

impl Table {
    pub(crate) fn new(grammar: &Grammar, cfg: &Cfg, sets: &Sets) -> Self {
        let mut builder = RowBuilder::new(grammar, cfg, sets);
        let mut table = Self::default();
        for (id, nonterminal) in cfg.nonterminals.entries() {
            if let Role::Operators { inside: Some(outer) } = nonterminal.role {
                table.rows.push(Row::new(id, nonterminal, sets).deciding_like(&table.rows[outer]));
                continue;
            }
            let (row, conflicts) = builder.row(id, grammar.rules[nonterminal.rule].lookahead);
            table.rows.push(row);
            table.conflicts.extend(conflicts);
        }
        Self { settled_by: builder.settled_by, ..table }
    }
}

impl Row {
    /// The tokens that choose a production with no further decision.
    pub fn cells(&self, production: usize) -> TokenSet {
        let starts = self.starts[production].clone();
        self.decisions.iter().fold(starts, |cells, (decided, _)| cells.without(decided))
    }

    fn new(id: NonterminalId, nonterminal: &Nonterminal, sets: &Sets) -> Self {
        let productions = &nonterminal.productions;
        let starts: Vec<TokenSet> = productions
            .iter()
            .map(|each| sets.first_of(&each.steps).without(&each.yields))
            .collect();
        let mut taken = TokenSet::default();
        starts.iter().for_each(|start| taken.add(start));

        let mut predicts = starts.clone();
        let mut default = (productions.len() == 1).then_some(0);
        let mut refused = TokenSet::default();
        for (index, production) in productions.iter().enumerate() {
            if sets.all_nullable(&production.steps) {
                let yields = match nonterminal.role {
                    Role::Fence(level) => &sets.first[level],
                    Role::Operators { inside: Some(_) } => &taken,
                    _ => &production.yields,
                };
                predicts[index].add(&sets.follow[id].without(yields));
                (default, refused) = (Some(index), yields.without(&taken));
            }
        }
        Row { starts, predicts, decisions: Vec::new(), default, refused }
    }

    /// An inner operator loop has the outer one's last productions, and leaves the others to it.
    fn deciding_like(mut self, outer: &Row) -> Self {
        if let Some(leave) = self.default {
            let skipped = outer.starts.len().saturating_sub(self.starts.len());
            let own = |production: usize| production.checked_sub(skipped).unwrap_or(leave);
            let decisions = outer.decisions.iter();
            self.decisions = decisions
                .map(|(tokens, decision)| (tokens.clone(), decision.renumbered(&own)))
                .collect();
        }
        self
    }

    /// The contested tokens, grouped by the productions that claim them.
    fn contests(&self, ignored: &TokenSet) -> BTreeMap<Vec<usize>, TokenSet> {
        let (mut claimed, mut contested) = (TokenSet::default(), TokenSet::default());
        for predict in &self.predicts {
            contested.add(&claimed.intersection(predict));
            claimed.add(predict);
        }
        let mut contests: BTreeMap<Vec<usize>, TokenSet> = BTreeMap::new();
        for token in contested.without(ignored).iter() {
            let claims =
                (0..self.predicts.len()).filter(|&each| self.predicts[each].contains(token));
            contests.entry(claims.collect()).or_default().insert(token);
        }
        contests
    }

    fn record(&mut self, token: TerminalId, decision: Decision) {
        let only = TokenSet::from_iter([token]);
        if let Decision::Take(winner) = decision {
            for loser in (0..self.predicts.len()).filter(|&each| each != winner) {
                self.predicts[loser] = self.predicts[loser].without(&only);
            }
            if (0..self.starts.len())
                .all(|each| self.starts[each].contains(token) == (each == winner))
            {
                return;
            }
        }
        match self.decisions.iter_mut().find(|(_, known)| *known == decision) {
            Some((tokens, _)) => tokens.insert(token),
            None => self.decisions.push((only, decision)),
        }
    }
}

impl<'a> RowBuilder<'a> {
    pub fn new(grammar: &Grammar, cfg: &'a Cfg, sets: &'a Sets) -> Self {
        let broken = grammar.terminals.entries().filter(|(_, terminal)| terminal.broken);
        let broken = broken.map(|(id, _)| id).chain([TerminalId::INVALID]).collect();
        Self { cfg, sets, broken, lookahead: None, settled_by: BTreeSet::new() }
    }

    /// The smallest `#[lookahead]` that settles a conflict, if a short search finds one.
    pub fn lookahead_needed(&mut self, conflict: &Conflict) -> Option<u32> {
        let Self { cfg, sets, .. } = *self;
        let lookahead = self.lookahead.get_or_insert_with(|| Lookahead::new(cfg, sets));
        let mut threads = lookahead.begin(
            conflict.nonterminal,
            &conflict.productions,
            Lookahead::SHORT_SEARCH,
        )?;
        let mut settler = Settler {
            nonterminal: &cfg.nonterminals[conflict.nonterminal],
            takes: &|_| true,
            used: Vec::new(),
        };
        let mut needed = None;
        for token in conflict.tokens.iter() {
            let decision =
                settler.ahead(lookahead, threads.remove(&token)?, limits::LOOKAHEAD - 1).ok()?;
            needed = needed.max(Some(decision.tokens_read()));
        }
        needed.filter(|&tokens| tokens > 1 && conflict.kind != ConflictKind::BothEmpty)
    }

    /// A nonterminal's row and conflicts, if it may read as far as this `#[lookahead]` says.
    pub fn row(&mut self, id: NonterminalId, depth: Option<(u32, Site)>) -> (Row, Vec<Conflict>) {
        let Self { cfg, sets, .. } = *self;
        let nonterminal = &cfg.nonterminals[id];
        let mut row = Row::new(id, nonterminal, sets);
        let mut conflicts: BTreeMap<Vec<usize>, Conflict> = BTreeMap::new();
        let blank = |productions: &Vec<usize>, kind: ConflictKind| Conflict {
            nonterminal: id,
            productions: productions.clone(),
            tokens: TokenSet::default(),
            kind,
            shared: Vec::new(),
        };

        let depth = depth.filter(|&(tokens, _)| tokens > 1);
        for (candidates, tokens) in row.contests(&self.broken) {
            let mut lookahead =
                depth.map(|_| self.lookahead.get_or_insert_with(|| Lookahead::new(cfg, sets)));
            let mut threads = lookahead
                .as_mut()
                .and_then(|each| each.begin(id, &candidates, Lookahead::FULL_SEARCH))
                .unwrap_or_default();
            for token in tokens.listed() {
                let takes = |production: usize| row.starts[production].contains(token);
                let mut settler = Settler { nonterminal, takes: &takes, used: Vec::new() };
                let settled = match (&mut lookahead, threads.remove(&token), depth) {
                    (Some(lookahead), Some(threads), Some((depth, _))) => {
                        settler.ahead(lookahead, threads, depth - 1)
                    }
                    _ => settler.now(&candidates),
                };
                self.settled_by.extend(settler.used);
                match settled {
                    Ok(decision) => {
                        self.settled_by
                            .extend(depth.filter(|_| decision.peeks()).map(|(_, site)| site));
                        row.record(token, decision);
                    }
                    Err(Undecided { productions, shared }) => {
                        let kind = match productions.iter().filter(|&&each| takes(each)).count() {
                            0 => ConflictKind::BothEmpty,
                            1 => ConflictKind::FirstFollow,
                            _ => ConflictKind::FirstFirst,
                        };
                        let conflict =
                            conflicts.entry(productions).or_insert_with_key(|key| blank(key, kind));
                        conflict.tokens.insert(token);
                        conflict.kind = conflict.kind.min(kind);
                        if conflict.shared.is_empty() && !shared.is_empty() {
                            conflict.shared = [token].into_iter().chain(shared).collect();
                        }
                    }
                }
            }
        }

        // Two empty productions are ambiguous whatever follows, even where nothing can.
        let productions = nonterminal.productions.iter().enumerate();
        let empty =
            productions.filter(|(_, each)| each.guard.is_none() && sets.all_nullable(&each.steps));
        let empty: Vec<usize> = empty.map(|(index, _)| index).collect();
        if empty.len() > 1 {
            let kind = ConflictKind::BothEmpty;
            conflicts.entry(empty).or_insert_with_key(|key| blank(key, kind)).kind = kind;
        }
        (row, conflicts.into_values().collect())
    }
}
