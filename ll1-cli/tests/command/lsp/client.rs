//! An editor's side of the protocol. It shares no code with the server, and counts positions naively.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::ops::Range;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

pub const URI: &str = "file:///test.script";
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Client {
    process: Child,
    messages: Receiver<Value>,
    /// Those that came while another was waited for.
    pub unread: VecDeque<Value>,
    /// The result of `initialize`.
    pub offer: Value,
    /// The document at `uri`, as the editor has it.
    pub text: String,
    pub uri: String,
    /// It numbers both requests and versions.
    count: i64,
    version: i64,
}

impl Client {
    /// Starts the process, and says nothing yet.
    pub fn spawn(mut command: Command) -> Self {
        let is_test_program = command.get_program() == std::env::current_exe().unwrap();
        let mut process = command.stderr(Stdio::null()).spawn().unwrap();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        if is_test_program {
            output.by_ref().lines().find(|line| line.as_ref().unwrap() == "running 1 test");
        }
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut output)).try_for_each(|each| sender.send(each).ok())
        });
        let (unread, offer, text) = Default::default();
        Self { process, messages, unread, offer, text, uri: URI.into(), count: 0, version: 0 }
    }

    pub fn start(command: Command) -> Self {
        Self::start_in(command, "utf-16")
    }

    pub fn start_in(command: Command, encoding: &str) -> Self {
        let mut client = Self::spawn(command);
        client.initialize(json!({
            "general": { "positionEncodings": [encoding, "utf-16"] },
            "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } },
            "workspace": { "semanticTokens": { "refreshSupport": true } },
        }));
        assert_eq!(client.offer["positionEncoding"], encoding);
        client
    }

    pub fn initialize(&mut self, capabilities: Value) {
        let result = self.request("initialize", json!({ "capabilities": capabilities }));
        self.offer = result.unwrap()["capabilities"].take();
        self.notify("initialized", json!({}));
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.process.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.write(frame(
            json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string(),
        ));
    }

    /// The result, or the error's code.
    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, i64> {
        self.count += 1;
        let id = self.count;
        let request = json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params });
        self.write(frame(request.to_string()));
        let mut response = self.wait_for(|each| each["id"] == id && each["method"].is_null());
        response["error"]["code"].as_i64().map_or(Ok(response["result"].take()), Err)
    }

    /// A request about the document.
    pub fn ask(&mut self, feature: &str, mut params: Value) -> Result<Value, i64> {
        params["textDocument"] = json!({ "uri": self.uri });
        self.request(&format!("textDocument/{feature}"), params)
    }

    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            match self.unread.iter().position(&is_wanted) {
                Some(index) => return self.unread.remove(index).unwrap(),
                None => self.unread.push_back(self.messages.recv_timeout(PATIENCE).unwrap()),
            }
        }
    }

    pub fn hang_up(&mut self) {
        self.process.stdin.take();
    }

    pub fn status(&mut self) -> i32 {
        // `wait` closes the input, which would end the server by itself.
        let _input = self.process.stdin.take();
        self.process.wait().unwrap().code().unwrap()
    }

    /// Opens the document afresh. A `|` in the text is left out, and its position is returned.
    pub fn open(&mut self, marked: &str) -> Value {
        (self.text, self.version) = (marked.replace('|', ""), self.version + 1);
        let (uri, version, text) = (&self.uri, self.version, &self.text);
        let document = json!({ "uri": uri, "languageId": "x", "version": version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.position(marked.find('|').unwrap_or(0))
    }

    /// Edits the text here, and gives the change that tells the server.
    pub fn edit(&mut self, span: Range<usize>, new: &str) -> Value {
        let change = json!({ "range": self.range(span.clone()), "text": new });
        self.text.replace_range(span, new);
        change
    }

    /// The message for some changes.
    pub fn changes(&mut self, changes: Value) -> Vec<u8> {
        self.version += 1;
        let document = json!({ "uri": self.uri, "version": self.version });
        let params = json!({ "textDocument": document, "contentChanges": changes });
        let method = "textDocument/didChange";
        frame(json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string())
    }

    pub fn change(&mut self, changes: Value) {
        let message = self.changes(changes);
        self.write(message);
    }

    /// Waits for those of the last version.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let version = self.version;
        let report = self.wait_for(|each| each["params"]["version"] == version);
        assert_eq!(report["method"], "textDocument/publishDiagnostics");
        assert_eq!(report["params"]["uri"], self.uri);
        list(&report["params"]["diagnostics"]).to_vec()
    }

    /// The same, each as the text that it underlines and its message.
    pub fn complaints(&mut self) -> Vec<String> {
        let diagnostics = self.diagnostics();
        let show = |each: &Value| {
            format!("[{}] {}", self.slice(&each["range"]), each["message"].as_str().unwrap())
        };
        diagnostics.iter().map(show).collect()
    }

    /// The labels of what is offered at the `|` of a text.
    pub fn completions(&mut self, marked: &str) -> String {
        let position = self.open(marked);
        let items = self.ask("completion", json!({ "position": position })).unwrap();
        Vec::from_iter(list(&items).iter().map(|item| item["label"].as_str().unwrap())).join(" ")
    }

    /// Each semantic token, as `type:text`.
    pub fn colours(&mut self, range: Option<Value>) -> Vec<String> {
        let tokens = match range {
            Some(range) => self.ask("semanticTokens/range", json!({ "range": range })),
            None => self.ask("semanticTokens/full", json!({})),
        };
        let data: Vec<usize> = serde_json::from_value(tokens.unwrap()["data"].take()).unwrap();
        let legend = &self.offer["semanticTokensProvider"]["legend"]["tokenTypes"];
        let (mut line, mut start) = (0, 0);
        let show = |token: &[usize]| {
            (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
            let range = json!({ "start": at(line, start), "end": at(line, start + token[2]) });
            format!("{}:{}", legend[token[3]].as_str().unwrap(), self.slice(&range))
        };
        data.chunks(5).map(show).collect()
    }

    /// The text after a `TextEdit`.
    pub fn edited(&self, edit: &Value) -> String {
        let mut text = self.text.clone();
        text.replace_range(self.span(&edit["range"]), edit["newText"].as_str().unwrap());
        text
    }

    pub fn slice(&self, range: &Value) -> &str {
        &self.text[self.span(range)]
    }

    pub fn range(&self, span: Range<usize>) -> Value {
        json!({ "start": self.position(span.start), "end": self.position(span.end) })
    }

    pub fn position(&self, offset: usize) -> Value {
        let (_, line, character) = self.places().find(|place| place.0 == offset).unwrap();
        at(line, character)
    }

    /// Fails unless both ends are exactly at places.
    fn span(&self, range: &Value) -> Range<usize> {
        let [start, end] = [&range["start"], &range["end"]].map(|position| {
            let wanted = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            self.places().find(|place| place.1 == wanted[0] && place.2 == wanted[1])
        });
        start.unwrap().0..end.unwrap().0
    }

    /// Each offset that a position can name, with its line and character.
    pub fn places(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let is_utf8 = self.offer["positionEncoding"] == "utf-8";
        std::iter::successors(Some((0, 0, 0)), move |&(offset, line, character)| {
            let next = self.text[offset..].chars().next()?;
            let (after, units) = (offset + next.len_utf8(), next.len_utf16());
            Some(match next {
                _ if self.text[offset..].starts_with("\r\n") => (offset + 2, line + 1, 0),
                '\r' | '\n' => (after, line + 1, 0),
                _ => (after, line, character + if is_utf8 { next.len_utf8() } else { units }),
            })
        })
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

pub fn at(line: usize, character: usize) -> Value {
    json!({ "line": line, "character": character })
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

pub fn frame(body: impl AsRef<[u8]>) -> Vec<u8> {
    [format!("Content-Length: {}\r\n\r\n", body.as_ref().len()).as_bytes(), body.as_ref()].concat()
}

/// Fails on any output that is not a message.
fn read(output: &mut impl BufRead) -> Option<Value> {
    let header = output.lines().next()?.unwrap();
    let length: usize = header.strip_prefix("Content-Length: ").unwrap().parse().unwrap();
    let mut body = vec![0; length + 2];
    output.read_exact(&mut body).ok()?;
    let message: Value = serde_json::from_slice(body.strip_prefix(b"\r\n").unwrap()).unwrap();
    assert_eq!(message["jsonrpc"], "2.0");
    Some(message)
}
