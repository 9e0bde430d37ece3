//! The grammar of the `json` example, on inputs of our own and on public corpora.

use std::borrow::Cow;
use std::fs;

use ll1::ErrorKind;

use crate::support::{corpus, nested, on_small_stack};
use example::json;
use value::Value;

#[path = "../../../examples/json/escapes.rs"]
mod escapes;
#[path = "../../../examples/json/value.rs"]
mod value;

mod example {
    // Makes the example's `ll1::grammar!` the one that picks a back end.
    mod ll1 {
        pub(super) use super::super::super::grammar;
    }
    include!("../../../examples/json/grammar.rs");
}

/// The value must be serde_json's, and so must the value of its printed form.
#[track_caller]
fn check(text: &str) {
    let expected: serde_json::Value = serde_json::from_str(text).unwrap();
    let value = json::value(text).unwrap();
    assert!(to_serde(&value) == expected, "wrong value for {text:.200}");
    let reread: serde_json::Value = serde_json::from_str(&value.to_string()).unwrap();
    assert!(reread == expected, "wrong printed form for {text:.200}");
}

fn to_serde(value: &Value<'_>) -> serde_json::Value {
    match value {
        Value::Null => serde_json::Value::Null,
        Value::Bool(value) => (*value).into(),
        Value::Number(digits) => serde_json::Value::Number(digits.parse().unwrap()),
        Value::String(text) => text.as_ref().into(),
        Value::Array(items) => items.iter().map(to_serde).collect(),
        Value::Object(members) => {
            members.iter().map(|(name, value)| (name.as_ref(), to_serde(value))).collect()
        }
    }
}

#[test]
fn every_kind_of_value() {
    check(include_str!("../../../examples/json/sample.json"));
    check(r#" [{}, [], "", 0, -0.5E+3, true, false, null, {"a": 1, "a": 2}] "#);
}

#[test]
fn every_escape() {
    check(r#""\" \\ \/ \b \f \n \r \t \u0000 \u00E9\u20ac \uD83D\uDE00\u0041 \\u0041 \u0041éé""#);
}

#[test]
fn a_string_without_escapes_is_borrowed() {
    assert!(matches!(json::value(r#""é""#), Ok(Value::String(Cow::Borrowed("é")))));
}

#[test]
fn an_unpaired_surrogate_is_refused() {
    for text in [r#""\ud83d""#, r#""\ud83d\u0041""#, r#""\ud83dxéééé""#, r#""\ud83d\ud83d""#] {
        assert_eq!(json::value(text).unwrap_err().to_string(), r"1:1: unpaired surrogate \ud83d");
    }
}

#[test]
fn near_misses_are_refused() {
    for text in ["", "[1,]", "01", "1.", "+1", "{1:2}", "'a'", "\"\t\"", r#""\x""#, "nul", "1 2"] {
        assert!(json::value(text).is_err(), "{text:?}");
    }
}

#[test]
fn five_hundred_levels_are_admitted() {
    for text in [nested("[", "", "]", 500), nested(r#"{"a":"#, "1", "}", 500)] {
        assert_eq!(on_small_stack(|| json::value(&text).unwrap().to_string()), text);
    }
    let error = on_small_stack(|| json::value(&"[".repeat(100_000)).unwrap_err());
    assert_eq!(error.kind(), ErrorKind::TooDeep);
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn corpus_conformance() {
    let [mut valid, mut invalid, mut either] = [0; 3];
    for entry in fs::read_dir(corpus("json-conformance/test_parsing")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_string_lossy();
        let text = String::from_utf8(fs::read(&path).unwrap());
        let accepted = text.as_ref().is_ok_and(|text| on_small_stack(|| json::value(text).is_ok()));
        if name.starts_with("y_") {
            assert!(accepted, "{name} was rejected");
            check(&text.unwrap());
            valid += 1;
        } else if name.starts_with("n_") {
            assert!(!accepted, "{name} was accepted");
            invalid += 1;
        } else {
            either += 1;
        }
    }
    assert_eq!((valid, invalid, either), (95, 188, 35), "the corpus is incomplete");
}

#[test]
#[ignore = "needs LL1_CORPORA"]
fn corpus_benchmarks() {
    for name in ["canada", "citm_catalog", "twitter"] {
        check(&fs::read_to_string(corpus(&format!("json-bench/{name}.json"))).unwrap());
    }
}
