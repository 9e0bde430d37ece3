//! Nullable rules, entry points, and what `GRAMMAR` tells.

use super::grammar;

#[track_caller]
fn check(parse: fn(&str) -> Result<(), ll1::Error>, accepted: &[&str], rejected: &[&str]) {
    for input in accepted {
        assert_eq!(parse(input), Ok(()), "on {input:?}");
    }
    for input in rejected {
        assert!(parse(input).is_err(), "on {input:?}");
    }
}

#[test]
fn a_nullable_start_accepts_empty_input() {
    grammar! {
        mod nullable;
        pub rule s = a;
        rule a = "x" | ();
    }
    check(nullable::s, &["", "x"], &["xx", " "]);
}

#[test]
fn one_rule_of_two_literals() {
    grammar! {
        mod tiny;
        pub rule s = "a" "b";
    }
    check(tiny::s, &["ab"], &["", "a", "ba", "abb"]);
}

#[test]
fn no_tokens_at_all() {
    grammar! {
        mod nothing;
        pub rule s = ();
    }
    check(nothing::s, &["", "\u{feff}"], &["x"]);
    assert_eq!(nothing::s("x").unwrap_err().expected(), ["end of input"]);
}

#[test]
fn each_entry_point_ends_at_the_end_of_input() {
    grammar! {
        mod entries;
        pub rule statement = expression ";";
        pub rule expression = "x" ("+" "x")*;
    }
    check(entries::statement, &["x;", "x+x;"], &["x", "x+x", "x;x"]);
    check(entries::expression, &["x", "x+x"], &["x;", "x+"]);
    assert_eq!(entries::statement("x").unwrap_err().expected(), [r#"";""#, r#""+""#]);
    assert_eq!(entries::expression("x;").unwrap_err().expected(), [r#""+""#, "end of input"]);
}

grammar! {
    mod chain;

    token A = "a";
    token B = "b";
    #[label("the letter c")]
    token C = "c";

    pub rule s = a b c;
    rule a = A;
    rule b = B | ();
    rule c = C "!"*;
}

#[test]
fn follow_sees_through_a_nullable_rule() {
    check(chain::s, &["ac", "abc!!"], &["ab", "abbc"]);
    let follow: Vec<&str> = chain::GRAMMAR.rule("a").unwrap().follow().collect();
    assert_eq!(follow, ["B", "the letter c"]);
}

#[test]
fn the_grammar_describes_a_rule() {
    let b = chain::GRAMMAR.rule("b").unwrap();
    assert_eq!((b.name(), b.nullable(), b.is_helper()), ("b", true, false));
    assert_eq!(b.first().collect::<Vec<_>>(), ["B"]);
    assert_eq!(b.alternatives().collect::<Vec<_>>(), [vec!["B"], vec![]]);
    let row = ["A", "B", "the letter c", "unknown"].map(|token| b.predict(token));
    assert_eq!(row, [None, Some(0), Some(1), None]);
}

#[test]
fn the_grammar_lists_its_rules_and_tokens() {
    let (helpers, written): (Vec<_>, Vec<_>) =
        chain::GRAMMAR.rules().partition(ll1::Rule::is_helper);
    assert_eq!(written.iter().map(ll1::Rule::name).collect::<Vec<_>>(), ["s", "a", "b", "c"]);
    assert!(!helpers.is_empty());
    assert!(chain::GRAMMAR.rule("d").is_none());
    let tokens: Vec<&str> = chain::GRAMMAR.tokens().collect();
    assert_eq!(tokens, ["A", "B", "the letter c", r#""!""#, "end of input"]);
}
