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
        // Valid input takes the fast path. Only invalid input is read again, for all its errors.
        let value = json::value(source.text)
            .map_err(|_| source.report(&json::value::recover(source.text).errors))?;
        Ok(format!("{value}\n"))
    })
}
