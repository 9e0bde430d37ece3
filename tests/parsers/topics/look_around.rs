//! Tokens that ask about the character after them, or for the start of a line.

use ll1::Status;

use super::grammar;
use crate::support::{all_texts, in_every_form, repaired, streamed};

grammar! {
    mod g;
    skip r"\s+";
    skip "(?m)^#.*";
    token FLOAT = r"[0-9]+\.[0-9]*(?![.a-z])";
    token INT = r"[0-9]+\b";
    token NAME = "[a-z]+";

    pub rule all -> Vec<String> = one*;
    rule one -> String = text:(FLOAT | INT | NAME | ".." | "." | "#") { text.to_owned() };
    pub rule range = INT ".." INT;
    pub rule tagged = (NAME "#" ";")*;
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(in_every_form!(g::all, text).unwrap().join(" "), expected);
}

#[test]
fn what_is_looked_at_is_no_part_of_the_token() {
    check("1..2 3.max 4.5 6.", "1 .. 2 3 . max 4.5 6.");
    let error = in_every_form!(g::all, "12ab").unwrap_err();
    assert_eq!(error.to_string(), r#"1:1: "12" is not INT before "a""#);
}

#[test]
fn a_line_starts_after_each_kind_of_line_end_and_a_byte_order_mark() {
    check("#a\nb #c", "b # c");
    check("a\r#b\na\r\n#b", "a a");
    check("\u{feff}#a\nb#", "b #");
}

#[test]
fn no_line_starts_or_ends_between_cr_and_lf() {
    grammar! {
        mod lines;
        token EMPTY = r"(?m)^\n";
        token LAST = r"(?m)[a\r]$";
        pub rule all -> String = kinds:kind* { kinds.concat() };
        rule kind -> &'static str = EMPTY { "E" } | LAST { "L" } | OTHER { "-" };
        token OTHER = r"[a\r\n]";
    }
    assert_eq!(in_every_form!(lines::all, "\naa\r\n\n\r\ra").unwrap(), "E-L--EL-L");
}

#[test]
fn blanks_at_the_start_of_a_line_can_be_a_token() {
    grammar! {
        mod outline;
        token INDENT = "(?m)^ +";
        skip " +|\n";
        pub rule depths -> Vec<usize> = line*;
        rule line -> usize = indent:INDENT? "x" { indent.map_or(0, str::len) };
    }
    assert_eq!(in_every_form!(outline::depths, " x  x\n\n   x\nx"), Ok(vec![1, 0, 3, 0]));
}

#[test]
fn a_stream_knows_where_lines_start_after_it_has_forgotten_text() {
    let text = "a#b\n#c\r#d\n #e ".repeat(50);
    for size in [1, 2, 3, 7] {
        assert_eq!(streamed!(g::all::stream(), text, size), g::all(&text));
    }
}

#[test]
fn a_repair_does_not_move_a_token_to_the_start_of_a_line() {
    let text = "a\n.#;";
    assert_eq!(repaired(text, &g::tagged::recover(text).errors).unwrap(), "a\n #;");
}

#[test]
fn every_form_agrees_on_all_short_texts() {
    for text in all_texts(&["1", ".", "a", "#", "\n"], 3) {
        _ = in_every_form!(g::range, &text);
        _ = in_every_form!(g::tagged, &text);
    }
}

#[test]
fn completion_allows_for_what_the_next_character_changes() {
    // `1.` is a FLOAT as it stands.
    let completion = g::range::complete("1.");
    assert_eq!(completion.status, Status::Incomplete);
    let [only] = &completion.candidates[..] else { panic!("{completion:?}") };
    assert_eq!((only.start, only.literal), (1, Some("..")));
}

grammar! { mod marks; skip r"\s"; token MARK = "(?m)^#"; pub rule two = MARK MARK; }

grammar! {
    mod calls;
    skip " +";
    token CALLEE = r"[a-z]+(?=\()";
    token LAST = "[0-9]$";
    pub rule call = CALLEE ("(" ")" | "!") LAST ","?;
}

#[test]
fn completion_offers_only_what_a_token_can_stand_before() {
    let names = |prefix: &str| {
        let candidates = calls::call::complete(prefix).candidates;
        Vec::from_iter(candidates.iter().map(|each| (each.name, each.needs_space)))
    };
    assert_eq!(names("f"), [("CALLEE", false), (r#""(""#, false)]);
    assert_eq!(names("f()1"), []);
    assert_eq!(in_every_form!(calls::call, "f() 1"), Ok(()));
}

#[test]
fn a_candidate_says_whether_it_would_run_into_the_last_word() {
    grammar! {
        mod sql;
        skip " +";
        token NAME = "[a-z]+";
        pub rule query = "select" NAME ++ "," "from" NAME ("<" ("=" | "-"))? "<="?;
    }
    let spaced = |completion: ll1::Completion| {
        let candidates = completion.candidates.into_iter();
        Vec::from_iter(candidates.filter(|each| each.needs_space).map(|each| each.name))
    };
    assert_eq!(spaced(sql::query::complete("select a")), [r#""from""#]);
    assert_eq!(spaced(sql::query::complete("select")), ["NAME"]);
    assert_eq!(spaced(sql::query::complete("select a from b <")), [r#""=""#]);
    assert!(spaced(sql::query::complete("select a ")).is_empty());
    assert_eq!(spaced(g::all::complete("1")), ["FLOAT", "INT", "NAME", r#""..""#, r#"".""#]);
    assert_eq!(spaced(marks::two::complete("#")), ["MARK"]);
    assert!(spaced(marks::two::complete("#\n")).is_empty());
}

#[test]
fn sentences_give_each_token_what_it_asks_for() {
    for sentence in calls::GRAMMAR.sentences("call", 1).unwrap().take(10) {
        assert_eq!(calls::call(&sentence), Ok(()), "{sentence:?}");
    }
    let sentence = marks::GRAMMAR.sentences("two", 1).unwrap().next().unwrap();
    assert_eq!(marks::two(&sentence), Ok(()));
}

#[test]
fn a_run_that_fails_at_its_end_is_not_read_again_and_again() {
    grammar! {
        mod runs;
        token RUN = "a+(?=b)";
        pub rule count -> usize = all:(RUN | "a")* { all.len() };
    }
    // Quadratic work would take many minutes.
    assert_eq!(runs::count(&"a".repeat(100_000)), Ok(100_000));
}
