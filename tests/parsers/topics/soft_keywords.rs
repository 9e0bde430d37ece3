//! Contextual tokens compete by the phrases that are really open, and can be names too.

use ll1::{NodeKind, Status};

use super::grammar;
use crate::support::in_every_form;

grammar! {
    mod schemas;

    skip " +";
    token NAME = "[A-Za-z]+";
    contextual "type", "union";

    pub rule schema = ("type" NAME "{" (NAME ":" named)+ "}" | "union" NAME "=" named)+;
    #[allow(shared_context)]
    rule named = NAME;
}

#[test]
fn a_rule_knows_who_has_called_it() {
    assert_eq!(schemas::schema("type T { a: X type: X } union U = X type V { b: Y }"), Ok(()));
    assert_eq!(schemas::schema("type T { a: X union }").unwrap_err().expected(), [r#"":""#]);
}

#[test]
fn where_only_a_name_can_come_nothing_speaks_of_keywords() {
    assert_eq!(schemas::schema("type T { a: }").unwrap_err().expected(), ["NAME"]);
    let errors = schemas::schema::recover("type T { a: }").errors;
    assert_eq!(errors[0].repair().unwrap().replacement(), None);
    let candidates = schemas::schema::complete("type T { a: X ").candidates;
    assert_eq!(Vec::from_iter(candidates.iter().map(|each| each.name)), ["NAME", r#""}""#]);
}

grammar! {
    mod matches;

    skip " +";
    token NAME = "[a-z]+";
    contextual "match", "pass";

    pub rule stmt -> &'static str = "match" value ":" { "match" } | "pass" { "pass" } | value ("=" value)? { "other" };
    rule value = (NAME | "(" value ")") ("(" value ")")*;
}

#[test]
fn what_follows_decides_between_a_keyword_and_a_name() {
    let cases = [
        ("match = a", "other"),
        ("match (a) (b(c))", "other"),
        ("match (a) (b(c)):", "match"),
        ("match match:", "match"),
        ("pass", "pass"),
    ];
    for (input, kind) in cases {
        assert_eq!(matches::stmt(input), Ok(kind), "{input}");
        assert_eq!(matches::stmt::recover(input).value, Some(kind), "{input}");
        assert_eq!(matches::stmt::complete(input).status, Status::Complete, "{input}");
        let mut stream = matches::stmt::stream();
        input.as_bytes().chunks(1).for_each(|chunk| stream.feed(chunk).unwrap());
        assert_eq!(stream.finish(), Ok(kind), "{input}");
    }
    let tree = matches::stmt::tree("match (a)");
    assert_eq!(tree.root().leaves().next().unwrap().kind(), NodeKind::Token("NAME"));
}

#[test]
fn an_error_expects_what_either_reading_takes() {
    let error = matches::stmt("match (a) b").unwrap_err();
    assert_eq!(error.to_string(), r#"1:11: expected ":", "=", "(" or end of input, found "b""#);
}

#[test]
fn the_byte_after_a_soft_keyword_rules_out_a_name_only_if_its_token_would() {
    grammar! {
        #[ignore_case]
        mod queries;
        skip r"[ \t]+|#[^#]*#";
        token NAME = "[a-zA-Zé]+";
        contextual "from", "show";
        pub rule query -> (bool, usize)
            = ("show" | "list") NAME alias:NAME? sources:("from" NAME)* { (alias.is_some(), sources.len()) }
            | NAME ("=" | "→") NAME { (false, 9) };
    }
    let cases = [
        (&["show", "a", "from", "b"][..], Some((false, 1))),
        (&["list", "a", "from", "fact"], Some((false, 1))),
        (&["show", "a", "from", "é"], Some((false, 1))),
        (&["show", "a", "from", "from", "b"], Some((true, 1))),
        (&["show", "a", "from", "FROM", "b"], Some((true, 1))),
        (&["show", "show", "from", ""], Some((true, 0))),
        (&["show", "=", "a"], Some((false, 9))),
        (&["show", "→", "a"], Some((false, 9))),
        (&["show", "a", "from", "="], None),
    ];
    for (words, value) in cases {
        for gap in [" ", "  ", "\t", "##", " ##"] {
            // The last bytes of the input are read in another way.
            for text in [0, 20].map(|padding| words.join(gap) + &" ".repeat(padding)) {
                assert_eq!(in_every_form!(queries::query, &text).ok(), value, "{text:?}");
            }
        }
    }
}

#[test]
fn a_peek_at_a_soft_keyword_rules_out_no_name() {
    grammar! {
        mod peeks;
        skip " +";
        token NAME = "[a-z]+";
        contextual "on";
        #[lookahead(2)]
        pub rule top -> u8 = "-" NAME ("!" | "?") { 1 } | "-" "on" "!" { 2 };
    }
    assert_eq!(["- on !", "- on ?", "- a !"].map(peeks::top), [Ok(2), Ok(1), Ok(1)]);
}

#[test]
fn a_line_break_counts_only_where_a_statement_can_end() {
    grammar! {
        mod lines;
        skip "[ \n]";
        token NAME = "[a-z]+";
        #[contextual]
        token NEWLINE = "\n";
        pub rule file -> usize = all:(NAME "=" expr NEWLINE)* { all.len() };
        rule expr = #[left(1)] expr "+" expr | "(" expr ")" | NAME;
    }
    let input = "a = (b\n + c\n)\nd = e +\n f\n";
    assert_eq!(lines::file(input), Ok(2));
    assert_eq!(lines::file::tree(input).text(), input);
    assert_eq!(lines::file("a = b\n + c\n").unwrap_err().span(), 7..8);
    let recovered = lines::file::recover("a = (b\n ) )\nc = d\n");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(2), 1));
}

#[test]
fn raw_text_follows_a_rule_only_where_its_caller_has_it() {
    grammar! {
        mod templates;
        skip " +";
        token NAME = "[a-z]+";
        #[raw]
        token TEXT = "[^'$]+";
        pub rule all -> Vec<&str> = (name "," | "'" skipped TEXT "'")*;
        rule skipped = "$" name;
        rule name -> &str = NAME;
    }
    assert_eq!(templates::all("a , b, '$c d,'"), Ok(vec!["a", "b", " d,"]));
}

#[test]
fn each_reading_cuts_the_text_in_its_own_way() {
    grammar! {
        #[lookahead(*)]
        mod shifts;
        skip " +";
        token NAME = "[a-z]+";
        contextual ">>";
        pub rule stmt -> &'static str = expr ";" { "evaluate" } | ty name "=" { "declare" };
        rule expr = name (("<" | ">>") name)*;
        rule ty = name ("<" ty ">")?;
        rule name = NAME;
    }
    assert_eq!(shifts::stmt("a<b<c>> d;"), Ok("evaluate"));
    assert_eq!(shifts::stmt("a<b<c>> d ="), Ok("declare"));
    assert_eq!(shifts::stmt::recover("a<b<c>> d =").value, Some("declare"));
}

#[test]
fn contextual_patterns_that_tie_are_both_tried() {
    grammar! {
        mod numbers;
        skip " +";
        #[contextual]
        token BITS = "[01]+";
        #[contextual]
        token DIGITS = "[0-9]+";
        pub rule number -> u8 = BITS "b" { 2 } | DIGITS "d" { 10 };
    }
    assert_eq!(["10b", "10d", "12d"].map(numbers::number), [Ok(2), Ok(10), Ok(10)]);
}

#[test]
fn a_contextual_pattern_that_loses_every_tie_is_tried_too() {
    grammar! {
        mod numbers;
        skip " +";
        #[contextual]
        token DIGITS = "[0-9]+";
        #[contextual]
        token BITS = "[01]+";
        pub rule number -> u8 = BITS "b" { 2 } | DIGITS "d" { 10 };
    }
    assert_eq!(["10b", "10d", "12d"].map(numbers::number), [Ok(2), Ok(10), Ok(10)]);
    assert!(numbers::number("12b").is_err());
}

#[test]
fn a_way_does_not_win_with_tokens_that_it_would_not_read() {
    grammar! {
        #[lookahead(*)]
        #[allow(ambiguous)]
        mod cuts;
        contextual ">>";
        pub rule shared -> u8 = run (">>" | ">" ">" "y") { 1 } | run ">" ">" "y" { 2 };
        pub rule peeked -> u8 = "n" (">>" "x" | ">" ">" "y") { 1 } | "n" ">" ">" "y" { 2 };
        rule run = "n"+;
    }
    assert_eq!(["nnnnn>>", "nnnnn>>y"].map(cuts::shared), [Ok(1), Ok(2)]);
    assert_eq!(["n>>x", "n>>y"].map(cuts::peeked), [Ok(1), Ok(2)]);
}

#[test]
fn an_error_expects_something_where_a_guard_refuses_the_keyword() {
    grammar! {
        mod guarded;
        skip " +";
        token NAME = "[a-z]+";
        contextual "let";
        pub rule stmt = "let" rest | NAME NAME "!";
        rule rest = #[when(next == "a")] NAME "!" | NAME ";";
    }
    let error = in_every_form!(guarded::stmt, "let b !").unwrap_err();
    assert_eq!(error.to_string(), r#"1:7: expected ";", found "!""#);
}
