//! A language of indented blocks: `cargo run --example indent -- examples/indent/sample.txt`.
//!
//! The lexer is written by hand, and the grammar takes its tokens. This prints each `say` with how
//! often it would run.

mod grammar;
mod lexer;
#[path = "../shared/mod.rs"]
mod shared;

use std::process::ExitCode;

use grammar::{Statement, script};

fn main() -> ExitCode {
    shared::run("indent [FILE]", std::env::args_os().skip(1), |source| {
        match script::program::recover(source.text, lexer::tokens(source.text)) {
            ll1::Recovered { value: Some(program), errors } if errors.is_empty() => {
                Ok(tally(&program, 1))
            }
            ll1::Recovered { errors, .. } => Err(source.report(&errors)),
        }
    })
}

fn tally(block: &[Statement<'_>], times: u128) -> String {
    let line = |statement: &Statement<'_>| match statement {
        Statement::Say(words) => format!("{times} x {}\n", words.join(" ")),
        Statement::Repeat(more, body) => tally(body, times.saturating_mul((*more).into())),
    };
    block.iter().map(line).collect()
}
