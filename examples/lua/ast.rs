//! The syntax tree of a Lua chunk. Names, and strings without escapes, borrow from its text.

use std::borrow::Cow;
use std::mem;

use ll1::Spanned;

#[derive(Debug, PartialEq)]
pub struct Block<'a> {
    pub stats: Vec<Spanned<Stat<'a>>>,
    /// The values of the `return` that ends the block, if one does.
    pub ret: Option<Spanned<Vec<Exp<'a>>>>,
}

#[derive(Debug, PartialEq)]
pub enum Stat<'a> {
    Empty,
    Assign { vars: Vec<Var<'a>>, values: Vec<Exp<'a>> },
    Call(Box<Call<'a>>),
    Label(&'a str),
    Break,
    Goto(&'a str),
    Do(Block<'a>),
    While { test: Exp<'a>, body: Block<'a> },
    Repeat { body: Block<'a>, test: Exp<'a> },
    If { branches: Vec<(Exp<'a>, Block<'a>)>, otherwise: Option<Block<'a>> },
    For { name: &'a str, range: Box<Range<'a>>, body: Block<'a> },
    ForIn { names: Vec<&'a str>, values: Vec<Exp<'a>>, body: Block<'a> },
    Function { name: FuncName<'a>, body: Box<FuncBody<'a>> },
    LocalFunction { name: &'a str, body: Box<FuncBody<'a>> },
    Local { names: Vec<AttName<'a>>, values: Vec<Exp<'a>> },
}

/// A local's name, and its attribute if it has one.
pub type AttName<'a> = (&'a str, Option<&'a str>);

#[derive(Debug, PartialEq)]
pub struct Range<'a> {
    pub start: Exp<'a>,
    pub limit: Exp<'a>,
    pub step: Option<Exp<'a>>,
}

/// The `a.b:c` of `function a.b:c() end`.
#[derive(Debug, PartialEq)]
pub struct FuncName<'a> {
    pub path: Vec<&'a str>,
    pub method: Option<&'a str>,
}

#[derive(Debug, PartialEq)]
pub struct FuncBody<'a> {
    pub params: Params<'a>,
    pub body: Block<'a>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Params<'a> {
    pub names: Vec<&'a str>,
    pub varargs: bool,
}

#[derive(Debug, PartialEq)]
pub enum Exp<'a> {
    Nil,
    Bool(bool),
    Integer(i64),
    Float(f64),
    /// Lua's strings are bytes: an escape can give any.
    String(Cow<'a, [u8]>),
    Varargs,
    Function(Box<FuncBody<'a>>),
    Var(Var<'a>),
    Call(Box<Call<'a>>),
    /// Kept because it has a meaning: `(f())` is only the first result of `f`.
    Paren(Box<Exp<'a>>),
    Table(Vec<Field<'a>>),
    Unary(UnOp, Box<Exp<'a>>),
    Binary(BinOp, Box<(Exp<'a>, Exp<'a>)>),
}

impl Exp<'_> {
    pub fn binary(left: Self, op: BinOp, right: Self) -> Self {
        Exp::Binary(op, Box::new((left, right)))
    }

    /// The parts through which `a + b + …`, `- - …` or `a.b()…` can go on without limit.
    fn links(&mut self) -> [Option<&mut Self>; 2] {
        match self {
            Exp::Binary(_, operands) => [Some(&mut operands.0), Some(&mut operands.1)],
            Exp::Unary(_, inner) | Exp::Var(Var::Field(inner, _)) => [Some(inner), None],
            Exp::Var(Var::Index(parts)) => [Some(&mut parts.0), None],
            Exp::Call(call) => [Some(&mut call.callee), None],
            _ => [None, None],
        }
    }

    /// Moves out those links that have links of their own.
    fn unlink(&mut self, loose: &mut Vec<Self>) {
        for link in self.links().into_iter().flatten() {
            if link.links()[0].is_some() {
                loose.push(mem::replace(link, Exp::Nil));
            }
        }
    }
}

/// The parser limits nesting, but a chain is not nesting to it, and its tree is as deep as it is
/// long. So a chain is dropped in a loop.
impl Drop for Exp<'_> {
    fn drop(&mut self) {
        let mut loose = Vec::new();
        self.unlink(&mut loose);
        while let Some(mut exp) = loose.pop() {
            exp.unlink(&mut loose);
        }
    }
}

/// What can be assigned to.
#[derive(Debug, PartialEq)]
pub enum Var<'a> {
    Name(&'a str),
    /// A table and a key.
    Index(Box<(Exp<'a>, Exp<'a>)>),
    Field(Box<Exp<'a>>, &'a str),
}

#[derive(Debug, PartialEq)]
pub struct Call<'a> {
    /// The function, or the object if there is a method.
    pub callee: Exp<'a>,
    pub method: Option<&'a str>,
    pub args: Vec<Exp<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Keyed(Exp<'a>, Exp<'a>),
    Named(&'a str, Exp<'a>),
    Positional(Exp<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnOp {
    Neg,
    Not,
    Len,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BinOp {
    Or,
    And,
    Lt,
    Le,
    Eq,
    Gt,
    Ge,
    Ne,
    BitOr,
    BitXor,
    BitAnd,
    Shl,
    Shr,
    Concat,
    Add,
    Sub,
    Mul,
    Div,
    FloorDiv,
    Mod,
    Pow,
}
