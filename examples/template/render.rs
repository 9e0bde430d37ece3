//! Turns a template's tree into text.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use ll1::Spanned;

use super::ast::{Expr, Node, Operator};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    Number(i64),
    Text(String),
    List(Vec<Value>),
}

/// The variables in scope. A later one hides an earlier one of the same name.
pub type Scope<'a> = Vec<(&'a str, Value)>;

/// A message, and the part of the template that it is about.
pub type Fault = Spanned<String>;

pub fn render<'a>(nodes: &[Node<'a>], scope: &mut Scope<'a>) -> Result<String, Fault> {
    let (mut text, outer) = (String::new(), scope.len());
    for node in nodes {
        match node {
            Node::Text(plain) => text += plain,
            Node::Comment => {}
            Node::Value(value) => text += &evaluate(value, scope)?.to_string(),
            Node::Let { name, value } => {
                let value = evaluate(value, scope)?;
                scope.push((name, value));
            }
            Node::If { test, then, otherwise } => {
                let branch = if evaluate(test, scope)?.is_true() { then } else { otherwise };
                text += &render(branch, scope)?;
            }
            Node::For { name, list, body } => {
                let Value::List(items) = evaluate(&list.value, scope)? else {
                    return Err(fault(&list.span, "this is not a list"));
                };
                for item in items {
                    scope.push((name, item));
                    text += &render(body, scope)?;
                    scope.pop();
                }
            }
        }
    }
    scope.truncate(outer);
    Ok(text)
}

fn evaluate<'a>(expr: &Expr<'a>, scope: &mut Scope<'a>) -> Result<Value, Fault> {
    match expr {
        Expr::Variable(Spanned { value: name, span }) => {
            let found = scope.iter().rfind(|(each, _)| each == name);
            Ok(found.ok_or_else(|| fault(span, format!("{name} is not set")))?.1.clone())
        }
        Expr::Number(number) => Ok(Value::Number(*number)),
        Expr::String(pieces) => render(pieces, scope).map(Value::Text),
        Expr::List(items) => {
            let values = items.iter().map(|item| evaluate(item, scope));
            values.collect::<Result<_, _>>().map(Value::List)
        }
        Expr::Binary(operator, operands) => {
            let (left, right) = (evaluate(&operands.0, scope)?, evaluate(&operands.1, scope)?);
            operate(operator.value, left, right).map_err(|why| fault(&operator.span, why))
        }
        Expr::Filter(input, name) => {
            filter(name.value, evaluate(input, scope)?).map_err(|why| fault(&name.span, why))
        }
    }
}

fn operate(operator: Operator, left: Value, right: Value) -> Result<Value, &'static str> {
    let number = match (operator, left, right) {
        (Operator::Equal, a, b) => return Ok(Value::Bool(a == b)),
        (Operator::NotEqual, a, b) => return Ok(Value::Bool(a != b)),
        (Operator::Add, Value::Number(a), Value::Number(b)) => a.checked_add(b),
        (Operator::Subtract, Value::Number(a), Value::Number(b)) => a.checked_sub(b),
        _ => return Err("this operator needs two numbers"),
    };
    number.map(Value::Number).ok_or("the result does not fit in 64 bits")
}

fn filter(name: &str, input: Value) -> Result<Value, String> {
    Ok(match (name, input) {
        ("upper", input) => Value::Text(input.to_string().to_uppercase()),
        ("length", Value::List(items)) => Value::Number(items.len() as i64),
        ("length", input) => Value::Number(input.to_string().chars().count() as i64),
        _ => return Err(format!("there is no filter {name}, only upper and length")),
    })
}

fn fault(span: &Range<usize>, message: impl Into<String>) -> Fault {
    Spanned { value: message.into(), span: span.clone() }
}

impl Value {
    fn is_true(&self) -> bool {
        match self {
            Value::Bool(value) => *value,
            Value::Number(number) => *number != 0,
            Value::Text(text) => !text.is_empty(),
            Value::List(items) => !items.is_empty(),
        }
    }
}

impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Value::Bool(value) => value.fmt(out),
            Value::Number(number) => number.fmt(out),
            Value::Text(text) => text.fmt(out),
            Value::List(items) => {
                items.iter().map(Value::to_string).collect::<Vec<_>>().join(", ").fmt(out)
            }
        }
    }
}
