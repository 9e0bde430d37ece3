//! Whether `recover` can do without the values that the fast path drops when an action fails.
//!
//! `recover` goes on after a failed `{? ... }` action: its value is missing, and so is whatever needs
//! that. The fast path gives up instead, and drops all that it has built. That does no harm if each
//! such value would only have gone into something that is missing anyway, as in most grammars.

use crate::cfg::{Cfg, Marker, Production, Step, Symbol, Variable};
use crate::collections::{IntoVec, Map};
use crate::graph;
use crate::ids::{IdVec, NonterminalId, TypeId};

/// What has become of a value, after a failure on the fast path. A later one is worse.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Fate {
    /// It would be missing anyway.
    Doomed,
    /// It is as it would have been.
    Kept,
    /// It is missing only because the fast path has dropped it.
    Dropped,
}

/// A phrase whose value's fate is wanted.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Phrase {
    /// The failure lies in it.
    Failing(NonterminalId),
    /// It comes after the failure, and its parameters have these fates.
    Later(NonterminalId, Vec<Fate>),
}

/// A phrase, with the worst fate that is known for it so far.
struct Known {
    phrase: Phrase,
    fate: Fate,
    /// The positions of the phrases whose fates depend on it.
    users: Vec<usize>,
}

struct Search<'a> {
    cfg: &'a Cfg,
    can_fail: IdVec<NonterminalId, bool>,
    known: Vec<Known>,
    positions: Map<Phrase, usize>,
    pending: Vec<usize>,
    /// The position of the phrase at hand.
    current: usize,
}

/// Whether no action and no entry point can miss a value that the fast path has dropped.
pub(super) fn is_harmless(cfg: &Cfg) -> bool {
    let callers = graph::reversed(&cfg.calls());
    let fails = |step: &Step| matches!(step.symbol, Symbol::Marker(marker) if cfg.can_fail(marker));
    let failing = cfg.nonterminals.ids().filter(|&id| cfg.nonterminals[id].steps().any(fails));
    let can_fail = graph::reachable(&callers, failing);
    let (known, positions, pending) = Default::default();
    let mut search = Search { cfg, can_fail, known, positions, pending, current: 0 };
    for &entry in &cfg.entries {
        search.fate(Phrase::Failing(entry));
    }
    search.settle().is_some()
        && search.known[..cfg.entries.len()].iter().all(|entry| entry.fate != Fate::Dropped)
}

impl Search<'_> {
    /// Finds the fates of all phrases. `None`, here and below, if some action misses a value.
    fn settle(&mut self) -> Option<()> {
        let cfg = self.cfg;
        while let Some(current) = self.pending.pop() {
            self.current = current;
            let (phrase, mut worst) = (self.known[current].phrase.clone(), Fate::Doomed);
            let (Phrase::Failing(id) | Phrase::Later(id, _)) = phrase;
            for production in &cfg.nonterminals[id].productions {
                worst = worst.max(match &phrase {
                    Phrase::Failing(_) => self.of_failing(production)?,
                    Phrase::Later(_, fates) => {
                        let parameters = Variable::values(&cfg.nonterminals[id].parameters);
                        self.of_rest(
                            production,
                            0,
                            parameters.zip(fates.iter().copied()).into_vec(),
                        )?
                    }
                });
            }
            let known = &mut self.known[current];
            if worst > known.fate {
                known.fate = worst;
                self.pending.extend(&known.users);
            }
        }
        Some(())
    }

    /// The worst fate of a production's value, whichever of its steps fails.
    fn of_failing(&mut self, production: &Production) -> Option<Fate> {
        let mut worst = Fate::Doomed;
        for (index, step) in production.steps.iter().enumerate() {
            let fate = match step.symbol {
                Symbol::Marker(marker) if self.cfg.can_fail(marker) => self.without_inputs(marker),
                Symbol::Nonterminal(id) if self.can_fail[id] => self.fate(Phrase::Failing(id)),
                _ => continue,
            };
            let fates = Variable::values(&step.outputs).map(|output| (output, fate)).into_vec();
            worst = worst.max(self.of_rest(production, index + 1, fates)?);
        }
        Some(worst)
    }

    /// The fate of a production's value, from a step on. An earlier value that has no fate yet was
    /// given before the failure.
    fn of_rest(
        &mut self,
        production: &Production,
        first: usize,
        mut fates: Vec<(Variable, Fate)>,
    ) -> Option<Fate> {
        let of = |fates: &[(Variable, Fate)], variable: Variable| {
            let earlier =
                if is_had_again(production, variable) { Fate::Kept } else { Fate::Dropped };
            fates.iter().find(|(own, _)| *own == variable).map_or(earlier, |&(_, fate)| fate)
        };
        for step in production.steps[first..].iter().filter(|step| !step.builds_tree()) {
            let inputs = Variable::values(&step.inputs).map(|input| of(&fates, input)).into_vec();
            let fate = match step.symbol {
                Symbol::Nonterminal(id) if !inputs.is_empty() => {
                    self.fate(Phrase::Later(id, inputs))
                }
                Symbol::Marker(marker) if inputs.contains(&Fate::Doomed) => {
                    self.without_inputs(marker)
                }
                Symbol::Marker(Marker::Action(_)) if inputs.contains(&Fate::Dropped) => {
                    return None;
                }
                _ if inputs.contains(&Fate::Dropped) => Fate::Dropped,
                _ => Fate::Kept,
            };
            fates.extend(Variable::values(&step.outputs).map(|output| (output, fate)));
        }
        Some(
            Variable::values(&production.results)
                .next()
                .map_or(Fate::Kept, |value| of(&fates, value)),
        )
    }

    /// The fate of the value of a marker that does not run, or fails.
    fn without_inputs(&self, marker: Marker) -> Fate {
        if self.cfg.stand_in_for(marker).is_some() { Fate::Kept } else { Fate::Doomed }
    }

    /// The worst fate known so far. The phrase at hand is looked at again if that changes.
    fn fate(&mut self, phrase: Phrase) -> Fate {
        let position = *self.positions.get_or_insert_with_key(phrase, |phrase| {
            self.pending.push(self.known.len());
            self.known.push(Known {
                phrase: phrase.clone(),
                fate: Fate::Doomed,
                users: Vec::new(),
            });
            self.known.len() - 1
        });
        let known = &mut self.known[position];
        if known.users.last() != Some(&self.current) {
            known.users.push(self.current);
        }
        known.fate
    }
}

/// Whether a value from before the failure is a token's text or an offset, which no marker has built.
fn is_had_again(production: &Production, variable: Variable) -> bool {
    let is_given = |step: &Step| {
        matches!(step.symbol, Symbol::Terminal(_)) && step.outputs.contains(&variable)
    };
    variable.ty == TypeId::OFFSET || production.steps.iter().any(is_given)
}
