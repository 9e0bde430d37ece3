//! Grammars in Rust files.

use crate::support::{feed, json, rows, run, scratch};

const TWO: &str = r#"// grammar! { mod in_a_comment; }
const TEXT: &str = "grammar! { mod in_a_string; } é";
mod outer {
    fn inner() {
        ll1::grammar! {
            mod good;
            skip " ";
            token NAME = "[a-z]+";
            #[lookahead(2)]
            pub rule item = NAME "=" value | NAME ":";
            rule value = NAME ++ ",";
        }
    }
}
wrapper! { grammar!(
    mod bad;
    pub rule a = "é" "x" | "é" "y";
); }
"#;

#[test]
fn calls_are_found_at_any_depth_with_their_true_lines() {
    feed(&["check", "-"], TWO).says(2, &["good (line 5), bad (line 15)"]);
    feed(&["check", "-", "--grammar", "15"], TWO).with(1);
    feed(&["check", "-", "--grammar", "ugly"], TWO).says(2, &["no grammar `ugly`"]);
    feed(&["check", "-", "--grammar", "good"], TWO).with(0);
    for text in [TWO.to_owned(), format!("\u{feff}{}", TWO.replace('\n', "\r\n"))] {
        feed(&["check", "-", "--grammar", "bad"], text)
            .says(1, &["<stdin>:17:18", "^^^^^^^ ", "#[rewrite]"]);
    }
}

#[test]
fn a_file_without_a_readable_call_is_refused() {
    let path = scratch("plain.rs");
    std::fs::write(&path, "fn f() -> u8 { 0 }").unwrap();
    run(&["sets", &path]).says(2, &["no `grammar!` call"]);
    std::fs::write(&path, "\ngrammar! { mod a; rule b = \"; }").unwrap();
    run(&["sets", &path]).says(1, &["plain.rs:2:", "not Rust"]);
    feed(&["sets", "-"], "grammar! { mod a; pub rule b = c; }").says(1, &["undefined_name"]);
    feed(&["check", "-"], "\ngrammar! {}").says(1, &["<stdin>:2:1"]);
}

#[test]
fn helpers_and_lookahead_are_shown() {
    let good = |arguments: &[&str]| {
        feed(&[&arguments[..1], &["-", "--grammar", "good"], &arguments[1..]].concat(), TWO)
    };
    assert!(good(&["sets"]).with(0).ends_with("value.1 is more of NAME ++ \",\"\n"));
    assert!(good(&["table"]).with(0).contains("by lookahead or guard"));
    assert_eq!(
        json(&good(&["table", "--json"]).with(0))["table"]["item"],
        json(r#"{"NAME": [0, 1]}"#)
    );
    assert_eq!(rows(&good(&["trace", "x :"]).with(0))[0][3], r#"item -> NAME ":""#);
    let tree = good(&["parse", "x, y", "--start", "value"]).with(0);
    assert_eq!(tree, "value\n├─ NAME: x\n├─ \",\"\n└─ NAME: y\n");
}

#[test]
fn commands_that_need_rust_code_say_so() {
    let guarded =
        "grammar! { mod g; token N = \"[a-z]\";\npub rule a = #[when(f(next))] N \"!\" | N; }";
    let extended = "grammar! { mod g;\n#[extend(f)] token N = \"<\"; pub rule a = N | \"x\"; }";
    for (text, code) in [(guarded, "`#[when]` guard"), (extended, "`#[extend]` function")] {
        for command in ["check", "sets", "table", "rewrite", "report"] {
            feed(&[command, "-"], text).with(0);
        }
        for command in ["trace", "parse", "report"] {
            feed(&[command, "-", "x"], text).says(2, &[code, "<stdin>:2"]);
        }
        assert!(!feed(&["generate", "-"], text).says(0, &[code]).contains('<'));
    }
}

#[test]
fn external_tokens_allow_all_that_needs_no_text() {
    let grammar = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/indent/grammar.rs");
    for command in ["check", "table", "report"] {
        run(&[command, grammar]).with(0);
    }
    assert!(run(&["sets", grammar]).with(0).contains("DEDENT"));
    let rewritten = run(&["rewrite", grammar]).with(0);
    assert!(rewritten.contains("token WORD -> &str = Token::Word(word) { word };"), "{rewritten}");
    feed(&["check", "-"], &rewritten).with(0);
    for call in [&["parse", grammar, "x"][..], &["trace", grammar, "x"], &["generate", grammar]] {
        run(call).says(2, &["external token", "grammar.rs:14"]);
    }
}

#[test]
fn generated_json_is_json() {
    let grammar = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/json/grammar.rs");
    let sentences = run(&["generate", grammar, "-n", "300"]).with(0);
    assert_eq!(sentences.lines().count(), 300);
    assert!(sentences.contains('\\') && !sentences.is_ascii());
    for sentence in sentences.lines() {
        // Unlike a `Value`, this takes any number and any `\u` escape.
        let mut reader =
            serde_json::Deserializer::from_str(sentence).into_iter::<serde::de::IgnoredAny>();
        assert!(reader.next().unwrap().is_ok() && reader.next().is_none(), "{sentence}");
    }
}
