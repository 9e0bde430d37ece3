//! The grammar of the `toml` example, on inputs of our own and on a public corpus.

use std::fs;

use fastrand::Rng;
use serde_json::{Value as Json, json};

use crate::mutation::{check_agreement, mutate};
use crate::support::{corpus, files_under};
use document::Document;
use example::toml;
use value::{Datetime, Table, Value};

#[path = "../../../examples/toml/document.rs"]
mod document;
#[path = "../../../examples/toml/scalars.rs"]
mod scalars;
#[path = "../../../examples/toml/value.rs"]
mod value;

mod example {
    // Makes the example's `ll1::grammar!` the one that picks a back end.
    mod ll1 {
        pub(super) use super::super::super::grammar;
    }
    include!("../../../examples/toml/grammar.rs");
}

fn parse(text: &str) -> Result<Table<'_>, ll1::Error> {
    let mut document = Document::default();
    toml::toml(text, &mut document).map(|()| document.root)
}

fn tree(text: &str) -> ll1::Tree {
    toml::toml::tree(text, &mut Document::default())
}

/// `expected` is the printed document with `; ` between its lines, or the error.
#[track_caller]
fn check(text: &str, expected: &str) {
    let outcome = parse(text).map_or_else(|error| error.to_string(), |table| table.to_string());
    assert_eq!(outcome.trim_end().replace('\n', "; "), expected);
}

/// Whether a text is accepted, by all three entry points.
#[track_caller]
fn accepts(text: &str) -> bool {
    let recovered = toml::toml::recover(text, &mut Document::default());
    let plain = parse(text).map(drop);
    let accepted = plain.is_ok();
    check_agreement(text, plain, recovered, &tree(text));
    accepted
}

#[test]
fn the_same_text_is_a_key_or_a_value() {
    check("1.5 = 1.5\ntrue = true\ninf = inf", "1.5 = 1.5; inf = inf; true = true");
    check("[2024-01-01]\n0x10 = {0x10 = 0x10}", "2024-01-01.0x10.0x10 = 16");
}

#[test]
fn double_brackets_are_a_header_or_two_arrays() {
    check("[['a']]\nb = [['c']]\n[[a]]", r#"a = [{b = [["c"]]}, {}]"#);
    assert!(!accepts("[ [a] ]") && !accepts("[[a] ]"));
}

#[test]
fn lines_break_in_arrays_but_not_in_inline_tables() {
    check("a = [ # one\r\n 1\n,\n\n 2, # two\n]", "a = [1, 2]");
    check("a = {b = [\n]}", "a.b = []");
    assert!(!accepts("a = {b = 1\n}") && !accepts("a = {b = 1,}") && !accepts("a = 1 b = 2"));
}

#[test]
fn strings() {
    check(r#"a = "\b\t\"\\\u00e9\U0001F600""#, r#"a = "\u0008\t\"\\é😀""#);
    check("a = '''\r\n''\\n\r\n'''''", r#"a = "''\\n\n''""#);
    check("a = \"\"\"b \\ \r\n\n  c\\r\"\"\"\"", r#"a = "b c\r\"""#);
    check(r#"a = "\uD800""#, r"1:5: \uD800 is not a Unicode scalar value");
}

#[test]
fn numbers() {
    check("a = [+1_0, 0o17, 0b11, -0.0, 1e0_2, -nan]", "a = [10, 15, 3, -0.0, 100.0, nan]");
    check("a = -9223372036854775808", "a = -9223372036854775808");
    check("a = 0x8000000000000000", "1:5: the integer does not fit in 64 bits");
    check("a = 1e999", "1:5: the float does not fit in 64 bits");
}

#[test]
fn dates_and_times() {
    check("a = 2000-02-29 23:59:60.5-00:30", "a = 2000-02-29T23:59:60.500-00:30");
    check("a = [00:00:00.1234567899, 2001-01-01 ]", "a = [00:00:00.123456789, 2001-01-01]");
    check("a = 1900-02-29", "1:5: the day 29 is not from 1 to 28");
}

#[test]
fn a_table_is_defined_once() {
    check("[a.b]\n[a]\nc.d = 1\n[a.c.e]", "a.b = {}; a.c.d = 1; a.c.e = {}");
    check("[[a]]\n[a.b]\n[[a]]\n[a.b]", "a = [{b = {}}, {b = {}}]");
    check("a.b = 1\n[a]", "2:1: a is already defined");
    check("[a.b]\n[a]\nb.c = 1", "3:1: b is already defined");
    check("a = {}\n[a.b]", "2:1: a is already defined");
    check("a = [{}]\n[[a]]", "2:1: a is already defined");
    check("'a b' = 1\n\"a b\" = 2", r#"2:1: "a b" is already defined"#);
}

#[test]
fn a_key_has_a_limit() {
    let pair = format!("{}a = 1", "a.".repeat(127));
    check(&pair, &pair);
    check(&format!("a.{pair}"), "1:1: the key has more than 128 parts");
}

#[test]
fn recovery_finds_each_mistake_and_keeps_the_rest() {
    let text = "a = 1\nb 2\nc = [1 2]\na = 3\n[d\ne = true\n";
    let mut document = Document::default();
    let errors = toml::toml::recover(text, &mut document).errors;
    assert_eq!(Vec::from_iter(errors.iter().map(ll1::Error::line)), [2, 3, 4, 5]);
    assert_eq!(document.root.to_string(), "a = 1\nb = 2\nc = [1, 2]\nd.e = true\n");
}

#[test]
fn the_entry_points_agree_on_mutants() {
    let tree = tree(include_str!("../../../examples/toml/sample.toml"));
    let words = ["\"", "'''", "#", "\r", "é", "1e", "[[", "]]", "{", "}"];
    let mut random = Rng::with_seed(1);
    let accepted = (0..200).filter(|_| accepts(&mutate(&tree, &words, "", &mut random))).count();
    assert!((1..100).contains(&accepted), "{accepted} accepted");
}

/// A table in the corpus's form, where a scalar is its type and its text.
fn tagged_table(table: &Table<'_>) -> Json {
    table.entries.iter().map(|(name, value)| (name.as_ref(), tagged(value))).collect()
}

fn tagged(value: &Value<'_>) -> Json {
    let kind = match value {
        Value::Array(items) => return items.iter().map(tagged).collect(),
        Value::Table(table) => return tagged_table(table),
        Value::String(text) => return json!({ "type": "string", "value": text }),
        Value::Integer(_) => "integer",
        Value::Float(_) => "float",
        Value::Boolean(_) => "bool",
        Value::Datetime(Datetime::Offset(..)) => "datetime",
        Value::Datetime(Datetime::Local(..)) => "datetime-local",
        Value::Datetime(Datetime::Date(_)) => "date-local",
        Value::Datetime(Datetime::Time(_)) => "time-local",
    };
    json!({ "type": kind, "value": value.to_string() })
}

/// Gives each float one spelling. The corpus has several.
fn respell_floats(json: &mut Json) {
    match json {
        Json::Object(scalar) if scalar.get("type").is_some_and(|kind| kind == "float") => {
            let number: f64 = scalar["value"].as_str().unwrap().parse().unwrap();
            scalar["value"] = format!("{number:?}").to_lowercase().into();
        }
        Json::Object(table) => table.values_mut().for_each(respell_floats),
        Json::Array(items) => items.iter_mut().for_each(respell_floats),
        _ => {}
    }
}

fn corpus_files(folder: &str, count: usize) -> Vec<std::path::PathBuf> {
    let mut paths = files_under(&corpus(folder));
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "toml"));
    assert_eq!(paths.len(), count, "the corpus is incomplete");
    paths
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn corpus_valid_files_have_their_values() {
    for path in corpus_files("toml/valid", 210) {
        let text = fs::read_to_string(&path).unwrap();
        let expected = fs::read(path.with_extension("json")).unwrap();
        let mut expected: Json = serde_json::from_slice(&expected).unwrap();
        respell_floats(&mut expected);
        let table = parse(&text).unwrap_or_else(|error| panic!("{}:{error}", path.display()));
        assert_eq!(tagged_table(&table), expected, "{path:?}");
        assert_eq!(
            tagged_table(&parse(&table.to_string()).unwrap()),
            expected,
            "{path:?}, printed"
        );
        assert!(accepts(&text));
    }
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn corpus_invalid_files_are_refused() {
    for path in corpus_files("toml/invalid", 499) {
        let text = String::from_utf8(fs::read(&path).unwrap());
        assert!(!text.is_ok_and(|text| accepts(&text)), "{path:?}");
    }
}
