//! rust-analyzer as a child process, and the Language Server Protocol's framing.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{env, thread};

use serde_json::{Value, json};

/// The first answer waits for the macro to be built.
const PATIENCE: Duration = Duration::from_secs(600);

/// The error codes with which a server asks for a request to be repeated.
const TRY_AGAIN: [i64; 2] = [-32801, -32802];

/// A running server. It exits when its input is closed, which is at the end of the tests.
pub struct Server {
    _process: Child,
    input: ChildStdin,
    messages: Receiver<Value>,
    requests: u64,
}

impl Server {
    /// Starts the server on a Cargo project, and waits until it has loaded that.
    pub fn start(root: &str, options: &Value, log: File) -> Self {
        let program = env::var_os("LL1_ANALYZER").expect("LL1_ANALYZER should name rust-analyzer");
        let mut command = Command::new(program);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(log);
        let mut process = command.spawn().unwrap();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            std::iter::from_fn(|| read(&mut output))
                .try_for_each(|message| sender.send(message).ok())
        });
        let input = process.stdin.take().unwrap();
        let mut server = Self { _process: process, input, messages, requests: 0 };

        let capabilities = json!({
            "experimental": { "serverStatusNotification": true },
            "textDocument": { "definition": { "linkSupport": true }, "diagnostic": {} },
        });
        let parameters = json!({ "rootUri": root, "capabilities": capabilities, "initializationOptions": options });
        server.request("initialize", &parameters).unwrap();
        server.notify("initialized", &json!({}));
        let status = server.wait_for(|message| message["params"]["quiescent"] == true);
        assert_ne!(status["params"]["health"], "error", "{status}");
        server
    }

    /// The result, or the error.
    pub fn request(&mut self, method: &str, parameters: &Value) -> Result<Value, Value> {
        loop {
            self.requests += 1;
            let id = self.requests;
            self.send(
                &json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": parameters }),
            );
            let mut answer = self.wait_for(|each| each["id"] == id && each["method"].is_null());
            match answer["error"]["code"].as_i64() {
                None => return Ok(answer["result"].take()),
                Some(code) if TRY_AGAIN.contains(&code) => {}
                Some(_) => return Err(answer["error"].take()),
            }
        }
    }

    pub fn notify(&mut self, method: &str, parameters: &Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": parameters }));
    }

    fn send(&mut self, message: &Value) {
        let text = message.to_string();
        write!(self.input, "Content-Length: {}\r\n\r\n{text}", text.len()).unwrap();
    }

    fn wait_for(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        let next = || self.messages.recv_timeout(PATIENCE).expect("the server should answer");
        std::iter::repeat_with(next).find(is_wanted).unwrap()
    }
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let headers = output.lines().map_while(Result::ok).take_while(|line| !line.is_empty());
    let length =
        headers.filter_map(|line| line.strip_prefix("Content-Length: ")?.parse().ok()).last()?;
    let mut body = vec![0; length];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
