//! Actions under `recover`: stand-ins, failures, and what they are shown.

use ll1::ErrorKind::{Action, UnexpectedEnd, UnexpectedToken, UnknownCharacter};
use ll1::{Error, ErrorKind, Recovered};

use super::grammar;

grammar! {
    mod items(log: &mut Vec<String>);

    skip " +";
    token NAME = "[a-z]+";
    token NUM = "[0-9]+";

    pub rule all -> Vec<String> = item*;
    rule item -> String
        = "let" name:NAME "=" value:value ";" { log.push(name.into()); format!("{name}={value}") }
        | "var" NAME {? Err::<String, _>("write `let`, not `var`") }
        | #[span(span)] error { format!("bad item at {span:?}") };
    rule value -> String
        = #[left(1)] a:value "+" b:value { format!("{a}+{b}") }
        | n:NUM {? log.push(n.into()); n.parse::<u8>().map(|n| n.to_string()) }
        | "nil" { "nil".into() }
        | "(" value ")"
        | #[span(span)] error { format!("?{span:?}") };
}

#[track_caller]
fn check(input: &str, values: &[&str], kinds: &[ErrorKind], actions: &[&str]) {
    let mut log = Vec::new();
    let Recovered { value, errors } = items::all::recover(input, &mut log);
    assert_eq!(value.unwrap(), values, "{errors:#?}");
    assert_eq!(errors.iter().map(Error::kind).collect::<Vec<_>>(), kinds);
    assert_eq!(log, actions);
    assert_eq!(items::all(input, &mut log).err().as_ref(), errors.first());
}

#[test]
fn the_nearest_stand_in_takes_the_place_of_a_lost_value() {
    let values = ["bad item at 0..8", "b=2"];
    check("let = 1; let b = 2;", &values, &[UnexpectedToken], &["1", "2", "b"]);
}

#[test]
fn a_stand_in_is_preferred_to_a_phrase_that_is_all_invented() {
    check("let a = ; let b = nil;", &["a=?7..7", "b=nil"], &[UnexpectedToken], &["a", "b"]);
    check("let a = $$;", &["a=?8..10"], &[UnknownCharacter], &["a"]);
    check("let a = (", &["a=?9..9"], &[UnexpectedEnd], &["a"]);
}

#[test]
fn a_stand_in_is_preferred_to_deleting_what_came_before() {
    check("let a = 1 + ;", &["a=1+?11..11"], &[UnexpectedToken], &["1", "a"]);
    check("let a = 1 + + 2;", &["a=1+2"], &[UnexpectedToken], &["1", "2", "a"]);
}

#[test]
fn a_repair_with_literals_needs_no_stand_in() {
    check("let a = (1 + 2;", &["a=1+2"], &[UnexpectedToken], &["1", "2", "a"]);
}

#[test]
fn a_failed_action_is_recorded_and_parsing_goes_on() {
    let (values, actions) = (["a=1+?12..15", "b=2"], ["1", "300", "a", "2", "b"]);
    check("let a = 1 + 300; let b 2;", &values, &[Action, UnexpectedToken], &actions);
}

#[test]
fn an_alternative_can_name_a_common_mistake() {
    check("var a let b = 1;", &["bad item at 0..5", "b=1"], &[Action], &["1", "b"]);
    let errors = items::all::recover("var a", &mut Vec::new()).errors;
    assert_eq!(errors[0].to_string(), "1:1: write `let`, not `var`");
}

#[test]
fn a_failure_just_before_a_syntax_error_still_comes_first() {
    check("let a = 300 1);", &["a=?8..11+1"], &[Action, UnexpectedToken], &["300", "1", "a"]);
}

#[test]
fn a_tree_runs_no_actions() {
    let mut log = Vec::new();
    assert_eq!(items::all::tree("let a = 300;", &mut log).errors(), []);
    assert!(log.is_empty());
}

grammar! {
    mod checked;

    skip " +";
    token NUM = "[0-9]+";

    pub rule pair -> usize = all:byte ++ "," {? if all.len() == 2 { Ok(2) } else { Err("not two") } };
    rule byte -> u8 = n:NUM {? n.parse::<u8>() };

    pub rule decimals -> Vec<Option<f64>> = ("<" decimal ">")*;
    rule decimal -> Option<f64>
        = #[text(text)] NUM "." NUM { Some(text.parse().unwrap()) }
        | error { None };
}

#[test]
fn an_action_does_not_judge_a_phrase_that_a_wrong_token_cut_short() {
    let error = checked::pair("1 $ , 2").unwrap_err();
    assert_eq!(error.kind(), UnknownCharacter);
    assert_eq!(
        checked::pair::recover("1 $ , 2"),
        Recovered { value: Some(2), errors: vec![error] }
    );
    assert_eq!(checked::pair("1").unwrap_err().message(), "not two");
    assert_eq!(checked::pair("300 $").unwrap_err().kind(), Action);
}

#[test]
fn the_first_error_is_the_plain_one_whatever_fails() {
    let pieces = ["1 ", "300 ", ", ", "$"];
    for code in 0..pieces.len().pow(5) {
        let input: String = (0..5).map(|place| pieces[code >> (2 * place) & 3]).collect();
        let errors = checked::pair::recover(&input).errors;
        assert_eq!(errors.first(), checked::pair(&input).err().as_ref(), "{input}");
    }
}

#[test]
fn text_is_bound_only_where_it_is_a_phrase_of_the_grammar() {
    let value = |input: &str| checked::decimals::recover(input).value.unwrap();
    assert_eq!(value("<1.><2.5>"), [None, Some(2.5)]);
    assert_eq!(value("<.5><1$.5><1 5>"), [None, None, None]);
    assert_eq!(value("<1.5>2.5><$3.5><4.5"), [Some(1.5), Some(2.5), Some(3.5), Some(4.5)]);
}

#[test]
fn a_later_error_does_not_move_the_span_of_a_repaired_phrase() {
    grammar! {
        mod spans;
        skip " +";
        token WORD = "[a-z]+";
        pub rule all -> Vec<ll1::Spanned<()>> = (@item)*;
        rule item = "let" WORD* ";";
    }
    for distance in 3..40 {
        let phrase = format!("let ; lte {};", "a ".repeat(distance));
        let Recovered { value, errors } = spans::all::recover(&format!("{phrase} $"));
        assert_eq!((value.unwrap()[1].span.clone(), errors.len()), (6..phrase.len(), 2));
    }
}

#[test]
fn after_a_failed_action_a_repair_can_go_back_past_another() {
    grammar! {
        mod names;
        skip " +";
        token NAME = "[a-z]+";
        pub rule all = ("print" name ";" | name ("=" name)? ";")*;
        rule name = n:NAME {? if n == "bad" { Err("bad name") } else { Ok(()) } };
    }
    for distance in 0..20 {
        let errors = names::all::recover(&format!("bad; {}prnt a;", "a; ".repeat(distance))).errors;
        assert_eq!((errors.len(), errors[0].message()), (2, "bad name"));
        assert_eq!(errors[1].repair().unwrap().replacement(), Some("print"), "{distance}");
    }
}
