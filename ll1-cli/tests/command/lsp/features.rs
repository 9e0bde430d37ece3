//! What a server makes of the grammar alone.

use std::iter::successors;

use serde_json::{Value, json};

use super::client::{Client, URI, at, list};
use super::servers::plain;

fn clients() -> [Client; 3] {
    plain().map(Client::start)
}

#[test]
fn diagnostics_follow_the_text() {
    for mut client in clients() {
        client.open("let a = 1\nlet b = ?2;\nfn f { show (a;\n\n");
        let expected = [
            r#"[let] expected ";", "<", "<=" or "+", found "let"; insert `;`"#,
            "[?] ",
            r#"[;] expected "<", "<=", "+" or ")", found ";"; "#,
        ];
        let complaints = client.complaints();
        assert_eq!(complaints.len(), expected.len(), "{complaints:#?}");
        for (complaint, start) in complaints.iter().zip(expected) {
            assert!(complaint.starts_with(start), "{complaint}");
        }

        client.open("fn f {\n  show 1;\n\n");
        let [unclosed] = &client.diagnostics()[..] else { panic!() };
        assert_eq!((&unclosed["severity"], &unclosed["range"]["start"]), (&json!(1), &at(1, 9)));
        assert_eq!(client.slice(&unclosed["relatedInformation"][0]["location"]["range"]), "{");

        let change = client.edit(17..17, "}");
        client.change(json!([change]));
        assert_eq!(client.complaints(), [""; 0]);

        client.change(json!([{ "text": "}" }]));
        assert_eq!(client.diagnostics().len(), 1);
        client.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
        client.wait_for(|each| each["params"] == json!({ "uri": URI, "diagnostics": [] }));
    }
}

#[test]
fn a_repair_is_a_quick_fix() {
    for mut client in clients() {
        let mut fixes = |marked: &str, context: Value| {
            let position = client.open(marked);
            let range = json!({ "start": position, "end": position });
            let actions = client.ask("codeAction", json!({ "range": range, "context": context }));
            let show = |action: &Value| {
                assert_eq!(action["kind"], "quickfix");
                let text = client.edited(&action["edit"]["changes"][URI][0]);
                format!("{} => {text}", action["title"].as_str().unwrap())
            };
            Vec::from_iter(list(&actions.unwrap()).iter().map(show))
        };
        let none = || json!({ "diagnostics": [] });
        assert_eq!(fixes("wh|le a do end", none()), ["Did you mean `while`? => while a do end"]);
        // The error is on the second line, and its repair on the first.
        let mended = ["Insert `;` => show 1;\nlet a = 2;"];
        assert_eq!(fixes("show 1|\nlet a = 2;", none()), mended);
        assert_eq!(fixes("show 1\nl|et a = 2;", none()), mended);
        assert_eq!(fixes("show 1\nlet a |= 2;", none()), [""; 0]);
        let shown = json!({ "range": { "start": at(1, 0), "end": at(1, 3) }, "message": "" });
        assert_eq!(fixes("show 1\nlet a |= 2;", json!({ "diagnostics": [shown] })), mended);
        assert_eq!(fixes("show 1|\nlet a = 2;", json!({ "only": ["refactor"] })), [""; 0]);
        // Only the author knows the name.
        assert_eq!(fixes("let |= 2;", none()), [""; 0]);
    }
}

#[test]
fn completion_offers_what_can_come_next() {
    for mut client in clients() {
        for (text, expected) in [
            ("|", "show let while fn"),
            ("while a |", "do < <= +"),
            ("while a do | end", "show let while end fn"),
            ("let |", ""),
            ("while a do e|", "end"),
            ("let a = tr|", "true"),
            ("let a = b|", ""),
            ("show 1 <|", "<= ( true"),
            ("// wh|", ""),
            ("// a |", ""),
            ("show \"a |b\";", ""),
        ] {
            assert_eq!(client.completions(text), expected, "{text}");
        }
    }
}

#[test]
fn completion_goes_on_after_an_error() {
    let mistakes = [
        "let a = 1",
        "let a = ;",
        "let = 1;",
        "let a = 1 1;",
        "let a = ?1;",
        "whle a do end",
        "show ((1;",
        "let let = = = ) ) ) ) 1;",
        "show 1 show 2 let = 3;",
    ];
    for mut client in clients() {
        for mistake in mistakes {
            for (text, expected) in [
                ("fn f { wh| }", "while"),
                ("while 1 + 2 d|", "do"),
                ("while 1 + 2 | do end", "do < <= +"),
                ("fn f { show 1; |", "show let while fn }"),
            ] {
                let text = format!("{mistake}\n{text}");
                assert_eq!(client.completions(&text), expected, "{text}");
            }
        }
        // The only name is the one that recovery makes up.
        assert_eq!(client.completions("let = 1; show 2 + 3 |"), "; < <= +");
    }
}

#[test]
fn completion_replaces_the_word() {
    for mut client in clients() {
        for (text, expected) in [
            ("wh| a", "while a"),
            ("wh|ile a", "while a"),
            ("wh|a", "whilea"),
            ("let é = ; show 1; wh|le a", "let é = ; show 1; while a"),
        ] {
            let position = client.open(text);
            let items = client.ask("completion", json!({ "position": position })).unwrap();
            assert_eq!(client.edited(&items[0]["textEdit"]), expected);
        }
    }
}

#[test]
fn phrases_and_comments_fold() {
    let text = "// a\n// b\nfn f {\n while a do\n  show 1; // c\n  show 2; // d\n end\n /* e\n */\n}\n\
        fn g {\n}\nshow 1 +\n 2;\n";
    for mut client in clients() {
        client.open(text);
        let expected = json!([
            { "startLine": 0, "endLine": 1, "kind": "comment" },
            { "startLine": 2, "endLine": 8 },
            { "startLine": 3, "endLine": 5 },
            { "startLine": 7, "endLine": 8, "kind": "comment" },
            { "startLine": 12, "endLine": 13 },
        ]);
        assert_eq!(client.ask("foldingRange", json!({})), Ok(expected));
    }
}

#[test]
fn a_selection_grows_by_phrases() {
    for mut client in clients() {
        let mut selections = |marked: &str| {
            let position = client.open(marked);
            let found = client.ask("selectionRange", json!({ "positions": [position] })).unwrap();
            let ranges = successors(Some(&found[0]), |each| each.get("parent"));
            Vec::from_iter(ranges.map(|each| client.slice(&each["range"]).to_owned()))
        };
        let expected = ["bc", "a + bc", "a + bc < 2", "show a + bc < 2;", " show a + bc < 2; "];
        assert_eq!(selections(" show a + b|c < 2; "), expected);
        assert_eq!(selections(" show a + bc| < 2; "), expected);
        assert_eq!(selections("|"), [""]);
        let long = format!("show |1{};", "+1".repeat(300));
        let deep = selections(&long);
        assert_eq!((deep.len(), &*deep[1], &*deep[63]), (64, "1+1", &*long.replace('|', "")));
    }
}

#[test]
fn colours_are_inferred() {
    for mut client in clients() {
        client.open("let show = (1 + \"a\nb\"); // c\nshow #d# <= x; /* e\r\n\r\nf */");
        let expected = [
            "keyword:let",
            "operator:=",
            "number:1",
            "operator:+",
            "string:\"a",
            "string:b\"",
            "comment:// c",
            "keyword:show",
            "string:#d#",
            "operator:<=",
            "comment:/* e",
            "comment:f */",
        ];
        assert_eq!(client.colours(None), expected);
        let range = json!({ "start": at(2, 1), "end": at(2, 9) });
        assert_eq!(client.colours(Some(range)), expected[7..9]);
    }
}

#[test]
fn positions_are_right_in_each_encoding() {
    for (encoding, first, last) in [("utf-16", 13, 11), ("utf-8", 18, 15)] {
        for mut client in plain().map(|server| Client::start_in(server, encoding)) {
            for end in ["\n", "\r\n", "\r"] {
                client.open(&format!(
                    "\u{feff}show \"é😀\"; ? show 1;{end}{end}show \"😀名\";? show 2;"
                ));
                let starts =
                    client.diagnostics().into_iter().map(|mut it| it["range"]["start"].take());
                assert_eq!(Vec::from_iter(starts), [at(0, first), at(2, last)]);
                assert_eq!(client.colours(None)[..2], ["keyword:show", "string:\"é😀\""]);
            }
        }
    }
}
