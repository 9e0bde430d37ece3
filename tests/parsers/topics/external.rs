//! `#[tokens]`: grammars over the user's own lexer.

use std::ops::Range;

use ll1::{ErrorKind, NodeKind, Spanned};

use super::grammar;
use crate::support::on_small_stack;
use example::Statement::{Repeat, Say};
use example::script;

#[path = "../../../examples/indent/lexer.rs"]
mod lexer;

mod example {
    // Makes the example's `ll1::grammar!` the one that picks a back end.
    mod ll1 {
        pub(super) use super::super::super::grammar;
    }
    include!("../../../examples/indent/grammar.rs");
}

/// The errors that `recover` reports. The plain entry point and `tree` must agree with them.
#[track_caller]
fn check(text: &str, expected: &[&str]) {
    let errors = script::program::recover(text, lexer::tokens(text)).errors;
    assert_eq!(errors.iter().map(ToString::to_string).collect::<Vec<String>>(), expected);
    assert_eq!(script::program(text, lexer::tokens(text)).err().as_ref(), errors.first());
    let tree = script::program::tree(text, lexer::tokens(text));
    assert_eq!((tree.text().as_str(), tree.errors()), (text, &errors[..]));
}

#[test]
fn tokens_can_cover_no_text() {
    let text = "\u{feff}repeat 2:\r\n  repeat 3:\n\n    say é b # note\nsay c";
    let program = vec![Repeat(2, vec![Repeat(3, vec![Say(vec!["é", "b"])])]), Say(vec!["c"])];
    assert_eq!(script::program(text, lexer::tokens(text)), Ok(program));
    check(text, &[]);
}

#[test]
fn errors_name_tokens_by_their_text_or_else_their_label() {
    check("say é 12 b", &[r#"1:7: expected WORD or the end of the line, found "12"; delete `12`"#]);
    check("repeat 2\n  say a", &[r#"1:9: expected ":", found the end of the line; insert `:`"#]);
    check(
        "sey a",
        &[r#"1:1: expected "say", "repeat" or end of input, found "sey"; did you mean `say`?"#],
    );
}

#[test]
fn the_lexers_errors_pass_through() {
    let text = "say a ! b\nrepeat 2:\n    say c\n  say d";
    check(
        text,
        &[
            r#"1:7: "!" is no token; delete `!`"#,
            "4:1: this indentation matches no open block; delete `  `",
        ],
    );
    let error = script::program(text, lexer::tokens(text)).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Lexer, 6..7));
}

#[test]
fn recovery_invents_literals_but_no_payloads() {
    let recover = |text| script::program::recover(text, lexer::tokens(text));
    assert_eq!(recover("repeat 2\n  say a").value, Some(vec![Repeat(2, vec![Say(vec!["a"])])]));
    assert_eq!(recover("repeat :\n  say a").value, None);
    let repair = recover("say a\nb c").errors[0].repair().cloned().unwrap();
    assert!(repair.span().start >= 5 && repair.replacement().is_some(), "{repair:?}");
}

#[test]
fn a_tree_has_the_gaps_as_skipped_text() {
    let text = " # note\nsay  a";
    let tree = script::program::tree(text, lexer::tokens(text));
    assert_eq!(tree.to_string(), r#"(program (statement "say" "a" ""))"#);
    let at = |offset: usize| tree.node_at(offset).map(|node| (node.kind(), node.span()));
    assert_eq!(at(0), Some((NodeKind::Skipped("skipped text"), 0..8)));
    assert_eq!(at(13), Some((NodeKind::Token("WORD"), 13..14)));
}

/// Not `Clone`, so each payload must be moved.
enum Token {
    Mark(char),
    Number(Box<u8>),
    Note { is_doc: bool },
}

/// Each character is a token.
fn tokens(text: &str) -> impl Iterator<Item = (Result<Token, &str>, Range<usize>)> {
    text.char_indices().filter(|(_, each)| *each != ' ').map(|(at, each)| {
        let token = match each {
            '0'..='9' => Token::Number(Box::new(each as u8 - b'0')),
            '#' | '!' => Token::Note { is_doc: each == '!' },
            _ => Token::Mark(each),
        };
        (Ok(token), at..at + each.len_utf8())
    })
}

grammar! {
    #[tokens(Token)]
    #[rewrite]
    mod digits(limit: u8);

    skip Token::Note { is_doc: false };
    token "+" = Token::Mark('+' | '＋');
    token "(" = Token::Mark('(');
    token ")" = Token::Mark(')');
    token LETTER -> char = Token::Mark(letter) if letter.is_alphabetic() { letter };
    token DIGIT -> Box<u8> = Token::Number(number) { number };

    pub rule sum -> u32
        = a:sum "+" b:term { a + b }
        | term;
    rule term -> u32
        = n:DIGIT {? if *n <= limit { Ok(u32::from(*n)) } else { Err("too large") } }
        | a:DIGIT "(" b:sum ")" { u32::from(*a) * b }
        | "(" sum ")";

    pub rule places -> (Spanned<char>, &str, &str) = #[text(text)] l:@LETTER plus:"+" DIGIT { (l, plus, text) };

    #[lookahead(2)]
    pub rule choice -> &str
        = LETTER "(" { "call" }
        | #[when(next == "x")] LETTER DIGIT { "x" }
        | LETTER DIGIT { "other" };
}

fn sum(text: &str) -> Result<u32, ll1::Error> {
    digits::sum(text, tokens(text), 8)
}

#[test]
fn payloads_are_moved_into_actions_once() {
    assert_eq!(sum("1 + 2(3 # + 4)"), Ok(15));
    assert_eq!(on_small_stack(|| sum(&("1+".repeat(100_000) + "1"))), Ok(100_001));
}

#[test]
fn spans_and_texts_are_those_of_the_source() {
    let text = " é # ＋ 1 ";
    assert_eq!(
        digits::places(text, tokens(text), 8),
        Ok((Spanned { value: 'é', span: 1..3 }, "＋", "é # ＋ 1"))
    );
    let error = sum("1 ＋ 9").unwrap_err();
    assert_eq!((error.to_string().as_str(), error.span()), ("1:5: too large", 6..7));
    assert_eq!(sum("  (1 ＋ 2").unwrap_err().opener(), Some(2..3));
}

#[test]
fn a_prefix_ends_at_a_byte() {
    let text = "1 ＋ 2 é";
    assert_eq!(digits::sum::prefix(text, tokens(text), 8), Ok((3, 7)));
}

#[test]
fn lookahead_and_guards_work_as_for_text() {
    let choice = |text| digits::choice(text, tokens(text), 8);
    assert_eq!(["x (", "x # 1", "y 1"].map(choice), [Ok("call"), Ok("x"), Ok("other")]);
}

#[test]
fn a_token_that_no_pattern_matches_is_unexpected() {
    let error = sum("1 + !").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnexpectedToken);
    assert_eq!(error.to_string(), r#"1:5: expected "(" or DIGIT, found "!""#);
}

#[test]
fn nesting_has_its_limit() {
    assert_eq!(
        on_small_stack(|| sum(&"(".repeat(100_000))).unwrap_err().kind(),
        ErrorKind::TooDeep
    );
}

#[test]
fn a_span_that_cannot_be_is_an_error() {
    for span in [0..1, 2..9, 2..3, Range { start: 4, end: 2 }] {
        let lexed = || tokens("1").chain([(Ok(Token::Mark('+')), span.clone())]);
        let error = digits::sum("1 é", lexed(), 8).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Lexer, 1..1), "{error}");
        assert_eq!(digits::sum::tree("1 é", lexed(), 8).text(), "1 é");
    }
}

#[test]
fn reading_ahead_works_as_for_text() {
    grammar! {
        #[tokens(Token)]
        #[lookahead(*)]
        mod arrows;

        skip Token::Note { is_doc: false };
        token "(" = Token::Mark('(');
        token ")" = Token::Mark(')');
        token ">" = Token::Mark('>');
        token DIGIT -> Box<u8> = Token::Number(number) { number };

        pub rule expr -> String
            = p:pattern ">" e:expr { format!("{p} to {e}") }
            | "(" all:expr* ")" { format!("[{}]", all.join(" ")) }
            | n:DIGIT { n.to_string() };
        rule pattern -> String
            = "(" all:pattern* ")" { format!("<{}>", all.join(" ")) }
            | n:DIGIT { n.to_string() };
    }
    for (text, value, part) in [
        ("(1 (2 # 3) 4) > 5", "<1 <2 3> 4> to 5", r#"(expr (pattern "(" (pattern "1")"#),
        ("(1 (2 # 3) > 4) #", "[1 <2 3> to 4]", r#"(expr "(" (expr "1") (expr (pattern "("#),
    ] {
        assert_eq!(arrows::expr(text, tokens(text)).as_deref(), Ok(value));
        let recovered = arrows::expr::recover(text, tokens(text));
        assert_eq!((recovered.value.as_deref(), recovered.errors.len()), (Some(value), 0));
        let tree = arrows::expr::tree(text, tokens(text));
        assert!(tree.errors().is_empty() && tree.to_string().starts_with(part), "{tree}");
    }

    let text = "(1 (2 # 3) 4 é) > 5";
    let error = arrows::expr(text, tokens(text)).unwrap_err();
    assert_eq!((error.span(), error.expected().len()), (13..15, 4), "{error}");
    let recovered = arrows::expr::recover(text, tokens(text));
    assert_eq!(recovered.value.as_deref(), Some("<1 <2 3> 4> to 5"));
    assert_eq!(recovered.errors, [error]);
    let tree = arrows::expr::tree(text, tokens(text));
    assert_eq!((tree.text().as_str(), tree.errors()), (text, &recovered.errors[..]));
}
