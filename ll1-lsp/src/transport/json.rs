//! From a body to a message.

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId};
use serde::Deserialize;
use serde_json::Value;

use super::Malformed;

/// Gives `None` for a response, as the server waits for none.
///
/// What is no Unicode becomes U+FFFD. To refuse an edit for that would leave the server with
/// another text than the editor's.
pub(super) fn decode(body: &[u8]) -> Result<Option<Message>, Malformed> {
    let text = String::from_utf8_lossy(body);
    let mut value: Value = serde_json::from_str(&text)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(&text)))
        .map_err(|cause| Malformed::new(ErrorCode::ParseError, cause.to_string()))?;

    let params = value.get_mut("params").map(Value::take).unwrap_or_default();
    let method = value.get("method").and_then(Value::as_str).map(str::to_owned);
    let is_response = value.get("result").or(value.get("error")).is_some();
    match (value.get("id").map(RequestId::deserialize), method) {
        (Some(Ok(id)), Some(method)) => Ok(Some(Request { id, method, params }.into())),
        (None, Some(method)) => Ok(Some(Notification { method, params }.into())),
        (_, None) if is_response => Ok(None),
        (id, _) => {
            let message = "a message needs a method, and an id must be an integer or a string";
            let id = id.and_then(Result::ok);
            Err(Malformed { id, ..Malformed::new(ErrorCode::InvalidRequest, message) })
        }
    }
}

/// An editor that keeps its text in UTF-16 can send half a pair, as an escape such as `\ud83d`.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |at: usize| {
        let digits = json.get(at..at + 6)?.strip_prefix("\\u")?;
        u16::from_str_radix(digits, 16).ok()
    };
    let (mut mended, mut at) = (json.to_owned(), 0);
    while at < json.len() {
        at += match unit(at) {
            Some(0xd800..0xdc00) if matches!(unit(at + 6), Some(0xdc00..0xe000)) => 12,
            Some(0xd800..0xe000) => {
                mended.replace_range(at..at + 6, "\\ufffd");
                6
            }
            _ if json.as_bytes()[at] == b'\\' => 2,
            _ => 1,
        };
    }
    mended
}
