//! Inserts, updates and deletes.

use super::{Expr, Limit, ObjectName, OrderingTerm, ResultColumn, Select, Table, Tables, With};

#[derive(Debug, PartialEq)]
pub struct Insert<'a> {
    pub with: Option<With<'a>>,
    /// `REPLACE` is short for `INSERT OR REPLACE`.
    pub or: Option<Resolution>,
    pub name: ObjectName<'a>,
    pub alias: Option<&'a str>,
    pub columns: Vec<&'a str>,
    pub rows: Rows<'a>,
    pub returning: Vec<ResultColumn<'a>>,
}

/// What happens to a row that breaks a constraint.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Resolution {
    Abort,
    Fail,
    Ignore,
    Replace,
    Rollback,
}

#[derive(Debug, PartialEq)]
pub enum Rows<'a> {
    /// A list of `VALUES` is a query too.
    Select {
        select: Box<Select<'a>>,
        upserts: Vec<Upsert<'a>>,
    },
    Default,
}

#[derive(Debug, PartialEq)]
pub struct Upsert<'a> {
    pub target: Option<ConflictTarget<'a>>,
    pub action: UpsertAction<'a>,
}

#[derive(Debug, PartialEq)]
pub struct ConflictTarget<'a> {
    pub columns: Vec<OrderingTerm<'a>>,
    pub filter: Option<Expr<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum UpsertAction<'a> {
    Nothing,
    Update { set: Vec<Assignment<'a>>, filter: Option<Expr<'a>> },
}

#[derive(Debug, PartialEq)]
pub struct Update<'a> {
    pub with: Option<With<'a>>,
    pub or: Option<Resolution>,
    pub table: Table<'a>,
    pub set: Vec<Assignment<'a>>,
    pub from: Option<Tables<'a>>,
    pub scope: Scope<'a>,
}

#[derive(Debug, PartialEq)]
pub struct Assignment<'a> {
    pub columns: Vec<&'a str>,
    pub value: Expr<'a>,
}

#[derive(Debug, PartialEq)]
pub struct Delete<'a> {
    pub with: Option<With<'a>>,
    pub table: Table<'a>,
    pub scope: Scope<'a>,
}

/// The rows that an update or a delete changes, and what it tells of them.
#[derive(Debug, PartialEq)]
pub struct Scope<'a> {
    pub filter: Option<Expr<'a>>,
    pub returning: Vec<ResultColumn<'a>>,
    pub order_by: Vec<OrderingTerm<'a>>,
    pub limit: Option<Limit<'a>>,
}
