//! Values on the evaluator's stack.

use crate::evaluator::{self, Operand};

/// One value. `V` is a generated enum with a variant for each type of the grammar.
pub enum Slot<'input, V> {
    /// The value of a rule or element.
    Value(V),
    /// A token's text.
    Text(&'input str),
    /// The start or end of a span.
    Offset(usize),
    /// A value that could not be had. Whatever needs it is missing too.
    Missing,
}

/// The values that wait for their production to be complete.
pub type Stack<'input, V> = evaluator::Stack<Slot<'input, V>>;

impl<V> Operand for Slot<'_, V> {
    const MISSING: Self = Self::Missing;

    #[inline]
    fn duplicate(&self) -> Self {
        match *self {
            Self::Text(text) => Self::Text(text),
            Self::Offset(offset) => Self::Offset(offset),
            _ => Self::Missing,
        }
    }
}
