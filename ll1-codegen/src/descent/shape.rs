//! Which nonterminals become functions, which become blocks, and which calls become loops.

use std::collections::HashSet;

use ll1_grammar::cfg::{Cfg, Production, Role, Step, Variable};
use ll1_grammar::graph::{Components, Graph};
use ll1_grammar::ids::{IdVec, NonterminalId};

/// How many helpers may be spelt out inside each other.
const MAX_BLOCK_DEPTH: usize = 12;
/// How many steps a function may have, with all that it inlines, and still be inlined itself.
const MAX_INLINED_STEPS: usize = 24;

/// The form of each nonterminal in generated code.
pub(super) struct Shape {
    /// Rules, entries, and the helpers that are needed in more than one place. Any other helper
    /// is a block at its one use.
    pub is_function: IdVec<NonterminalId, bool>,
    /// Whether something inside it ends by calling it again.
    pub is_loop: IdVec<NonterminalId, bool>,
    /// Whether it checks the stack. Every cycle of calls has one that does.
    pub checks_stack: IdVec<NonterminalId, bool>,
    /// Whether it is small enough to inline, so that leaf alternatives cost no call.
    pub is_inlined: IdVec<NonterminalId, bool>,
}

/// One pass over every function's blocks.
struct Walk<'a> {
    cfg: &'a Cfg,
    shape: &'a mut Shape,
    seen: HashSet<NonterminalId>,
    calls: Graph<NonterminalId>,
    steps: IdVec<NonterminalId, usize>,
    changed: bool,
}

/// The steps that descent runs. The last is a tail call if it gives the production's value.
pub(super) fn value_steps(production: &Production) -> (Vec<&Step>, bool) {
    let steps: Vec<&Step> = production.steps.iter().filter(|step| !step.builds_tree()).collect();
    let ends_in_call = steps.last().is_some_and(|last| {
        last.callee().is_some()
            && !last.nests
            && Variable::values(&last.outputs).eq(Variable::values(&production.results))
    });
    (steps, ends_in_call)
}

impl Shape {
    pub fn new(cfg: &Cfg) -> Self {
        let none = cfg.nonterminals.map(|_| false);
        let is_function =
            cfg.nonterminals.map(|each| matches!(each.role, Role::Rule | Role::Entry));
        let mut shape = Self {
            is_function,
            is_loop: none.clone(),
            checks_stack: none.clone(),
            is_inlined: none,
        };
        // Breaking cycles at their brackets leaves the rule that holds the leaves free to inline.
        for step in cfg.nonterminals.iter().flat_map(|each| each.steps()).filter(|step| step.nests)
        {
            if let Some(callee) = step.callee() {
                shape.is_function[callee] = true;
            }
        }
        let (calls, steps) = loop {
            shape.is_loop.fill(false);
            let (calls, steps) =
                (cfg.nonterminals.map(|_| Vec::new()), cfg.nonterminals.map(|_| 0));
            let mut walk =
                Walk { cfg, shape: &mut shape, seen: HashSet::new(), calls, steps, changed: false };
            let mut pending: Vec<NonterminalId> =
                cfg.nonterminals.ids().filter(|&id| walk.shape.is_function[id]).collect();
            while let Some(function) = pending.pop() {
                walk.block(function, function, &[], 0, &mut pending);
            }
            if !walk.changed {
                break (walk.calls, walk.steps);
            }
        };
        shape.break_cycles(cfg, calls, steps);
        shape
    }

    fn break_cycles(
        &mut self,
        cfg: &Cfg,
        mut calls: Graph<NonterminalId>,
        mut steps: IdVec<NonterminalId, usize>,
    ) {
        let nesting =
            cfg.nonterminals.iter().flat_map(|each| each.steps()).filter(|step| step.nests);
        let mut checking: Vec<NonterminalId> = nesting.filter_map(Step::callee).collect();
        // In any order of the functions, a cycle has a call that does not go forward.
        for round in 0..2 {
            checking.drain(..).for_each(|id| self.checks_stack[id] = true);
            calls
                .iter_mut()
                .for_each(|callees| callees.retain(|&callee| !self.checks_stack[callee]));
            for members in Components::new(&calls).members {
                let place: std::collections::HashMap<_, _> = members.iter().zip(0..).collect();
                for (&caller, index) in members.iter().zip(0..) {
                    checking.extend(
                        calls[caller].iter().filter(|c| place.get(c).is_some_and(|&p| p <= index)),
                    );
                    if round == 1 {
                        let inlined =
                            calls[caller].iter().filter(|&&callee| self.is_inlined[callee]);
                        steps[caller] += inlined.map(|&callee| steps[callee]).sum::<usize>();
                        self.is_inlined[caller] =
                            !self.checks_stack[caller] && steps[caller] <= MAX_INLINED_STEPS;
                    }
                }
            }
        }
    }
}

impl Walk<'_> {
    /// `outer` holds the enclosing blocks whose value this one's is.
    fn block(
        &mut self,
        function: NonterminalId,
        id: NonterminalId,
        outer: &[NonterminalId],
        depth: usize,
        pending: &mut Vec<NonterminalId>,
    ) {
        let enclosing: Vec<NonterminalId> = outer.iter().copied().chain([id]).collect();
        for production in &self.cfg.nonterminals[id].productions {
            let (steps, ends_in_call) = value_steps(production);
            self.steps[function] += steps.iter().filter(|step| !step.is_marker()).count();
            for (index, step) in steps.iter().enumerate() {
                let Some(callee) = step.callee() else { continue };
                let loops =
                    if ends_in_call && index + 1 == steps.len() { &enclosing[..] } else { &[] };
                if loops.contains(&callee) {
                    self.shape.is_loop[callee] = true;
                } else if self.shape.is_function[callee] {
                    self.calls[function].push(callee);
                } else if self.seen.insert(callee) && depth < MAX_BLOCK_DEPTH {
                    self.block(function, callee, loops, depth + 1, pending);
                } else {
                    (self.shape.is_function[callee], self.changed) = (true, true);
                    pending.extend((depth == MAX_BLOCK_DEPTH).then_some(callee));
                }
            }
        }
    }
}
