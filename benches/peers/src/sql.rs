//! SQLite's SQL.

use sqlparser::ast::Statement;
use sqlparser::dialect::SQLiteDialect;
use sqlparser::parser::Parser;

pub fn sqlparser(text: &str) -> Option<Vec<Statement>> {
    Parser::parse_sql(&SQLiteDialect {}, text).ok()
}
