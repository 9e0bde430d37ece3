//! Parses a Java 17 file, or standard input, and prints an outline of its types and methods, or
//! else all its syntax errors: `cargo run --example java -- examples/java/sample.java`.
//!
//! The grammar has no actions: the outline comes from the lossless tree.

mod grammar;
mod outline;
#[path = "../shared/mod.rs"]
mod shared;

use std::process::ExitCode;

use grammar::java;

fn main() -> ExitCode {
    shared::run("java [FILE]", std::env::args_os().skip(1), |source| {
        // Section 3.5 ignores a Control-Z at the very end.
        let text = source.text.strip_suffix('\x1A').unwrap_or(source.text);
        let tree = java::CompilationUnit::tree(text);
        match tree.errors() {
            [] => Ok(outline::outline(&tree)),
            errors => Err(source.report(errors)),
        }
    })
}
