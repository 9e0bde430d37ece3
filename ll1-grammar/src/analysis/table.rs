//! The LL(1) table, and the cells that more than one production claims.

use std::collections::{BTreeMap, BTreeSet};

use super::Sets;
use crate::cfg::{Cfg, Nonterminal, Role};
use crate::ids::{IdVec, NonterminalId, TerminalId};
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
    /// For each production, all the tokens on which it is chosen: the textbook's cells.
    pub predicts: Vec<TokenSet>,
    /// The production for every other token: the one that can be empty, or the only one.
    pub default: Option<usize>,
    /// Tokens on which not even the default is taken.
    pub refused: TokenSet,
}

/// Productions of one nonterminal that one token cannot tell apart.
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
}

/// Why productions clash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ConflictKind {
    /// Several can begin with the token.
    FirstFirst,
    /// One can begin with the token, and another can be empty and leave it to what follows.
    FirstFollow,
    /// Several can be empty.
    BothEmpty,
}

impl Table {
    pub(crate) fn new(grammar: &Grammar, cfg: &Cfg, sets: &Sets) -> Self {
        let broken = grammar.terminals.entries().filter(|(_, terminal)| terminal.broken);
        let broken: TokenSet = broken.map(|(id, _)| id).chain([TerminalId::INVALID]).collect();
        let mut table = Self::default();
        for (id, nonterminal) in cfg.nonterminals.entries() {
            let row = table.row(id, nonterminal, sets);
            table.conflicts.extend(conflicts(id, nonterminal, &row, sets, &broken));
            table.rows.push(row);
        }
        table
    }

    fn row(&mut self, id: NonterminalId, nonterminal: &Nonterminal, sets: &Sets) -> Row {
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
            if !sets.all_nullable(&production.steps) {
                continue;
            }
            let yields = match nonterminal.role {
                Role::Fence(level) => &sets.first[level],
                _ => &production.yields,
            };
            let mut leaves = sets.follow[id].without(yields);
            let contested = leaves.intersection(&taken.without(&starts[index]));
            let always_takes = nonterminal.role == Role::Operators { inner: true };
            if !contested.is_empty() && (always_takes || nonterminal.greedy.is_some()) {
                leaves = leaves.without(&contested);
                self.settled_by.extend(nonterminal.greedy.filter(|_| !always_takes));
            }
            predicts[index].add(&leaves);
            (default, refused) = (Some(index), yields.without(&taken));
        }
        Row { starts, predicts, default, refused }
    }
}

fn conflicts(
    id: NonterminalId,
    nonterminal: &Nonterminal,
    row: &Row,
    sets: &Sets,
    broken: &TokenSet,
) -> Vec<Conflict> {
    let (mut claimed, mut contested) = (TokenSet::default(), TokenSet::default());
    for predict in &row.predicts {
        contested.add(&claimed.intersection(predict));
        claimed.add(predict);
    }
    let all = 0..row.predicts.len();
    let mut groups: BTreeMap<Vec<usize>, (TokenSet, ConflictKind)> = BTreeMap::new();
    for token in contested.without(broken).iter() {
        let productions: Vec<usize> =
            all.clone().filter(|&p| row.predicts[p].contains(token)).collect();
        let kind = match productions.iter().filter(|&&p| row.starts[p].contains(token)).count() {
            0 => ConflictKind::BothEmpty,
            1 => ConflictKind::FirstFollow,
            _ => ConflictKind::FirstFirst,
        };
        let group = groups.entry(productions).or_insert((TokenSet::default(), kind));
        group.0.insert(token);
        group.1 = group.1.min(kind);
    }
    // Two empty productions are ambiguous whatever follows, even where nothing can.
    let empty: Vec<usize> =
        all.filter(|&p| sets.all_nullable(&nonterminal.productions[p].steps)).collect();
    if empty.len() > 1 {
        groups.entry(empty).or_insert((TokenSet::default(), ConflictKind::BothEmpty)).1 =
            ConflictKind::BothEmpty;
    }
    let conflict =
        |(productions, (tokens, kind))| Conflict { nonterminal: id, productions, tokens, kind };
    groups.into_iter().map(conflict).collect()
}
