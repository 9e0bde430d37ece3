//! The value of each kind of element, and default values.

use std::fmt::Debug;

use super::grammar;

grammar! {
    mod values;

    skip " +";
    token NUM = "[0-9]+";
    token WORD = "[x-z]+";

    rule number -> u32 = digits:NUM {? digits.parse::<u32>() };
    rule valueless = "!" WORD;

    pub rule literal -> &'input str = text:"if" { text };
    pub rule terminal -> &str = NUM;
    pub rule optional -> Option<u32> = number?;
    pub rule star -> Vec<u32> = number*;
    pub rule plus -> Vec<u32> = number+;
    pub rule separated -> Vec<u32> = number ** ",";
    pub rule separated_plus -> Vec<u32> = number ++ ",";
    pub rule trailing -> Vec<u32> = number **? ",";
    pub rule trailing_plus -> Vec<u32> = number ++? ",";
    pub rule rows -> Vec<Vec<u32>> = (number ++ ",") ** ";";
    pub rule flags -> (Option<&str>, Vec<&str>) = sign:"-"? marks:"!"* { (sign, marks) };

    pub rule none -> () = "(" valueless ")";
    pub rule one -> u32 = "(" number valueless ")";
    pub rule several -> (u32, &str, u32) = number "," WORD valueless number;
    pub rule lone_literal -> &str = | "+" | "-" | "(" WORD ")";
    pub rule group -> Vec<(&str, u32)> = (("+" | "-") number)*;
    pub rule nested_group -> (u32, (u32, Option<u32>)) = number (number ("," number)?);
    pub rule empty -> u32 = number | () { 7 };
    pub rule empty_in_group -> u32 = ("+" "+" | ()) value:number { value };
    pub rule mutable -> Vec<u32> = last:number ":" mut list:number* { list.push(last); list };
}

/// `None` stands for a rejected input.
#[track_caller]
fn check<'a, T: Debug + PartialEq>(
    parse: fn(&'a str) -> Result<T, ll1::Error>,
    cases: &[(&'a str, Option<T>)],
) {
    for (input, expected) in cases {
        assert_eq!(&parse(input).ok(), expected, "on {input:?}");
    }
}

#[test]
fn a_token_gives_its_text() {
    check(values::literal, &[(" if ", Some("if")), ("", None)]);
    check(values::terminal, &[(" 007 ", Some("007")), ("x", None)]);
}

#[test]
fn text_is_borrowed_from_the_input() {
    let input = String::from(" if");
    assert!(std::ptr::eq(values::literal(&input).unwrap(), &input[1..]));
}

#[test]
fn optional() {
    check(values::optional, &[("", Some(None)), ("1", Some(Some(1))), ("1 2", None)]);
}

#[test]
fn repetition() {
    check(values::star, &[("", Some(vec![])), ("1 2 3", Some(vec![1, 2, 3]))]);
    check(values::plus, &[("", None), ("1", Some(vec![1])), ("1 2 3", Some(vec![1, 2, 3]))]);
}

#[test]
fn separated() {
    check(values::separated, &[("", Some(vec![])), ("1,2,3", Some(vec![1, 2, 3]))]);
    check(values::separated, &[("1,", None), (",", None), ("1 2", None)]);
    check(values::separated_plus, &[("", None), ("1,2", Some(vec![1, 2])), ("1,", None)]);
}

#[test]
fn trailing_separator() {
    check(values::trailing, &[("", Some(vec![])), (",", None), ("1,,", None)]);
    check(values::trailing_plus, &[("", None), (",", None), ("1,,", None)]);
    for parse in [values::trailing, values::trailing_plus] {
        check(parse, &[("1,2", Some(vec![1, 2])), ("1,2,", Some(vec![1, 2]))]);
    }
}

#[test]
fn lists_of_lists() {
    check(values::rows, &[("1,2;3", Some(vec![vec![1, 2], vec![3]])), ("1;;2", None)]);
}

#[test]
fn repeated_literals_give_their_text() {
    check(values::flags, &[("-!!", Some((Some("-"), vec!["!", "!"]))), ("", Some((None, vec![])))]);
}

#[test]
fn a_default_value_leaves_out_literals_and_valueless_rules() {
    check(values::none, &[("(!x)", Some(())), ("()", None)]);
    check(values::one, &[("(4 !x)", Some(4))]);
    check(values::several, &[("1, y !x 2", Some((1, "y", 2)))]);
}

#[test]
fn a_literal_alone_gives_its_text() {
    check(values::lone_literal, &[("+", Some("+")), ("-", Some("-")), ("(x)", Some("x"))]);
}

#[test]
fn a_group_gives_the_alternative_taken() {
    check(values::group, &[("+1 -2", Some(vec![("+", 1), ("-", 2)]))]);
    check(values::nested_group, &[("1 2,3", Some((1, (2, Some(3)))))]);
}

#[test]
fn epsilon() {
    check(values::empty, &[("", Some(7)), ("1", Some(1))]);
    check(values::empty_in_group, &[("++1", Some(1)), ("1", Some(1)), ("+1", None)]);
}

#[test]
fn a_binding_can_be_mutable() {
    check(values::mutable, &[("3: 1 2", Some(vec![1, 2, 3]))]);
}
