//! What every emitter is given.

use ll1_grammar::cfg::Marker;
use ll1_grammar::model::Backend;
use ll1_grammar::plan::{Plan, Reduction};

use crate::lexer;
use crate::signature::Signature;
use crate::types::RustTypes;

/// The plan, and the code that is derived from it once for all emitters.
pub(crate) struct Context<'a> {
    pub plan: &'a Plan<'a>,
    pub signature: Signature,
    pub types: RustTypes,
    pub lexer: lexer::Code,
    pub attempt: Attempt,
}

/// Whether `recover` tries the plain entry point's code first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Attempt {
    Never,
    /// That runs none of the user's code, so it can fail freely.
    Always,
    /// Once the same functions without actions have accepted the text.
    Recognized,
}

impl Attempt {
    fn of(plan: &Plan<'_>) -> Self {
        let cfg = &plan.analysis.cfg;
        let runs_code = |reduction: &Reduction| match reduction.marker {
            Marker::Action(id) => cfg.actions[id].code.is_some(),
            marker => matches!(marker, Marker::Payload(_)),
        };
        if !plan.guards.is_empty() {
            // A guard can depend on the actions before it.
            Self::Never
        } else if !plan.reductions.iter().any(runs_code) {
            Self::Always
        } else if plan.grammar.options.backend == Backend::Descent && plan.is_failure_harmless() {
            Self::Recognized
        } else {
            Self::Never
        }
    }
}

impl<'a> Context<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        Self {
            plan,
            signature: Signature::new(plan.module, plan.grammar.options.tokens.clone()),
            types: RustTypes::new(&plan.grammar.types),
            lexer: lexer::Code::new(plan),
            attempt: Attempt::of(plan),
        }
    }
}
