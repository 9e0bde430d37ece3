//! Prints a tree as SQL with the same meaning, with parentheses that show how operators group.
//!
//! Each node only lists its pieces. One loop prints them, so no tree is too deep for it.

use std::fmt::{self, Display, Formatter};

use super::ast::Script;

/// The pieces of some nodes, in order.
macro_rules! pieces {
    ($($part:expr),* $(,)?) => { Piece::Group(vec![$(Piece::from($part)),*]) };
}

/// Makes a type a [`Node`], with the pieces for each pattern.
macro_rules! node {
    ($type:ty { $($pattern:pat => [$($part:expr),* $(,)?]),* $(,)? }) => {
        impl Node for $type {
            fn pieces(&self) -> Piece<'_> {
                match self {
                    $($pattern => pieces![$($part),*]),*
                }
            }
        }
    };
}

mod expr;
mod query;
mod statement;

impl Display for Script<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for statement in &self.statements {
            let mut to_print = vec![Piece::Node(&statement.value)];
            let mut touches = true;
            while let Some(piece) = to_print.pop() {
                match piece {
                    Piece::Node(node) => to_print.push(node.pieces()),
                    Piece::Group(pieces) => to_print.extend(pieces.into_iter().rev()),
                    Piece::NoSpace => touches = true,
                    Piece::Text(text) => {
                        if !touches && !matches!(text, ")" | "," | ".") {
                            out.write_str(" ")?;
                        }
                        out.write_str(text)?;
                        touches = matches!(text, "(" | ".");
                    }
                }
            }
            out.write_str(";\n")?;
        }
        Ok(())
    }
}

trait Node {
    fn pieces(&self) -> Piece<'_>;
}

enum Piece<'a> {
    Text(&'a str),
    NoSpace,
    Node(&'a dyn Node),
    Group(Vec<Piece<'a>>),
}

impl<'a> From<&'a str> for Piece<'a> {
    fn from(text: &'a str) -> Self {
        Piece::Text(text)
    }
}

impl<'a, T: Node> From<&'a T> for Piece<'a> {
    fn from(node: &'a T) -> Self {
        Piece::Node(node)
    }
}

impl<'a, T: Into<Piece<'a>>> From<Option<T>> for Piece<'a> {
    fn from(part: Option<T>) -> Self {
        part.map_or(pieces![], T::into)
    }
}

impl Node for &str {
    fn pieces(&self) -> Piece<'_> {
        Piece::Text(self)
    }
}

impl<T: Node> Node for Box<T> {
    fn pieces(&self) -> Piece<'_> {
        T::pieces(self)
    }
}

impl<T: Node> Node for Option<T> {
    fn pieces(&self) -> Piece<'_> {
        self.as_ref().into()
    }
}

/// A list has commas. [`each`] leaves them out.
impl<T: Node> Node for Vec<T> {
    fn pieces(&self) -> Piece<'_> {
        commas(self.iter().map(Piece::from))
    }
}

fn commas<'a>(items: impl Iterator<Item = Piece<'a>>) -> Piece<'a> {
    Piece::Group(items.flat_map(|item| [",".into(), item]).skip(1).collect())
}

fn each<'a>(items: impl IntoIterator<Item: Into<Piece<'a>>>) -> Piece<'a> {
    Piece::Group(items.into_iter().map(Into::into).collect())
}

fn parens<'a>(inner: impl Into<Piece<'a>>) -> Piece<'a> {
    pieces!["(", inner.into(), ")"]
}

/// Some words and a node, if there is one.
fn clause<'a>(words: &'a str, node: &'a Option<impl Node>) -> Option<Piece<'a>> {
    node.as_ref().map(|node| pieces![words, node])
}

/// Some words and a list, unless it is empty.
fn list<'a>(words: &'a str, items: &'a [impl Node]) -> Option<Piece<'a>> {
    (!items.is_empty()).then(|| pieces![words, commas(items.iter().map(Piece::from))])
}

/// Names in parentheses, unless there are none.
fn names<'a>(names: &'a [&str]) -> Option<Piece<'a>> {
    (!names.is_empty()).then(|| parens(commas(names.iter().map(Piece::from))))
}

/// A name and its dot, if there is one.
fn qualifier<'a>(name: &Option<&'a str>) -> Option<Piece<'a>> {
    name.map(|name| pieces![name, "."])
}
