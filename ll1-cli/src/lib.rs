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

use std::ffi::OsString;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use console::{Console, Failure};
pub use ll1_codegen::rust_syntax::check_rust;
pub use message::{Colour, Message, Severity};
pub use source::decode::{Decoded, decode};

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    let mut console = Console::new();
    let has_control = |argument: OsString| argument.to_string_lossy().contains(console::is_control);
    let arguments = match arguments::Arguments::try_parse() {
        Ok(arguments) => arguments,
        // The complaint quotes the arguments.
        Err(error) if error.use_stderr() && std::env::args_os().any(has_control) => {
            console.remark(|_| error.to_string().trim_end().to_owned());
            return ExitCode::from(2);
        }
        Err(error) => error.exit(),
    };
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
