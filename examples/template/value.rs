//! What an expression gives, and its text.

use std::fmt::{self, Display, Formatter};
use std::rc::Rc;

/// Using a variable clones its value, so texts and lists are shared.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    Number(i64),
    Text(Rc<str>),
    List { items: Rc<[Value]>, depth: usize },
}

impl Value {
    pub fn depth(&self) -> usize {
        if let Value::List { depth, .. } = self { *depth } else { 0 }
    }

    pub fn is_true(&self) -> bool {
        match self {
            Value::Bool(value) => *value,
            Value::Number(number) => *number != 0,
            Value::Text(text) => !text.is_empty(),
            Value::List { items, .. } => !items.is_empty(),
        }
    }
}

impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Value::Bool(value) => value.fmt(out),
            Value::Number(number) => number.fmt(out),
            Value::Text(text) => text.fmt(out),
            Value::List { items, .. } => {
                items.iter().map(Value::to_string).collect::<Vec<_>>().join(", ").fmt(out)
            }
        }
    }
}
