//! Parses a JSON file, or standard input, and prints it on one line:
//! `cargo run --example json -- examples/json/sample.json`.
//!
//! The exit status is 1 for invalid JSON, and 2 for a wrong call or unreadable input.

mod escapes;
mod grammar;
mod value;

use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use grammar::json;
use value::Value;

const USAGE: &str = "usage: json [FILE]\nWithout FILE, or with -, reads standard input.";

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    match arguments.as_slice() {
        [] => run(None),
        [path] => match path.to_str() {
            Some("-") => run(None),
            Some("-h" | "--help") => {
                println!("{USAGE}");
                ExitCode::SUCCESS
            }
            _ => run(Some(path)),
        },
        _ => fail(2, USAGE),
    }
}

fn run(path: Option<&Path>) -> ExitCode {
    let name = path.unwrap_or(Path::new("<stdin>")).display();
    let bytes = match read(path) {
        Ok(bytes) => bytes,
        Err(error) => return fail(2, &format!("cannot read {name}: {error}")),
    };
    let text = match decode(&bytes) {
        Ok(text) => text,
        Err(cause) => return fail(2, &format!("{name} is not UTF-8: {cause}")),
    };
    let value = match json::value(text) {
        Ok(value) => value,
        Err(error) => return fail(1, &format!("{name}:{error}")),
    };
    match print(&value) {
        // A closed pipe means that the reader has seen enough, as with `| head`.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            fail(2, &format!("cannot write the output: {error}"))
        }
        _ => ExitCode::SUCCESS,
    }
}

fn read(path: Option<&Path>) -> io::Result<Vec<u8>> {
    if let Some(path) = path {
        return std::fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// RFC 8259 allows only UTF-8, so other encodings are named rather than converted.
fn decode(bytes: &[u8]) -> Result<&str, String> {
    // JSON starts with an ASCII character, so a wide encoding shows in the first bytes.
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, _, ..] | [_, 0, ..] = bytes {
        return Err("it looks like UTF-16 or UTF-32; save it as UTF-8".to_owned());
    }
    std::str::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let line = valid.split(|&byte| byte == b'\n').count();
        format!("line {line} has the byte {:#04X}; save it as UTF-8", rest[0])
    })
}

fn print(value: &Value<'_>) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    writeln!(out, "{value}")?;
    out.flush()
}

fn fail(status: u8, message: &str) -> ExitCode {
    eprintln!("{message}");
    ExitCode::from(status)
}
