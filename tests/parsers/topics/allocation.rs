//! A value that nobody uses is never built.

use super::grammar;
use crate::allocator::bytes_allocated;

grammar! {
    mod lists;

    token WORD = "[a-z]";

    pub rule star = (WORD ",")*;
    pub rule separated -> u8 = WORD **? "," { 0 };
    pub rule nested = (letter+ ",")*;
    pub rule tail = WORD "," tail | ();
    pub rule bound -> usize = all:(WORD ",")* { all.len() };
    rule letter -> &str = WORD;
}

/// Compares two lengths of input, since the table driver allocates its stack once.
#[track_caller]
fn check<T>(parse: fn(&str) -> Result<T, ll1::Error>, grows: bool) {
    let [short, long] = [10, 10_000].map(|length| {
        let input = "a,".repeat(length);
        bytes_allocated(|| assert!(parse(&input).is_ok()))
    });
    assert_eq!(long > short, grows, "{short} bytes, then {long}");
}

#[test]
fn an_unbound_list_allocates_nothing() {
    check(lists::star, false);
    check(lists::separated, false);
    check(lists::nested, false);
}

#[test]
fn right_recursion_without_values_allocates_nothing() {
    check(lists::tail, false);
}

#[test]
fn a_bound_list_is_built() {
    check(lists::bound, true);
}
