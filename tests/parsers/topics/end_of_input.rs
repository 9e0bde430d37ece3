//! `EOF` as an element.

use std::ops::Range;

use ll1::ErrorKind;

use super::grammar;
use crate::support::{all_texts, in_every_form, repaired, streamed};

grammar! {
    mod g;
    skip " +";
    token WORD = "[a-z]+";

    pub rule file -> Vec<Range<usize>> = line*;
    rule line -> Range<usize> = #[span(span)] WORD+ ("\n" | EOF) { span };
    pub rule block -> Vec<Range<usize>> = "{" line* "}";
    pub rule twice -> (usize, usize) = a:(WORD EOF) b:@EOF c:EOF { (a.len(), b.span.end + c.len()) };

    #[lookahead(2)]
    pub rule peeking -> u8 = WORD EOF { 0 } | WORD "\n" { 1 };
    #[lookahead(3)]
    pub rule unclosed -> u8 = WORD EOF "}" { 0 } | WORD { 1 };
    #[lookahead(*)]
    pub rule reading -> u8 = WORD+ EOF "}" { 0 } | WORD+ EOF EOF { 1 } | WORD+ "\n" { 2 };
}

#[test]
fn the_last_line_needs_no_line_break() {
    assert_eq!(in_every_form!(g::file, "a b\nc"), Ok(vec![0..4, 4..5]));
    assert_eq!(in_every_form!(g::file, "a b\nc\n"), Ok(vec![0..4, 4..6]));
}

#[test]
fn it_is_no_part_of_a_span_or_a_tree() {
    assert_eq!(in_every_form!(g::file, "a\nc  "), Ok(vec![0..2, 2..3]));
    let tree = g::file::tree("c  ");
    let leaves = Vec::from_iter(tree.root().leaves().map(|leaf| leaf.span()));
    assert_eq!(leaves, [0..1, 1..3]);
}

#[test]
fn it_can_be_matched_again() {
    assert_eq!(in_every_form!(g::twice, "ab "), Ok((2, 2)));
}

#[test]
fn choices_can_look_at_it_and_past_it() {
    assert_eq!(in_every_form!(g::peeking, "a"), Ok(0));
    assert_eq!(in_every_form!(g::unclosed, "a"), Ok(1));
    assert_eq!(in_every_form!(g::reading, "a b "), Ok(1));
}

#[test]
fn it_does_not_complete_a_parse_that_needs_more() {
    let error = in_every_form!(g::block, "{ a").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnexpectedEnd);
    assert_eq!(error.expected(), ["WORD", r#""\n""#]);
    let text = "{ a b c d";
    assert!(
        repaired(text, &g::block::recover(text).errors).is_some_and(|text| g::block(&text).is_ok())
    );
    // Nor is it expected where nothing could follow it.
    assert_eq!(in_every_form!(g::block, "{ a }").unwrap_err().expected(), ["WORD", r#""\n""#]);
}

#[test]
fn every_form_agrees_on_all_short_texts() {
    for text in all_texts(&["a", " ", "\n", "{", "}"], 3) {
        _ = in_every_form!(g::file, &text);
        _ = in_every_form!(g::block, &text);
        _ = in_every_form!(g::reading, &text);
    }
}

#[test]
fn an_action_after_it_fails_only_if_the_input_is_whole() {
    grammar! {
        mod checked;
        pub rule whole = "(" last ")" | last;
        rule last = "a" ("." | EOF) {? Err("no") };
    }
    for (text, kind) in [("a", ErrorKind::Action), ("(a", ErrorKind::UnexpectedEnd)] {
        let error = checked::whole(text).unwrap_err();
        assert_eq!(error.kind(), kind);
        assert_eq!(checked::whole::recover(text).errors.first(), Some(&error));
        assert_eq!(streamed!(checked::whole::stream(), text, 1), Err(error));
    }
}

#[test]
fn sentences_have_nothing_after_it() {
    let sentences = Vec::from_iter(g::GRAMMAR.sentences("file", 1).unwrap().take(20));
    assert!(sentences.iter().all(|sentence| g::file(sentence).is_ok()));
    assert!(sentences.iter().any(|sentence| sentence.ends_with(char::is_alphabetic)));
}

#[test]
fn a_declaration_of_the_name_hides_it() {
    grammar! { mod own; token EOF = "!"; pub rule shout = "a" EOF "b"; }
    assert_eq!(own::shout("a!b"), Ok(()));
}

#[test]
fn it_follows_the_last_of_your_own_tokens() {
    grammar! {
        #[tokens(char)]
        mod pieces;
        token "a" = 'a';
        pub rule one -> Range<usize> = #[span(span)] "a" EOF { span };
    }
    let tokens = || [(Ok::<char, &str>('a'), 0..1)];
    assert_eq!(pieces::one("a ", tokens()), Ok(0..1));
    assert_eq!(pieces::one::recover("a ", tokens()).value, Some(0..1));
}

#[test]
fn a_line_break_can_count_only_outside_brackets() {
    grammar! {
        mod script;
        skip "[ \n]";
        token NAME = "[a-z]+";
        #[contextual]
        token NEWLINE = "\n";
        pub rule file -> usize = all:(NAME "=" expr (NEWLINE | EOF))* { all.len() };
        rule expr = #[left(1)] expr "+" expr | "(" expr ")" | NAME;
    }
    assert_eq!(in_every_form!(script::file, "a = (b\n + c\n)\nd = e +\n f"), Ok(2));
    assert!(in_every_form!(script::file, "a = b\n + c\n").is_err());
}
