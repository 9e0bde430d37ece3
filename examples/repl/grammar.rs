// The language of the prompt. Its actions compute the values.

use std::collections::BTreeMap;

pub type Variables = BTreeMap<String, f64>;

ll1::grammar! {
    pub mod calc(variables: &Variables);

    skip r"\s+";
    #[label("a name")]
    token NAME = r"\p{L}[\p{L}_0-9]*";
    #[label("a number")]
    token NUMBER = r"[0-9]+(\.[0-9]+)?\b";

    /// A value, and the variable that is to hold it.
    pub rule entry -> (Option<&str>, f64) = ("let" NAME "=")? expr;

    rule expr -> f64
        = #[prefix(1)] "if" test:test "then" a:expr "else" b:expr { if test { a } else { b } }
        | #[left(2)]   a:expr op:("+" | "-") b:expr { if op == "+" { a + b } else { a - b } }
        | #[left(3)]   a:expr op:("*" | "/") b:expr { if op == "*" { a * b } else { a / b } }
        | #[prefix(4)] "-" a:expr { -a }
        | "sqrt" a:group { a.sqrt() }
        | "sin" a:group { a.sin() }
        | "cos" a:group { a.cos() }
        | group
        | digits:NUMBER {? digits.parse::<f64>() }
        | name:NAME {? variables.get(name).copied().ok_or(format!("`{name}` is not set")) };
    rule group -> f64 = "(" expr ")";
    rule test -> bool = a:expr op:("<" | "==" | ">") b:expr {
        match op { "<" => a < b, "==" => a == b, _ => a > b }
    };
}
