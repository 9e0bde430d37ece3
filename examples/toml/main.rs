//! Parses a TOML 1.0 file, or standard input, and prints each value with its whole key, or else all
//! the errors: `cargo run --example toml -- examples/toml/sample.toml`.

mod document;
mod grammar;
mod scalars;
#[path = "../shared/mod.rs"]
mod shared;
mod value;

use std::process::ExitCode;

use document::Document;
use grammar::toml;

fn main() -> ExitCode {
    shared::run("toml [FILE]", std::env::args_os().skip(1), |source| {
        let mut document = Document::default();
        match toml::toml::recover(source.text, &mut document).errors.as_slice() {
            [] => Ok(document.root.to_string()),
            errors => Err(source.report(errors)),
        }
    })
}
