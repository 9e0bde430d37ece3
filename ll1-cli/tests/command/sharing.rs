//! `include`, `#[cfg]` and labels.

use std::fs;

use crate::support::{feed, run, scratch};

/// Writes a crate's files, and gives its `src` folder.
fn package(name: &str, files: &[(&str, &str)]) -> String {
    let source = scratch(&format!("{name}/src"));
    fs::create_dir_all(format!("{source}/common")).unwrap();
    fs::write(scratch(&format!("{name}/Cargo.toml")), "").unwrap();
    files.iter().for_each(|(file, text)| fs::write(format!("{source}/{file}"), text).unwrap());
    source
}

const NUMBERS: &str = r#"
ll1::rules! {
    pub(crate) mod numbers;
    include super::blanks;
    token NUM = "[0-9]+";
    token UNUSED = "u";
    #[label("a number")] rule number = NUM | "-" NUM;
}"#;

#[test]
fn includes_are_followed_through_modules_and_imports() {
    let common = r#"mod digits; pub use digits::*; ll1::rules! { mod blanks; skip " "; }"#;
    let parser = r#"use crate::{common::{self as c}};
        ll1::grammar! { mod g; include c::numbers; pub rule pair = number ":" number; }"#;
    let source = package(
        "followed",
        &[
            ("lib.rs", "mod common; #[path = r\"g.rs\"] mod parser;"),
            ("common.rs", common),
            ("common/digits.rs", NUMBERS),
            ("g.rs", parser),
        ],
    );
    let file = format!("{source}/g.rs");
    assert_eq!(run(&["check", &file]).err, "");
    run(&["parse", &file, "1 : -2"]).with(0);
    run(&["parse", &file, "1 :"]).says(1, &["expected a number, found end of input"]);
    let rewritten = run(&["rewrite", &file]).with(0);
    feed(&["parse", "-", "1 : -2"], rewritten).with(0);
}

#[test]
fn a_message_names_the_file_of_its_rule() {
    let main =
        r#"mod other; ll1::grammar! { mod g; include other::r; pub rule a = b c; rule c = "c"; }"#;
    let other = "\nll1::rules! { pub mod r;\n rule b = \"x\" | \"x\" \"y\";\n rule c = \"c\"; }";
    let source = package("conflict", &[("main.rs", main), ("other.rs", other)]);
    let texts = ["[conflict]", "other.rs:3:", r#"rule b = "x""#, "other.rs:4: and first here"];
    run(&["check", &format!("{source}/main.rs")]).says(1, &texts);
}

#[test]
fn what_is_not_found_is_named() {
    let text = "mod a { ll1::rules! { pub mod numbers; } }
        ll1::grammar! { mod g; include elsewhere::numbers; pub rule a = byte; }";
    let outcome = feed(&["check", "-"], text);
    assert!(!outcome.err.contains("`byte`"), "{}", outcome.err);
    outcome.says(1, &["cannot find the shared rules `elsewhere::numbers`"]);
    let found = text.replace("elsewhere", "crate::a").replace("byte", "\"b\"");
    feed(&["check", "-"], found).with(0);
}

#[test]
fn nothing_is_set_for_cfg_unless_the_call_sets_it() {
    let text = r#"ll1::grammar! {
        mod g;
        pub rule a = "a" | #[cfg(all(unix, feature = "b"))] "b" | #[cfg(not(test))] "c";
    }"#;
    feed(&["parse", "-", "b"], text).says(1, &["finds `test`, `unix` not set"]);
    feed(&["parse", "-", "c"], text).with(0);
    feed(&["parse", "-", "c", "--cfg", "test"], text).with(1);
    for feature in ["feature=b", "feature=\"b\""] {
        feed(&["parse", "-", "b", "--cfg", "unix", "--cfg", feature], text).with(0);
    }
    feed(&["check", "-", "--cfg", "any()"], text).says(2, &["write `name`"]);
}
