//! What every emitter is given.

use ll1_grammar::cfg::Marker;
use ll1_grammar::collections::Set;
use ll1_grammar::model::{Backend, Module};
use ll1_grammar::plan::{Plan, Reduction};

use crate::lexer;
use crate::signature::Signature;
use crate::types::RustTypes;

/// The plan, and the code that is derived from it once for all emitters.
#[derive(Clone)]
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

    /// Every word in the types and the header, which must mean what it means to the user.
    pub fn words_in_types(&self) -> Set<String> {
        let Module { generics, where_clause, arguments, .. } = self.plan.module;
        let grammar = self.plan.grammar;
        let declared = grammar.types.ids().filter_map(|id| grammar.types.declared(id));
        let header = arguments.iter().map(|argument| &argument.ty).chain([generics, where_clause]);
        let mut words = Set::default();
        for code in declared.chain(header).chain(&grammar.options.tokens) {
            let is_between = |character: char| character != '_' && !character.is_alphanumeric();
            words.extend(code.to_string().split(is_between).map(str::to_owned));
        }
        words
    }
}
