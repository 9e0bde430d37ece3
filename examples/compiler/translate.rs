//! Each construct's translation: check the types, then fold constants or else emit code.

use std::cmp::Ordering;

use super::code::Instruction::{Assign, Goto, GotoIf};
use super::code::Operand::{Bool, Float, Int, Name};
use super::code::{Code, Hole, Operand};
use super::symbols::{Type, Variable};

type Checked<T> = Result<T, String>;

/// A variable, or one element of an array. Arrays are laid out row by row.
pub struct Place {
    name: String,
    ty: Type,
    element: Option<Operand>,
}

impl Place {
    pub fn new(code: &mut Code, variable: &Variable, indices: Vec<Operand>) -> Checked<Self> {
        let Variable { name, ty, lengths } = variable;
        if indices.len() != lengths.len() {
            let (wanted, found) = (lengths.len(), indices.len());
            return Err(format!("wrong number of indices: expected {wanted}, found {found}"));
        }
        let mut element = None;
        for (index, &length) in indices.into_iter().zip(lengths) {
            let index = convert(code, index, Type::Int)?;
            if matches!(index, Int(index) if !(0..length).contains(&index)) {
                return Err(format!("the index {index} is out of bounds"));
            }
            element = Some(match element {
                None => index,
                Some(row) => {
                    let start = binary(code, row, "*", Int(length))?;
                    binary(code, start, "+", index)?
                }
            });
        }
        Ok(Self { name: name.clone(), ty: *ty, element })
    }

    pub fn load(self, code: &mut Code) -> Operand {
        match self.element {
            None => Name(self.name, self.ty),
            Some(element) => code.compute(self.ty, format!("{}[{element}]", self.name)),
        }
    }

    pub fn store(self, code: &mut Code, value: Operand) -> Checked<()> {
        let value = convert(code, value, self.ty)?;
        let element = self.element.map(|element| format!("[{element}]")).unwrap_or_default();
        code.push(Assign(self.name + &element, value.to_string()));
        Ok(())
    }
}

/// `if`. With an `else`, `over` is where the first branch jumps over the second.
pub fn branch(code: &mut Code, (test, hole): (Operand, Hole), over: Option<Hole>) {
    let otherwise = over.as_ref().map_or(code.next(), |Hole(at)| at + 1);
    code.fill(hole, GotoIf(test, false, otherwise));
    if let Some(over) = over {
        code.fill(over, Goto(code.next()));
    }
}

/// `while`, whose test begins at `start`.
pub fn repeat(code: &mut Code, start: usize, test: (Operand, Hole)) {
    code.push(Goto(start));
    branch(code, test, None);
}

/// `||` and `&&`: if `a` is `decisive`, so is the result, and the code of `b` does not run.
pub fn short_circuit(
    code: &mut Code,
    a: Operand,
    decisive: bool,
    hole: Hole,
    b: Operand,
) -> Checked<Operand> {
    let (a, b) = (convert(code, a, Type::Bool)?, convert(code, b, Type::Bool)?);
    if a == Bool(decisive) || matches!((&a, &b), (Bool(_), Bool(_))) {
        code.instructions.truncate(hole.0);
        return Ok(if a == Bool(decisive) { a } else { b });
    }
    let result = code.compute(Type::Bool, b.to_string());
    code.push(Goto(code.next() + 2));
    code.fill(hole, GotoIf(a, decisive, code.next()));
    code.push(Assign(result.to_string(), decisive.to_string()));
    Ok(result)
}

pub fn binary(code: &mut Code, a: Operand, operator: &str, b: Operand) -> Checked<Operand> {
    let is_comparison = !matches!(operator, "+" | "-" | "*" | "/");
    let ty = match (a.ty(), b.ty()) {
        (Type::Bool, Type::Bool) if matches!(operator, "==" | "!=") => Type::Bool,
        (a @ Type::Bool, b) | (a, b @ Type::Bool) => {
            return Err(format!("`{operator}` cannot take {a} and {b}"));
        }
        (Type::Int, Type::Int) => Type::Int,
        _ => Type::Float,
    };
    let compared = |ordering: Ordering| match ordering {
        Ordering::Less => Ok(Bool(matches!(operator, "<" | "<=" | "!="))),
        Ordering::Equal => Ok(Bool(matches!(operator, "<=" | "==" | ">="))),
        Ordering::Greater => Ok(Bool(matches!(operator, ">" | ">=" | "!="))),
    };
    match (convert(code, a, ty)?, operator, convert(code, b, ty)?) {
        (_, "/", Int(0) | Float(0.0)) => Err("division by zero".to_owned()),
        (Int(a), "+", Int(b)) => int(a.checked_add(b)),
        (Int(a), "-", Int(b)) => int(a.checked_sub(b)),
        (Int(a), "*", Int(b)) => int(a.checked_mul(b)),
        (Int(a), "/", Int(b)) => int(a.checked_div(b)),
        (Int(a), _, Int(b)) => compared(a.cmp(&b)),
        (Float(a), "+", Float(b)) => float(a + b),
        (Float(a), "-", Float(b)) => float(a - b),
        (Float(a), "*", Float(b)) => float(a * b),
        (Float(a), "/", Float(b)) => float(a / b),
        (Float(a), _, Float(b)) => compared(a.partial_cmp(&b).expect("constants are finite")),
        (Bool(a), _, Bool(b)) => compared(a.cmp(&b)),
        (a, _, b) => {
            let ty = if is_comparison { Type::Bool } else { ty };
            Ok(code.compute(ty, format!("{a} {operator} {b}")))
        }
    }
}

pub fn unary(code: &mut Code, operator: &str, a: Operand) -> Checked<Operand> {
    match a {
        _ if (operator == "!") != (a.ty() == Type::Bool) => {
            Err(format!("`{operator}` cannot take {}", a.ty()))
        }
        Int(a) => int(a.checked_neg()),
        Float(a) => float(-a),
        Bool(a) => Ok(Bool(!a)),
        Name(name, ty) => Ok(code.compute(ty, format!("{operator}{name}"))),
    }
}

/// The only conversion is from int to float.
pub fn convert(code: &mut Code, value: Operand, wanted: Type) -> Checked<Operand> {
    match (value, wanted) {
        (value, _) if value.ty() == wanted => Ok(value),
        (Int(value), Type::Float) => Ok(Float(value as f64)),
        (Name(name, Type::Int), Type::Float) => Ok(code.compute(wanted, format!("float {name}"))),
        (value, _) => Err(format!("expected {wanted}, found {}", value.ty())),
    }
}

pub fn length(value: &Operand) -> Checked<i64> {
    match *value {
        Int(length @ 1..) => Ok(length),
        _ => Err("an array's length must be a constant int above 0".to_owned()),
    }
}

pub fn number(digits: &str) -> Checked<Operand> {
    match digits.contains('.') {
        true => float(digits.parse().expect("the token is a number")),
        false => int(digits.parse().ok()),
    }
}

fn int(value: Option<i64>) -> Checked<Operand> {
    value.map(Int).ok_or_else(|| "this does not fit in an int".to_owned())
}

fn float(value: f64) -> Checked<Operand> {
    value.is_finite().then_some(Float(value)).ok_or_else(|| "this does not fit in a float".into())
}
