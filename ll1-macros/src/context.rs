//! What every emitter is given.

use ll1_grammar::plan::Plan;

use crate::lexer;
use crate::signature::Signature;
use crate::types::RustTypes;

/// The plan, and the code that is derived from it once for all emitters.
pub(crate) struct Context<'a> {
    pub plan: &'a Plan<'a>,
    pub signature: Signature,
    pub types: RustTypes,
    pub lexer: lexer::Code,
}

impl<'a> Context<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        Self {
            plan,
            signature: Signature::new(plan.module, plan.grammar.options.tokens.clone()),
            types: RustTypes::new(&plan.grammar.types),
            lexer: lexer::Code::new(plan),
        }
    }
}
