//! Running the command.

use std::io::Write;
use std::process::{Command, Stdio};

pub use ll1_test_reference::textbook::names as textbook_names;

pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

/// The command, in the folder of the textbook's grammars and with no colour asked for.
pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ll1"));
    command.args(arguments).current_dir(ll1_test_reference::textbook::FOLDER);
    command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn run(arguments: &[&str]) -> Outcome {
    feed(arguments, "")
}

/// Runs it with some standard input.
pub fn feed(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    finish(command(arguments), input.as_ref())
}

pub fn finish(mut command: Command, input: &[u8]) -> Outcome {
    let mut child = command.spawn().unwrap();
    // A command that fails early does not read it.
    _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().unwrap(), out, err }
}

impl Outcome {
    /// The output of a run that must have this status.
    #[track_caller]
    pub fn with(self, status: i32) -> String {
        assert_eq!(self.status, status, "{}{}", self.out, self.err);
        self.out
    }

    /// Checks the status, and that standard error has each of some texts.
    #[track_caller]
    pub fn says(self, status: i32, texts: &[&str]) -> String {
        texts.iter().for_each(|text| assert!(self.err.contains(text), "{text:?} in\n{}", self.err));
        self.with(status)
    }
}

pub fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}

pub fn textbook(file: &str) -> String {
    std::fs::read_to_string(format!("{}/{file}", ll1_test_reference::textbook::FOLDER)).unwrap()
}

/// The cells of a printed table, without its header.
pub fn rows(table: &str) -> Vec<Vec<&str>> {
    let lines = table.lines().filter_map(|line| line.strip_prefix('│')?.strip_suffix('│'));
    lines.skip(1).map(|line| line.split('│').map(str::trim).collect()).collect()
}

/// A path for a file that a test writes.
pub fn scratch(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))
}
