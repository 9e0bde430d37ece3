//! A calculator: `cargo run --example calc -- '2 * (3 + 4)'`.
//!
//! Without arguments it evaluates each line of standard input.

use std::io::{self, BufRead, Write};
use std::process::ExitCode;

ll1::grammar! {
    /// Arithmetic, with a rule for each level of precedence.
    mod calc;

    skip r"\s+";
    #[label("a number")]
    token NUMBER = r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    /// Evaluates an expression.
    pub rule sum -> f64
        = first:product rest:(("+" | "-") product)* {
            rest.into_iter().fold(first, |a, (op, b)| if op == "+" { a + b } else { a - b })
        };

    rule product -> f64
        = first:signed rest:(("*" | "/") signed)* {?
            rest.into_iter().try_fold(first, |a, (op, b)| match op {
                "*" => Ok(a * b),
                _ if b == 0.0 => Err("division by zero"),
                _ => Ok(a / b),
            })
        };

    // The exponent is a `signed`, so `-2^2` is -4 and `2^3^2` is 512.
    rule signed -> f64
        = "-" value:signed { -value }
        | base:atom exponent:("^" signed)? { exponent.map_or(base, |power| base.powf(power)) };

    rule atom -> f64
        = digits:NUMBER {? digits.parse::<f64>() }
        | "(" sum ")";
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
            eprintln!("calc: {error}");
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

/// Prints the value or the error of `text`, and returns whether it was valid.
fn evaluate(text: &str, first_line: usize) -> io::Result<bool> {
    match calc::sum(text) {
        Ok(value) => writeln!(io::stdout(), "{value}").map(|()| true),
        Err(error) => {
            let line = first_line + error.line() - 1;
            eprintln!("{line}:{}: {}", error.column(), error.message());
            Ok(false)
        }
    }
}
