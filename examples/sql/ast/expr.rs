//! Expressions.

use std::mem;

use super::{ObjectName, Select, Window};

#[derive(Debug, PartialEq)]
pub enum Expr<'a> {
    Literal(Literal<'a>),
    Parameter(&'a str),
    /// Also `TRUE` and `FALSE`, which SQLite takes for columns if a table has such.
    Column {
        schema: Option<&'a str>,
        table: Option<&'a str>,
        name: &'a str,
    },
    Call(Box<Call<'a>>),
    Cast(Box<(Expr<'a>, Option<Type<'a>>)>),
    Case(Box<Case<'a>>),
    Raise(Raise<'a>),
    /// Two or more values in parentheses.
    Row(Vec<Expr<'a>>),
    Select(Box<Select<'a>>),
    Exists(Box<Select<'a>>),
    Unary(UnOp, Box<Expr<'a>>),
    Binary(BinOp, Box<(Expr<'a>, Expr<'a>)>),
    Collate(Box<Expr<'a>>, &'a str),
    /// An operator that `NOT` can be part of.
    Test {
        subject: Box<Expr<'a>>,
        not: bool,
        test: Box<Test<'a>>,
    },
}

impl<'a> Expr<'a> {
    pub fn column(schema: Option<&'a str>, table: Option<&'a str>, name: &'a str) -> Self {
        Expr::Column { schema, table, name }
    }

    pub fn binary(left: Self, op: BinOp, right: Self) -> Self {
        Expr::Binary(op, Box::new((left, right)))
    }

    pub fn test(subject: Self, not: bool, test: Test<'a>) -> Self {
        Expr::Test { subject: Box::new(subject), not, test: Box::new(test) }
    }

    pub fn parenthesized(mut values: Vec<Self>) -> Self {
        if values.len() == 1 { values.remove(0) } else { Expr::Row(values) }
    }

    pub fn has_operator(&self) -> bool {
        matches!(self, Expr::Unary(..) | Expr::Binary(..) | Expr::Collate(..) | Expr::Test { .. })
    }

    /// Moves out the operands that have operators of their own.
    fn unlink(&mut self, loose: &mut Vec<Self>) {
        let mut take = |operand: &mut Self| {
            if operand.has_operator() {
                loose.push(mem::replace(operand, Expr::Literal(Literal::Null)));
            }
        };
        match self {
            Expr::Unary(_, operand) | Expr::Collate(operand, _) => take(operand),
            Expr::Binary(_, operands) => {
                take(&mut operands.0);
                take(&mut operands.1);
            }
            Expr::Test { subject, test, .. } => {
                take(subject);
                match &mut **test {
                    Test::Between { low, high } => {
                        take(low);
                        take(high);
                    }
                    Test::Like { pattern, escape, .. } => {
                        take(pattern);
                        escape.iter_mut().for_each(take);
                    }
                    Test::In(_) | Test::Null => {}
                }
            }
            _ => {}
        }
    }
}

/// The parser limits nesting, but a chain of operators is not nesting to it, and its tree is as
/// deep as it is long. So a chain is dropped in a loop. The derived `Debug` and
/// `PartialEq` recurse.
impl Drop for Expr<'_> {
    fn drop(&mut self) {
        let mut loose = Vec::new();
        self.unlink(&mut loose);
        while let Some(mut expr) = loose.pop() {
            expr.unlink(&mut loose);
        }
    }
}

#[derive(Debug, PartialEq)]
pub enum Literal<'a> {
    Number(&'a str),
    String(&'a str),
    Blob(&'a str),
    Null,
    CurrentTime,
    CurrentDate,
    CurrentTimestamp,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnOp {
    Not,
    Plus,
    Minus,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinOp {
    Or,
    And,
    Eq,
    Ne,
    /// Also written `IS NOT DISTINCT FROM`.
    Is,
    /// Also written `IS DISTINCT FROM`.
    IsNot,
    Lt,
    Le,
    Gt,
    Ge,
    BitAnd,
    BitOr,
    Shl,
    Shr,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Concat,
    /// `->`
    Extract,
    /// `->>`
    ExtractValue,
}

#[derive(Debug, PartialEq)]
pub enum Test<'a> {
    Between { low: Expr<'a>, high: Expr<'a> },
    Like { op: LikeOp, pattern: Expr<'a>, escape: Option<Expr<'a>> },
    In(Set<'a>),
    Null,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LikeOp {
    Like,
    Glob,
    Regexp,
    Match,
}

/// What comes after `IN`.
#[derive(Debug, PartialEq)]
pub enum Set<'a> {
    Select(Box<Select<'a>>),
    List(Vec<Expr<'a>>),
    /// A table, or with arguments a table-valued function.
    Table {
        name: ObjectName<'a>,
        args: Option<Vec<Expr<'a>>>,
    },
}

#[derive(Debug, PartialEq)]
pub struct Call<'a> {
    pub name: &'a str,
    pub args: Arguments<'a>,
    pub filter: Option<Expr<'a>>,
    pub over: Option<Over<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Arguments<'a> {
    Star,
    List { distinct: bool, values: Vec<Expr<'a>> },
}

#[derive(Debug, PartialEq)]
pub enum Over<'a> {
    Named(&'a str),
    Window(Box<Window<'a>>),
}

#[derive(Debug, PartialEq)]
pub struct Case<'a> {
    pub subject: Option<Expr<'a>>,
    /// What comes after each `WHEN` and its `THEN`.
    pub branches: Vec<(Expr<'a>, Expr<'a>)>,
    pub otherwise: Option<Expr<'a>>,
}

/// All but `Ignore` have a message.
#[derive(Debug, PartialEq)]
pub enum Raise<'a> {
    Ignore,
    Rollback(&'a str),
    Abort(&'a str),
    Fail(&'a str),
}

/// A type such as `DOUBLE PRECISION` or `DECIMAL(10, 2)`.
#[derive(Debug, PartialEq)]
pub struct Type<'a> {
    pub words: Vec<&'a str>,
    pub size: Option<(SignedNumber<'a>, Option<SignedNumber<'a>>)>,
}

#[derive(Debug, PartialEq)]
pub struct SignedNumber<'a> {
    pub sign: Option<UnOp>,
    pub digits: &'a str,
}
