//! Which nonterminals become functions, which become blocks, and which calls become loops.

use ll1_grammar::cfg::{Cfg, Production, Role, Step, Variable};
use ll1_grammar::collections::{IntoVec, Set};
use ll1_grammar::graph::{Components, Graph};
use ll1_grammar::ids::{IdVec, NonterminalId};

/// How many helpers may be spelt out inside each other.
const MAX_BLOCK_DEPTH: usize = 12;
/// How many steps a function may have, with all that it inlines, and still be inlined itself.
const MAX_INLINED_STEPS: usize = 24;

/// How many steps the optimiser may join into one function. Its time grows faster than a
/// function does.
const MAX_JOINED_STEPS: usize = 400;

/// Whether a function's code is copied into its callers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Inlining {
    /// It is small, so that leaf alternatives cost no call.
    Always,
    /// The optimiser decides.
    Free,
    /// A caller is large enough without it.
    Never,
}

/// The form of each nonterminal in generated code.
pub(super) struct Shape {
    /// Rules, entries, and the helpers that are needed in more than one place. Any other helper
    /// is a block at its one use.
    pub is_function: IdVec<NonterminalId, bool>,
    /// Whether something inside it ends by calling it again.
    pub is_loop: IdVec<NonterminalId, bool>,
    /// Whether it checks the stack. Every cycle of calls has one that does.
    pub checks_stack: IdVec<NonterminalId, bool>,
    pub inlining: IdVec<NonterminalId, Inlining>,
    /// Whether it is so large by itself that it calls the code for each token, and does
    /// not inline that.
    pub is_large: IdVec<NonterminalId, bool>,
}

/// One pass over every function's blocks.
struct Walk<'a> {
    cfg: &'a Cfg,
    shape: &'a mut Shape,
    seen: Set<NonterminalId>,
    calls: Graph<NonterminalId>,
    steps: IdVec<NonterminalId, usize>,
    changed: bool,
}

/// The steps that descent runs. The last is a tail call if it gives the production's value.
pub(super) fn value_steps(production: &Production) -> (Vec<&Step>, bool) {
    let steps: Vec<&Step> = production.steps.iter().filter(|step| !step.builds_tree()).into_vec();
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
            inlining: cfg.nonterminals.map(|_| Inlining::Free),
            is_large: none,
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
                Walk { cfg, shape: &mut shape, seen: Set::default(), calls, steps, changed: false };
            let mut pending: Vec<NonterminalId> =
                cfg.nonterminals.ids().filter(|&id| walk.shape.is_function[id]).into_vec();
            while let Some(function) = pending.pop() {
                walk.block(function, function, &[], 0, &mut pending);
            }
            if !walk.changed {
                break (walk.calls, walk.steps);
            }
        };
        shape.is_large = steps.map(|&steps| steps > MAX_JOINED_STEPS);
        let calls = shape.break_cycles(cfg, calls);
        shape.choose_inlining(&calls, steps);
        shape
    }

    /// Gives the calls of functions that do not check the stack. They have no cycle.
    fn break_cycles(&mut self, cfg: &Cfg, mut calls: Graph<NonterminalId>) -> Graph<NonterminalId> {
        let nesting =
            cfg.nonterminals.iter().flat_map(|each| each.steps()).filter(|step| step.nests);
        for callee in nesting.filter_map(Step::callee) {
            self.checks_stack[callee] = true;
        }
        self.drop_checked(&mut calls);
        // In any order of the functions, a cycle has a call that does not go forward.
        let mut cycle = calls.map(|_| None);
        for members in Components::new(&calls).members {
            for &caller in &members {
                cycle[caller] = Some(members[0]);
                for &callee in &calls[caller] {
                    self.checks_stack[callee] |= cycle[callee] == cycle[caller];
                }
            }
        }
        self.drop_checked(&mut calls);
        calls
    }

    fn drop_checked(&self, calls: &mut Graph<NonterminalId>) {
        for callees in calls.iter_mut() {
            callees.retain(|&callee| !self.checks_stack[callee]);
        }
    }

    /// `steps` has each function's own steps.
    fn choose_inlining(
        &mut self,
        calls: &Graph<NonterminalId>,
        mut steps: IdVec<NonterminalId, usize>,
    ) {
        let mut callers = calls.map(|_| 0);
        for &callee in calls.iter().flatten() {
            callers[callee] += 1;
        }
        // The optimiser also inlines a function of any size that has only one caller.
        let mut joined = steps.clone();
        for caller in Components::new(calls).members.into_iter().flatten() {
            let (alone, mut shared): (Vec<NonterminalId>, Vec<NonterminalId>) =
                calls[caller].iter().partition(|&&callee| callers[callee] == 1);
            shared.retain(|&callee| self.is_inlined(callee));
            // Shared functions are the leaves of many rules, so they get the room first.
            for callees in [shared, alone] {
                let more: usize = callees.iter().map(|&callee| joined[callee]).sum();
                if joined[caller] + more <= MAX_JOINED_STEPS || more <= MAX_JOINED_STEPS / 2 {
                    joined[caller] += more;
                } else {
                    callees.iter().for_each(|&callee| self.inlining[callee] = Inlining::Never);
                }
            }
            let inlined = calls[caller].iter().filter(|&&callee| self.is_inlined(callee));
            steps[caller] += inlined.map(|&callee| steps[callee]).sum::<usize>();
            if !self.checks_stack[caller] && steps[caller] <= MAX_INLINED_STEPS {
                self.inlining[caller] = Inlining::Always;
            }
        }
    }

    pub fn is_inlined(&self, id: NonterminalId) -> bool {
        self.inlining[id] == Inlining::Always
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
        let enclosing: Vec<NonterminalId> = outer.iter().copied().chain([id]).into_vec();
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
