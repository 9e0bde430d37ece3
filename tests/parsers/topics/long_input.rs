//! Long tokens and long lists take constant stack and linear time.
//!
//! Nothing is timed: at these sizes a quadratic parser would not finish.

use std::fmt::Debug;

use ll1::ErrorKind;

use super::grammar;
use crate::support::{on_small_stack, streamed};

const MILLION: usize = 1_000_000;

#[track_caller]
fn check<T: Debug + PartialEq + Send>(
    parse: fn(&str) -> Result<T, ll1::Error>,
    input: &str,
    expected: Result<T, ErrorKind>,
) {
    assert_eq!(on_small_stack(|| parse(input)).map_err(|error| error.kind()), expected);
}

grammar! {
    mod tokens;

    skip " +";
    skip r"(?s)/\*.*?\*/";
    token STRING = r#""([^"\\]|\\.)*""#;
    token AB = "a|a*b";

    pub rule length -> usize = text:STRING { text.len() };
    pub rule count -> usize = all:(AB | "/" | "*")* { all.len() };
}

#[test]
fn a_ten_megabyte_string() {
    let input = format!("\"{}\"", r"aé\nbcdef".repeat(MILLION));
    check(tokens::length, &input, Ok(10 * MILLION + 2));
}

#[test]
fn a_million_comments_in_a_row() {
    check(tokens::count, &format!("{}a", "/**/ ".repeat(MILLION)), Ok(1));
}

#[test]
fn backing_up_a_million_times() {
    check(tokens::count, &"a".repeat(MILLION), Ok(MILLION));
}

#[test]
fn backing_up_a_million_times_before_an_error() {
    check(tokens::count, &format!("{}?", "a".repeat(MILLION)), Err(ErrorKind::UnknownCharacter));
}

#[test]
fn a_million_unclosed_comments_that_are_also_tokens() {
    check(tokens::count, &"/* ".repeat(MILLION), Ok(2 * MILLION));
}

#[test]
fn a_million_unclosed_comments() {
    grammar! {
        mod comments;
        skip r"(?s) +|/\*.*?\*/";
        pub rule x = "x";
    }
    check(comments::x, &"/* ".repeat(MILLION), Err(ErrorKind::UnclosedToken));
}

grammar! {
    mod lists;

    pub rule star -> usize = items:"x"* { items.len() };
    pub rule separated -> usize = items:"x" **? "+" { items.len() };

    pub rule valueless = "x" tail;
    rule tail = "+" "x" tail | ();

    pub rule counted -> usize = "x" rest:counted { rest + 1 } | () { 0 };
    pub rule passed_on -> usize = "x" passed_on | "+" { 1 };

    pub rule ping -> usize = "x" rest:pong { rest + 1 } | () { 0 };
    rule pong -> usize = plus:"+" rest:ping { rest + plus.len() };

    pub rule grouped -> usize = "x" rest:("+" grouped)? { rest.unwrap_or(0) + 1 };
    pub rule chosen -> usize = "x" rest:("+" chosen | "-" chosen | end) { rest + 1 };
    rule end -> usize = () { 0 };

    pub rule spanned -> usize = #[span(span)] "x" rest:@spanned {?
        if rest.value + 1 == span.len() { Ok(span.len()) } else { Err("wrong span") }
    } | () { 0 };
}

#[test]
fn repetition() {
    check(lists::star, &"x".repeat(MILLION), Ok(MILLION));
    check(lists::separated, &"x+".repeat(MILLION), Ok(MILLION));
}

#[test]
fn right_recursion() {
    check(lists::valueless, &format!("x{}", "+x".repeat(MILLION)), Ok(()));
}

#[test]
fn right_recursion_with_values() {
    check(lists::counted, &"x".repeat(MILLION), Ok(MILLION));
    check(lists::passed_on, &format!("{}+", "x".repeat(MILLION)), Ok(1));
}

#[test]
fn mutual_right_recursion() {
    check(lists::ping, &"x+".repeat(MILLION), Ok(2 * MILLION));
}

#[test]
fn right_recursion_through_groups() {
    check(lists::grouped, &format!("{}x", "x+".repeat(MILLION)), Ok(MILLION + 1));
    check(lists::chosen, &format!("{}x", "x+x-".repeat(MILLION / 2)), Ok(MILLION + 1));
}

#[test]
fn right_recursion_with_spans() {
    check(lists::spanned, &"x".repeat(MILLION), Ok(MILLION));
}

#[test]
fn an_error_after_a_million_items() {
    check(lists::grouped, &"x+".repeat(MILLION), Err(ErrorKind::UnexpectedEnd));
}

#[test]
fn a_long_match_that_only_another_caller_could_take() {
    grammar! {
        mod callers;
        token WORD = "[a-z]+";
        #[contextual]
        token REST = ",[^;]+";
        #[raw]
        token RAW = "[^;]+";
        pub rule line -> usize = all:word ++ "," ";" { all.len() } | "#" word REST { 0 };
        pub rule raw_line -> usize = all:name ++ "," ";" { all.len() } | "#" name RAW { 0 };
        rule word = WORD;
        rule name = WORD;
    }
    const WORDS: usize = 20_000;
    let line = format!("{}a;", "aaaaaaaaaaaaaaaaaaaaaaaa,".repeat(WORDS - 1));
    assert_eq!(callers::line(&line), Ok(WORDS));
    assert_eq!(callers::raw_line(&line), Ok(WORDS));
    assert_eq!(callers::line::prefix(&line), Ok((WORDS, line.len())));
    assert_eq!(callers::line::recover(&line).value, Some(WORDS));
    assert_eq!(callers::line::tree(&line).errors(), []);
    assert_eq!(streamed!(callers::line::stream(), line, 4096), Ok(WORDS));
    assert_eq!(callers::line::complete(&line).status, ll1::Status::Complete);
}

#[test]
fn a_long_match_is_taken_inside_others_that_were_not() {
    grammar! {
        mod inside;
        token WORD = "[a-zé]+";
        #[contextual]
        token REST = ",[^;]+(?=;)";
        pub rule rest -> usize = word ++ "," "#" word rest:REST ";" { rest.len() };
        rule word = WORD;
    }
    for (words, length) in (0..40).flat_map(|words| [1, 15, 16, 90].map(|length| (words, length))) {
        let line = format!("{}a#a,{};", "é,".repeat(words), "é".repeat(length));
        assert_eq!(inside::rest(&line), Ok(1 + 2 * length));
        assert_eq!(streamed!(inside::rest::stream(), line, 7), Ok(1 + 2 * length));
    }
}

#[test]
fn readings_that_wait_behind_long_tokens_count_towards_the_bound() {
    grammar! {
        #[lookahead(*)]
        mod waiting;
        token WORD = "[a-z]+";
        #[raw]
        token REST = "[^;]+";
        pub rule line -> usize = all:item+ { all.len() };
        rule item = WORD ("," | ";") | WORD "," REST "!";
    }
    check(waiting::line, &format!("{}a;", "a,".repeat(200)), Ok(201));
    check(waiting::line, &format!("{}a;", "a,".repeat(10_000)), Err(ErrorKind::TooCostly));
}
