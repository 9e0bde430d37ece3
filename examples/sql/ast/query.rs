//! Queries and their clauses.

use super::{Expr, ObjectName};

#[derive(Debug, PartialEq)]
pub struct Select<'a> {
    pub with: Option<With<'a>>,
    pub first: Core<'a>,
    /// The further parts of a compound, which groups from the left.
    pub rest: Vec<(CompoundOp, Core<'a>)>,
    pub order_by: Vec<OrderingTerm<'a>>,
    pub limit: Option<Limit<'a>>,
}

impl Select<'_> {
    /// Makes a check that SQLite's manual gives in words, and not in its diagrams.
    pub fn checked(self) -> Result<Box<Self>, &'static str> {
        let last = self.rest.last().map_or(&self.first, |(_, core)| core);
        if matches!(last, Core::Values(_)) && (!self.order_by.is_empty() || self.limit.is_some()) {
            return Err("ORDER BY and LIMIT cannot follow VALUES");
        }
        Ok(Box::new(self))
    }
}

#[derive(Debug, PartialEq)]
pub struct With<'a> {
    pub recursive: bool,
    pub tables: Vec<CommonTable<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct CommonTable<'a> {
    pub name: &'a str,
    pub columns: Vec<&'a str>,
    pub materialized: Option<bool>,
    pub select: Box<Select<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CompoundOp {
    Union,
    UnionAll,
    Intersect,
    Except,
}

#[derive(Debug, PartialEq)]
pub enum Core<'a> {
    Select(Box<SimpleSelect<'a>>),
    Values(Vec<Vec<Expr<'a>>>),
}

#[derive(Debug, PartialEq)]
pub struct SimpleSelect<'a> {
    pub distinct: bool,
    pub columns: Vec<ResultColumn<'a>>,
    pub from: Option<Tables<'a>>,
    /// The condition after `WHERE`.
    pub filter: Option<Expr<'a>>,
    pub group_by: Vec<Expr<'a>>,
    pub having: Option<Expr<'a>>,
    pub windows: Vec<(&'a str, Window<'a>)>,
}

#[derive(Debug, PartialEq)]
pub enum ResultColumn<'a> {
    All,
    /// `table.*`
    AllOf(&'a str),
    Expr {
        value: Expr<'a>,
        alias: Option<&'a str>,
    },
}

#[derive(Debug, PartialEq)]
pub struct OrderingTerm<'a> {
    pub value: Expr<'a>,
    pub direction: Option<Direction>,
    pub nulls: Option<Nulls>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Asc,
    Desc,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Nulls {
    First,
    Last,
}

#[derive(Debug, PartialEq)]
pub struct Limit<'a> {
    pub count: Expr<'a>,
    pub offset: Option<Expr<'a>>,
}

/// What comes after `FROM`. Joins group from the left.
#[derive(Debug, PartialEq)]
pub struct Tables<'a> {
    pub first: Source<'a>,
    pub joins: Vec<Join<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct Join<'a> {
    pub natural: bool,
    pub kind: JoinKind,
    pub source: Source<'a>,
    pub constraint: Option<JoinConstraint<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum JoinKind {
    Comma,
    Inner,
    Cross,
    Left,
    Right,
    Full,
}

#[derive(Debug, PartialEq)]
pub enum JoinConstraint<'a> {
    On(Expr<'a>),
    Using(Vec<&'a str>),
}

#[derive(Debug, PartialEq)]
pub enum Source<'a> {
    Table(Table<'a>),
    Function { name: ObjectName<'a>, args: Vec<Expr<'a>>, alias: Option<&'a str> },
    Select { select: Box<Select<'a>>, alias: Option<&'a str> },
    Group { tables: Box<Tables<'a>>, alias: Option<&'a str> },
}

#[derive(Debug, PartialEq)]
pub struct Table<'a> {
    pub name: ObjectName<'a>,
    pub alias: Option<&'a str>,
    pub index: Option<IndexHint<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum IndexHint<'a> {
    By(&'a str),
    NotIndexed,
}

#[derive(Debug, PartialEq)]
pub struct Window<'a> {
    /// The named window that this one adds to.
    pub base: Option<&'a str>,
    pub partition_by: Vec<Expr<'a>>,
    pub order_by: Vec<OrderingTerm<'a>>,
    pub frame: Option<Frame<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct Frame<'a> {
    pub unit: FrameUnit,
    pub start: Bound<'a>,
    pub end: Option<Bound<'a>>,
    pub exclude: Option<Exclude>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FrameUnit {
    Range,
    Rows,
    Groups,
}

#[derive(Debug, PartialEq)]
pub enum Bound<'a> {
    /// `UNBOUNDED PRECEDING` as a start, and `UNBOUNDED FOLLOWING` as an end.
    Unbounded,
    CurrentRow,
    Preceding(Expr<'a>),
    Following(Expr<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exclude {
    NoOthers,
    CurrentRow,
    Group,
    Ties,
}
