//! The server's loop, from `initialize` to `exit`.
//!
//! An edit only changes the text. A document is parsed when a request needs its tree, or when the
//! editor pauses, and at most once for each text.

mod capabilities;
mod documents;
mod requests;

use std::collections::HashMap;
use std::io;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Notification, Request, Response, ResponseError};
use lsp_types::{MessageType, ShowMessageParams, Uri};
use serde_json::Value;

use crate::document::Document;
use crate::hooks::Hooks;
use crate::parser::Parser;
use crate::reload::Reload;
use crate::transport::{Inbox, Received, error, notify, send};
use capabilities::Editor;

/// How often a grammar that can change is looked at.
const POLL: Duration = Duration::from_millis(200);
/// The longest silence that diagnostics wait for.
const MAX_PAUSE: Duration = Duration::from_millis(200);

type Poll<'a> = &'a mut dyn FnMut() -> Option<Reload>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Session<'a> {
    /// `None` until a grammar without errors has been read.
    parser: Option<Parser<'a>>,
    hooks: Hooks<'a>,
    phase: Phase,
    editor: Editor,
    documents: HashMap<Uri, Document>,
    /// The silence that ends a burst of edits: half the time that the last diagnostics took. So a
    /// small document waits for nothing, and a large one is not parsed in vain.
    pause: Duration,
    requests_sent: i32,
}

pub(crate) fn run<'a>(
    parser: Option<Parser<'a>>,
    hooks: Hooks<'a>,
    poll: Option<Poll<'_>>,
) -> ExitCode {
    let mut session = Session {
        parser,
        hooks,
        phase: Phase::Starting,
        editor: Editor::new(&Value::Null),
        documents: HashMap::new(),
        pause: Duration::ZERO,
        requests_sent: 0,
    };
    match (session.serve(poll), session.phase) {
        (Ok(()), Phase::ShutDown) => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    }
}

impl Session<'_> {
    /// Fails only if the editor no longer reads.
    fn serve(&mut self, mut poll: Option<Poll<'_>>) -> io::Result<()> {
        let (mut inbox, mut next_poll) = (Inbox::open(), Instant::now());
        loop {
            if let Some(poll) = &mut poll
                && self.phase == Phase::Running
                && next_poll <= Instant::now()
            {
                poll().map_or(Ok(()), |reload| self.reload(reload))?;
                next_poll = Instant::now() + POLL;
            }
            let timeout = match self.documents.values().all(|document| document.is_published) {
                false => self.pause,
                true if poll.is_some() => POLL,
                true => Duration::MAX,
            };
            match inbox.receive(timeout) {
                Received::Message(Message::Request(Request { id, method, params })) => {
                    let response_result = match inbox.is_cancelled(&id) {
                        true => Err(error(ErrorCode::RequestCanceled, "it was cancelled")),
                        false => self.request(&method, &params),
                    };
                    send(Response { id, response_result })?;
                }
                Received::Message(Message::Notification(note)) if note.method == "exit" => {
                    return Ok(());
                }
                Received::Message(Message::Notification(note)) => self.notification(&note)?,
                Received::Message(Message::Response(_)) => {}
                Received::Malformed(malformed) => malformed.answer()?,
                Received::Pause => self.publish()?,
                Received::End => return self.publish(),
            }
        }
    }

    fn request(&mut self, method: &str, params: &Value) -> Result<Value, ResponseError> {
        match (self.phase, method) {
            (Phase::Starting, "initialize") => {
                (self.phase, self.editor) = (Phase::Running, Editor::new(params));
                Ok(capabilities::offer(self.editor.encoding, &self.hooks))
            }
            (Phase::Starting, _) => {
                Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Phase::Running, "initialize") => {
                Err(error(ErrorCode::InvalidRequest, "the server is initialized already"))
            }
            (Phase::Running, "shutdown") => {
                self.phase = Phase::ShutDown;
                self.documents.clear();
                Ok(Value::Null)
            }
            (Phase::Running, _) => self.answer(method, params),
            (Phase::ShutDown, _) => {
                Err(error(ErrorCode::InvalidRequest, "the server is shut down"))
            }
        }
    }

    fn notification(&mut self, Notification { method, params }: &Notification) -> io::Result<()> {
        let outcome = match method.as_str() {
            _ if self.phase != Phase::Running => Ok(()),
            "textDocument/didOpen" => self.open(params),
            "textDocument/didChange" => self.change(params),
            "textDocument/didClose" => match self.close(params) {
                Ok(cleared) => return notify("textDocument/publishDiagnostics", cleared),
                Err(error) => Err(error),
            },
            _ => Ok(()),
        };
        // A notification has no response to carry an error.
        outcome.or_else(|error| {
            complain("window/logMessage", format!("{method} is ignored: {}", error.message))
        })
    }

    fn reload(&mut self, Reload { parser, files }: Reload) -> io::Result<()> {
        for report in files.into_iter().filter_map(|file| file.report(self.editor.encoding)) {
            notify("textDocument/publishDiagnostics", report)?;
        }
        match parser {
            Ok(parser) => self.parser = Some(parser),
            Err(reason) if self.parser.is_some() => {
                let message = format!("{reason}; the last good grammar stays in use");
                return complain("window/showMessage", message);
            }
            Err(reason) => return complain("window/showMessage", reason),
        }
        self.documents.values_mut().for_each(Document::invalidate);
        if self.editor.refreshes_colours && !self.documents.is_empty() {
            self.requests_sent += 1;
            let method = "workspace/semanticTokens/refresh".to_owned();
            send(Request::new(self.requests_sent.into(), method, ()))?;
        }
        Ok(())
    }
}

fn complain(method: &str, message: String) -> io::Result<()> {
    notify(method, ShowMessageParams { kind: MessageType::Error, message })
}
