//! Compiles a small C-like language to three-address code, or else prints all its errors:
//! `cargo run --example compiler -- examples/compiler/sample.txt`.
//!
//! It takes one pass and builds no tree. The actions in `grammar.rs` look names up (`symbols.rs`),
//! check types and fold constants (`translate.rs`), and append instructions (`code.rs`). An action
//! that fails is one more error of `recover`, so mistakes of syntax and of meaning come together.
//!
//! With `--lsp` it is a language server (`server.rs`), which shows the same errors in an editor.

mod code;
mod grammar;
mod server;
#[path = "../shared/mod.rs"]
mod shared;
mod symbols;
mod translate;

use std::process::ExitCode;

fn main() -> ExitCode {
    if std::env::args_os().nth(1).is_some_and(|argument| argument == "--lsp") {
        return server::run();
    }
    shared::run("compiler [FILE | --lsp]", std::env::args_os().skip(1), |source| {
        let code = grammar::compile(source.text).map_err(|errors| source.report(&errors))?;
        Ok(code.to_string())
    })
}
