//! Lua's own compiler, and real files for it, from the packages unpacked under `LL1_LUA`.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

/// A file that the compiler accepts.
pub struct File {
    pub path: PathBuf,
    pub text: String,
    pub code: Vec<String>,
}

/// Read once for both back ends.
pub static FILES: LazyLock<Vec<File>> = LazyLock::new(|| {
    let mut paths = crate::support::files_under(&root());
    paths.retain(|path| path.extension().is_some_and(|end| end == "lua" || end == "nse"));
    assert!(paths.len() > 700, "LL1_LUA holds only {} Lua files", paths.len());
    let read = |path: PathBuf| {
        let text = fs::read_to_string(&path).unwrap();
        let code = code(&text).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        File { path, text, code }
    };
    paths.into_iter().map(read).collect()
});

/// Parts of the compiler's messages for the checks that are not syntax.
const NOT_SYNTAX: &[&str] = &[
    "no visible label",
    "jumps into the scope of local",
    "already defined on line",
    "break outside a loop",
    "break outside loop",
    "outside a vararg function",
    "unknown attribute",
    "multiple to-be-closed variables",
    "attempt to assign to const variable",
];

/// Whether `luac -p` accepts the syntax of a text. `None` if it stops at another kind of fault.
pub fn accepts(text: &str) -> Option<bool> {
    match run(&[], text) {
        Err(message) if NOT_SYNTAX.iter().any(|part| message.contains(part)) => None,
        outcome => Some(outcome.is_ok()),
    }
}

/// The instructions, constants and variables of a text, without line numbers and addresses.
pub fn code(text: &str) -> Result<Vec<String>, String> {
    let listing = run(&["-l", "-l"], text)?;
    let rows = listing.lines().filter_map(|line| line.strip_prefix('\t')?.split_once('\t'));
    let rows = rows.map(|(_number, row)| match row.split_once("]\t") {
        Some((_line, closure)) if closure.starts_with("CLOSURE") => "CLOSURE",
        Some((_line, instruction)) if row.starts_with('[') => instruction,
        _ => row,
    });
    Ok(rows.map(str::to_owned).collect())
}

fn run(options: &[&str], text: &str) -> Result<String, String> {
    let mut child = Command::new(root().join("usr/bin/luac5.4"))
        .args(options)
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("LL1_LUA holds usr/bin/luac5.4");
    // The compiler stops reading at an error.
    let written = child.stdin.take().unwrap().write_all(text.as_bytes());
    let output = child.wait_with_output().unwrap();
    match output.status.code() {
        Some(0) if written.is_ok() => Ok(String::from_utf8_lossy(&output.stdout).into_owned()),
        Some(1) => Err(String::from_utf8_lossy(&output.stderr).into_owned()),
        _ => panic!("luac failed: {output:?}"),
    }
}

fn root() -> PathBuf {
    let root = std::env::var_os("LL1_LUA").expect("set LL1_LUA to the unpacked Lua packages");
    root.into()
}
