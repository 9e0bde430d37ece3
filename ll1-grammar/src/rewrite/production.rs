//! Operations on a production that keep what it computes.

use crate::cfg::{Cfg, Marker, Nonterminal, Production, Step, Symbol, Variable};
use crate::collections::IntoVec;

use crate::ids::NonterminalId;

impl Production {
    /// The position of its first terminal or nonterminal, or its length. The markers before that
    /// are *pending*.
    pub(super) fn head_index(&self) -> usize {
        self.steps.iter().position(|step| !step.is_marker()).unwrap_or(self.steps.len())
    }

    pub(super) fn head(&self) -> Option<&Step> {
        self.symbols().next()
    }

    pub(super) fn pending(&self) -> &[Step] {
        &self.steps[..self.head_index()]
    }

    /// Every variable that it takes or gives back.
    pub(super) fn uses(&self) -> impl Iterator<Item = Variable> + '_ {
        self.steps.iter().flat_map(|step| &step.inputs).chain(&self.results).copied()
    }

    /// Makes each use of one of `old` a use of its partner in `new`.
    pub(super) fn replace(&mut self, old: &[Variable], new: &[Variable]) {
        let replace = |uses: &mut [Variable]| {
            for variable in uses {
                if let Some(position) = variable.position_in(old) {
                    *variable = new[position];
                }
            }
        };
        for step in &mut self.steps {
            replace(&mut step.inputs);
        }
        replace(&mut self.results);
    }

    /// Takes out a step that has been run elsewhere, with these outputs.
    pub(super) fn remove_step(&mut self, index: usize, outputs: &[Variable]) {
        let step = self.steps.remove(index);
        self.replace(&step.outputs, outputs);
    }

    /// A copy with new variables, in which `arguments` stand for the `parameters`.
    pub(super) fn instance(
        &self,
        cfg: &mut Cfg,
        parameters: &[Variable],
        arguments: &[Variable],
    ) -> Self {
        let (mut old, mut new) = (parameters.to_vec(), arguments.to_vec());
        let mut rename = |variables: &mut [Variable]| {
            for variable in variables {
                let position = variable.position_in(&old).unwrap_or_else(|| {
                    old.push(*variable);
                    new.push(cfg.variable(variable.ty));
                    old.len() - 1
                });
                *variable = new[position];
            }
        };
        let mut copy = self.clone();
        for step in &mut copy.steps {
            rename(&mut step.inputs);
            rename(&mut step.outputs);
        }
        rename(&mut copy.results);
        copy
    }

    /// This production with its head, which is `callee`, replaced by one of that one's bodies.
    pub(super) fn unfolded(&self, cfg: &mut Cfg, callee: &Nonterminal, body: &Production) -> Self {
        let index = self.head_index();
        let body = body.instance(cfg, &callee.parameters, &self.steps[index].inputs);
        let mut unfolded = self.clone();
        unfolded.remove_step(index, &body.results);
        unfolded.steps.splice(index..index, body.steps);
        unfolded.flatten_forests();
        unfolded
    }

    /// Ends it with a call that is given its results so far, after `first`, and gives `results`.
    pub(super) fn hand_on(
        &mut self,
        callee: NonterminalId,
        first: Option<Variable>,
        results: Vec<Variable>,
    ) {
        let inputs =
            first.into_iter().chain(std::mem::replace(&mut self.results, results)).into_vec();
        self.steps.push(Step::new(
            Symbol::Nonterminal(callee),
            inputs,
            self.results.clone(),
            self.site,
        ));
    }

    /// Joining is associative, so a join that only feeds a node or another join can go. Then equal
    /// trees are built by equal steps, however the elements were grouped.
    pub(super) fn flatten_forests(&mut self) {
        let mut index = 0;
        while index < self.steps.len() {
            index += usize::from(!self.remove_join(index));
        }
    }

    fn remove_join(&mut self, index: usize) -> bool {
        if !matches!(self.steps[index].symbol, Symbol::Marker(Marker::Join)) {
            return false;
        }
        let (joined, parts) = (self.steps[index].outputs[0], self.steps[index].inputs.clone());
        let user = self.steps[index + 1..].iter_mut().find(|step| joined.is_in(&step.inputs));
        match user.filter(|user| user.builds_tree()) {
            Some(user) => {
                let place =
                    user.inputs.iter().position(|&input| input == joined).unwrap_or_default();
                user.inputs.splice(place..=place, parts);
                self.steps.remove(index);
            }
            None if parts.len() == 1 => self.remove_step(index, &parts),
            None => return false,
        }
        true
    }

    /// Adds the variables that it uses and does not make itself.
    pub(super) fn add_given(&self, given: &mut Vec<Variable>) {
        let own = self.outputs();
        given.extend(self.uses().filter(|&variable| !variable.is_in(&own)));
    }

    /// The variables that its steps make.
    pub(super) fn outputs(&self) -> Vec<Variable> {
        let mut outputs = Vec::new();
        for step in &self.steps {
            outputs.extend_from_slice(&step.outputs);
        }
        outputs
    }

    /// A digest of its symbols. Productions with equal keys have equal outlines.
    pub(super) fn outline(&self) -> u64 {
        let mut outline = 0;
        for step in &self.steps {
            outline = crate::collections::mix(outline, step.symbol.number());
        }
        outline
    }

    /// What it does, with its own variables numbered in order. Productions that differ only in
    /// the names of their variables have equal keys. `given` numbers the other variables.
    pub(super) fn key(&self, given: &dyn Fn(Variable) -> u32) -> Key {
        let mut own: Vec<Variable> = Vec::new();
        let name = |own: &[Variable], variable: Variable| match variable.position_in(own) {
            Some(position) => 2 * position as u64,
            None => 2 * given(variable) as u64 + 1,
        };
        let mut words = vec![self.steps.len() as u64];
        for step in &self.steps {
            words.push(step.symbol.number());
            words.push(step.inputs.len() as u64);
            for &input in &step.inputs {
                words.push(name(&own, input));
            }
            for &output in &step.outputs {
                words.push(output.ty.0 as u64);
                own.push(output);
            }
        }
        for &result in &self.results {
            words.push(name(&own, result));
        }
        Key { words, yields: self.yields.clone() }
    }
}

/// See [`Production::key`].
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key {
    words: Vec<u64>,
    yields: crate::token_set::TokenSet,
}
