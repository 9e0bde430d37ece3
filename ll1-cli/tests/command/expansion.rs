//! `ll1 expand`, and with it the generated code of the README's grammar.

use std::fs;

use crate::support::{feed, run};

const README: &str = include_str!("../../../README.md");
const MANUAL: &str = include_str!("../../../docs/generated-code.md");

fn expansion(backend: &str) -> String {
    let grammar = README.split("```").nth(1).unwrap().trim_start_matches("rust");
    let grammar = grammar.replacen("mod sums", &format!("#[backend({backend})] mod sums"), 1);
    feed(&["expand", "-"], grammar).with(0)
}

/// `LL1_SNAPSHOTS=overwrite` writes them anew.
#[test]
fn each_back_end_matches_its_snapshot() {
    for backend in ["descent", "table"] {
        let path = format!("{}/tests/snapshots/sums-{backend}.txt", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("LL1_SNAPSHOTS").is_some_and(|value| value == "overwrite") {
            fs::write(&path, expansion(backend)).unwrap();
        }
        assert!(expansion(backend) == fs::read_to_string(&path).unwrap(), "{path} is outdated");
    }
}

#[test]
fn the_manual_shows_the_real_functions() {
    let without_blanks = |code: &str| String::from_iter(code.split_whitespace());
    let shown = MANUAL.split("```rust,ignore").nth(1).unwrap().split("```").next().unwrap();
    assert!(shown.contains("fn term"));
    assert!(without_blanks(&expansion("descent")).contains(&without_blanks(shown)));
}

#[test]
fn only_a_valid_macro_call_expands() {
    assert_eq!(run(&["expand", "expression.bnf"]).says(2, &["--to rust"]), "");
    let grammar = r#"grammar! { mod g; pub rule a = "x" "y" | "x" "z"; }"#;
    assert_eq!(feed(&["expand", "-"], grammar).says(1, &["conflict"]), "");
}

#[test]
fn an_action_that_is_not_rust_is_printed_unformatted() {
    let grammar = r#"grammar! { mod g; pub rule a = "x" { let let }; }"#;
    assert!(feed(&["expand", "-"], grammar).says(0, &["not formatted"]).contains("let let"));
}

#[test]
fn only_the_lifetime_of_the_input_rules_out_a_stream() {
    let streams = |lifetime: &str| {
        let header = format!("mod g<{lifetime}>(name: &{lifetime} str);");
        let rule = format!(r#"pub rule a -> &{lifetime} str = "x" {{ name }};"#);
        let code = feed(&["expand", "-"], format!("grammar! {{ {header} {rule} }}")).with(0);
        code.contains("pub fn stream")
    };
    assert_eq!(["'a", "'inputs", "'input_file", "'input"].map(streams), [true, true, true, false]);
}
