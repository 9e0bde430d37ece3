//! The tree of a script. Names and literals are slices of the input, with their quotes.

mod change;
mod expr;
mod query;
mod schema;

pub use {change::*, expr::*, query::*, schema::*};

use ll1::Spanned;

#[derive(Debug, PartialEq)]
pub struct Script<'a> {
    pub statements: Vec<Spanned<Statement<'a>>>,
}

#[derive(Debug, PartialEq)]
pub enum Statement<'a> {
    Select(Box<Select<'a>>),
    Insert(Box<Insert<'a>>),
    Update(Box<Update<'a>>),
    Delete(Box<Delete<'a>>),
    CreateTable(Box<CreateTable<'a>>),
    CreateView(Box<CreateView<'a>>),
    Drop { kind: ObjectKind, if_exists: bool, name: ObjectName<'a> },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ObjectKind {
    Table,
    View,
}

/// The name of a table, a view or a table-valued function.
#[derive(Debug, PartialEq)]
pub struct ObjectName<'a> {
    pub schema: Option<&'a str>,
    pub name: &'a str,
}
