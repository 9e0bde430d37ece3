//! Nullable, FIRST and FOLLOW, each in one pass over a graph.

use crate::cfg::{Cfg, Step, Symbol};
use crate::graph::{Components, Graph};
use crate::ids::{IdVec, NonterminalId};
use crate::token_set::TokenSet;

/// The classic sets of each nonterminal.
#[derive(Clone)]
pub struct Sets {
    /// Whether it derives ε.
    pub nullable: IdVec<NonterminalId, bool>,
    /// The tokens with which it can begin.
    pub first: IdVec<NonterminalId, TokenSet>,
    /// The tokens that can come right after it.
    pub follow: IdVec<NonterminalId, TokenSet>,
}

impl Sets {
    /// Computes the sets, as the least fixed point over all productions.
    pub fn new(cfg: &Cfg) -> Self {
        let mut sets = Self::only_nullable(cfg);
        sets.first = sets.firsts(cfg);
        sets.follow = sets.follows(cfg);
        sets
    }

    /// With FIRST and FOLLOW left empty.
    pub(crate) fn only_nullable(cfg: &Cfg) -> Self {
        let empty = cfg.nonterminals.map(|_| TokenSet::default());
        Self { nullable: deriving(cfg, Sentence::Empty), first: empty.clone(), follow: empty }
    }

    /// Which nonterminals derive any sentence at all.
    pub fn productive(cfg: &Cfg) -> IdVec<NonterminalId, bool> {
        deriving(cfg, Sentence::Any)
    }

    /// Whether a step can match no tokens.
    pub fn is_nullable(&self, step: &Step) -> bool {
        match step.symbol {
            Symbol::Terminal(_) => false,
            Symbol::Nonterminal(callee) => self.nullable[callee],
            Symbol::Marker(_) => true,
        }
    }

    /// Whether all these steps can match no tokens.
    pub fn all_nullable(&self, steps: &[Step]) -> bool {
        self.first_solid(steps).is_none()
    }

    /// The steps that can match the first token of a sequence.
    pub fn leading<'s>(&self, steps: &'s [Step]) -> &'s [Step] {
        match self.first_solid(steps) {
            Some(last) => steps.split_at(last + 1).0,
            None => steps,
        }
    }

    /// FIRST of a sequence.
    pub fn first_of(&self, steps: &[Step]) -> TokenSet {
        let mut first = TokenSet::default();
        for step in self.leading(steps) {
            self.add_first(&mut first, step);
        }
        first
    }

    /// Whether a sequence can begin with one of some tokens.
    pub(crate) fn can_begin(&self, steps: &[Step], tokens: &TokenSet) -> bool {
        self.leading(steps).iter().any(|step| match step.symbol {
            Symbol::Terminal(terminal) => tokens.contains(terminal),
            Symbol::Nonterminal(callee) => self.first[callee].meets(tokens),
            Symbol::Marker(_) => false,
        })
    }

    /// The tokens that can come next when `rest` is all that is left of a nonterminal's production.
    pub(crate) fn next_of(&self, nonterminal: NonterminalId, rest: &[Step]) -> TokenSet {
        let mut next = self.first_of(rest);
        if self.all_nullable(rest) {
            next.add(&self.follow[nonterminal]);
        }
        next
    }

    /// The position of the first step that must match a token.
    fn first_solid(&self, steps: &[Step]) -> Option<usize> {
        let mut index = 0;
        while index < steps.len() && self.is_nullable(&steps[index]) {
            index += 1;
        }
        if index < steps.len() { Some(index) } else { None }
    }

    fn add_first(&self, set: &mut TokenSet, step: &Step) {
        match step.symbol {
            Symbol::Terminal(terminal) => set.insert(terminal),
            Symbol::Nonterminal(callee) => set.add(&self.first[callee]),
            Symbol::Marker(_) => {}
        }
    }

    fn firsts(&self, cfg: &Cfg) -> IdVec<NonterminalId, TokenSet> {
        let direct = cfg.nonterminals.map(|nonterminal| {
            let leading = nonterminal.productions.iter().flat_map(|each| self.leading(&each.steps));
            leading
                .filter_map(|step| match step.symbol {
                    Symbol::Terminal(terminal) => Some(terminal),
                    _ => None,
                })
                .collect()
        });
        propagate(direct, &super::left_corners(cfg, self))
    }

    fn follows(&self, cfg: &Cfg) -> IdVec<NonterminalId, TokenSet> {
        let mut direct = cfg.nonterminals.map(|_| TokenSet::default());
        let mut ends: Graph<NonterminalId> = cfg.nonterminals.map(|_| Vec::new());
        for (id, nonterminal) in cfg.nonterminals.entries() {
            for production in &nonterminal.productions {
                let (mut after, mut at_end) = (TokenSet::default(), true);
                for step in production.symbols().rev() {
                    if let Some(callee) = step.callee() {
                        direct[callee].add(&after);
                        if at_end {
                            ends[callee].push(id);
                        }
                    }
                    if !self.is_nullable(step) {
                        (after, at_end) = (TokenSet::default(), false);
                    }
                    self.add_first(&mut after, step);
                }
            }
        }
        propagate(direct, &ends)
    }
}

/// Adds to each set those of all the nodes that it reaches. This is the digraph algorithm of
/// DeRemer and Pennello ("Efficient computation of LALR(1) look-ahead sets", 1982).
pub(crate) fn propagate(
    mut sets: IdVec<NonterminalId, TokenSet>,
    graph: &Graph<NonterminalId>,
) -> IdVec<NonterminalId, TokenSet> {
    for members in Components::new(graph).members {
        let mut union = TokenSet::default();
        for &member in &members {
            union.add(&sets[member]);
            for &successor in &graph[member] {
                union.add(&sets[successor]);
            }
        }
        for &member in &members {
            sets[member] = union.clone();
        }
    }
    sets
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sentence {
    Empty,
    Any,
}

/// Which nonterminals derive such a sentence.
fn deriving(cfg: &Cfg, sentence: Sentence) -> IdVec<NonterminalId, bool> {
    // For each production, its head and how many of its nonterminals are still in doubt.
    let mut waiting: Vec<(NonterminalId, usize)> = Vec::new();
    let mut users: IdVec<NonterminalId, Vec<usize>> = cfg.nonterminals.map(|_| Vec::new());
    let mut ready = Vec::new();
    for (id, nonterminal) in cfg.nonterminals.entries() {
        for production in &nonterminal.productions {
            if sentence == Sentence::Any || production.symbols().all(|step| step.callee().is_some())
            {
                let callees = production.steps.iter().filter_map(Step::callee);
                let count = callees.map(|callee| users[callee].push(waiting.len())).count();
                waiting.push((id, count));
                if count == 0 {
                    ready.push(id);
                }
            }
        }
    }
    let mut derives = cfg.nonterminals.map(|_| false);
    while let Some(id) = ready.pop() {
        if !std::mem::replace(&mut derives[id], true) {
            for &user in &users[id] {
                let (head, count) = &mut waiting[user];
                *count -= 1;
                if *count == 0 {
                    ready.push(*head);
                }
            }
        }
    }
    derives
}
