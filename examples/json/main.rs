//! Parses a JSON file, or standard input, and prints it on one line:
//! `cargo run --example json -- examples/json/sample.json`.

mod escapes;
mod grammar;
#[path = "../shared/mod.rs"]
mod shared;
mod value;

use std::process::ExitCode;

use grammar::json;

fn main() -> ExitCode {
    shared::run("json [FILE]", std::env::args_os().skip(1), |source| {
        let value = json::value(source.text).map_err(|error| source.report(&[error]))?;
        Ok(format!("{value}\n"))
    })
}
