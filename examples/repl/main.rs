//! A calculator's prompt, with continuation lines and tab completion: `cargo run --example repl`.
//!
//! Try `let side = sqrt(`, then `2)`, then `if si` and the tab key twice. Ctrl-C drops the entry,
//! and Ctrl-D leaves. `session.rs` gets both features from the parser's `complete`.

mod grammar;
mod session;

use std::io::{self, Write};
use std::process::ExitCode;

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{CompletionType, Config, Context, Editor};

use session::Session;

fn main() -> ExitCode {
    match converse() {
        // The reader has seen enough, as with `| head`.
        Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::BrokenPipe => {}
        Err(error) => {
            complain(&format!("repl: {error}"));
            return ExitCode::from(2);
        }
        Ok(()) => {}
    }
    ExitCode::SUCCESS
}

fn converse() -> rustyline::Result<()> {
    let config = Config::builder().completion_type(CompletionType::List).build();
    let mut editor: Editor<Session, DefaultHistory> = Editor::with_config(config)?;
    editor.set_helper(Some(Session::default()));
    let mut prompt = "> ";
    loop {
        let line = editor.readline(prompt);
        let session = editor.helper_mut().expect("it was set");
        match line {
            Ok(line) if session.push(&line) => {
                let entry = session.pending.trim_end().to_owned();
                answer(session)?;
                editor.add_history_entry(entry)?;
            }
            Ok(_) => {}
            Err(ReadlineError::Interrupted) => session.pending.clear(),
            Err(ReadlineError::Eof) if session.pending.is_empty() => return Ok(()),
            Err(ReadlineError::Eof) => return Ok(answer(session)?),
            Err(error) => return Err(error),
        }
        let is_fresh = editor.helper().is_some_and(|session| session.pending.is_empty());
        prompt = if is_fresh { "> " } else { ". " };
    }
}

fn answer(session: &mut Session) -> io::Result<()> {
    match session.evaluate() {
        Ok(value) => writeln!(io::stdout(), "{value}")?,
        Err(message) => complain(&message),
    }
    Ok(())
}

/// `eprintln!` would panic on a closed pipe, and the answers may still have a reader.
fn complain(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}

impl Completer for Session {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.suggest(&line[..cursor]))
    }
}

impl rustyline::hint::Hinter for Session {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Session {}
impl rustyline::validate::Validator for Session {}
impl rustyline::Helper for Session {}
