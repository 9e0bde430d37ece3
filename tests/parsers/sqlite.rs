//! SQLite's own parser, and public queries for it. It only ever prepares a statement, on an empty
//! database in memory. `LL1_SQLITE` names the command, if it is not `sqlite3` on the path.

use std::fs;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use crate::support::{corpus, files_under};

/// Each statement of the corpus, with SQLite's verdict. Read once for both back ends.
pub static QUERIES: LazyLock<Vec<(String, Verdict)>> = LazyLock::new(|| {
    let mut texts = Vec::new();
    for path in files_under(&corpus("sql")) {
        if path.extension().is_some_and(|end| end == "sql") {
            let text = fs::read_to_string(&path).unwrap();
            let ends: &[char] = if path.ends_with("spider.sql") { &[';', '\n'] } else { &[';'] };
            let statements = text.split(ends).filter(|text| !text.trim().is_empty());
            texts.extend(statements.map(str::to_owned));
        }
    }
    assert!(texts.len() > 680, "the corpus holds only {} statements", texts.len());
    let verdicts = judge(&texts);
    texts.into_iter().zip(verdicts).collect()
});

/// What SQLite makes of a statement.
#[derive(Debug)]
pub struct Verdict {
    /// Its instructions, if it needs no table.
    pub code: String,
    pub message: String,
}

/// Parts of the messages for wrong syntax. Others, such as `no such table`, are for right syntax.
const SYNTAX: &[&str] = &[
    "syntax error",
    "incomplete input",
    "unrecognized token",
    "unknown join type",
    "unknown table option",
    "a JOIN clause is required",
    "clause should come after",
    "error in generated column",
];

impl Verdict {
    pub fn accepts(&self) -> bool {
        !SYNTAX.iter().any(|part| self.message.contains(part))
    }
}

/// The verdict on each of some statements.
pub fn judge(texts: &[impl AsRef<str>]) -> Vec<Verdict> {
    texts.chunks(200).flat_map(judge_in_one_process).collect()
}

fn judge_in_one_process(texts: &[impl AsRef<str>]) -> Vec<Verdict> {
    let mut command = Command::new(std::env::var_os("LL1_SQLITE").unwrap_or("sqlite3".into()));
    command.args(["-safe", "-batch", "-init", "/dev/null", "-cmd", ".explain off"]);
    for text in texts.iter().map(AsRef::as_ref) {
        assert!(!text.contains(';'), "a second statement would be run: {text}");
        // As an argument, a text with an open quote cannot swallow the next. After it, a line on
        // each stream marks the end of its verdict.
        command.args(["-cmd", &format!("EXPLAIN {text}")]);
        command.args(["-cmd", ".print end_of_verdict", "-cmd", ".end_of_verdict"]);
    }
    let output = command.arg(":memory:").stdin(Stdio::null()).output().expect("sqlite3 runs");
    let [codes, messages] = [&output.stdout, &output.stderr].map(|bytes| {
        let mut parts = vec![String::new()];
        for line in String::from_utf8_lossy(bytes).split_inclusive('\n') {
            if line.contains("end_of_verdict") {
                parts.push(String::new());
            } else {
                parts.last_mut().unwrap().push_str(line);
            }
        }
        assert_eq!(parts.len(), texts.len() + 1, "sqlite3 failed: {output:?}");
        parts.into_iter().take(texts.len())
    });
    codes.zip(messages).map(|(code, message)| Verdict { code, message }).collect()
}
