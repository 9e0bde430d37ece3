//! Rules with parameters.

use super::grammar;

grammar! {
    mod generic;

    skip " +";
    token NUM = "[0-9]+";
    token WORD = "[a-z]+";

    rule list<item -> T> -> Vec<T> = "[" item **? "," "]";
    rule between<open, item -> T, close> -> T = open item close;
    rule or_default<item -> T> -> T = found:item { found } | () { T::default() };
    rule chain<item -> T> -> Vec<T>
        = first:item mut rest:chain<item> { rest.insert(0, first); rest }
        | () { Vec::new() };
    rule number -> u8 = digits:NUM {? digits.parse::<u8>() };

    pub rule numbers -> Vec<u8> = list<number>;
    pub rule matrix -> Vec<Vec<u8>> = list<list<number>>;
    pub rule pairs -> Vec<(&str, u8)> = list<(WORD ":" number)>;
    pub rule signs -> Vec<&str> = list<"+">;
    pub rule boxed -> u8 = between<"<", number, ("/" ">")>;
    pub rule defaults -> (u8, Vec<u8>) = or_default<number> or_default<list<number>>;
    pub rule words -> Vec<&str> = chain<WORD>;
}

#[test]
fn each_use_has_its_own_type() {
    assert_eq!(generic::numbers("[1, 2,]"), Ok(vec![1, 2]));
    assert_eq!(generic::matrix("[[1], []]"), Ok(vec![vec![1], vec![]]));
}

#[test]
fn any_element_is_an_argument() {
    assert_eq!(generic::pairs("[a: 1]"), Ok(vec![("a", 1)]));
    assert_eq!(generic::signs("[+, +]"), Ok(vec!["+", "+"]));
}

#[test]
fn a_parameter_without_a_type_is_left_out_of_default_values() {
    assert_eq!(generic::boxed("<7/>"), Ok(7));
}

#[test]
fn actions_can_name_the_type() {
    assert_eq!(generic::defaults(""), Ok((0, vec![])));
    assert_eq!(generic::defaults("1 [2]"), Ok((1, vec![2])));
}

#[test]
fn a_rule_can_pass_its_parameter_to_itself() {
    assert_eq!(generic::words("a b c"), Ok(vec!["a", "b", "c"]));
}

#[test]
fn instances_are_named_with_their_arguments() {
    let inner = generic::GRAMMAR.rule("list<list<number>>").unwrap();
    assert!(inner.first().eq([r#""[""#]));
}
