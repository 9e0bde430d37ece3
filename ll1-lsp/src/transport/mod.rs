//! Messages on standard input and output.
//!
//! `lsp_server` supplies the messages, but not the reader: its own ends at the first malformed one.

mod frames;
mod inbox;
mod json;

use std::io::{self, Write};

use lsp_server::{ErrorCode, Message, Notification, RequestId, ResponseError};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

pub(crate) use inbox::{Inbox, Received};

/// Input that is no message.
pub(crate) struct Malformed {
    /// The request that it was meant to be, if that shows.
    id: Option<RequestId>,
    code: ErrorCode,
    message: String,
}

impl Malformed {
    fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self { id: None, code, message: message.into() }
    }

    /// A `Response` would need an id.
    pub fn answer(self) -> io::Result<()> {
        let error = error(self.code, self.message);
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        let mut output = io::stdout().lock();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

pub(crate) fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

pub(crate) fn notify(method: &str, params: impl Serialize) -> io::Result<()> {
    send(Notification::new(method.to_owned(), params))
}

pub(crate) fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}

/// The part of a message's parameters at a JSON pointer.
///
/// Only what is needed is read, so that an editor's slip elsewhere does no harm.
pub(crate) fn field<T: DeserializeOwned>(params: &Value, path: &str) -> Result<T, ResponseError> {
    T::deserialize(params.pointer(path).unwrap_or(&Value::Null))
        .map_err(|cause| error(ErrorCode::InvalidParams, format!("{path}: {cause}")))
}
