//! When actions run, how they fail, and what becomes of their values.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use ll1::ErrorKind;

use super::grammar;

grammar! {
    mod order(log: &mut Vec<String>);

    skip " +";
    token WORD = "[a-z]+";

    pub rule list = item* { log.push("list".to_owned()); };
    rule item
        = word:WORD { log.push(word.to_owned()); }
        | "(" list ")" { log.push("parens".to_owned()); }
        | "<" chain ">"
        | "#" unused
        | "=" WORD
        | "!" {? Err("refused") };
    rule chain
        = word:WORD chain { log.push(word.to_owned()); }
        | () { log.push("end".to_owned()); };
    rule unused -> u8 = () { log.push("unused".to_owned()); 0 };
}

#[track_caller]
fn check(input: &str, actions: &str, error: Option<ErrorKind>) {
    let mut log = Vec::new();
    let outcome = order::list(input, &mut log);
    assert_eq!(outcome.err().map(|error| error.kind()), error);
    assert_eq!(log.join(" "), actions);
}

#[test]
fn children_run_before_parents_and_left_to_right() {
    check("a (b c) d", "a b c list parens d list", None);
}

#[test]
fn right_recursion_runs_innermost_first() {
    check("<a b c>", "end c b a list", None);
}

#[test]
fn an_action_runs_though_its_value_is_unused() {
    check("#", "unused list", None);
}

#[test]
fn working_out_an_error_runs_no_action_again() {
    check("a (b) (c = =", "a b list parens c", Some(ErrorKind::UnexpectedToken));
}

#[test]
fn a_failed_action_ends_the_parse() {
    check("a ! b", "a", Some(ErrorKind::Action));
}

grammar! {
    mod fallible;

    skip r"\s+";
    token NUM = "[0-9]+";

    pub rule ranges -> Vec<(u8, u8)> = range*;
    rule range -> (u8, u8) = low:byte ".." high:byte {?
        if low <= high { Ok((low, high)) } else { Err(format!("{low} is above {high}")) }
    };
    rule byte -> u8 = digits:NUM {? digits.parse::<u8>() };

    pub rule double -> u8 = digits:NUM {?
        let value = digits.parse::<u8>().ok().ok_or("not a byte")?;
        value.checked_mul(2).ok_or("too large to double")
    };
}

#[test]
fn a_failure_has_the_message_and_the_span_of_its_alternative() {
    assert_eq!(fallible::ranges("1..2 3..4"), Ok(vec![(1, 2), (3, 4)]));
    let error = fallible::ranges("1..2\n  9 .. 3  4..5").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 7..13));
    assert_eq!(error.to_string(), "2:3: 9 is above 3");
    assert!(error.expected().is_empty());
}

#[test]
fn any_displayable_error_will_do() {
    let cause = "256".parse::<u8>().unwrap_err();
    assert_eq!(fallible::ranges("1..256").unwrap_err().to_string(), format!("1:4: {cause}"));
}

#[test]
fn the_question_mark_leaves_a_fallible_action() {
    assert_eq!(fallible::double("4"), Ok(8));
    assert_eq!(fallible::double("300").unwrap_err().to_string(), "1:1: not a byte");
    assert_eq!(fallible::double("200").unwrap_err().to_string(), "1:1: too large to double");
}

#[derive(Default)]
struct Census {
    built: Cell<usize>,
    dropped: Cell<usize>,
}

struct Counted<'a>(&'a Census);

impl<'a> Counted<'a> {
    fn new(census: &'a Census) -> Self {
        census.built.set(census.built.get() + 1);
        Counted(census)
    }
}

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        self.0.dropped.set(self.0.dropped.get() + 1);
    }
}

grammar! {
    mod owned<'a>(census: &'a Census);

    skip " +";

    pub rule items -> Vec<Counted<'a>> = item*;
    rule item -> Counted<'a>
        = "x" { Counted::new(census) }
        | "(" first:item rest:items ")" { drop(rest); first }
        | "-" left:item right:item { drop(right); left }
        | "fail" {? Err("failed") }
        | "panic" { panic!("planted") };
}

#[test]
fn values_are_dropped_once_however_the_parse_ends() {
    for (ending, panics) in [("fail", false), (")", false), ("?", false), ("panic", true)] {
        let census = Census::default();
        let input = format!("x x (x x x (x - x {ending}");
        let outcome = catch_unwind(AssertUnwindSafe(|| owned::items(&input, &census).is_err()));
        assert_eq!(outcome.ok(), (!panics).then_some(true), "on {ending}");
        assert_eq!((census.built.get(), census.dropped.get()), (7, 7), "on {ending}");
    }
}

#[test]
fn the_result_keeps_only_its_own_values() {
    let census = Census::default();
    let items = owned::items("x (x x x) - x x", &census).unwrap();
    assert_eq!((items.len(), census.built.get(), census.dropped.get()), (3, 6, 3));
}

grammar! {
    mod same_end;

    #[greedy]
    pub rule phrase = "x" | #[text(text)] "<" phrase (";" phrase)? {? if text.starts_with("<<") { Err("refused") } else { Ok(()) } };
    pub rule stray = "!";
}

#[test]
fn an_action_that_a_wrong_token_sets_off_is_not_blamed() {
    // The inner phrase is complete. The outer one only ends because `!` is not `;`.
    let error = same_end::phrase("<<x;x!").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, 5..6));
    assert_eq!(same_end::phrase::recover("<<x;x!").errors[0], error);
    assert_eq!(same_end::phrase("<<x;x").unwrap_err().kind(), ErrorKind::Action);
}
