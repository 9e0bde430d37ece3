//! The syntax tree of a template. What can fail when it is rendered keeps its span.

use ll1::Spanned;

#[derive(Debug, PartialEq)]
pub enum Node<'a> {
    Text(&'a str),
    Comment,
    Value(Expr<'a>),
    /// Binds `name` until the end of the block that it stands in.
    Let {
        name: &'a str,
        value: Expr<'a>,
    },
    If {
        test: Expr<'a>,
        then: Vec<Node<'a>>,
        otherwise: Vec<Node<'a>>,
    },
    For {
        name: &'a str,
        list: Spanned<Expr<'a>>,
        body: Vec<Node<'a>>,
    },
}

#[derive(Debug, PartialEq)]
pub enum Expr<'a> {
    Variable(Spanned<&'a str>),
    Number(i64),
    String(Vec<Node<'a>>),
    List(Spanned<Vec<Expr<'a>>>),
    /// An operand, and what is done to it from left to right. As nested boxes, a long
    /// `1 + 1 + …` would overflow the stack when it is evaluated or dropped.
    Chain {
        first: Box<Expr<'a>>,
        steps: Vec<Step<'a>>,
    },
}

#[derive(Debug, PartialEq)]
pub enum Step<'a> {
    /// `+ operand`
    Binary(Spanned<Operator>, Expr<'a>),
    /// `| name`
    Filter(Spanned<&'a str>),
}

impl<'a> Expr<'a> {
    /// This expression with one more step at its end.
    pub fn then(mut self, step: Step<'a>) -> Self {
        match &mut self {
            Expr::Chain { steps, .. } => steps.push(step),
            _ => return Expr::Chain { first: Box::new(self), steps: vec![step] },
        }
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Equal,
    NotEqual,
    Add,
    Subtract,
}
