//! The pieces of queries.

use super::super::ast::*;
use super::Piece::NoSpace;
use super::{Node, Piece, clause, commas, each, list, names, parens};

node! { Select<'_> {
    Self { with, first, rest, order_by, limit } => [
        with, first, each(rest.iter().map(|(op, core)| pieces![op, core])),
        list("ORDER BY", order_by), limit,
    ],
}}

node! { With<'_> {
    Self { recursive, tables } => ["WITH", recursive.then_some("RECURSIVE"), tables],
}}

node! { CommonTable<'_> {
    Self { name, columns, materialized, select } => [
        name, names(columns), "AS",
        materialized.map(|is| if is { "MATERIALIZED" } else { "NOT MATERIALIZED" }),
        parens(select),
    ],
}}

node! { CompoundOp {
    Self::Union => ["UNION"], Self::UnionAll => ["UNION ALL"],
    Self::Intersect => ["INTERSECT"], Self::Except => ["EXCEPT"],
}}

node! { Core<'_> {
    Self::Select(select) => [select],
    Self::Values(rows) => ["VALUES", commas(rows.iter().map(parens))],
}}

node! { SimpleSelect<'_> {
    Self { distinct, columns, from, filter, group_by, having, windows } => [
        "SELECT", distinct.then_some("DISTINCT"), columns, clause("FROM", from),
        clause("WHERE", filter), list("GROUP BY", group_by), clause("HAVING", having),
        list("WINDOW", windows),
    ],
}}

node! { ResultColumn<'_> {
    Self::All => ["*"],
    Self::AllOf(table) => [table, ".", "*"],
    Self::Expr { value, alias } => [value, clause("AS", alias)],
}}

node! { OrderingTerm<'_> { Self { value, direction, nulls } => [value, direction, nulls] }}
node! { Direction { Self::Asc => ["ASC"], Self::Desc => ["DESC"] }}
node! { Nulls { Self::First => ["NULLS FIRST"], Self::Last => ["NULLS LAST"] }}
node! { Limit<'_> { Self { count, offset } => ["LIMIT", count, clause("OFFSET", offset)] }}

node! { Tables<'_> { Self { first, joins } => [first, each(joins)] }}

node! { Join<'_> {
    Self { natural, kind, source, constraint } => [
        natural.then_some("NATURAL"), kind, source, constraint,
    ],
}}

node! { JoinKind {
    Self::Comma => [","], Self::Inner => ["JOIN"], Self::Cross => ["CROSS JOIN"],
    Self::Left => ["LEFT JOIN"], Self::Right => ["RIGHT JOIN"], Self::Full => ["FULL JOIN"],
}}

node! { JoinConstraint<'_> {
    Self::On(condition) => ["ON", condition],
    Self::Using(columns) => ["USING", names(columns)],
}}

node! { Source<'_> {
    Self::Table(table) => [table],
    Self::Function { name, args, alias } => [name, NoSpace, parens(args), clause("AS", alias)],
    Self::Select { select, alias } => [parens(select), clause("AS", alias)],
    Self::Group { tables, alias } => [parens(tables), clause("AS", alias)],
}}

node! { Table<'_> { Self { name, alias, index } => [name, clause("AS", alias), index] }}

node! { IndexHint<'_> {
    Self::By(index) => ["INDEXED BY", index],
    Self::NotIndexed => ["NOT INDEXED"],
}}

node! { (&str, Window<'_>) { (name, window) => [name, "AS", window] }}

node! { Window<'_> {
    Self { base, partition_by, order_by, frame } => [
        "(", base, list("PARTITION BY", partition_by), list("ORDER BY", order_by), frame, ")",
    ],
}}

node! { Frame<'_> {
    Self { unit, start, end: None, exclude } => [
        unit, bound(start, "PRECEDING"), clause("EXCLUDE", exclude),
    ],
    Self { unit, start, end: Some(end), exclude } => [
        unit, "BETWEEN", bound(start, "PRECEDING"), "AND", bound(end, "FOLLOWING"),
        clause("EXCLUDE", exclude),
    ],
}}

fn bound<'a>(bound: &'a Bound<'_>, side: &'a str) -> Piece<'a> {
    match bound {
        Bound::Unbounded => pieces!["UNBOUNDED", side],
        Bound::CurrentRow => pieces!["CURRENT ROW"],
        Bound::Preceding(distance) => pieces![distance, "PRECEDING"],
        Bound::Following(distance) => pieces![distance, "FOLLOWING"],
    }
}

node! { FrameUnit { Self::Range => ["RANGE"], Self::Rows => ["ROWS"], Self::Groups => ["GROUPS"] }}

node! { Exclude {
    Self::NoOthers => ["NO OTHERS"], Self::CurrentRow => ["CURRENT ROW"],
    Self::Group => ["GROUP"], Self::Ties => ["TIES"],
}}
