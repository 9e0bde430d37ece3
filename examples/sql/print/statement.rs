//! The pieces of statements other than queries.

use super::super::ast::*;
use super::{Node, Piece, clause, each, list, names, parens, qualifier};

node! { Statement<'_> {
    Self::Select(select) => [select],
    Self::Insert(insert) => [insert],
    Self::Update(update) => [update],
    Self::Delete(delete) => [delete],
    Self::CreateTable(table) => [create("TABLE", &table.head), &table.body],
    Self::CreateView(view) => [
        create("VIEW", &view.head), names(&view.columns), "AS", &view.select,
    ],
    Self::Drop { kind, if_exists, name } => ["DROP", kind, if_exists.then_some("IF EXISTS"), name],
}}

node! { ObjectKind { Self::Table => ["TABLE"], Self::View => ["VIEW"] }}
node! { ObjectName<'_> { Self { schema, name } => [qualifier(schema), name] }}

node! { Insert<'_> {
    Self { with, or, name, alias, columns, rows, returning } => [
        with, "INSERT", clause("OR", or), "INTO", name, clause("AS", alias), names(columns), rows,
        list("RETURNING", returning),
    ],
}}

node! { Resolution {
    Self::Abort => ["ABORT"], Self::Fail => ["FAIL"], Self::Ignore => ["IGNORE"],
    Self::Replace => ["REPLACE"], Self::Rollback => ["ROLLBACK"],
}}

node! { Rows<'_> {
    Self::Select { select, upserts } => [select, each(upserts)],
    Self::Default => ["DEFAULT VALUES"],
}}

node! { Upsert<'_> { Self { target, action } => ["ON CONFLICT", target, "DO", action] }}

node! { ConflictTarget<'_> {
    Self { columns, filter } => [parens(columns), clause("WHERE", filter)],
}}

node! { UpsertAction<'_> {
    Self::Nothing => ["NOTHING"],
    Self::Update { set, filter } => ["UPDATE SET", set, clause("WHERE", filter)],
}}

node! { Update<'_> {
    Self { with, or, table, set, from, scope } => [
        with, "UPDATE", clause("OR", or), table, "SET", set, clause("FROM", from), scope,
    ],
}}

node! { Assignment<'_> {
    Self { columns, value } => [
        if columns.len() == 1 { columns.into() } else { parens(columns) }, "=", value,
    ],
}}

node! { Delete<'_> { Self { with, table, scope } => [with, "DELETE FROM", table, scope] }}

node! { Scope<'_> {
    Self { filter, returning, order_by, limit } => [
        clause("WHERE", filter), list("RETURNING", returning), list("ORDER BY", order_by), limit,
    ],
}}

fn create<'a>(kind: &'a str, head: &'a Create<'_>) -> Piece<'a> {
    let unless = head.if_not_exists.then_some("IF NOT EXISTS");
    pieces!["CREATE", head.temporary.then_some("TEMP"), kind, unless, &head.name]
}

node! { TableBody<'_> {
    Self::Select(select) => ["AS", select],
    Self::Columns { columns, constraints, options } => [
        "(", columns, list(",", constraints), ")", options,
    ],
}}

node! { TableOption { Self::WithoutRowid => ["WITHOUT ROWID"], Self::Strict => ["STRICT"] }}
node! { ColumnDef<'_> { Self { name, ty, constraints } => [name, ty, each(constraints)] }}

impl<T: Node> Node for Named<'_, T> {
    fn pieces(&self) -> Piece<'_> {
        pieces![clause("CONSTRAINT", &self.name), &self.constraint]
    }
}

node! { ColumnConstraint<'_> {
    Self::PrimaryKey { direction, on_conflict, autoincrement } => [
        "PRIMARY KEY", direction, clause("ON CONFLICT", on_conflict),
        autoincrement.then_some("AUTOINCREMENT"),
    ],
    Self::Null { not, on_conflict } => [
        not.then_some("NOT"), "NULL", clause("ON CONFLICT", on_conflict),
    ],
    Self::Unique { on_conflict } => ["UNIQUE", clause("ON CONFLICT", on_conflict)],
    Self::Check(condition) => ["CHECK", parens(condition)],
    Self::Default(value) => ["DEFAULT", value],
    Self::Collate(name) => ["COLLATE", name],
    Self::References(key) => [key],
    Self::Generated { value, storage } => ["AS", parens(value), storage],
}}

node! { DefaultValue<'_> {
    Self::Expr(value) => [parens(value)],
    Self::Literal { sign, value } => [sign, value],
    Self::Name(name) => [name],
}}

node! { Storage { Self::Stored => ["STORED"], Self::Virtual => ["VIRTUAL"] }}

node! { TableConstraint<'_> {
    Self::PrimaryKey { columns, autoincrement, on_conflict } => [
        "PRIMARY KEY", "(", columns, autoincrement.then_some("AUTOINCREMENT"), ")",
        clause("ON CONFLICT", on_conflict),
    ],
    Self::Unique { columns, on_conflict } => [
        "UNIQUE", parens(columns), clause("ON CONFLICT", on_conflict),
    ],
    Self::Check { condition, on_conflict } => [
        "CHECK", parens(condition), clause("ON CONFLICT", on_conflict),
    ],
    Self::ForeignKey { columns, key } => ["FOREIGN KEY", names(columns), key],
}}

node! { ForeignKey<'_> {
    Self { table, columns, rules, deferral } => [
        "REFERENCES", table, names(columns), each(rules), deferral,
    ],
}}

node! { KeyRule<'_> {
    Self::OnDelete(action) => ["ON DELETE", action],
    Self::OnUpdate(action) => ["ON UPDATE", action],
    Self::Match(name) => ["MATCH", name],
}}

node! { KeyAction {
    Self::SetNull => ["SET NULL"], Self::SetDefault => ["SET DEFAULT"],
    Self::Cascade => ["CASCADE"], Self::Restrict => ["RESTRICT"], Self::NoAction => ["NO ACTION"],
}}

node! { Deferral {
    Self { not, initially } => [not.then_some("NOT"), "DEFERRABLE", clause("INITIALLY", initially)],
}}

node! { CheckTime { Self::Deferred => ["DEFERRED"], Self::Immediate => ["IMMEDIATE"] }}
