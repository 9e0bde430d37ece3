//! Operations on a production that keep what it computes.

use std::collections::HashMap;

use crate::cfg::{Cfg, Marker, Nonterminal, Production, Step, Symbol, Variable};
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
        let inputs = self.steps.iter_mut().flat_map(|step| &mut step.inputs);
        for variable in inputs.chain(&mut self.results) {
            if let Some(index) = old.iter().position(|each| each == variable) {
                *variable = new[index];
            }
        }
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
        let mut names: HashMap<Variable, Variable> =
            parameters.iter().copied().zip(arguments.iter().copied()).collect();
        let mut copy = self.clone();
        let in_steps =
            copy.steps.iter_mut().flat_map(|step| step.inputs.iter_mut().chain(&mut step.outputs));
        for variable in in_steps.chain(&mut copy.results) {
            *variable = *names.entry(*variable).or_insert_with(|| cfg.variable(variable.ty));
        }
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
            first.into_iter().chain(std::mem::replace(&mut self.results, results)).collect();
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
        if self.steps[index].symbol != Symbol::Marker(Marker::Join) {
            return false;
        }
        let (joined, parts) = (self.steps[index].outputs[0], self.steps[index].inputs.clone());
        let user = self.steps[index + 1..].iter_mut().find(|step| step.inputs.contains(&joined));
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

    /// What it does, with its own variables numbered in order. Productions that differ only in
    /// the names of their variables have equal keys. `given` numbers the other variables.
    pub(super) fn key(&self, given: impl Fn(Variable) -> u32) -> Key {
        let mut own: HashMap<Variable, u32> = HashMap::new();
        let mut key = Key { yields: self.yields.clone(), ..Key::default() };
        let name = |own: &HashMap<Variable, u32>, variable: &Variable| match own.get(variable) {
            Some(number) => 2 * number,
            None => 2 * given(*variable) + 1,
        };
        for step in &self.steps {
            key.symbols.push(step.symbol);
            key.flow.push(step.inputs.len() as u32);
            key.flow.extend(step.inputs.iter().map(|input| name(&own, input)));
            for &output in &step.outputs {
                key.flow.push(output.ty.0);
                own.insert(output, own.len() as u32);
            }
        }
        key.flow.extend(self.results.iter().map(|result| name(&own, result)));
        key
    }
}

/// See [`Production::key`].
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key {
    symbols: Vec<Symbol>,
    flow: Vec<u32>,
    yields: crate::token_set::TokenSet,
}
