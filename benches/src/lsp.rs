//! A language server for the `lua` example: the time from an edit to its diagnostics, and how often
//! a burst of edits is parsed. The server is this program, started again with [`SERVE`].

use std::cell::{Cell, RefCell};
use std::hint::black_box;
use std::io::{BufReader, Write};
use std::process::{Child, ChildStdout, Command, ExitCode, Stdio};
use std::time::Instant;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::harness::race::{self, Lap};
use crate::harness::table;
use crate::lua::{self, descent::lua::GRAMMAR, descent::lua::chunk};

pub const SERVE: &str = "--serve-lua";
const SIZE: usize = 1_000_000;
const ROUNDS: usize = 41;
const BURST: usize = 100;
const URI: &str = "file:///large.lua";

/// Its last diagnostic says how many times it has parsed.
pub fn serve() -> ExitCode {
    let parses = Cell::new(0);
    let tree = |text: &str| {
        parses.set(parses.get() + 1);
        chunk::tree(text)
    };
    ll1_lsp::Server::new(GRAMMAR, tree, chunk::complete)
        .check(|_| vec![ll1_lsp::Diagnostic::warning(0..0, parses.get().to_string())])
        .run()
}

pub fn run() {
    let (before, after) = halves();
    let line = before.matches('\n').count();
    let editor = RefCell::new(Editor::open(&format!("{before}\n{after}")));
    let cases = [
        ("valid", "x = 1", 1, 0),
        ("with an error", "x = = 1", 1, 1),
        ("a burst", "x = 1", BURST, 0),
    ];

    let title = format!("Lua, {:.2} MB", (before.len() + after.len()) as f64 / 1e6);
    table::head([&title, "Edits", "`tree`", "To diagnostics", "× `tree`", "Most parses"]);
    for (name, statement, edits, errors) in cases {
        let (text, mut most_parses) = (format!("{before}{statement}\n{after}"), 0);
        let round_trip = || {
            let answer = editor.borrow_mut().replace_line(line, statement, edits);
            assert_eq!(answer.errors, errors);
            most_parses = answer.parses.max(most_parses);
        };
        let tree = || chunk::tree(black_box(&text));
        let times = race::best(ROUNDS, &mut [elapsed(tree), elapsed(round_trip)]);
        let [tree, server] = [times[0], times[1]].map(|time| format!("{:.1} ms", time * 1e3));
        let ratio = table::ratio(times[1] / times[0]);
        table::row([name.into(), edits.to_string(), tree, server, ratio, most_parses.to_string()]);
    }
    editor.into_inner().server.wait().expect("the server ends with its input");
}

/// Two texts of half the size, made of whole files in blocks of their own.
fn halves() -> (String, String) {
    let (_, files) = lua::files();
    let blocks = files.iter().map(|file| format!("do\n{file}\nend\n")).cycle();
    let mut blocks = blocks.filter(|block| block.len() < SIZE / 50 && !block.contains('\r'));
    let mut half = || {
        let mut half = String::new();
        while half.len() < SIZE / 2 {
            half.extend(blocks.next());
        }
        half
    };
    (half(), half())
}

/// Times `work` by the wall clock, since the server is another process, and waits on purpose.
fn elapsed<'a, T>(mut work: impl FnMut() -> T + 'a) -> Lap<'a> {
    Box::new(move || {
        let start = Instant::now();
        let _result = black_box(work());
        start.elapsed().as_secs_f64()
    })
}

struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    version: i32,
    parses: usize,
}

struct Answer {
    errors: usize,
    /// Since the last answer.
    parses: usize,
}

impl Editor {
    fn open(text: &str) -> Self {
        let mut command = Command::new(std::env::current_exe().expect("this program has a path"));
        command.arg(SERVE).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().expect("this program can be started");
        let output = BufReader::new(server.stdout.take().expect("the output is a pipe"));
        let mut editor = Self { server, output, version: 0, parses: 0 };
        editor.send(Request::new(0.into(), "initialize".into(), json!({})));
        let params = json!({ "textDocument": { "uri": URI, "version": 0, "text": text } });
        editor.send(Notification::new("textDocument/didOpen".into(), params));
        assert_eq!(editor.answer().errors, 0);
        editor
    }

    /// Makes the same edit several times, each with a message and a write of its own.
    fn replace_line(&mut self, line: usize, text: &str, times: usize) -> Answer {
        let [start, end] = [0, 99].map(|character| json!({ "line": line, "character": character }));
        for _ in 0..times {
            self.version += 1;
            let params = json!({
                "textDocument": { "uri": URI, "version": self.version },
                "contentChanges": [{ "range": { "start": start, "end": end }, "text": text }],
            });
            self.send(Notification::new("textDocument/didChange".into(), params));
        }
        self.answer()
    }

    fn send(&mut self, message: impl Into<Message>) {
        let mut bytes = Vec::new();
        message.into().write(&mut bytes).expect("a vector takes any bytes");
        let input = self.server.stdin.as_mut().expect("the input is a pipe");
        input.write_all(&bytes).expect("the server reads");
    }

    /// Waits for the diagnostics of the last version.
    fn answer(&mut self) -> Answer {
        let diagnostics = loop {
            match Message::read(&mut self.output).ok().flatten().expect("the server answers") {
                Message::Notification(mut note) if note.params["version"] == self.version => {
                    break note.params["diagnostics"].take();
                }
                _ => {}
            }
        };
        let (count, errors) = diagnostics.as_array().and_then(|all| all.split_last()).unzip();
        let count = count.and_then(|last: &Value| last["message"].as_str()?.parse().ok());
        let total: usize = count.expect("the last diagnostic is a count");
        let parses = total - std::mem::replace(&mut self.parses, total);
        Answer { errors: errors.map_or(0, <[_]>::len), parses }
    }
}
