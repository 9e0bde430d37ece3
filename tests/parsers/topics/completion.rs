//! What can come after a prefix.

use ll1::{Completion, Status};

use super::grammar;

/// `candidates` lists each one's name, after its start if that is not the end of the prefix.
#[track_caller]
fn check(complete: fn(&str) -> Completion, prefix: &str, status: Status, candidates: &str) {
    let completion = complete(prefix);
    let shown = completion.candidates.iter().map(|candidate| match candidate.start {
        start if start == prefix.len() => candidate.name.to_owned(),
        start => format!("{start}:{}", candidate.name),
    });
    assert_eq!(
        (completion.status, shown.collect::<Vec<String>>().join(" ")),
        (status, candidates.to_owned())
    );
}

grammar! {
    mod script;

    skip r"\s+";
    skip r"(?s)/\*.*?\*/";
    token NAME = "[a-z]+";
    token NUM = r"[0-9]+(\.[0-9]+)?";
    token TEXT = "'[^']*'";

    pub rule stmt = "while" value "do" stmt | "when" value | NAME "=" value;
    rule value = (NUM | TEXT) ("<" value | "<=" value)?;

    #[lookahead(3)]
    pub rule ahead = NAME "." "while" | NAME "." "when" | NAME "=";
}

const STMT: fn(&str) -> Completion = script::stmt::complete;

#[test]
fn between_tokens() {
    check(STMT, "", Status::Incomplete, r#"NAME "while" "when""#);
    check(STMT, "while 1 ", Status::Incomplete, r#""do" "<" "<=""#);
    check(STMT, "x = 'a'", Status::Complete, r#""<" "<=""#);
}

#[test]
fn in_the_middle_of_a_word() {
    check(STMT, "wh", Status::Incomplete, r#"0:NAME 0:"while" 0:"when" "=""#);
    check(STMT, "while 1 d", Status::Incomplete, r#"8:"do""#);
    check(STMT, "while", Status::Incomplete, "0:NAME NUM TEXT");
    check(STMT, "x = 1 <", Status::Incomplete, r#"6:"<=" NUM TEXT"#);
    assert_eq!(STMT("while 1 d").candidates[0].literal, Some("do"));
}

#[test]
fn inside_a_token_that_is_not_yet_one() {
    check(STMT, "x = 1.", Status::Incomplete, "4:NUM");
    check(STMT, "x = 'a\n", Status::Incomplete, "4:TEXT");
    check(STMT, "x = 1 /* more", Status::Incomplete, "");
}

#[test]
fn a_prefix_that_nothing_can_mend() {
    for prefix in ["x = = ", "while 1 x", "while 1 d ", "'open", "x = 1 Ω"] {
        check(STMT, prefix, Status::Wrong(script::stmt(prefix).unwrap_err()), "");
    }
}

#[test]
fn lookahead_keeps_every_alternative_open() {
    check(script::ahead::complete, "a ", Status::Incomplete, r#""=" ".""#);
    check(script::ahead::complete, "a.wh", Status::Incomplete, r#"2:"while" 2:"when""#);
    check(script::ahead::complete, "a =", Status::Complete, "");
}

grammar! {
    mod guarded(types: &[&str]);

    skip " +";
    token NAME = "[a-z]+";

    pub rule stmt = #[when(types.contains(&next))] NAME NAME | NAME "=";
}

#[test]
fn guards_are_asked() {
    let complete = |prefix: &str| guarded::stmt::complete(prefix, &["t"]);
    check(complete, "t ", Status::Incomplete, "NAME");
    check(complete, "u ", Status::Incomplete, r#""=""#);
    check(complete, "u v", Status::Wrong(guarded::stmt("u v", &["t"]).unwrap_err()), "");
}

fn long_bracket(_opener: &str, rest: &str) -> Option<usize> {
    rest.find("]]").map(|at| at + 2)
}

grammar! {
    mod peeking;

    skip " +";
    skip r"(?s)/\*.*?\*/";
    token NAME = "[a-z]+";
    token STRING = "'[^']*'";
    #[extend(long_bracket)]
    token LONG = r"\[\[";

    #[lookahead(2)]
    pub rule top = NAME "=" NAME | NAME STRING | NAME LONG;
}

#[test]
fn lookahead_can_peek_at_an_open_token_of_any_length() {
    for opener in ["'", "/*", "[["] {
        for length in 0..100 {
            let prefix = format!("say {opener}{}", "x".repeat(length));
            assert_eq!(peeking::top::complete(&prefix).status, Status::Incomplete, "{prefix}");
        }
    }
}
