//! Compiles a small C-like language to three-address code, or else prints all its errors:
//! `cargo run --example compiler -- examples/compiler/sample.txt`.
//!
//! It takes one pass and builds no tree. The actions in `grammar.rs` look names up (`symbols.rs`),
//! check types and fold constants (`translate.rs`), and append instructions (`code.rs`). An action
//! that fails is one more error of `recover`, so mistakes of syntax and of meaning come together.

mod code;
mod grammar;
#[path = "../shared/mod.rs"]
mod shared;
mod symbols;
mod translate;

use std::process::ExitCode;

fn main() -> ExitCode {
    shared::run("compiler [FILE]", std::env::args_os().skip(1), |source| {
        let code = grammar::compile(source.text).map_err(|errors| source.report(&errors))?;
        Ok(code.to_string())
    })
}
