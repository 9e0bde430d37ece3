//! The nesting limit, and the stack that a parser needs.

use std::hint::black_box;

use ll1::ErrorKind;

use super::grammar;
use crate::support::{nested, on_small_stack, on_stack_of};

/// Parses `depth` pairs of brackets, with a grammar that counts them.
#[track_caller]
fn check(parse: fn(&str) -> Result<usize, ll1::Error>, depth: usize, admitted: bool) {
    let outcome = on_small_stack(|| parse(&nested("(", "x", ")", depth)));
    let expected = if admitted { Ok(depth) } else { Err(ErrorKind::TooDeep) };
    assert_eq!(outcome.map_err(|error| error.kind()), expected);
}

grammar! {
    mod brackets;
    pub rule depth -> usize = "(" inner:depth ")" { inner + 1 } | "x" { 0 };
}

#[test]
fn the_default_limit() {
    check(brackets::depth, 500, true);
    check(brackets::depth, 520, false);
}

#[test]
fn the_error_names_the_attribute_and_the_place() {
    let error = on_small_stack(|| brackets::depth(&"(".repeat(100_000))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep);
    assert!(error.message().contains("max_depth"), "{error}");
    assert!((500..520).contains(&error.span().start), "{error}");
}

#[test]
fn a_low_limit() {
    grammar! {
        #[max_depth(8)]
        mod shallow;
        pub rule depth -> usize = "(" inner:depth ")" { inner + 1 } | "x" { 0 };
        pub rule siblings -> usize = all:depth* { all.len() };
    }
    check(shallow::depth, 7, true);
    check(shallow::depth, 9, false);
    assert_eq!(shallow::siblings(&"((x))".repeat(100)), Ok(100));
}

#[test]
fn a_high_limit_is_safe_too() {
    grammar! {
        #[max_depth(200_000)]
        mod deep;
        pub rule depth -> usize = "(" inner:depth ")" { inner + 1 } | "x" { 0 };
    }
    check(deep::depth, 199_990, true);
    check(deep::depth, 200_010, false);
}

#[test]
fn a_bracket_counts_once_however_many_rules_it_passes() {
    grammar! {
        mod levels;
        pub rule sum -> usize = all:product ++ "+" { all[0] };
        rule product -> usize = all:signed ++ "*" { all[0] };
        rule signed -> usize = "-" signed | atom;
        rule atom -> usize = "(" inner:sum ")" { inner + 1 } | "x" { 0 };
    }
    check(levels::sum, 500, true);
    check(levels::sum, 100_000, false);
}

#[test]
fn actions_with_large_frames() {
    grammar! {
        mod heavy;
        pub rule depth -> usize
            = "(" inner:middle ")" { usize::from(black_box([1_u8; 8192])[inner]) + inner }
            | "x" { usize::from(black_box([0_u8; 8192])[0]) };
        rule middle -> usize = inner:depth { usize::from(black_box([0_u8; 8192])[inner]) + inner };
    }
    check(heavy::depth, 500, true);
    check(heavy::depth, 100_000, false);
}

#[test]
fn large_values() {
    grammar! {
        mod bulky;
        pub rule depth -> usize = all:block { all[0] };
        rule block -> [usize; 512] = "(" inner:block ")" { [inner[0] + 1; 512] } | "x" { [0; 512] };
    }
    check(bulky::depth, 500, true);
    check(bulky::depth, 100_000, false);
}

#[test]
fn errors_and_arguments_work_at_any_depth() {
    grammar! {
        #[max_depth(100_000)]
        mod deep(closed: &mut usize);
        pub rule item = "(" item ")" { *closed += 1; } | "x" | "!" {? Err("refused") };
    }
    let parse = |input: &str| {
        let mut closed = 0;
        let outcome = on_small_stack(|| deep::item(input, &mut closed));
        outcome.map(|()| closed).map_err(|error| error.to_string())
    };
    assert_eq!(parse(&nested("(", "x", ")", 50_000)), Ok(50_000));
    assert_eq!(parse(&nested("(", "!", ")", 50_000)).unwrap_err(), "1:50001: refused");
    let error = parse(&nested("(", "xx", ")", 50_000)).unwrap_err();
    assert_eq!(error, r#"1:50002: expected ")", found "x""#);
}

/// What the manual says that a parser needs besides descent's share, in a debug build.
const OTHER_STACK: usize = 32 << 10;

grammar! {
    #[max_stack(4096)]
    #[max_depth(5000)]
    mod frugal;
    skip " +";
    token NUMBER = "[0-9]+";
    pub rule value -> usize = "[" items:value ** "," "]" { items.len() } | NUMBER { 0 };
}

#[test]
fn a_thread_of_64_kib_holds_the_default_limit() {
    let text = nested("(", "x", ")", 500);
    assert_eq!(on_stack_of(64 << 10, || brackets::depth(&text)), Ok(500));
}

#[test]
fn the_header_sets_the_share_of_the_stack() {
    let (valid, wrong) = (nested("[", "1", "]", 4000), nested("[", "1 2 ?", "]", 4000));
    on_stack_of(4096 + OTHER_STACK, || {
        assert_eq!(frugal::value(&valid), Ok(1));
        assert_eq!(frugal::value(&wrong).unwrap_err().span(), 4002..4003);
        assert_eq!(frugal::value::recover(&wrong).errors.len(), 2);
        assert_eq!(frugal::value::tree(&wrong).text(), wrong);
        assert_eq!(frugal::value::complete(&valid[..4001]).status, ll1::Status::Incomplete);
        let mut stream = frugal::value::stream();
        stream.feed(valid.as_bytes()).unwrap();
        assert_eq!(stream.finish(), Ok(1));
    });
}
