//! A calculator: `cargo run --example calc -- '2 * (3 + 4)'`.
//!
//! Without arguments it evaluates each line of standard input.

use std::fmt::Display;
use std::io::{self, BufRead, Write};
use std::process::ExitCode;

ll1::grammar! {
    /// Arithmetic. A higher level binds tighter, so `-2^2` is -4.
    mod calc;

    skip r"\s+";
    #[label("a number")]
    token NUMBER = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    /// Evaluates an expression.
    pub rule expr -> f64
        = #[left(1)]   a:expr "+" b:expr { a + b }
        | #[left(1)]   a:expr "-" b:expr { a - b }
        | #[left(2)]   a:expr "*" b:expr { a * b }
        | #[left(2)]   a:expr "/" b:expr {? if b == 0.0 { Err("division by zero") } else { Ok(a / b) } }
        | #[prefix(3)] "-" a:expr        { -a }
        | #[right(4)]  a:expr "^" b:expr { a.powf(b) }
        | "(" expr ")"
        | digits:NUMBER {? digits.parse::<f64>() };
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args_os()
        .skip(1)
        .map(|argument| argument.to_string_lossy().into_owned())
        .collect();
    let outcome =
        if arguments.is_empty() { evaluate_lines() } else { evaluate(&arguments.join(" "), 1) };
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        // The reader has seen enough, as with `| head`.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            complain(format_args!("calc: {error}"));
            ExitCode::from(2)
        }
    }
}

/// Evaluates standard input, and returns whether every line was valid.
fn evaluate_lines() -> io::Result<bool> {
    let mut all_valid = true;
    for (index, line) in io::stdin().lock().lines().enumerate() {
        let line = line?;
        if !line.trim().is_empty() {
            all_valid &= evaluate(&line, index + 1)?;
        }
    }
    Ok(all_valid)
}

/// Prints the value or the errors of `text`, and returns whether it was valid.
fn evaluate(text: &str, first_line: usize) -> io::Result<bool> {
    let ll1::Recovered { value, errors } = calc::expr::recover(text);
    for error in &errors {
        // `snippet` needs ll1's feature `snippets`.
        complain(error.snippet(text).first_line(first_line));
    }
    match value {
        Some(value) if errors.is_empty() => writeln!(io::stdout(), "{value}").map(|()| true),
        _ => Ok(false),
    }
}

/// `eprintln!` would panic on a closed pipe. The exit status still tells of the failure.
fn complain(message: impl Display) {
    _ = writeln!(io::stderr(), "{message}");
}
