//! Productions to instructions: named variables become places on a stack.

use ll1_runtime::__private::Op;

use crate::cfg::{Cfg, Marker, Production, Step, Symbol, Variable};
use crate::collections::{IntoVec, Map};
use crate::ids::{CallId, IdVec, TypeId};

/// A marker with the types that it takes and gives. Code is generated once for each.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Reduction {
    /// What it computes.
    pub marker: Marker,
    /// What it pops, bottom first.
    pub inputs: Vec<TypeId>,
    /// What it pushes.
    pub output: Option<TypeId>,
}

/// The three programs of the runtime's tables, as one body for each production.
#[derive(Default)]
pub(super) struct Programs {
    pub syntax: Vec<Vec<Op>>,
    pub values: Vec<Vec<Op>>,
    pub trees: Vec<Vec<Op>>,
    pub reductions: Vec<Reduction>,
    /// For each step that is remembered, the address after it in the syntax program.
    pub return_addresses: IdVec<CallId, u32>,
    /// How many instructions the syntax program has so far.
    syntax_length: usize,
    numbers: Map<Reduction, u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Syntax,
    Values,
    Trees,
}

/// One body under construction.
struct Frame {
    purpose: Purpose,
    ops: Vec<Op>,
    /// What this production has on the stack, bottom first.
    stack: Vec<Variable>,
    /// Each use of a variable that is still to come, the next one last.
    uses: Vec<Variable>,
}

impl Programs {
    /// After the real productions comes one for each decision.
    pub fn new(cfg: &Cfg, decisions: &[u32]) -> Self {
        let mut programs = Self::default();
        for nonterminal in cfg.nonterminals.iter() {
            for production in &nonterminal.productions {
                let [syntax, values, trees] = [Purpose::Syntax, Purpose::Values, Purpose::Trees]
                    .map(|purpose| programs.body(&nonterminal.parameters, production, purpose));
                programs.syntax_length += syntax.len();
                programs.syntax.push(syntax);
                programs.values.push(values);
                programs.trees.push(trees);
            }
        }
        for bodies in [&mut programs.syntax, &mut programs.values, &mut programs.trees] {
            bodies.extend(decisions.iter().map(|&node| vec![Op::Choose(node)]));
        }
        programs
    }

    fn body(
        &mut self,
        parameters: &[Variable],
        production: &Production,
        purpose: Purpose,
    ) -> Vec<Op> {
        let inputs = production.steps.iter().flat_map(|step| &step.inputs);
        let mut uses = purpose.own(inputs.chain(&production.results));
        uses.reverse();
        let mut frame = Frame { purpose, ops: Vec::new(), stack: purpose.own(parameters), uses };
        frame.drop_unused(0);
        for step in production.steps.iter().filter(|step| purpose.runs(step)) {
            self.step(step, &mut frame);
        }
        frame.arrange(&purpose.own(&production.results));
        match frame.ops.last_mut() {
            Some(last @ &mut Op::Call(callee)) => *last = Op::Jump(callee),
            _ => frame.ops.push(Op::Return),
        }
        frame.ops
    }

    fn step(&mut self, step: &Step, frame: &mut Frame) {
        let inputs = frame.purpose.own(&step.inputs);
        let mut outputs = frame.purpose.own(&step.outputs);
        frame.arrange(&inputs);
        let count = inputs.len() as u16;
        let op = match step.symbol {
            Symbol::Terminal(terminal) => {
                outputs.retain(|output| frame.uses.contains(output));
                Op::Match {
                    token: terminal.0 as u16,
                    mode: step.mode.0 as u16,
                    keep: !outputs.is_empty(),
                }
            }
            Symbol::Nonterminal(callee) => Op::Call(callee.0 as u16),
            Symbol::Marker(Marker::Start) => Op::Start,
            Symbol::Marker(Marker::End) => Op::End,
            Symbol::Marker(Marker::Join) => Op::Join(count),
            Symbol::Marker(Marker::Node(rule)) => Op::Node { rule: rule.0 as u16, count },
            Symbol::Marker(marker) => {
                let inputs = inputs.iter().map(|input| input.ty).into_vec();
                let reduction =
                    Reduction { marker, inputs, output: outputs.first().map(|output| output.ty) };
                Op::Reduce(*self.numbers.get_or_insert_with_key(reduction, |reduction| {
                    self.reductions.push(reduction.clone());
                    self.reductions.len() as u32 - 1
                }))
            }
        };
        if step.nests {
            frame.ops.push(Op::Enter);
        }
        frame.ops.push(op);
        if step.remembered.is_some() && frame.purpose == Purpose::Syntax {
            let call = self.return_addresses.push((self.syntax_length + frame.ops.len()) as u32);
            debug_assert!(step.remembered == Some(call), "calls are numbered in order");
        }
        if step.nests {
            frame.ops.push(Op::Leave);
        }
        let below = frame.stack.len();
        frame.stack.extend(outputs);
        frame.drop_unused(below);
    }
}

impl Purpose {
    /// The variables that this program keeps on its stack.
    fn own<'v>(self, variables: impl IntoIterator<Item = &'v Variable>) -> Vec<Variable> {
        match self {
            Purpose::Syntax => Vec::new(),
            _ => {
                let is_own = |v: &Variable| (v.ty == TypeId::FOREST) == (self == Purpose::Trees);
                variables.into_iter().copied().filter(is_own).into_vec()
            }
        }
    }

    fn runs(self, step: &Step) -> bool {
        !step.is_marker()
            || self == if step.builds_tree() { Purpose::Trees } else { Purpose::Values }
    }
}

impl Frame {
    /// Brings the next uses to the top of the stack, in order, and takes them off it.
    fn arrange(&mut self, wanted: &[Variable]) {
        let later = self.uses.len() - wanted.len();
        let is_needed_again = |uses: &[Variable], index: usize| {
            wanted[index].ty.is_copy() && uses[..uses.len() - 1 - index].contains(&wanted[index])
        };
        let movable =
            (0..wanted.len()).take_while(|&index| !is_needed_again(&self.uses, index)).count();
        let in_place =
            (0..=movable).rev().find(|&count| self.stack.ends_with(&wanted[..count])).unwrap_or(0);
        self.stack.truncate(self.stack.len() - in_place);
        for (index, variable) in wanted.iter().enumerate().skip(in_place) {
            let place = self.stack.iter().rposition(|own| own == variable).expect("it was given");
            let depth = (self.stack.len() - 1 - place + index) as u16;
            if is_needed_again(&self.uses, index) {
                self.ops.push(Op::Copy(depth));
            } else {
                self.stack.remove(place);
                self.ops.push(Op::Pick(depth));
            }
        }
        self.uses.truncate(later);
    }

    /// Drops the variables from this place up that nothing will use.
    fn drop_unused(&mut self, from: usize) {
        for place in (from..self.stack.len()).rev() {
            if !self.uses.contains(&self.stack[place]) {
                self.stack.remove(place);
                let depth = (self.stack.len() - place) as u16;
                if depth > 0 {
                    self.ops.push(Op::Pick(depth));
                }
                self.ops.push(Op::Drop);
            }
        }
    }
}
