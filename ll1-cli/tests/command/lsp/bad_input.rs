//! Nothing that an editor sends ends a server.

use serde_json::{Value, json};

use super::client::{Client, URI, at, frame};
use super::servers::plain;

const PARSE_ERROR: i64 = -32700;
const INVALID_REQUEST: i64 = -32600;
const METHOD_NOT_FOUND: i64 = -32601;
const INVALID_PARAMS: i64 = -32602;
const NOT_INITIALIZED: i64 = -32002;
const CANCELLED: i64 = -32800;

fn clients() -> [Client; 3] {
    plain().map(Client::start)
}

/// Sends some bytes, checks that the server still works, and gives the errors that it answered.
fn errors(client: &mut Client, bytes: &[u8]) -> Vec<(Value, i64)> {
    client.write(bytes);
    assert_eq!(client.completions("wh|"), "while", "{}", bytes.escape_ascii());
    let error = |each: Value| Some((each.get("id")?.clone(), each["error"]["code"].as_i64()?));
    client.unread.drain(..).filter_map(error).collect()
}

#[test]
fn a_malformed_body_gets_an_error() {
    let deep = "[".repeat(100_000);
    let cases: [(&[u8], Value, i64); 11] = [
        (b"", Value::Null, PARSE_ERROR),
        (b"{\"id\": 1, ", Value::Null, PARSE_ERROR),
        (b"\xff\xfe{}", Value::Null, PARSE_ERROR),
        (b"\"\\ud800\\", Value::Null, PARSE_ERROR),
        (deep.as_bytes(), Value::Null, PARSE_ERROR),
        (b"[]", Value::Null, INVALID_REQUEST),
        (b"7", Value::Null, INVALID_REQUEST),
        (b"{}", Value::Null, INVALID_REQUEST),
        (br#"{"id": "a", "method": 1}"#, json!("a"), INVALID_REQUEST),
        (br#"{"id": 1.5, "method": "shutdown"}"#, Value::Null, INVALID_REQUEST),
        (br#"{"id": "b", "method": "textDocument/completion"}"#, json!("b"), INVALID_PARAMS),
    ];
    for mut client in clients() {
        for (body, id, code) in &cases {
            assert_eq!(errors(&mut client, &frame(body)), [(id.clone(), *code)]);
        }
        for ignored in [r#"{"id": 99, "result": null}"#, r#"{"id": null, "error": {}}"#] {
            assert_eq!(errors(&mut client, &frame(ignored)), []);
        }
    }
}

#[test]
fn the_next_message_is_found_after_a_wrong_header() {
    let long = [&[b'x'; 5000][..], b"\r\n\r\n", &[0xff; 5000]].concat();
    let cases: [&[u8]; 6] = [
        b"Content-Length: many\r\n\r\n{}",
        b"Content-Length: -2\r\n\r\n{}",
        b"Content-Length: 99999999999999\r\n\r\n{}",
        b"Content-Type: text\r\n\r\n{\n\n\"a\": 1\n\n}",
        b"Content-Length: 3\r\n\r\n{\"id\": 1}",
        &long,
    ];
    for mut client in clients() {
        for bytes in cases {
            assert_eq!(errors(&mut client, bytes), [(Value::Null, PARSE_ERROR)]);
        }
        // Too long a length also costs the message that it reaches into.
        let two = [b"Content-Length: 9\r\n\r\n{}", &frame("{}")[..]].concat();
        assert_eq!(errors(&mut client, &two), vec![(Value::Null, PARSE_ERROR); 2]);
        let lax = b"\ncontent-length:2\nContent-Type: a\n\n{}";
        assert_eq!(errors(&mut client, lax), [(Value::Null, INVALID_REQUEST)]);

        client.write("Content-Length: 100\r\n\r\n{");
        client.hang_up();
        assert_eq!(client.status(), 1);
    }
}

#[test]
fn a_wrong_request_gets_an_error() {
    for mut client in plain().map(Client::spawn) {
        client.open("?");
        assert_eq!(client.ask("foldingRange", json!({})), Err(NOT_INITIALIZED));
        client.initialize(json!([]));
        assert_eq!(client.request("initialize", json!({})), Err(INVALID_REQUEST));
        assert_eq!(client.ask("foldingRange", json!({})), Err(INVALID_PARAMS));

        client.open("");
        assert_eq!(client.ask("hover", json!({})), Err(METHOD_NOT_FOUND));
        assert_eq!(client.request("$/unknown", json!({})), Err(METHOD_NOT_FOUND));
        let negative = json!({ "position": { "line": -1, "character": 0 } });
        assert_eq!(client.ask("completion", negative), Err(INVALID_PARAMS));
        for feature in ["completion", "codeAction", "selectionRange", "semanticTokens/range"] {
            assert_eq!(client.ask(feature, json!({})), Err(INVALID_PARAMS));
        }
        let unknown = frame(r#"{"method": "unknown"}"#);
        assert_eq!(errors(&mut client, &unknown), []);

        assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
        assert_eq!(client.ask("foldingRange", json!({})), Err(INVALID_REQUEST));
    }
}

#[test]
fn a_cancelled_request_is_not_worked_on() {
    for mut client in clients() {
        // The cancellation must be read before its request's turn comes, so others go first.
        client.open(&"show 1;\n".repeat(500));
        let params = json!({ "textDocument": { "uri": URI } });
        let request = |id: &str| {
            let method = "textDocument/foldingRange";
            frame(json!({ "id": id, "method": method, "params": params }).to_string())
        };
        let cancel = frame(r#"{"method": "$/cancelRequest", "params": {"id": "late"}}"#);
        let is_cancelled = (0..100).any(|_| {
            client.write([request("early"), request("late"), cancel.clone()].concat());
            assert_eq!(client.wait_for(|each| each["id"] == "early")["result"], json!([]));
            client.wait_for(|each| each["id"] == "late")["error"]["code"] == CANCELLED
        });
        assert!(is_cancelled);
    }
}

#[test]
fn places_outside_the_text_are_clamped() {
    let far = u32::MAX as usize;
    for mut client in clients() {
        for (start, end, expected) in [
            (at(0, 99), at(0, 99), "show \"😀\";1\r\nshow 2;"),
            (at(9, 0), at(far, far), "show \"😀\";\r\nshow 2;1"),
            (at(1, 6), at(1, 5), "show \"😀\";\r\nshow 1;"),
            (at(0, 7), at(0, 7), "show \"1😀\";\r\nshow 2;"),
        ] {
            let answers = |client: &mut Client| (client.complaints(), client.colours(None));
            client.open(expected);
            let afresh = answers(&mut client);
            client.open("show \"😀\";\r\nshow 2;");
            client.change(json!([{ "range": { "start": start, "end": end }, "text": "1" }]));
            client.text = expected.to_owned();
            assert_eq!(answers(&mut client), afresh);
        }

        let end = client.open("show 1;\nwh|");
        for feature in ["completion", "selectionRange", "codeAction", "semanticTokens/range"] {
            let [outside, inside] = [at(far, far), end.clone()].map(|at| {
                let range = json!({ "start": at, "end": at });
                client.ask(feature, json!({ "position": at, "positions": [at], "range": range }))
            });
            assert_eq!(outside.unwrap(), inside.unwrap());
        }
    }
}

#[test]
fn a_malformed_notification_changes_nothing() {
    for mut client in clients() {
        client.open("show 1;");
        let range = json!({ "start": { "line": 0, "character": -1 }, "end": at(0, 0) });
        client.change(json!([{ "text": "" }, { "range": range, "text": "let" }]));
        client.change(json!([{ "text": 1 }]));
        client.notify("textDocument/didOpen", json!({ "textDocument": { "uri": URI } }));
        let other = json!({ "uri": "file:///other", "version": 1 });
        let params = json!({ "textDocument": other, "contentChanges": [{ "text": "" }] });
        client.notify("textDocument/didChange", params.clone());
        client.notify("textDocument/didClose", params);
        assert_eq!(client.colours(None), ["keyword:show", "number:1"]);
        let logged = client.unread.iter().filter(|each| each["method"] == "window/logMessage");
        assert_eq!(logged.count(), 5);
    }
}

#[test]
fn text_that_is_no_unicode_keeps_its_positions() {
    for mut client in clients() {
        client.open("");
        let message = String::from_utf8(client.changes(json!([{ "text": "show \"@\" + 1;" }])));
        let message = message.unwrap();
        let (before, after) = message.split_once("\r\n\r\n").unwrap().1.split_once('@').unwrap();
        let damage = b"\\ud83d\\ud83d\\ude00\\ude00\xff\\\\ud83d";
        client.write(frame([before.as_bytes(), damage, after.as_bytes()].concat()));
        client.text = "show \"�😀��\\ud83d\" + 1;".to_owned();
        assert_eq!(client.complaints(), [""; 0]);
        assert_eq!(client.colours(None)[1..3], ["string:\"�😀��\\ud83d\"", "operator:+"]);
    }
}

#[test]
fn a_document_that_is_too_large_gets_one_diagnostic() {
    // The limit is the same code in each server, and 8 MiB take their time in a debug build.
    let [server, ..] = plain();
    let mut client = Client::start(server);
    client.open("show 1;");
    let end = json!({ "start": at(0, 7), "end": at(0, 7) });
    client.change(json!([{ "range": end, "text": "?".repeat((8 << 20) - 6) }]));
    assert_eq!(client.complaints(), ["[] this document is not checked: it is over 8 MiB"]);
    assert_eq!(client.ask("foldingRange", json!({})), Ok(Value::Null));

    client.change(json!([{ "range": { "start": at(0, 7), "end": at(1, 0) }, "text": "" }]));
    assert_eq!(client.complaints(), [""; 0]);
    assert_eq!(client.colours(None), ["keyword:show", "number:1"]);
}
