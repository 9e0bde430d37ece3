//! The command line of the examples that read a file, or standard input.
//!
//! The exit status is 1 for invalid input, and 2 for a wrong call or unreadable input.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use std::thread;

/// The input, and what messages call it.
pub struct Source<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

impl Source<'_> {
    /// The message for some errors in this text. `snippet` needs ll1's feature `snippets`.
    pub fn report(&self, errors: &[ll1::Error]) -> String {
        let snippets =
            errors.iter().map(|error| error.snippet(self.text).path(self.name).to_string());
        snippets.collect::<Vec<_>>().join("\n")
    }
}

/// Prints what `process` makes of the file that `arguments` name, or else its complaint.
pub fn run(
    usage: &str,
    arguments: impl IntoIterator<Item = OsString>,
    process: impl FnOnce(Source<'_>) -> Result<String, String> + Send,
) -> ExitCode {
    let usage = format!("usage: {usage}\nWithout FILE, or with -, reads standard input.");
    let arguments: Vec<OsString> = arguments.into_iter().collect();
    let path = match arguments.as_slice() {
        [] => None,
        [path] if path == "-" => None,
        [flag] if flag == "-h" || flag == "--help" => return succeed(&(usage + "\n")),
        [path] => Some(Path::new(path)),
        _ => return fail(2, &usage),
    };
    let name = &path.unwrap_or(Path::new("<stdin>")).to_string_lossy();
    let bytes = match read(path) {
        Ok(bytes) => bytes,
        Err(error) => return fail(2, &format!("cannot read {name}: {error}")),
    };
    let text = match decode(&bytes) {
        Ok(text) => text,
        Err(cause) => return fail(2, &format!("{name} is not UTF-8: {cause}")),
    };
    match with_stack_for(text, || process(Source { name, text })) {
        Ok(Ok(output)) => succeed(&output),
        Ok(Err(complaint)) => fail(1, &complaint),
        Err(error) => fail(2, &format!("cannot reserve a stack for {name}: {error}")),
    }
}

/// Printing and dropping a value recurse as deep as it nests. Each example limits that, but TOML's
/// limits multiply: each of 512 inline tables can have a key of 128 parts. Only the part of the
/// stack that is used takes memory.
fn with_stack_for<T: Send>(text: &str, work: impl FnOnce() -> T + Send) -> io::Result<T> {
    let size = text.len().saturating_mul(2048).clamp(16 << 20, 1 << 30);
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(size).spawn_scoped(scope, work)?;
        Ok(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

fn succeed(output: &str) -> ExitCode {
    match print(output) {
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

/// A parser reads UTF-8. Other encodings are named, since converting would mean guessing.
fn decode(bytes: &[u8]) -> Result<&str, String> {
    // A wide encoding shows in its byte-order mark, or in the zeros of a first ASCII character.
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, _, ..] | [_, 0, ..] = bytes {
        return Err("it looks like UTF-16 or UTF-32; save it as UTF-8".to_owned());
    }
    std::str::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let line = valid.split(|&byte| byte == b'\n').count();
        format!("line {line} has the byte {:#04X}; save it as UTF-8", rest[0])
    })
}

fn print(output: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(output.as_bytes())?;
    out.flush()
}

fn fail(status: u8, message: &str) -> ExitCode {
    // `eprintln!` would panic on a closed pipe. The status still tells of the failure.
    _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(status)
}
