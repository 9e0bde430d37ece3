//! What a syntax error says.

use std::fmt::Debug;

use ll1::ErrorKind;

use super::grammar;

#[track_caller]
fn check<T: Debug>(outcome: Result<T, ll1::Error>, message: &str) {
    assert_eq!(outcome.unwrap_err().to_string(), message);
}

grammar! {
    mod sums;

    skip r"[ \t\r\n]+";
    token NUM = "[0-9]+";
    token TEXT = "'[^']*'";

    pub rule sum = term ("+" term)*;
    rule term = NUM | "-" term | "(" sum ")";
    pub rule text = TEXT;
}

#[test]
fn an_unexpected_token() {
    let error = sums::sum("1 + )").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, 4..5));
    assert_eq!((error.line(), error.column()), (1, 5));
    assert_eq!(error.expected(), ["NUM", r#""-""#, r#""(""#]);
    assert_eq!(error.message(), r#"expected NUM, "-" or "(", found ")""#);
    check(sums::sum("1 + )"), r#"1:5: expected NUM, "-" or "(", found ")""#);
}

#[test]
fn an_unexpected_end() {
    let error = sums::sum("(1").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, 2..2));
    check(sums::sum("(1"), r#"1:3: expected "+" or ")", found end of input"#);
    check(sums::sum(""), r#"1:1: expected NUM, "-" or "(", found end of input"#);
}

#[test]
fn garbage_after_valid_text() {
    check(sums::sum("1 + 2\n\t)"), r#"2:2: expected "+" or end of input, found ")""#);
    let error = sums::sum("1 + 2 $").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnknownCharacter, 6..7));
    assert_eq!(error.expected(), [r#""+""#, "end of input"]);
}

#[test]
fn the_first_error_is_the_one_reported() {
    assert_eq!(sums::sum("1 1 $").unwrap_err().span(), 2..3);
    assert_eq!(sums::sum("1 $ 1").unwrap_err().span(), 2..3);
}

#[test]
fn an_optional_element_that_was_passed_is_still_expected() {
    grammar! {
        mod greeting;
        pub rule s = "hello" "opt"? ";";
    }
    check(greeting::s("hello"), r#"1:6: expected "opt" or ";", found end of input"#);
}

#[test]
fn only_what_can_follow_here_is_expected() {
    grammar! {
        mod places;
        skip " +";
        token WORD = "[a-z]+";
        pub rule statement = word ";" | "(" word ")" | "for" word "in";
        rule word = WORD nothing;
        rule nothing = ();
    }
    check(places::statement("x"), r#"1:2: expected ";", found end of input"#);
    check(places::statement("x )"), r#"1:3: expected ";", found ")""#);
    check(places::statement("for x;"), r#"1:6: expected "in", found ";""#);
}

#[test]
fn a_token_that_follows_elsewhere_hides_no_choice() {
    // `)` is in FOLLOW of the loop, so a table leaves the loop before it fails.
    check(sums::sum("1)"), r#"1:2: expected "+" or end of input, found ")""#);
}

#[test]
fn a_label_names_its_token() {
    grammar! {
        mod labelled;
        #[label("a number")]
        token NUM = "[0-9]+";
        pub rule s = "-" NUM;
    }
    check(labelled::s("--"), r#"1:2: expected a number, found "-""#);
}

#[test]
fn control_characters_are_escaped() {
    for (input, escape) in [("1 \u{1b}", r"\u{1b}"), ("1 \0", r"\0"), ("1 'a\nb'", r"a\nb")] {
        let message = sums::sum(input).unwrap_err().to_string();
        assert!(message.contains(escape), "{message:?}");
        assert!(!message.contains(char::is_control), "{message:?}");
    }
}

#[test]
fn a_long_token_is_shortened() {
    let input = format!("1 '{}'", "é".repeat(500_000));
    assert_eq!(sums::text(&input[2..]), Ok(()));
    let error = sums::sum(&input).unwrap_err();
    assert_eq!(error.span(), 2..input.len());
    let message = error.to_string();
    assert!(message.contains("ééé") && message.chars().count() < 150, "{message}");
}

#[test]
fn an_error_owns_its_data() {
    let error = sums::sum(&String::from("+")).unwrap_err();
    let boxed: Box<dyn std::error::Error + Send + Sync> = Box::new(error.clone());
    assert_eq!(boxed.downcast_ref(), Some(&error));
    assert_ne!(sums::sum(" +"), Err(error));
}

grammar! {
    mod files;

    skip " +";
    token WORD = "[a-z]+";
    token FILE = r"[a-z ]+\.txt";

    pub rule name = WORD | FILE;
}

#[test]
fn a_word_is_not_taken_for_the_opener_of_a_longer_token() {
    check(files::name("my notes"), r#"1:4: expected end of input, found "notes""#);
}
