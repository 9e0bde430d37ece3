//! The pieces of expressions.

use super::super::ast::*;
use super::Piece::NoSpace;
use super::{Node, Piece, clause, each, parens, qualifier};

fn operand<'a>(expr: &'a Expr<'_>) -> Piece<'a> {
    if expr.has_operator() { parens(expr) } else { expr.into() }
}

node! { Expr<'_> {
    Self::Literal(value) => [value],
    Self::Parameter(text) => [text],
    Self::Column { schema, table, name } => [qualifier(schema), qualifier(table), name],
    Self::Call(call) => [call],
    Self::Cast(cast) => ["CAST", NoSpace, "(", &cast.0, "AS", &cast.1, ")"],
    Self::Case(case) => [case],
    Self::Raise(raise) => ["RAISE", NoSpace, parens(raise)],
    Self::Row(values) => [parens(values)],
    Self::Select(select) => [parens(select)],
    Self::Exists(select) => ["EXISTS", parens(select)],
    Self::Unary(op, value) => [op, operand(value)],
    Self::Binary(op, values) => [operand(&values.0), op, operand(&values.1)],
    Self::Collate(value, name) => [operand(value), "COLLATE", name],
    Self::Test { subject, not: true, test } => [operand(subject), "NOT", test],
    Self::Test { subject, not: false, test } => [
        operand(subject),
        if matches!(**test, Test::Null) { pieces!["ISNULL"] } else { pieces![test] },
    ],
}}

node! { Literal<'_> {
    Self::Number(text) | Self::String(text) | Self::Blob(text) => [text],
    Self::Null => ["NULL"],
    Self::CurrentTime => ["CURRENT_TIME"],
    Self::CurrentDate => ["CURRENT_DATE"],
    Self::CurrentTimestamp => ["CURRENT_TIMESTAMP"],
}}

node! { UnOp {
    Self::Not => ["NOT"],
    Self::Plus => ["+", NoSpace], Self::Minus => ["-", NoSpace], Self::BitNot => ["~", NoSpace],
}}

node! { BinOp {
    Self::Or => ["OR"], Self::And => ["AND"],
    Self::Eq => ["="], Self::Ne => ["<>"], Self::Is => ["IS"], Self::IsNot => ["IS NOT"],
    Self::Lt => ["<"], Self::Le => ["<="], Self::Gt => [">"], Self::Ge => [">="],
    Self::BitAnd => ["&"], Self::BitOr => ["|"], Self::Shl => ["<<"], Self::Shr => [">>"],
    Self::Add => ["+"], Self::Sub => ["-"],
    Self::Mul => ["*"], Self::Div => ["/"], Self::Mod => ["%"],
    Self::Concat => ["||"], Self::Extract => ["->"], Self::ExtractValue => ["->>"],
}}

node! { Test<'_> {
    Self::Between { low, high } => ["BETWEEN", operand(low), "AND", operand(high)],
    Self::Like { op, pattern, escape } => [
        op, operand(pattern), escape.as_ref().map(|escape| pieces!["ESCAPE", operand(escape)]),
    ],
    Self::In(set) => ["IN", set],
    Self::Null => ["NULL"],
}}

node! { LikeOp {
    Self::Like => ["LIKE"], Self::Glob => ["GLOB"],
    Self::Regexp => ["REGEXP"], Self::Match => ["MATCH"],
}}

node! { Set<'_> {
    Self::Select(select) => [parens(select)],
    Self::List(values) => [parens(values)],
    Self::Table { name, args: None } => [name],
    Self::Table { name, args: Some(args) } => [name, NoSpace, parens(args)],
}}

node! { Call<'_> {
    Self { name, args, filter, over } => [
        name, NoSpace, parens(args),
        clause("WHERE", filter).map(|filter| pieces!["FILTER", parens(filter)]),
        clause("OVER", over),
    ],
}}

node! { Arguments<'_> {
    Self::Star => ["*"],
    Self::List { distinct, values } => [distinct.then_some("DISTINCT"), values],
}}

node! { Over<'_> { Self::Named(name) => [name], Self::Window(window) => [window] }}

node! { Case<'_> {
    Self { subject, branches, otherwise } => [
        "CASE", subject,
        each(branches.iter().map(|(test, value)| pieces!["WHEN", test, "THEN", value])),
        clause("ELSE", otherwise), "END",
    ],
}}

node! { Raise<'_> {
    Self::Ignore => ["IGNORE"],
    Self::Rollback(message) => ["ROLLBACK,", message],
    Self::Abort(message) => ["ABORT,", message],
    Self::Fail(message) => ["FAIL,", message],
}}

node! { Type<'_> {
    Self { words, size: None } => [each(words)],
    Self { words, size: Some((first, second)) } => [
        each(words), NoSpace, "(", first, clause(",", second), ")",
    ],
}}

node! { SignedNumber<'_> { Self { sign, digits } => [sign, digits] }}
