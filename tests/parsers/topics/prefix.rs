//! `prefix`: a phrase at the start of any text.

use super::grammar;

grammar! {
    #[lookahead(*)]
    mod start(log: &mut Vec<String>);

    skip " +";
    skip r"/\*.*?\*/";
    token N = r"[0-9]+(\.[0-9]+)?";

    pub rule sum -> usize = terms:term ++ ("+=" | "/") { terms.len() };
    rule term = n:N {? log.push(n.to_owned()); if n == "0" { Err("zero") } else { Ok(()) } } | "(" sum ")" {};
    pub rule far -> &str = "a"* "b" "c" { "long" } | "a"+ { "short" };
    pub rule maybe = "a"?;
}

fn sum(text: &str) -> Result<(usize, usize), String> {
    start::sum::prefix(text, &mut Vec::new()).map_err(|error| error.to_string())
}

#[test]
fn the_rest_can_be_any_text() {
    for rest in
        ["", " ", " }} ¡hola!", " 3", ")", "+", "+x", ".", ".x", " /* open", " /* closed */ ?"]
    {
        assert_eq!(sum(&format!("1 += 2{rest}")), Ok((2, 6)), "{rest}");
    }
}

#[test]
fn it_never_backs_up() {
    assert_eq!(sum("1 += }}").unwrap_err(), r#"1:6: expected N or "(", found "}""#);
    assert_eq!(start::sum::prefix("(1 2", &mut Vec::new()).unwrap_err().span(), 3..4);
    assert_eq!(
        sum("(1"),
        start::sum("(1", &mut Vec::new()).map(|_| (0, 0)).map_err(|e| e.to_string())
    );
}

#[test]
fn a_choice_that_reads_ahead_ends_with_the_phrase() {
    let far = |text| start::far::prefix(text, &mut Vec::new()).ok();
    assert_eq!(
        ["a a a c", "a a b c a", "a b ?"].map(far),
        [Some(("short", 5)), Some(("long", 7)), None]
    );
}

#[test]
fn an_empty_phrase_ends_at_the_start() {
    assert_eq!(start::maybe::prefix("  b", &mut Vec::new()), Ok(((), 0)));
}

#[test]
fn actions_run_once_and_stop_at_the_first_failure() {
    let (valid, mut log) = ("1 / ".repeat(600), Vec::new());
    assert_eq!(start::sum::prefix(&format!("{valid}2 3"), &mut log), Ok((601, 2401)));
    assert_eq!(log.len(), 601);
    log.clear();
    let error = start::sum::prefix(&format!("{valid}0 / {valid}1 1"), &mut log).unwrap_err();
    assert_eq!((error.message(), log.len()), ("zero", 601));
}

#[test]
fn a_phrase_that_fills_the_text_ends_with_its_last_token() {
    grammar! {
        mod lists;
        skip " +";
        token N = "[0-9]+";
        pub rule kept -> usize = "[" all:N* ("]" | EOF) { all.len() };
        pub rule unkept = "[" N* "]";
    }
    for count in (0..100).chain([300, 1000, 5000]) {
        let list = format!("[{}]", " 1".repeat(count));
        for rest in ["", "  ", " ]"] {
            let text = format!("{list}{rest}");
            assert_eq!(lists::kept::prefix(&text), Ok((count, list.len())));
            assert_eq!(lists::unkept::prefix(&text), Ok(((), list.len())));
        }
        assert_eq!(lists::kept::prefix(&list.replace(']', " ")), Ok((count, list.len() - 1)));
    }
}
