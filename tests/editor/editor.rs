//! A crate that depends on `ll1`, with its one file open in an editor.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use serde_json::{Value, json};

use crate::server::Server;

/// Marks the cursor in the text of a file. Texts are ASCII.
const CURSOR: char = '$';

pub struct Editor {
    server: Server,
    file: String,
    version: u32,
    text: String,
    cursor: Value,
}

/// The crate's folder.
pub static PROJECT: LazyLock<PathBuf> = LazyLock::new(|| {
    let (ll1, project) =
        (env!("CARGO_MANIFEST_DIR"), Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor"));
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\nll1.path = {ll1:?}\n[workspace]\n"
    );
    fs::create_dir_all(project.join("src")).unwrap();
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    fs::write(project.join("src/lib.rs"), "").unwrap();
    fs::copy(Path::new(ll1).join("Cargo.lock"), project.join("Cargo.lock")).unwrap();
    project
});

/// Puts this text in the file. All tests share one server, and take turns.
pub fn open(text: &str) -> MutexGuard<'static, Editor> {
    static EDITOR: LazyLock<Mutex<Editor>> = LazyLock::new(|| Mutex::new(Editor::start()));
    let mut editor = EDITOR.lock().unwrap_or_else(PoisonError::into_inner);
    editor.replace_text(text);
    editor
}

impl Editor {
    fn start() -> Self {
        let root = format!("file://{}", PROJECT.display());
        let options = json!({
            "cachePriming": { "enable": false },
            "checkOnSave": false,
            "completion": { "autoimport": { "enable": false } },
            "diagnostics": { "experimental": { "enable": true } },
        });
        let log = File::create(PROJECT.join("server.log")).unwrap();
        let (mut server, file) =
            (Server::start(&root, &options, log), format!("{root}/src/lib.rs"));
        let document = json!({ "uri": file, "languageId": "rust", "version": 0, "text": "" });
        server.notify("textDocument/didOpen", &json!({ "textDocument": document }));
        Self { server, file, version: 0, text: String::new(), cursor: Value::Null }
    }

    fn replace_text(&mut self, marked: &str) {
        let before = marked.split(CURSOR).next().unwrap();
        let column = before.rsplit('\n').next().unwrap().len();
        self.cursor = json!({ "line": before.matches('\n').count(), "character": column });
        let text = marked.replace(CURSOR, "");
        if text != self.text {
            (self.text, self.version) = (text, self.version + 1);
            let change = json!({
                "textDocument": { "uri": self.file, "version": self.version },
                "contentChanges": [{ "text": self.text }],
            });
            self.server.notify("textDocument/didChange", &change);
        }
    }

    /// Asks about the place of the cursor.
    fn ask(&mut self, question: &str, mut parameters: Value) -> Value {
        parameters["textDocument"] = json!({ "uri": self.file });
        parameters["position"] = self.cursor.clone();
        let answer = self.server.request(&format!("textDocument/{question}"), &parameters);
        answer.unwrap_or_else(|error| panic!("{question}: {error}\n{}", self.text))
    }

    pub fn hover(&mut self) -> String {
        self.ask("hover", json!({}))["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// The names on offer, sorted.
    pub fn completions(&mut self) -> Vec<String> {
        let answer = self.ask("completion", json!({}));
        let mut names =
            Vec::from_iter(list(&answer["items"]).map(|item| string(&item["filterText"])));
        names.sort();
        names
    }

    /// Each target, as [`show`](Self::show) gives it.
    pub fn definitions(&mut self) -> Vec<String> {
        let answer = self.ask("definition", json!({}));
        list(&answer)
            .map(|link| self.show(&link["targetUri"], &link["targetSelectionRange"]))
            .collect()
    }

    /// Each use, in the order of the text.
    pub fn references(&mut self) -> Vec<String> {
        let answer = self.ask("references", json!({ "context": { "includeDeclaration": false } }));
        let mut places = Vec::from_iter(list(&answer));
        places.sort_by_key(|place| self.offset(&place["range"]["start"]));
        places.iter().map(|place| self.show(&place["uri"], &place["range"])).collect()
    }

    /// The text after a rename.
    pub fn renamed(&mut self, name: &str) -> String {
        self.ask("prepareRename", json!({}));
        let answer = self.ask("rename", json!({ "newName": name }));
        let mut edits = Vec::from_iter(list(&answer["documentChanges"][0]["edits"]));
        edits.sort_by_key(|edit| self.offset(&edit["range"]["start"]));
        let mut text = self.text.clone();
        for edit in edits.iter().rev() {
            text.replace_range(self.offsets(&edit["range"]), &string(&edit["newText"]));
        }
        text
    }

    /// The messages of all errors and warnings.
    pub fn diagnostics(&mut self) -> Vec<String> {
        let answer = self.ask("diagnostic", json!({}));
        list(&answer["items"]).map(|item| string(&item["message"])).collect()
    }

    /// The word before a range, and the range: `rule term`. In another file, that file's name.
    fn show(&self, file: &Value, range: &Value) -> String {
        if *file != *self.file {
            return string(file).rsplit('/').next().unwrap().to_owned();
        }
        let range = self.offsets(range);
        let start = self.text[..range.start].trim_end().rfind(char::is_whitespace).unwrap_or(0);
        self.text[start..range.end].trim().to_owned()
    }

    fn offsets(&self, range: &Value) -> std::ops::Range<usize> {
        self.offset(&range["start"])..self.offset(&range["end"])
    }

    fn offset(&self, position: &Value) -> usize {
        let number = |field: &str| position[field].as_u64().unwrap() as usize;
        let lines = self.text.split_inclusive('\n').take(number("line"));
        lines.map(str::len).sum::<usize>() + number("character")
    }
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn string(value: &Value) -> String {
    value.as_str().unwrap().to_owned()
}
