//! Definitions of tables and views.

use super::{Direction, Expr, Literal, ObjectName, OrderingTerm, Resolution, Select, Type, UnOp};

/// How both kinds of definition begin.
#[derive(Debug, PartialEq)]
pub struct Create<'a> {
    pub temporary: bool,
    pub if_not_exists: bool,
    pub name: ObjectName<'a>,
}

#[derive(Debug, PartialEq)]
pub struct CreateView<'a> {
    pub head: Create<'a>,
    pub columns: Vec<&'a str>,
    pub select: Box<Select<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct CreateTable<'a> {
    pub head: Create<'a>,
    pub body: TableBody<'a>,
}

#[derive(Debug, PartialEq)]
pub enum TableBody<'a> {
    Select(Box<Select<'a>>),
    Columns {
        columns: Vec<ColumnDef<'a>>,
        constraints: Vec<Named<'a, TableConstraint<'a>>>,
        options: Vec<TableOption>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TableOption {
    WithoutRowid,
    Strict,
}

impl TableOption {
    pub fn named(without: bool, name: &str) -> Result<Self, &'static str> {
        match without {
            true if name.eq_ignore_ascii_case("rowid") => Ok(TableOption::WithoutRowid),
            false if name.eq_ignore_ascii_case("strict") => Ok(TableOption::Strict),
            _ => Err("a table's option is WITHOUT ROWID or STRICT"),
        }
    }
}

#[derive(Debug, PartialEq)]
pub struct ColumnDef<'a> {
    pub name: &'a str,
    pub ty: Option<Type<'a>>,
    pub constraints: Vec<Named<'a, ColumnConstraint<'a>>>,
}

#[derive(Debug, PartialEq)]
pub struct Named<'a, T> {
    pub name: Option<&'a str>,
    pub constraint: T,
}

#[derive(Debug, PartialEq)]
pub enum ColumnConstraint<'a> {
    PrimaryKey {
        direction: Option<Direction>,
        on_conflict: Option<Resolution>,
        autoincrement: bool,
    },
    Null {
        not: bool,
        on_conflict: Option<Resolution>,
    },
    Unique {
        on_conflict: Option<Resolution>,
    },
    Check(Expr<'a>),
    Default(DefaultValue<'a>),
    Collate(&'a str),
    References(ForeignKey<'a>),
    Generated {
        value: Expr<'a>,
        storage: Option<Storage>,
    },
}

#[derive(Debug, PartialEq)]
pub enum DefaultValue<'a> {
    Expr(Expr<'a>),
    Literal {
        sign: Option<UnOp>,
        value: Literal<'a>,
    },
    /// `TRUE`, `FALSE`, or a name that stands for a string.
    Name(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Storage {
    Stored,
    Virtual,
}

impl Storage {
    pub fn named(name: &str) -> Result<Self, &'static str> {
        match name.to_ascii_lowercase().as_str() {
            "stored" => Ok(Storage::Stored),
            "virtual" => Ok(Storage::Virtual),
            _ => Err("a generated column is STORED or VIRTUAL"),
        }
    }
}

#[derive(Debug, PartialEq)]
pub enum TableConstraint<'a> {
    PrimaryKey {
        columns: Vec<OrderingTerm<'a>>,
        autoincrement: bool,
        on_conflict: Option<Resolution>,
    },
    Unique {
        columns: Vec<OrderingTerm<'a>>,
        on_conflict: Option<Resolution>,
    },
    Check {
        condition: Expr<'a>,
        on_conflict: Option<Resolution>,
    },
    ForeignKey {
        columns: Vec<&'a str>,
        key: ForeignKey<'a>,
    },
}

#[derive(Debug, PartialEq)]
pub struct ForeignKey<'a> {
    pub table: &'a str,
    pub columns: Vec<&'a str>,
    pub rules: Vec<KeyRule<'a>>,
    pub deferral: Option<Deferral>,
}

#[derive(Debug, PartialEq)]
pub enum KeyRule<'a> {
    OnDelete(KeyAction),
    OnUpdate(KeyAction),
    Match(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum KeyAction {
    SetNull,
    SetDefault,
    Cascade,
    Restrict,
    NoAction,
}

#[derive(Debug, PartialEq)]
pub struct Deferral {
    pub not: bool,
    pub initially: Option<CheckTime>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CheckTime {
    Deferred,
    Immediate,
}
