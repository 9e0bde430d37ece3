// The language, and when each part of it is translated.

use super::code::{Code, Hole, Instruction, Operand};
use super::symbols::{Symbols, Type, Variable};
use super::translate::{self, Place};

/// The program's code, or all its errors.
pub fn compile(text: &str) -> Result<Code, Vec<ll1::Error>> {
    let (mut symbols, mut code) = (Symbols::default(), Code::default());
    let errors = language::program::recover(text, &mut symbols, &mut code).errors;
    if errors.is_empty() { Ok(code) } else { Err(errors) }
}

ll1::grammar! {
    pub mod language(symbols: &mut Symbols, code: &mut Code);

    skip r"\s+|//[^\r\n]*";
    #[label("a name")]
    token NAME = "[A-Za-z_][A-Za-z_0-9]*";
    #[label("a number")]
    token NUMBER = r"[0-9]+(\.[0-9]+)?";

    pub rule program = (declaration | statement)* { code.push(Instruction::Halt) };

    // The variable has a rule of its own, so that it is declared even if its first value is wrong.
    rule declaration = variable:variable value:("=" expr)? ";" {?
        value.map_or(Ok(()), |value| Place::new(code, &variable, Vec::new())?.store(code, value))
    };
    rule variable -> Variable
        = ty:ty name:NAME lengths:("[" length "]")* {? symbols.declare(name, ty, lengths) };
    rule ty -> Type = "int" { Type::Int } | "float" { Type::Float } | "bool" { Type::Bool };
    // A wrong length gets a large stand-in, so that uses of the array draw no more errors.
    rule length -> i64 = length:expr {? translate::length(&length) } | error { i32::MAX.into() };

    rule statement
        = place:place "=" value:expr ";" {? place.store(code, value) }
        | "if" test:test statement #[greedy] over:(otherwise statement)? { translate::branch(code, test, over) }
        | "while" start:here test:test statement { translate::repeat(code, start, test) }
        | open (declaration | statement)* "}" { symbols.close() };

    // An action runs at the end of its alternative. What must happen midway is a small rule.
    rule open = "{" { symbols.open() };
    rule here -> usize = () { code.next() };
    rule test -> (Operand, Hole) = "(" test:expr ")" {? translate::convert(code, test, Type::Bool).map(|test| (test, code.hole())) };
    rule otherwise -> Hole = "else" { code.hole() };
    rule or -> Hole = "||" { code.hole() };
    rule and -> Hole = "&&" { code.hole() };

    rule expr -> Operand
        = #[left(1)]     a:expr hole:or b:expr  {? translate::short_circuit(code, a, true, hole, b) }
        | #[left(2)]     a:expr hole:and b:expr {? translate::short_circuit(code, a, false, hole, b) }
        | #[nonassoc(3)] a:expr op:("==" | "!=" | "<" | "<=" | ">" | ">=") b:expr {? translate::binary(code, a, op, b) }
        | #[left(4)]     a:expr op:("+" | "-") b:expr {? translate::binary(code, a, op, b) }
        | #[left(5)]     a:expr op:("*" | "/") b:expr {? translate::binary(code, a, op, b) }
        | #[prefix(6)]   op:("-" | "!") a:expr        {? translate::unary(code, op, a) }
        | "(" expr ")"
        | place:place { place.load(code) }
        | digits:NUMBER {? translate::number(digits) }
        | "true" { Operand::Bool(true) }
        | "false" { Operand::Bool(false) };
    rule place -> Place = variable:name indices:("[" expr "]")* {? Place::new(code, &variable, indices) };
    rule name -> Variable = name:NAME {? symbols.get(name) };
}
