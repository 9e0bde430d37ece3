//! The tree that every parser of the statement language builds.

pub type Block<'a> = Vec<Statement<'a>>;

#[derive(Debug, PartialEq)]
pub enum Statement<'a> {
    Import(Vec<&'a str>),
    Struct(&'a str, Vec<&'a str>),
    Function(&'a str, Vec<&'a str>, Block<'a>),
    Let(&'a str, Expr<'a>),
    Const(&'a str, Expr<'a>),
    If(Expr<'a>, Block<'a>, Option<Block<'a>>),
    While(Expr<'a>, Block<'a>),
    For(&'a str, Expr<'a>, Block<'a>),
    Loop(Block<'a>),
    Return(Option<Expr<'a>>),
    Break,
    Continue,
    /// An expression, and the value assigned to it if there is one.
    Expr(Expr<'a>, Option<Expr<'a>>),
}

#[derive(Debug, PartialEq)]
pub enum Expr<'a> {
    Nil,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Name(&'a str),
    List(Vec<Expr<'a>>),
    Unary(Operator, Box<Expr<'a>>),
    Binary(Operator, Box<[Expr<'a>; 2]>),
    Call(Box<Expr<'a>>, Vec<Expr<'a>>),
    Field(Box<Expr<'a>>, &'a str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Plus,
    Minus,
    Times,
    Divide,
    Remainder,
    Not,
    Index,
}

impl Operator {
    #[inline]
    pub fn unary(self, operand: Expr<'_>) -> Expr<'_> {
        Expr::Unary(self, Box::new(operand))
    }

    #[inline]
    pub fn binary<'a>(self, left: Expr<'a>, right: Expr<'a>) -> Expr<'a> {
        Expr::Binary(self, Box::new([left, right]))
    }
}
