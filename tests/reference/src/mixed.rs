//! Random grammars in which the features of the language meet.
//!
//! There is no reference parser for these. The tests compare the entry points with each other.
//!
//! To add a feature:
//!
//! 1. Name it in [`Feature`]. The tests then demand that enough grammars depend on it.
//! 2. If it is a kind of token, add one to `tokens.rs`, and say in [`Grammar::lexed_by`] how its
//!    work shows in a text.
//! 3. If it settles a conflict, add a shape with that conflict to `shapes.rs`. An attribute of
//!    rules can also join `Drawer::spare_attributes`, to be tried on every shape.

mod draw;
mod model;
mod shapes;
mod source;
mod texts;
mod tokens;

pub use draw::draw;
pub use model::{Feature, Grammar};
pub use tokens::{Token, long_bracket, nested_comment};

/// What the parser generator says of a grammar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    /// It has an error.
    Refused,
    /// It has a warning, such as for an attribute that settles nothing.
    Warned,
    /// It has neither.
    Accepted,
}

/// A grammar with fewer features than this is not worth compiling.
const LEAST_FEATURES: usize = 4;

/// The grammar of a seed without the attributes that it can spare, if `judge` accepts that.
pub fn accepted(seed: u64, judge: impl Fn(&str) -> Verdict) -> Option<Grammar> {
    let judge = |grammar: &Grammar| match grammar.features().len() < LEAST_FEATURES {
        true => Verdict::Refused,
        false => judge(&grammar.source("candidate")),
    };
    let mut grammar = draw(seed);
    let mut verdict = judge(&grammar);
    for rule in 0..grammar.rules.len() {
        for attribute in (0..grammar.rules[rule].attributes.len()).rev() {
            if verdict != Verdict::Warned {
                break;
            }
            let mut plainer = grammar.clone();
            plainer.rules[rule].attributes.remove(attribute);
            match judge(&plainer) {
                Verdict::Refused => {}
                other => (grammar, verdict) = (plainer, other),
            }
        }
    }
    (verdict == Verdict::Accepted).then_some(grammar)
}
