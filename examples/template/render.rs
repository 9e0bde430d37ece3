//! Turns a template's tree into text.

use std::ops::Range;
use std::rc::Rc;

use ll1::Spanned;

use super::ast::{Expr, Node, Operator, Step};
use super::scope::Scope;
use super::value::Value;

/// The parser cannot see how deep `{% let a = [a] %}` makes a list, so that has a limit of its own.
const MAX_LIST_DEPTH: usize = 512;

/// A message, and the part of the template that it is about.
pub type Fault = Spanned<String>;

pub fn render<'a>(nodes: &[Node<'a>], scope: &mut Scope<'a>) -> Result<String, Fault> {
    scope.block(|scope| render_in_block(nodes, scope))
}

fn render_in_block<'a>(nodes: &[Node<'a>], scope: &mut Scope<'a>) -> Result<String, Fault> {
    let mut text = String::new();
    for node in nodes {
        match node {
            Node::Text(plain) => text += plain,
            Node::Comment => {}
            Node::Value(value) => text += &evaluate(value, scope)?.to_string(),
            Node::Let { name, value } => {
                let value = evaluate(value, scope)?;
                scope.bind(name, value);
            }
            Node::If { test, then, otherwise } => {
                let branch = if evaluate(test, scope)?.is_true() { then } else { otherwise };
                text += &render(branch, scope)?;
            }
            Node::For { name, list, body } => {
                let Value::List { items, .. } = evaluate(&list.value, scope)? else {
                    return Err(fault(&list.span, "this is not a list"));
                };
                for item in &*items {
                    text += &scope.block(|scope| {
                        scope.bind(name, item.clone());
                        render_in_block(body, scope)
                    })?;
                }
            }
        }
    }
    Ok(text)
}

fn evaluate<'a>(expr: &Expr<'a>, scope: &mut Scope<'a>) -> Result<Value, Fault> {
    match expr {
        Expr::Variable(Spanned { value: name, span }) => {
            scope.get(name).cloned().ok_or_else(|| fault(span, format!("{name} is not set")))
        }
        Expr::Number(number) => Ok(Value::Number(*number)),
        Expr::String(pieces) => render(pieces, scope).map(|text| Value::Text(text.into())),
        Expr::List(Spanned { value: items, span }) => {
            let values = items.iter().map(|item| evaluate(item, scope));
            list(values.collect::<Result<_, _>>()?).map_err(|why| fault(span, why))
        }
        Expr::Chain { first, steps } => {
            steps.iter().try_fold(evaluate(first, scope)?, |value, step| match step {
                Step::Binary(operator, right) => {
                    let right = evaluate(right, scope)?;
                    operate(operator.value, value, right).map_err(|why| fault(&operator.span, why))
                }
                Step::Filter(name) => {
                    filter(name.value, value).map_err(|why| fault(&name.span, why))
                }
            })
        }
    }
}

fn list(items: Rc<[Value]>) -> Result<Value, String> {
    let depth = 1 + items.iter().map(Value::depth).max().unwrap_or(0);
    if depth > MAX_LIST_DEPTH {
        return Err(format!("this list nests deeper than {MAX_LIST_DEPTH} levels"));
    }
    Ok(Value::List { items, depth })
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
        ("upper", input) => Value::Text(input.to_string().to_uppercase().into()),
        ("length", Value::List { items, .. }) => Value::Number(items.len() as i64),
        ("length", input) => Value::Number(input.to_string().chars().count() as i64),
        _ => return Err(format!("there is no filter {name}, only upper and length")),
    })
}

fn fault(span: &Range<usize>, message: impl Into<String>) -> Fault {
    Spanned { value: message.into(), span: span.clone() }
}
