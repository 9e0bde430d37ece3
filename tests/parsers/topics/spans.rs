//! `@x`, `#[span]` and `#[text]`.

use std::ops::Range;

use ll1::Spanned;

use super::grammar;

grammar! {
    mod spans;

    skip r"\s+";
    skip COMMENT = "#[^\n]*";
    token WORD = r"[x-zé]+";

    pub rule parens -> Range<usize> = "(" inner ")";
    rule inner -> Range<usize> = #[span(span)] "foo" "bar"? { span };

    pub rule braces -> Range<usize> = "{" list:@(WORD*) "}" { list.span };
    pub rule late_start -> Range<usize> = "(" padded ")";
    rule padded -> Range<usize> = #[span(span)] "foo"? WORD "bar"* { span };

    pub rule words -> Vec<Spanned<&str>> = (@WORD)*;
    pub rule keyword -> Spanned<&str> = @"foo";
    pub rule pair -> Spanned<(&str, &str)> = @(WORD "," WORD);
    pub rule source -> (&str, Range<usize>)
        = #[text(text)] #[span(span)] WORD ** "," { (text, span) };
    pub rule suffixes -> Vec<&str>
        = #[text(text)] WORD mut rest:suffixes { rest.push(text); rest }
        | () { Vec::new() };
}

#[track_caller]
fn check(parse: fn(&str) -> Result<Range<usize>, ll1::Error>, input: &str, span: Range<usize>) {
    assert_eq!(parse(input), Ok(span));
}

#[test]
fn a_span_ends_at_its_last_token() {
    check(spans::parens, "( foo )", 2..5);
    check(spans::parens, "( foo # note\n )", 2..5);
    check(spans::parens, "( foo  bar )", 2..10);
}

#[test]
fn a_span_starts_at_its_first_token() {
    check(spans::late_start, "(   x )", 4..5);
    check(spans::late_start, "( foo x bar )", 2..11);
}

#[test]
fn an_empty_list_has_an_empty_span() {
    let span = spans::braces("{   }").unwrap();
    assert_eq!(span.start, span.end);
    assert!((1..=4).contains(&span.start), "{span:?}");
    check(spans::braces, "{ x y }", 2..5);
}

#[test]
fn spans_count_bytes_of_the_input_as_given() {
    check(spans::braces, "{ éé }", 2..6);
    check(spans::parens, "\u{feff}(foo)", 4..7);
}

#[test]
fn a_spanned_element_keeps_its_value() {
    let words = spans::words(" x  yz").unwrap();
    let words: Vec<_> = words.into_iter().map(|word| (word.value, word.span)).collect();
    assert_eq!(words, [("x", 1..2), ("yz", 4..6)]);

    let keyword = spans::keyword(" foo ").unwrap();
    assert_eq!((keyword.value, keyword.span), ("foo", 1..4));

    let pair = spans::pair(" x , y ").unwrap();
    assert_eq!((pair.value, pair.span), (("x", "y"), 1..6));
}

#[test]
fn text_keeps_what_is_skipped_inside_it() {
    assert_eq!(spans::source(" x, # note\n y "), Ok(("x, # note\n y", 1..13)));
    assert_eq!(spans::source("  ").unwrap().0, "");
}

#[test]
fn each_step_of_right_recursion_has_its_own_span() {
    assert_eq!(spans::suffixes(" x y z "), Ok(vec!["z", "y z", "x y z"]));
}
