//! `#[when]`.

use std::collections::HashSet;

use super::grammar;

grammar! {
    mod c(types: &mut HashSet<String>);

    skip " +";
    token NAME = "[a-z]+";

    pub rule block -> Vec<&str> = stmt*;
    rule stmt -> &str
        = "typedef" ty name:NAME ";" { types.insert(name.to_owned()); "typedef" }
        | #[when(types.contains(next))] ty "*"? NAME ";" { "declaration" }
        | NAME ("*" NAME)? ";" { "expression" };
    rule ty = "int" | NAME;

    pub rule specifiers -> (usize, &str)
        = all:(#[when(types.contains(next))] ty)* name:NAME { (all.len(), name) };
}

#[test]
fn a_guard_sees_what_earlier_actions_did() {
    let kinds = c::block("t * x; typedef int t; t * x; u * x; int y;", &mut HashSet::new());
    assert_eq!(
        kinds,
        Ok(vec!["expression", "typedef", "declaration", "expression", "declaration"])
    );
}

#[test]
fn a_guard_can_end_a_repetition() {
    let types = &mut HashSet::from(["t".to_owned()]);
    assert_eq!(c::specifiers("int t t x", types), Ok((3, "x")));
}

#[test]
fn errors_go_by_what_the_guards_said_at_the_time() {
    let error = |input: &str| c::block(input, &mut HashSet::new()).unwrap_err().to_string();
    assert_eq!(error("t x;"), r#"1:3: expected ";" or "*", found "x""#);
    assert_eq!(error("t; typedef int t; t;"), r#"1:20: expected NAME or "*", found ";""#);
}

grammar! {
    mod cases(asked: &mut Vec<String>);

    skip " +";
    token WORD = "[A-Za-z0-9]+";

    pub rule words -> Vec<&str> = word*;
    rule word -> &str
        = #[when({ asked.push(next.to_owned()); next.starts_with(char::is_uppercase) })] WORD { "upper" }
        | #[when(next.starts_with(char::is_lowercase))] WORD { "lower" }
        | "?";
}

#[test]
fn guards_are_asked_in_order_and_once() {
    let mut asked = Vec::new();
    assert_eq!(cases::words("Ab ? cd", &mut asked), Ok(vec!["upper", "?", "lower"]));
    assert_eq!(asked, ["Ab", "cd"]);
}

#[test]
fn a_token_that_every_guard_refuses_is_an_error() {
    let mut asked = Vec::new();
    let error = cases::words("Ab 12", &mut asked).unwrap_err();
    assert_eq!(error.to_string(), r#"1:4: expected "?" or end of input, found "12""#);
    assert_eq!(asked, ["Ab", "12"]);
}

#[test]
fn a_guard_settles_a_conflict_between_levels() {
    grammar! {
        mod application;
        skip " +";
        token NAME = "[a-z]+";
        pub rule e -> String
            = #[left(3)] #[when(next != "-")] f:e x:e { format!("({f} {x})") }
            | #[left(1)] a:e "-" b:e { format!("({a}-{b})") }
            | #[prefix(2)] "-" a:e { format!("(-{a})") }
            | x:NAME { x.into() };
    }
    assert_eq!(application::e("f x - y").unwrap(), "((f x)-y)");
    assert_eq!(application::e("a - f x - - y z").unwrap(), "((a-(f x))-(-(y z)))");
}

#[test]
fn a_guard_settles_a_conflict_after_rewriting() {
    grammar! {
        #[rewrite]
        mod rewritten;
        skip " +";
        token NAME = "[a-z]+";
        pub rule stmt -> u8 = "!" ty NAME { 1 } | "!" NAME NAME "?" { 2 };
        rule ty = #[when(next == "int")] NAME;
    }
    assert_eq!(["! int a", "! b a ?"].map(rewritten::stmt), [Ok(1), Ok(2)]);
}
