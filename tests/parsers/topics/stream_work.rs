//! A stream's work is linear in its input, however it is cut and whatever it waits for.

use std::cell::Cell;

use super::grammar;

thread_local! {
    /// The bytes that `close` has looked at, and one more for each call.
    static WORK: Cell<usize> = const { Cell::new(0) };
}

fn close(_opener: &str, rest: &str) -> Option<usize> {
    let length = rest.find("*/").map(|at| at + 2);
    WORK.set(WORK.get() + 1 + length.unwrap_or(rest.len()));
    length
}

grammar! {
    mod waiting;

    #[extend(close)]
    skip COMMENT = r"/\*";
    #[extend(close)]
    token TEXT = r"<\*";

    pub rule top = "a" TEXT? "b" | peeking;
    #[lookahead(3)]
    rule peeking = "p" "q" "b" | "p" "q" "c" | "p" TEXT;
}

/// Ten times the input may take about ten times the work, but not a hundred.
#[track_caller]
fn check(size: usize, chunk_length: usize, input: impl Fn(usize) -> String) {
    let [small, large] = [size, 10 * size].map(|size| {
        let mut stream = waiting::top::stream();
        input(size).as_bytes().chunks(chunk_length).for_each(|chunk| stream.feed(chunk).unwrap());
        stream.finish().unwrap();
        WORK.take()
    });
    assert!(large < 25 * small, "{small} steps, then {large}");
}

#[test]
fn in_a_long_extended_skip() {
    let input = |size: usize| format!("a/*{}*/b", "x".repeat(size));
    check(100_000, 4096, input);
    check(500, 1, input);
}

#[test]
fn in_a_long_extended_token() {
    check(500, 1, |size| format!("a<*{}*/b", "x".repeat(size)));
}

#[test]
fn while_peeking_across_many_comments() {
    check(50, 1, |size| format!("p{}qc", "/*x*/".repeat(size)));
    check(50, 1, |size| format!("p{0}q{0}c", "/*x*/".repeat(size)));
}

#[test]
fn while_peeking_across_one_long_comment() {
    check(500, 1, |size| format!("p/*{}*/qc", "x".repeat(size)));
}

#[test]
fn while_peeking_at_a_long_token() {
    check(500, 1, |size| format!("p<*{}*/", "x".repeat(size)));
}
