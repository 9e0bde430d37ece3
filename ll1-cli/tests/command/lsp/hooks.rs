//! The user's code in a server.

use serde_json::{Value, json};

use super::client::{Client, list};
use super::servers::compiled;

const INTERNAL_ERROR: i64 = -32603;

fn clients(name: &str) -> [Client; 2] {
    compiled(name).map(Client::start)
}

#[test]
fn a_check_adds_diagnostics() {
    for mut client in clients("custom") {
        client.open("let Big = 1");
        let [syntax, own] = &client.diagnostics()[..] else { panic!() };
        assert_eq!((&syntax["severity"], &own["severity"]), (&json!(1), &json!(2)));
        assert_eq!((client.slice(&own["range"]), &own["message"]), ("Big", &json!("a capital")));
        // This span begins inside a character, and ends past the text.
        client.open("show éfar;\n");
        assert_eq!(client.complaints(), ["[éfar;\n] far out"]);
    }
}

#[test]
fn colours_can_be_changed() {
    for mut client in clients("custom") {
        client.open("fn f { show true + f; }");
        assert_eq!(
            client.colours(None),
            ["keyword:fn", "function:f", "keyword:show", "operator:+"]
        );
    }
}

#[test]
fn named_rules_make_the_outline() {
    fn show(client: &Client, symbols: &Value) -> String {
        let entry = |symbol: &Value| {
            let name = client.slice(&symbol["selectionRange"]);
            assert_eq!(symbol["name"], name);
            let inner = symbol.get("children").map(|inner| format!("({})", show(client, inner)));
            format!("{name}:{}{}", symbol["kind"], inner.unwrap_or_default())
        };
        Vec::from_iter(list(symbols).iter().map(entry)).join(" ")
    }
    let text = "fn f { let a = 1; fn g { let = 2; }}let b = 3; show c;";
    for mut client in clients("custom") {
        assert_eq!(client.offer["documentSymbolProvider"], true);
        client.open(text);
        let outline = client.ask("documentSymbol", json!({})).unwrap();
        assert_eq!(show(&client, &outline), "f:12(a:13 g:12) b:13");
        assert_eq!(client.slice(&outline[1]["range"]), "let b = 3;");

        client.open(&("fn f {".repeat(100) + &"}".repeat(100)));
        let outline = client.ask("documentSymbol", json!({})).unwrap();
        let shown = show(&client, &outline);
        assert_eq!((shown.matches('f').count(), shown.matches('(').count()), (100, 31));
    }
    for mut client in compiled("custom").map(Client::spawn) {
        client.initialize(json!({}));
        client.open(text);
        let flat = client.ask("documentSymbol", json!({})).unwrap();
        assert_eq!((list(&flat).len(), &flat[1]["name"]), (4, &json!("a")));
        assert_eq!(client.slice(&flat[1]["location"]["range"]), "let a = 1;");
    }
}

#[test]
fn guards_extended_tokens_and_actions_run() {
    for mut client in clients("typed") {
        assert_eq!(client.offer["documentSymbolProvider"], false);
        client.open("(* a (* b *) c *) int x; y = 1; type t; t z; y = 256;");
        assert_eq!(client.complaints(), ["[y = 256;] number too large to fit in target type"]);
        assert_eq!(client.colours(None)[0], "comment:(* a (* b *) c *)");
        assert_eq!(client.completions("(* (* *) *) int x |"), ";");
        assert_eq!(client.completions("int |"), "");
        assert_eq!(client.completions("x = ; int y; z |"), "=");
    }
}

#[test]
fn a_panic_is_reported_and_survived() {
    for mut client in clients("custom") {
        client.open("let boom = 1");
        let [syntax, panic] = &client.complaints()[..] else { panic!() };
        assert!(syntax.ends_with("insert `;`"), "{syntax}");
        assert_eq!(panic, "[] the language server panicked: the check fails on boom");
        assert_eq!(client.ask("semanticTokens/full", json!({})), Err(INTERNAL_ERROR));
        assert_eq!(client.ask("documentSymbol", json!({})), Err(INTERNAL_ERROR));
        client.open("show 1;");
        assert_eq!(client.complaints(), [""; 0]);
    }
    for mut client in clients("typed") {
        let position = client.open("boom = |");
        assert_eq!(client.complaints(), ["[] the language server panicked: the guard fails"]);
        assert_eq!(client.ask("completion", json!({ "position": position })), Err(INTERNAL_ERROR));
        assert_eq!(client.ask("foldingRange", json!({})), Err(INTERNAL_ERROR));
        assert_eq!(client.completions("x |"), "=");
    }
}
