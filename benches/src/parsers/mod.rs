//! The workloads as `ll1` grammars. Each is written once, and generated for both back ends.

use peers::json::Value;
use peers::statements::ast::{Block, Expr, Operator, Statement};

include!("json_count.rs");
include!("json_tree.rs");
include!("statements.rs");

json_count!(json_count_descent, descent);
json_count!(json_count_table, table);
json_tree!(json_tree_descent, descent);
json_tree!(json_tree_table, table);
statements!(statements_descent, descent);
statements!(statements_table, table);

pub fn count_by_descent(text: &str) -> Option<usize> {
    let mut count = 0;
    json_count_descent::value(text, &mut count).ok().map(|()| count)
}

pub fn count_by_table(text: &str) -> Option<usize> {
    let mut count = 0;
    json_count_table::value(text, &mut count).ok().map(|()| count)
}
