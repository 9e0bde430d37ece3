//! Long texts, on which `recover`, `tree` and `stream` sprint, give what they would step by step.

use fastrand::Rng;
use ll1::__private::Strategy;

use super::grammar;
use crate::mutation::mutate;

grammar! {
    #[lookahead(*)]
    #[allow(ambiguous)]
    mod script(log: &mut Vec<String>);

    skip r"\s+";
    skip COMMENT = r"(?s)/\*.*?\*/";
    token NAME = "[a-z]+";
    token NUMBER = r"[0-9]+(\.[0-9]+)?";
    contextual "show";

    pub rule program -> usize = all:statement* { all.len() };
    rule statement
        = #[span(span)] "show" count:expr ";" { log.push(format!("show {count} {span:?}")); }
        | "(" names:NAME ** "," ")" "=" expr ";" { log.push(names.join(",")); }
        | "if" expr "{" statement* "}" ("else" statement)?
        | #[text(text)] expr ";" { log.push(text.to_owned()); };
    rule expr -> usize
        = #[left(1)] a:expr "+" b:expr { a + b }
        | #[postfix(2)] f:expr "(" expr ** "," ")" { f }
        | "(" all:expr ** "," ")" { all.len() }
        | n:NUMBER {? n.parse::<usize>() }
        | NAME { 1 };
}

const PART: &str = "show a + 1; show(b); show; (a, b, c) = (a, (b), f(2)); /* a; */\r\n\
    if a { (a, b); if b { } else show 3; } else if c { f(g(h)); }\n";

#[test]
fn trees_and_errors_are_those_of_the_machine_alone() {
    let (text, random) = (PART.repeat(5), &mut Rng::with_seed(1));
    let whole = script::program::tree(&text, &mut Vec::new());
    for _ in 0..12 {
        let text = mutate(&whole, &["(", ")", ";", "=", "?", "/*"], " ", random);
        let tree = script::program::tree(&text, &mut Vec::new());
        let tables = script::GRAMMAR.__tables();
        let stepped = ll1::__private::tree(tables, 0, &text, Strategy::Repair, &mut |_, _| false);
        assert_eq!(tree, stepped, "{text}");
        // Printing an error shows its repair and its opener too, which `==` ignores.
        assert_eq!(format!("{:?}", tree.errors()), format!("{:?}", stepped.errors()), "{text}");
    }
}

#[test]
fn actions_run_once_and_in_order() {
    // It is longer than one sprint.
    let text = PART.repeat(60);
    let [mut plain, mut recovered, mut streamed] = [const { Vec::new() }; 3];
    assert_eq!(script::program(&text, &mut plain), Ok(300));
    assert_eq!(script::program::recover(&text, &mut recovered).value, Some(300));
    let mut stream = script::program::stream(&mut streamed);
    text.as_bytes().chunks(997).for_each(|chunk| stream.feed(chunk).unwrap());
    assert_eq!(stream.finish(), Ok(300));
    assert!(plain == recovered && plain == streamed);
}

#[test]
fn errors_in_the_middle_have_their_places() {
    for wrong in ["show 1.5;", "(a, b;", "show 1."] {
        let text = [&PART.repeat(4), wrong, &PART.repeat(4)].concat();
        let error = script::program(&text, &mut Vec::new()).unwrap_err();
        assert_eq!(script::program::recover(&text, &mut Vec::new()).errors[0], error);
        for size in [1, 300, text.len()] {
            let log = &mut Vec::new();
            let mut stream = script::program::stream(log);
            let streamed = text.as_bytes().chunks(size).find_map(|chunk| stream.feed(chunk).err());
            assert_eq!(format!("{streamed:?}"), format!("{:?}", Some(&error)));
        }
    }
}

#[test]
fn no_action_runs_after_too_many_have_failed() {
    let (text, mut log) = ("1.5; (a) = b;".repeat(300), Vec::new());
    let recovered = script::program::recover(&text, &mut log);
    assert_eq!((recovered.value, recovered.errors.len()), (None, ll1::MAX_ERRORS));
    assert_eq!(log.iter().filter(|line| *line == "a").count(), ll1::MAX_ERRORS);
}

// In each of these, an action after a failed one takes a value from before it.
grammar! {
    mod with_stand_in;

    token N = "[0-9]";
    pub rule pair -> (u8, u8) = number "," part;
    rule part -> u8 = number | error { 0 };
    rule number -> u8 = n:N {? if n == "9" { Err("nine") } else { n.parse::<u8>().or(Err("")) } };
}

grammar! {
    mod with_unused_value;

    token N = "[0-9]";
    pub rule first -> u8 = a:number "," number { a };
    rule number -> u8 = n:N {? if n == "9" { Err("nine") } else { n.parse::<u8>().or(Err("")) } };
}

#[test]
fn a_failed_action_loses_no_value_that_can_be_had() {
    let (pair, first) =
        (with_stand_in::pair::recover("3,9"), with_unused_value::first::recover("3,9"));
    assert_eq!((pair.value, pair.errors.len()), (Some((3, 0)), 1));
    assert_eq!((first.value, first.errors.len()), (Some(3), 1));
}

grammar! {
    mod counted(log: &mut Vec<usize>);

    pub rule all -> Vec<usize> = item*;
    rule item -> usize = "x" a:check b:check { a + b };
    rule check -> usize = () {?
        log.push(log.len());
        if log.len() == 4 { Err("the fourth") } else { Ok(1) }
    };
}

#[test]
fn no_action_runs_again_after_one_has_failed() {
    let mut log = Vec::new();
    let recovered = counted::all::recover("xxx", &mut log);
    assert_eq!((recovered.value, recovered.errors.len()), (None, 1));
    assert_eq!(log, [0, 1, 2, 3, 4, 5]);
}

grammar! {
    #[max_depth(20_000)]
    mod deep;

    pub rule nest -> usize = "(" n:nest ")" { n + 1 } | () { 0 };
}

#[test]
fn text_that_is_too_deep_for_descent_is_recovered_too() {
    let text = crate::support::nested("(", "", ")", 10_000);
    assert_eq!(deep::nest::recover(&text).value, Some(10_000));
    assert_eq!(deep::nest::recover(&text[..text.len() - 1]).value, Some(10_000));
}
