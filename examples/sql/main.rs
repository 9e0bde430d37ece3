//! Parses a file of SQLite's SQL, or standard input, and prints its tree as SQL, or else all its
//! syntax errors: `cargo run --example sql -- examples/sql/sample.sql`.

mod ast;
mod grammar;
mod print;
#[path = "../shared/mod.rs"]
mod shared;

use std::process::ExitCode;

use grammar::sql;

fn main() -> ExitCode {
    shared::run("sql [FILE]", std::env::args_os().skip(1), |source| {
        match sql::script(source.text) {
            Ok(script) => Ok(script.to_string()),
            Err(_) => Err(source.report(&sql::script::recover(source.text).errors)),
        }
    })
}
