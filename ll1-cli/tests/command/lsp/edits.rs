//! Incremental edits.

use std::process::Command;

use fastrand::Rng;
use serde_json::{Value, json};

use super::client::{Client, URI, list};
use super::servers::{compiled, plain};

const START: &str =
    "\u{feff}fn é {\r\n  let a = \"😀\" + 1; // 名\n  while a do\r show A; end\n}\n";
const PARTS: [&str; 20] = [
    "",
    "",
    "\r",
    "\n",
    "\r\n",
    " ",
    "😀",
    "é",
    "名",
    "\"",
    "{",
    "}",
    ";",
    "wh",
    "/*",
    "*/",
    "\u{feff}",
    "let b = 2;\n",
    "fn g {\r\n show (1);\r\n}",
    "/* 😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀 */",
];

/// All that a server has to say of its document, with some requests at each of some places.
fn answers(client: &mut Client, places: &[Value]) -> String {
    let everything = client.range(0..client.text.len());
    let params = json!({ "positions": places, "range": everything });
    let mut answers = vec![json!(client.diagnostics()), json!(client.colours(None))];
    for feature in ["codeAction", "documentSymbol", "foldingRange", "selectionRange"] {
        answers.push(client.ask(feature, params.clone()).unwrap());
    }
    // The server's text is the editor's, as far as where it ends.
    let mut widest = &list(&answers[5])[0];
    while let Some(parent) = widest.get("parent") {
        widest = parent;
    }
    assert_eq!(widest["range"], everything);
    for place in places {
        answers.push(client.ask("completion", json!({ "position": place })).unwrap());
    }
    json!(answers).to_string().replace(&client.uri, "")
}

fn check(server: Command, encoding: &str, seed: u64) {
    let (mut client, mut random) = (Client::start_in(server, encoding), Rng::with_seed(seed));
    client.open(START);
    for round in 0..20 {
        for _ in 0..random.usize(1..4) {
            let changes = Vec::from_iter((0..random.usize(1..3)).map(|_| {
                let offsets = Vec::from_iter(client.places().map(|place| place.0));
                let start = random.usize(..offsets.len());
                let end = (start + random.usize(..4)).min(offsets.len() - 1);
                client.edit(offsets[start]..offsets[end], random.choice(PARTS).unwrap())
            }));
            client.change(changes.into());
        }
        let offsets = Vec::from_iter(client.places().map(|place| place.0));
        let places = [(); 2].map(|()| client.position(*random.choice(&offsets).unwrap()));
        let (edited, text) = (answers(&mut client, &places), client.text.clone());

        client.uri = "file:///afresh".to_owned();
        client.open(&text);
        assert_eq!(edited, answers(&mut client, &places), "seed {seed}, round {round}: {text:?}");
        client.uri = URI.to_owned();
    }
}

#[test]
fn an_edited_text_has_the_answers_of_one_opened_afresh() {
    let times: u64 = std::env::var("LL1_SEEDS").map_or(1, |times| times.parse().unwrap());
    let mut seeds = 0..;
    for encoding in (0..times).flat_map(|_| ["utf-16", "utf-8"]) {
        let [.., command] = plain();
        for server in compiled("custom").into_iter().chain([command]) {
            check(server, encoding, seeds.next().unwrap());
        }
    }
}

#[test]
fn a_burst_of_edits_is_parsed_once() {
    for mut client in compiled("counting").map(Client::start) {
        client.open("show 1;");
        assert_eq!(client.complaints(), ["[] 1 parses"]);
        // It is short enough to pass through a pipe in one piece.
        let burst = Vec::from_iter((0..10).flat_map(|_| {
            let change = client.edit(6..6, "+2");
            client.changes(json!([change]))
        }));
        client.write(burst);
        assert_eq!(client.colours(None).len(), 22);
        assert_eq!(client.complaints(), ["[] 2 parses"]);
    }
}
