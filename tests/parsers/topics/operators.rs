//! Operator levels.

use std::ops::Range;

use ll1::ErrorKind;

use super::grammar;
use crate::support::on_small_stack;

#[track_caller]
fn check(input: &str, grouped: &str) {
    assert_eq!(levels::expr(input).as_deref(), Ok(grouped));
}

grammar! {
    mod levels;

    skip " +";
    token ATOM = "[a-z0-9]+";

    pub rule expr -> String
        = #[right(1)]    c:expr "?" a:expr ":" b:expr   { format!("({c} ? {a} : {b})") }
        | #[nonassoc(2)] a:expr op:("==" | "<") b:expr  { format!("({a}{op}{b})") }
        | #[prefix(3)]   "not" a:expr                   { format!("(not {a})") }
        | #[left(4)]     a:expr op:sign b:expr          { format!("({a}{op}{b})") }
        | #[left(5)]     a:expr "*" b:expr              { format!("({a}*{b})") }
        | #[prefix(6)]   "-" a:expr                     { format!("(-{a})") }
        | #[right(7)]    a:expr "^" b:expr              { format!("({a}^{b})") }
        | #[postfix(8)]  f:expr "(" all:expr ** "," ")" { format!("({f}({}))", all.join(",")) }
        | #[postfix(8)]  a:expr "[" i:expr "]"          { format!("({a}[{i}])") }
        | #[postfix(8)]  a:expr "." name:ATOM           { format!("({a}.{name})") }
        | "(" expr ")"
        | atom:ATOM { atom.to_owned() };
    rule sign -> &str = "+" | "-";
}

#[test]
fn associativity_and_precedence() {
    check("9-5-2", "((9-5)-2)");
    check("2^3^2", "(2^(3^2))");
    check("-2^2", "(-(2^2))");
    check("2^-3*4", "((2^(-3))*4)");
    check("1+2*(3-4)", "(1+(2*(3-4)))");
}

#[test]
fn a_loose_prefix_takes_all_that_binds_tighter() {
    check("a * not b + c", "(a*(not (b+c)))");
    check("a * not b == c", "((a*(not b))==c)");
}

#[test]
fn mixed_forms() {
    check("a ? b : c ? d : e", "(a ? b : (c ? d : e))");
    check("a ? b ? c : d : e", "(a ? (b ? c : d) : e)");
    check("f(x)[i].y", "(((f(x))[i]).y)");
    check("-f(1, 2+3)", "(-(f(1,(2+3))))");
}

#[test]
fn a_non_associative_operator_does_not_chain() {
    check("(1==2)==3", "((1==2)==3)");
    check("1==2 ? 3==4 : 5<6", "((1==2) ? (3==4) : (5<6))");
    for (input, second) in [("1==2==3", 4..6), ("1==2<3", 4..5), ("a ? b : 1==2==3", 12..14)] {
        let error = levels::expr(input).unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, second));
        assert!(error.expected().contains(&r#""+""#) && !error.expected().contains(&r#""==""#));
    }
}

grammar! {
    mod counting(spans: &mut Vec<Range<usize>>);

    skip " +";

    pub rule expr -> u32
        = #[left(1)] #[span(whole)] a:@expr "+" b:@expr {
            spans.extend([a.span, b.span, whole]);
            a.value + b.value
        }
        | #[left(2)] a:expr "-" b:expr { a + b }
        | #[right(3)] a:expr "::" b:expr { a + b }
        | #[left(4)] a:expr "/" b:expr {? a.checked_div(b).ok_or("by zero") }
        | #[prefix(5)] "!" a:expr { a + 1 }
        | "0" { 0 }
        | "1" { 1 };

    pub rule application = #[left(1)] application application | "f";
}

#[test]
fn spans_reach_back_to_the_left_operand() {
    let mut spans = Vec::new();
    assert_eq!(counting::expr(" 1 - 1 + !1 + 1 ", &mut spans), Ok(5));
    assert_eq!(spans, [1..6, 9..11, 1..11, 1..11, 14..15, 1..15]);
    assert_eq!(counting::expr("1 - !1 / 1 / 0", &mut spans).unwrap_err().span(), 4..14);
}

#[test]
fn an_operator_can_be_nothing_at_all() {
    assert_eq!(counting::application("f f f", &mut Vec::new()), Ok(()));
}

#[test]
fn chains_of_operators_are_not_nesting() {
    on_small_stack(|| {
        for link in ["1-", "1::", "!"] {
            let input = link.repeat(200_000) + "1";
            assert_eq!(counting::expr(&input, &mut Vec::new()), Ok(200_001));
        }
    });
}

grammar! {
    mod textbook;

    skip " +";

    pub rule E = #[left(1)] E "+" E | #[left(2)] E "*" E | #[prefix(3)] "-" E | "(" E ")" | "id";
}

#[test]
fn the_tree_has_a_node_for_each_alternative_taken() {
    assert_eq!(
        textbook::E::tree("id + - id * (id) + id").to_string(),
        r#"(E (E (E "id") "+" (E (E "-" (E "id")) "*" (E "(" (E "id") ")"))) "+" (E "id"))"#
    );
}

#[test]
fn an_operand_inside_an_operator_can_have_a_level() {
    grammar! {
        mod between;
        skip " +";
        token NAME = "[a-z]";
        pub rule expr -> String
            = #[left(1)] a:expr "and" b:expr { format!("({a}&{b})") }
            | #[left(2)] a:expr "between" #[level(3)] low:expr "and" high:expr { format!("({a} in {low}..{high})") }
            | #[left(3)] a:expr "+" b:expr { format!("({a}+{b})") }
            | x:NAME { x.into() };
    }
    let input = "a between b + c and d and e";
    assert_eq!(between::expr(input).unwrap(), "((a in (b+c)..d)&e)");
    assert_eq!(between::expr::recover(input).value.unwrap(), "((a in (b+c)..d)&e)");
    assert_eq!(
        between::expr("a between b between").unwrap_err().expected(),
        [r#""and""#, r#""+""#]
    );
}
