//! The `ll1` command: see and try a grammar without compiling anything.
//!
//! This library is for the command's binary, tests and fuzzers, and can change in any release.
//! A file becomes a `Source`, which holds the macro's own analysis of it. A `Sheet` words that
//! analysis as a textbook does, and each of the `commands` prints a part.

mod arguments;
pub mod bnf;
mod commands;
mod console;
mod message;
mod moves;
pub mod notation;
mod phrases;
mod report;
mod rust_text;
mod sheet;
mod source;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use console::{Console, Failure};
pub use ll1_codegen::rust_syntax::check_rust;
pub use message::{Colour, Message, Severity};
pub use source::decode::{Decoded, decode};

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    let arguments = arguments::Arguments::parse();
    let mut console = Console::new();
    let outcome = commands::run(arguments.command, &mut console);
    let complaint = match outcome.and(console.flush().map_err(Failure::Output)) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Rejected) => return ExitCode::from(1),
        Err(Failure::Output(error)) => format!("cannot write the output: {error}"),
        Err(Failure::Call(complaint)) => complaint,
    };
    console.error(&complaint);
    ExitCode::from(2)
}
