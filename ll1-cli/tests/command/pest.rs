//! pest.

use ll1_cli::notation::Notation::Pest;

use crate::readers::{Parser, file, refuses};
use crate::support::run;

#[track_caller]
fn read(text: &str) -> Parser {
    Parser::new(Pest, text)
}

#[test]
fn atomic_rules_are_tokens_and_the_two_special_ones_are_skips() {
    let parser = read(
        r##"/* Settings /* of a kind */ */
        all = { SOI ~ setting* ~ EOI }
        setting = { | "set" ~ #key = name ~ "=" ~ (text | number){1,2} }
        name = @{ (LETTER | "_") ~ letter* }
        letter = _{ ASCII_ALPHANUMERIC }
        number = ${ '0'..'9'{2} ~ "\x2e"{,1} }
        text = @{ "\"" ~ rest ~ "\"" }
        rest = { (!("\"" | "\\" | NEWLINE) ~ ANY)* ~ ("\\" ~ ANY ~ rest)? }
        WHITESPACE = _{ " " | "\u{9}" }
        COMMENT = _{ "<!" ~ (!"!>" ~ ANY)* ~ "!>" }"##,
    );
    assert_eq!(parser.tree("set set = 12.").unwrap(), r#"(all (setting "set" "set" "=" "12."))"#);
    let escapes = format!("set é1 = \"{}\"", "\\\"".repeat(20));
    parser
        .takes(
            &["", &escapes, "set a <! ! !> =\t11 22 <!!>"],
            &["set a b = 11", "set a = 1 1", "set a = \"\n\""],
        )
        .says(&[]);
}

#[test]
fn nothing_is_skipped_unless_the_grammar_says_so() {
    read(r#"line = ${ word ~ (" " ~ word)* } word = @{ ASCII_ALPHA* }"#)
        .takes(&["a b", "a  b", ""], &["a\tb"]);
    read(r#"s = { "a" ~ WHITESPACE? ~ "b" } WHITESPACE = _{ " " }"#).takes(&["ab", "a  b"], &["a"]);
}

#[test]
fn letter_case_is_kept() {
    read(r#"s = { ^"go" ~ ^"to" }"#).takes(&["GOto"], &["go"]);
    read(r#"s = { ^"go" ~ "to" }"#).takes(&["GOto"], &["goTO"]);
    read(r#"s = { w ~ "1" | ^"go" ~ "2" | "a" } w = @{ ASCII_ALPHA+ }"#)
        .takes(&["Go1", "Go2"], &["Ga2"]);
}

#[test]
fn predicates_are_carried_over_or_named() {
    read(r#"s = { key ~ ASCII_ALPHA* } key = @{ "if" ~ !ASCII_ALPHA } WHITESPACE = { " " }"#)
        .takes(&["if a", "if"], &["ifa"])
        .says(&[]);
    read(r#"s = { (!"," ~ &ASCII ~ ANY)+ ~ "," }"#).takes(&["ab,"], &[",,", "é,"]).says(&[]);
    read(r#"s = { (quote ~ (!quote ~ ANY)* ~ quote)+ } quote = { "''" }"#)
        .takes(&["''a'b''''c''"], &["''a''b''"])
        .says(&[]);

    read("s = { !\"ab\" ~ w }\nw = @{ !\"xy\" ~ ANY+ }")
        .says(&["1: this predicate is left out", "2: this predicate is left out"]);
    read("s = @{ (!(\"\\n\" | \"\\r\\n\") ~ ANY)+ }")
        .takes(&["a"], &["a\n"])
        .says(&["1: a carriage return"]);
    refuses(
        Pest,
        "s = { t }\nt = @{ (!\"{{\" ~ ANY)+ }",
        "2: this predicate ends a loop in a token",
    );
}

#[test]
fn ordered_choice_is_named_where_it_differs() {
    for (body, remark) in [
        (r#""<" | "<=""#, r#"takes "<=""#),
        (r#""a" | "a" ~ "b""#, r#"takes "ab""#),
        (r#""a"* ~ "a""#, r#"takes "a""#),
        (r#""if" | w"#, r#"takes "ifa""#),
        (r#""<<" ~ "a" | "<" ~ "<" ~ "b""#, r#"refuses "<<b""#),
    ] {
        read(&format!("s = {{ w ~ \";\" ~ t }}\nt = {{ {body} }}\nw = @{{ 'a'..'z'+ }}"))
            .says(&[&format!("2: ordered choice is left out: this {remark}")]);
    }
    read(r#"s = { "<=" | "<" | "a" ~ "b" | "a" | "(" ~ s* ~ ")" }"#).says(&[]);
}

#[test]
fn the_stack_stops_only_what_needs_it() {
    let text =
        "plain = { \"a\" ~ EOI }\nfence = { PUSH(\"`\"+) ~ POP }\nboth = { fence ~ PEEK[1..] }";
    let path = file("fences.pest", text);
    run(&["parse", &path, "a"])
        .says(0, &["warning: `PUSH` uses pest's stack", "fences.pest:2:", "`PEEK`"]);
    run(&["parse", &path, "``", "--start", "fence"]).says(1, &["error: `PUSH` uses pest's stack"]);
}

#[test]
fn any_rule_can_be_the_start() {
    let text = "digit = { '0'..'9' }\nnumber = @{ digit+ }\nall = { SOI ~ number* }\nWHITESPACE = { \" \" }";
    let path = file("numbers.pest", text);
    run(&["parse", &path, "1 23"]).says(0, &["`all` is taken for the start"]);
    run(&["parse", &path, "23", "--start", "number"]).with(0);
    run(&["parse", &path, "2 3", "--start", "number"]).with(1);
    run(&["parse", &path, "2", "--start", "digit"]).with(0);
}

#[test]
fn what_no_token_can_be_is_named() {
    read("s = ${ \"<\" ~ t ~ \">\" }\nt = !{ \"a\" ~ \"b\" }\nWHITESPACE = { \" \" }")
        .takes(&["<a b>"], &["<a>"])
        .says(&["1: `s` cannot be one token"]);
    read("s = { t+ }\nt = { SOI ~ \"a\" }").says(&["2: this `SOI` is left out"]);
}

#[test]
fn mistakes_are_named() {
    for (text, complaint) in [
        ("", "1: there is no rule"),
        ("a = { b }", "1: `b` is not defined"),
        ("a = { ANY }\na = { ANY }", "2: `a` is defined twice"),
        ("a = { ANY ANY }", "1: expected"),
        ("a = { \"\\q\" }", "1: this has an escape"),
        ("a = { 'z'..'a' }", "1: a range goes"),
        ("a = { ANY{2,1} }", "1: this repetition's bounds"),
    ] {
        refuses(Pest, text, complaint);
    }
}
