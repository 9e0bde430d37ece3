//! Running what several alternatives have in common before it is known which of them is right.
//!
//! A marker that cannot be hoisted stays pending, and runs when the alternatives part. That is
//! enough after a prefix of fixed length. In a shared loop it would pile up without end, so we
//! hoist all that we can:
//!
//! - an offset, always, since it cannot be read later;
//! - the user's code, if every alternative would run it next;
//! - anything else, if no other alternative has a different use for its inputs.

use super::facts::{Facts, is_pure, reads_offset, runs_code};
use crate::cfg::{Cfg, Marker, Production, Step, Symbol, Variable};
use crate::collections::IntoVec;
use crate::ids::TypeId;

/// Alternatives that have so far matched the same symbols, and the steps that they have shared.
#[derive(Clone)]
pub(super) struct Bundle {
    pub shared: Vec<Step>,
    pub items: Vec<Production>,
}

/// An input of a step, in terms that mean the same to all items.
#[derive(PartialEq)]
enum Operand {
    Given(Variable),
    /// An empty list or the like. Each item makes its own, so that sharing one never blocks it.
    Constant(Symbol, TypeId),
}

/// A step whose inputs are all at hand.
#[derive(PartialEq)]
struct Ready {
    symbol: Symbol,
    operands: Vec<Operand>,
    /// For a marker. A shared terminal or nonterminal has the same types wherever it stands.
    types: Vec<TypeId>,
}

fn ready(cfg: &Cfg, item: &Production, index: usize) -> Option<Ready> {
    let step = item.steps.get(index)?;
    let operand =
        |input: &Variable| match item.steps[..index].iter().find(|each| input.is_in(&each.outputs))
        {
            None => Some(Operand::Given(*input)),
            Some(maker) => (maker.inputs.is_empty() && is_pure(cfg, maker))
                .then_some(Operand::Constant(maker.symbol, input.ty)),
        };
    let operands = step.inputs.iter().map(operand).collect::<Option<_>>()?;
    Some(Ready {
        symbol: step.symbol,
        operands,
        types: step.outputs.iter().map(|output| output.ty).into_vec(),
    })
}

impl Bundle {
    pub fn new(items: Vec<Production>) -> Self {
        Self { shared: Vec::new(), items }
    }

    /// Hoists markers until none is left that can be.
    pub fn hoist(&mut self, cfg: &mut Cfg) {
        self.hoist_offsets(cfg);
        while self.join_neighbours(cfg) || self.hoist_pure(cfg) || self.hoist_action(cfg) {}
    }

    /// Shares the items' first symbol, if it is the same and can go before their pending markers.
    pub fn share_head(&mut self, cfg: &mut Cfg, facts: &Facts) -> bool {
        let heads: Vec<Option<usize>> =
            self.items.iter().map(|item| Some(item.head_index())).into_vec();
        let head = |item: &Production| ready(cfg, item, item.head_index());
        let Some(first) = head(&self.items[0]) else { return false };
        let can_share = |item: &Production| {
            let Symbol::Nonterminal(callee) = first.symbol else { return true };
            let overtakes =
                facts.runs_code[callee] && item.pending().iter().any(|step| runs_code(cfg, step));
            // Only a production as a whole can yield a token, so one item can but several cannot.
            let yields = self.items.len() > 1
                && !item.yields.is_empty()
                && (facts.sets.nullable[callee] || item.yields.meets(&facts.sets.first[callee]));
            !overtakes && !yields
        };
        if !self.items.iter().all(|item| head(item).as_ref() == Some(&first) && can_share(item)) {
            return false;
        }
        self.share(cfg, &heads);
        for item in &mut self.items {
            item.yields = Default::default();
        }
        true
    }

    fn hoist_offsets(&mut self, cfg: &mut Cfg) {
        for item in 0..self.items.len() {
            while let Some(index) = self.items[item].pending().iter().position(reads_offset) {
                let step = &self.items[item].steps[index];
                let here = self.shared.iter().rev().take_while(|shared| shared.is_marker());
                let known = here
                    .into_iter()
                    .find(|shared| shared.symbol == step.symbol)
                    .map(|s| s.outputs[0]);
                let offset = known.unwrap_or_else(|| {
                    let offset = cfg.variable(TypeId::OFFSET);
                    self.shared.push(Step { outputs: vec![offset], ..step.clone() });
                    offset
                });
                self.items[item].remove_step(index, &[offset]);
            }
        }
    }

    fn hoist_action(&mut self, cfg: &mut Cfg) -> bool {
        let next = |item: &Production| item.pending().iter().position(|step| runs_code(cfg, step));
        let places: Vec<Option<usize>> = self.items.iter().map(next).into_vec();
        let mut actions =
            self.items.iter().zip(&places).map(|(item, place)| ready(cfg, item, (*place)?));
        let agreed = actions
            .next()
            .flatten()
            .is_some_and(|first| actions.all(|other| other.as_ref() == Some(&first)));
        if agreed {
            self.share(cfg, &places);
        }
        agreed
    }

    fn hoist_pure(&mut self, cfg: &mut Cfg) -> bool {
        let candidates = |item: &Production| -> Vec<(usize, Ready)> {
            let pure = item
                .pending()
                .iter()
                .enumerate()
                .filter(|(_, s)| !s.inputs.is_empty() && is_pure(cfg, s));
            pure.filter_map(|(index, _)| Some((index, ready(cfg, item, index)?))).into_vec()
        };
        let candidates: Vec<Vec<(usize, Ready)>> = self.items.iter().map(candidates).into_vec();
        for (_, wanted) in candidates.iter().flatten() {
            let place = |own: &Vec<(usize, Ready)>| {
                own.iter().find(|(_, each)| each == wanted).map(|each| each.0)
            };
            let places: Vec<Option<usize>> = candidates.iter().map(place).into_vec();
            let is_consumed =
                |v: Variable| !v.ty.is_copy() && wanted.operands.contains(&Operand::Given(v));
            let is_content = |(item, place): (&Production, &Option<usize>)| {
                place.is_some() || !item.uses().any(is_consumed)
            };
            // A tree node over nothing that is given could belong anywhere among the others.
            let is_anchored =
                wanted.operands.iter().any(|operand| matches!(operand, Operand::Given(_)));
            if (is_anchored || places.iter().all(Option::is_some))
                && self.items.iter().zip(&places).all(is_content)
            {
                self.share(cfg, &places);
                return true;
            }
        }
        false
    }

    /// Joins two forests that are neighbours under every item's tree.
    fn join_neighbours(&mut self, cfg: &mut Cfg) -> bool {
        let pairs = |item: &Production| -> Vec<[Variable; 2]> {
            let (own, mut pairs) = (item.outputs(), Vec::new());
            for step in item.steps.iter().filter(|step| step.builds_tree()) {
                for pair in step.inputs.windows(2) {
                    if !pair[0].is_in(&own) && !pair[1].is_in(&own) {
                        pairs.push([pair[0], pair[1]]);
                    }
                }
            }
            pairs
        };
        let mut common = pairs(&self.items[0]);
        for item in &self.items[1..] {
            if common.is_empty() {
                break;
            }
            let own = pairs(item);
            common.retain(|pair| own.contains(pair));
        }
        let Some(&[left, right]) = common.first() else { return false };
        let joined = cfg.variable(TypeId::FOREST);
        self.shared.push(Step::new(
            Symbol::Marker(Marker::Join),
            vec![left, right],
            vec![joined],
            self.items[0].site,
        ));
        for item in &mut self.items {
            for step in &mut item.steps {
                step.inputs.retain(|&input| input != right);
            }
            item.replace(&[left], &[joined]);
            item.flatten_forests();
        }
        true
    }

    /// Moves one step, with the constants that it takes, from the items that have it at these
    /// places to the shared steps.
    fn share(&mut self, cfg: &mut Cfg, places: &[Option<usize>]) {
        let mut outputs: Option<Vec<Variable>> = None;
        for (item, place) in self.items.iter_mut().zip(places) {
            let Some(place) = *place else { continue };
            let step = item.steps[place].clone();
            let is_operand =
                |maker: &Step| maker.outputs.iter().any(|output| output.is_in(&step.inputs));
            let outputs = outputs.get_or_insert_with(|| {
                let outputs: Vec<Variable> =
                    step.outputs.iter().map(|output| cfg.variable(output.ty)).into_vec();
                let mut inputs = step.inputs.clone();
                for maker in item.steps[..place].iter().filter(|maker| is_operand(maker)) {
                    // Items that stay behind can have a constant of the same name.
                    let constant = cfg.variable(maker.outputs[0].ty);
                    for input in inputs.iter_mut().filter(|input| **input == maker.outputs[0]) {
                        *input = constant;
                    }
                    self.shared.push(Step { outputs: vec![constant], ..maker.clone() });
                }
                self.shared.push(Step { inputs, outputs: outputs.clone(), ..step.clone() });
                outputs
            });
            item.remove_step(place, outputs);
            item.steps.retain(|maker| !is_operand(maker));
        }
    }
}
