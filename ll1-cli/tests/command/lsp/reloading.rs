//! `ll1 lsp`, and a grammar that changes.

use std::fs;

use serde_json::{Value, json};

use super::client::{Client, at, list};
use crate::support::{command, run, scratch};

/// Waits for the diagnostics of the grammar's file whose URI ends so.
fn report(client: &mut Client, end: &str) -> Vec<Value> {
    let is_it = |uri: &str| uri.starts_with("file:///") && uri.ends_with(end);
    let report = client.wait_for(|each| each["params"]["uri"].as_str().is_some_and(is_it));
    list(&report["params"]["diagnostics"]).to_vec()
}

fn shown(client: &mut Client) -> String {
    let message = client.wait_for(|each| each["method"] == "window/showMessage");
    message["params"]["message"].as_str().unwrap().to_owned()
}

#[test]
fn the_last_good_grammar_is_used() {
    let (path, uri) = (scratch("é grammar.bnf"), "/%C3%A9%20grammar.bnf");
    let conflict = "S -> T\r\nT -> go on | go off";
    fs::write(&path, conflict).unwrap();
    let mut client = Client::start(command(&["lsp", &path]));
    let [error] = &report(&mut client, uri)[..] else { panic!() };
    assert_eq!((&error["severity"], &error["range"]["start"]["line"]), (&json!(1), &json!(1)));
    assert!(shown(&mut client).contains("conflict"));
    client.open("go on");
    assert_eq!(client.ask("foldingRange", json!({})), Ok(Value::Null));

    fs::write(&path, "S -> go off").unwrap();
    assert_eq!(report(&mut client, uri), [Value::Null; 0]);
    assert_eq!(client.diagnostics()[0]["range"]["start"], at(0, 3));
    client.wait_for(|each| each["method"] == "workspace/semanticTokens/refresh");

    fs::write(&path, conflict).unwrap();
    assert!(shown(&mut client).ends_with("the last good grammar stays in use"));
    assert_eq!(client.completions("go |"), "off");
    fs::remove_file(&path).unwrap();
    assert!(shown(&mut client).starts_with("cannot read"));
    assert_eq!(client.completions("go |"), "off");

    client.open("go on");
    assert_eq!(client.diagnostics().len(), 1);
    fs::write(&path, "S -> go on").unwrap();
    assert_eq!(client.complaints(), [""; 0]);
}

#[test]
fn included_rules_are_watched_too() {
    let folder = scratch("watched");
    fs::create_dir_all(&folder).unwrap();
    let write = |name: &str, text: &str| fs::write(format!("{folder}/{name}"), text).unwrap();
    let shared = |body: &str| format!("ll1::rules! {{ pub mod words;\nrule word = {body}; }}");
    write("shared.rs", &shared(r#""old""#));
    write(
        "lib.rs",
        "mod shared; ll1::grammar! { mod g; include shared::words; pub rule a = word; }",
    );
    let mut client = Client::start(command(&["lsp", &format!("{folder}/lib.rs")]));
    assert_eq!(report(&mut client, "/shared.rs").len(), 0);
    assert_eq!(client.completions("|"), "old");

    write("shared.rs", &shared("missing"));
    assert_eq!(report(&mut client, "/shared.rs")[0]["range"]["start"], at(1, 12));
    write("shared.rs", &shared(r#""new""#));
    assert_eq!(report(&mut client, "/shared.rs").len(), 0);
    assert_eq!(client.completions("|"), "new");
}

#[test]
fn another_notation_is_read_as_for_parsing() {
    let path = scratch("Served.g4");
    let grammar = "grammar Served; s: 'go' 'on' | 'go' INT; INT: [0-9]+; WS: ' ' -> skip;";
    fs::write(&path, grammar).unwrap();
    let mut client = Client::start(command(&["lsp", &path]));
    assert_eq!(client.completions("go |1"), "on");
    assert_eq!(client.colours(None), ["keyword:go", "number:1"]);
}

#[test]
fn keywords_with_lexer_rules_are_completed_and_repaired() {
    let path = scratch("Named.g4");
    let grammar = "grammar Named; options { caseInsensitive = true; } s: (SELECT ID SEMI)* EOF;
        SELECT: 'select'; SEMI: ';'; RESERVED: 'goto'; ID: [a-z]+; WS: ' ' -> skip;";
    fs::write(&path, grammar).unwrap();
    let mut client = Client::start(command(&["lsp", &path]));
    assert_eq!(client.completions("SELECT a; sel|"), "select");
    assert_eq!(client.completions("select a |"), ";");
    client.open("select a");
    assert!(client.complaints()[0].ends_with("insert `;`"));
    client.open("select goto;");
    assert_eq!(client.complaints().len(), 1);
}

#[test]
fn a_file_that_is_missing_is_watched_too() {
    let folder = scratch("awaited");
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    let write = |name: &str, text: &str| fs::write(format!("{folder}/{name}"), text).unwrap();
    write("P.g4", "parser grammar P; options { tokenVocab = L; } s: 'new';");
    write("lib.rs", "mod shared; ll1::grammar! { mod g; include shared::words; }");
    for (given, missing, text) in [
        ("P.g4", "L.g4", "lexer grammar L; NEW: 'new';"),
        ("lib.rs", "shared.rs", r#"ll1::rules! { pub mod words; pub rule word = "new"; }"#),
    ] {
        let mut client = Client::start(command(&["lsp", &format!("{folder}/{given}")]));
        assert_ne!(report(&mut client, given).len(), 0);
        write(missing, text);
        assert_eq!(report(&mut client, given).len(), 0);
        assert_eq!(client.completions("|"), "new");
    }
}

#[test]
fn a_wrong_call_starts_no_server() {
    let lua = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/lua/grammar.rs");
    assert_eq!(run(&["lsp", lua]).says(2, &["only the compiled parser can run"]), "");
    run(&["lsp", "absent.bnf"]).says(2, &["cannot read absent.bnf"]);
    run(&["lsp", "-"]).says(2, &["name a file"]);
}
