//! What factoring knows about the grammar as it was before.

use std::rc::Rc;

use crate::analysis::{RowBuilder, Sets, Table, Using, left_corners, propagate};
use crate::cfg::{Cfg, Marker, Production, Role, Step, Symbol};
use crate::graph::{self, Components, Graph};
use crate::ids::{IdVec, NonterminalId};
use crate::model::Grammar;
use crate::token_set::TokenSet;

/// The facts from two points of view.
pub(super) struct Knowledge {
    /// As if nothing were greedy or read ahead. Those are last resorts.
    pub plain: Facts,
    /// With them, if the grammar has any.
    greedy: Option<Facts>,
}

pub(super) struct Facts {
    pub cfg: Rc<Cfg>,
    pub sets: Rc<Sets>,
    /// Whether `#[greedy]` has its effect.
    pub minds_greed: bool,
    /// Whether it is under `#[lookahead(*)]`.
    pub reads_ahead: IdVec<NonterminalId, bool>,
    /// Whether its own productions clash with each other.
    pub has_conflict: IdVec<NonterminalId, bool>,
    /// Whether it must be called as it is: its choices are not plain ones, or it is left-recursive.
    pub is_opaque: IdVec<NonterminalId, bool>,
    /// Higher than that of every nonterminal with which it can begin.
    pub rank: IdVec<NonterminalId, usize>,
    /// Whether parsing it can run the user's code.
    pub runs_code: IdVec<NonterminalId, bool>,
    /// The tokens with which it can go on where it could also end.
    extensions: IdVec<NonterminalId, TokenSet>,
}

/// Whether a marker may run later than written, or in vain, without anyone noticing.
pub(super) fn is_pure(cfg: &Cfg, step: &Step) -> bool {
    step.is_marker() && !runs_code(cfg, step) && !reads_offset(step)
}

/// Whether a step is a marker that runs the user's code. These keep their order.
pub(super) fn runs_code(cfg: &Cfg, step: &Step) -> bool {
    let Symbol::Marker(Marker::Action(id)) = step.symbol else { return false };
    let action = &cfg.actions[id];
    action.code.is_some() || action.completes_rule && cfg.stand_ins[action.rule].is_some()
}

/// Whether a step is a marker that must run between the very tokens where it was written.
pub(super) fn reads_offset(step: &Step) -> bool {
    matches!(step.symbol, Symbol::Marker(Marker::Start | Marker::End))
}

impl Knowledge {
    /// It comes with the table that has no last resorts. `None` if that has no conflict to mend.
    pub fn of_conflicts(grammar: &Grammar, cfg: &Cfg) -> Option<(Self, Table)> {
        let sets = Rc::new(Sets::new(cfg));
        let mut rows = RowBuilder::new(grammar, cfg, &sets);
        let table = rows.table(Using::NoGreed);
        if table.conflicts.is_empty() {
            return None;
        }
        let cfg = Rc::new(cfg.clone());
        let facts = |table: &Table, minds_greed: bool| {
            Facts::new(grammar, cfg.clone(), sets.clone(), table, minds_greed)
        };
        let plain = facts(&table, false);
        let greedy = match cfg.nonterminals.iter().any(|each| each.greedy.is_some()) {
            true => Some(facts(&rows.table(Using::BoundedLookahead), true)),
            false => plain.reads_ahead.iter().any(|&each| each).then(|| facts(&table, true)),
        };
        Some((Self { plain, greedy }, table))
    }

    pub fn has_last_resorts(&self) -> bool {
        self.greedy.is_some()
    }

    pub fn greedy(&self) -> &Facts {
        self.greedy.as_ref().unwrap_or(&self.plain)
    }

    /// [`Facts::learn_from`] for the facts with last resorts.
    pub fn learn_greedily_from(&mut self, factored: &Self) -> bool {
        self.greedy.as_mut().is_some_and(|facts| facts.learn_from(factored.greedy()))
    }
}

impl Facts {
    /// Takes over the extensions that show once the grammar is factored. False if none is new.
    pub fn learn_from(&mut self, factored: &Self) -> bool {
        let mut is_new = false;
        for (own, found) in self.extensions.iter_mut().zip(factored.extensions.iter()) {
            is_new |= !found.without(own).is_empty();
            own.add(found);
        }
        is_new
    }

    fn new(
        grammar: &Grammar,
        cfg: Rc<Cfg>,
        sets: Rc<Sets>,
        table: &Table,
        minds_greed: bool,
    ) -> Self {
        let nonterminals = &cfg.nonterminals;
        let reads_ahead = nonterminals.map(|each| grammar.may_read_ahead(each.rule));
        let mut has_conflict = nonterminals.map(|_| false);
        for conflict in &table.conflicts {
            has_conflict[conflict.nonterminal] = true;
        }

        let corners = left_corners(&cfg, &sets);
        let components = Components::new(&corners);
        let has_guard =
            nonterminals.map(|each| each.productions.iter().any(|each| each.guard.is_some()));
        // Inner operator loops take what they can, so no rewriting of the outer one is sound.
        let is_opaque: IdVec<NonterminalId, bool> = (nonterminals.entries())
            .map(|(id, each)| {
                matches!(each.role, Role::Operators { .. } | Role::Fence(_))
                    || has_guard[id]
                    || minds_greed && reads_ahead[id] && has_conflict[id]
                    || !table.rows[id].decisions.is_empty()
                    || components.on_cycle(&corners, id)
            })
            .collect();
        let rank = components.ranks(&corners);

        let mut ends: Graph<NonterminalId> = nonterminals.map(|_| Vec::new());
        for (id, nonterminal) in nonterminals.entries() {
            for steps in nonterminal.productions.iter().map(|each| &each.steps) {
                let last = steps.iter().rposition(|step| !sets.is_nullable(step)).unwrap_or(0);
                ends[id].extend(
                    steps[last..].iter().filter_map(Step::callee).filter(|&end| !is_opaque[end]),
                );
            }
        }
        let has_code = |&id: &NonterminalId| {
            has_guard[id] || nonterminals[id].steps().any(|step| runs_code(&cfg, step))
        };
        let callers = graph::reversed(&cfg.calls());
        let runs_code = graph::reachable(&callers, nonterminals.ids().filter(has_code));

        let own_extensions = nonterminals.entries().map(|(id, nonterminal)| {
            let mut extensions = TokenSet::default();
            let productions = nonterminal.productions.iter().zip(&table.rows[id].starts);
            let is_greedy = minds_greed && nonterminal.greedy.is_some();
            for (empty, starts) in
                productions.filter(|(each, _)| !is_greedy && sets.all_nullable(&each.steps))
            {
                extensions.add(&sets.first[id].without(starts).without(&empty.yields));
            }
            extensions
        });
        let extensions = propagate(own_extensions.collect(), &ends);
        Self {
            cfg,
            sets,
            minds_greed,
            reads_ahead,
            has_conflict,
            is_opaque,
            rank,
            runs_code,
            extensions,
        }
    }

    /// The tokens on which a production can be chosen for its own sake.
    pub fn first(&self, production: &Production) -> TokenSet {
        self.sets.first_of(&production.steps).without(&production.yields)
    }

    /// The tokens with which a step can go on, and the rest of its production can begin.
    pub fn clash_at(&self, production: &Production, index: usize) -> TokenSet {
        match production.steps.get(index).and_then(Step::callee) {
            Some(callee) if !self.is_opaque[callee] && !self.extensions[callee].is_empty() => self
                .extensions[callee]
                .intersection(&self.sets.first_of(&production.steps[index + 1..])),
            _ => TokenSet::default(),
        }
    }

    pub fn clashes_at(&self, production: &Production, index: usize, ignored: &TokenSet) -> bool {
        !self.clash_at(production, index).without(ignored).is_empty()
    }

    pub fn clashes(&self, production: &Production) -> bool {
        (0..production.steps.len()).any(|index| !self.clash_at(production, index).is_empty())
    }
}
