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
    List(Vec<Expr<'a>>),
    Binary(Spanned<Operator>, Box<(Expr<'a>, Expr<'a>)>),
    /// `value | name`
    Filter(Box<Expr<'a>>, Spanned<&'a str>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Equal,
    NotEqual,
    Add,
    Subtract,
}
