//! Parses a Lua 5.4 file, or standard input, and prints its tree as Lua, or else all its syntax
//! errors: `cargo run --example lua -- examples/lua/sample.lua`.
//!
//! `grammar.rs` lists the checks that Lua's compiler makes beyond syntax. Unlike Lua, which reads
//! bytes, this needs UTF-8 even in strings and comments.

mod ast;
mod grammar;
mod literals;
mod print;
#[path = "../shared/mod.rs"]
mod shared;

use std::process::ExitCode;

use grammar::lua;

fn main() -> ExitCode {
    shared::run("lua [FILE]", std::env::args_os().skip(1), |mut source| {
        source.text = without_shebang(source.text);
        match lua::chunk(source.text) {
            Ok(block) => Ok(block.to_string()),
            Err(_) => Err(source.report(&lua::chunk::recover(source.text).errors)),
        }
    })
}

/// Lua's file loader ignores a first line that starts with `#`. Its line break stays, so that the
/// other lines keep their numbers.
fn without_shebang(text: &str) -> &str {
    match text.strip_prefix('\u{FEFF}').unwrap_or(text).strip_prefix('#') {
        Some(rest) => rest.trim_start_matches(|character| character != '\n'),
        None => text,
    }
}
