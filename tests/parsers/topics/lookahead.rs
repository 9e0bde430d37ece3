//! `#[lookahead]`.

use super::grammar;

#[track_caller]
fn check<T: std::fmt::Debug>(outcome: Result<T, ll1::Error>, message: &str) {
    assert_eq!(outcome.unwrap_err().to_string(), message);
}

grammar! {
    mod ahead;

    skip " +";
    token NAME = "[a-z]+";
    token TEXT = "'[^']*'";

    pub rule table -> Vec<&str> = "{" field ** "," "}";
    #[lookahead(2)]
    rule field -> &str = NAME "=" value { "named" } | value { "positional" };
    rule value = NAME ("(" ")")? | TEXT;

    #[lookahead(4)]
    pub rule far -> u8 = TEXT "." NAME "=" { 1 } | TEXT "." NAME "(" { 2 } | TEXT "," { 3 } | TEXT { 4 };

    #[lookahead(2)]
    pub rule trailing -> (Vec<&str>, bool) = all:NAME ++ "," more:("," "...")? { (all, more.is_some()) };

    pub rule contexts = "(" marks "!" "=" | "[" marks "?" "=";
    #[lookahead(3)]
    rule marks = "!" "!" | "!" "?" "?" | "?" "." | ();

    #[lookahead(2)]
    pub rule expr -> String
        = #[left(1)] a:expr "not" "in" b:expr { format!("({a} !in {b})") }
        | #[left(2)] a:expr "+" b:expr { format!("({a} + {b})") }
        | #[left(3)] a:expr "not" "like" b:expr { format!("({a} !~ {b})") }
        | n:NAME { n.to_owned() };
}

#[test]
fn the_second_token_decides() {
    assert_eq!(
        ahead::table("{a = b, c, d(), 'e'}"),
        Ok(vec!["named", "positional", "positional", "positional"])
    );
}

#[test]
fn up_to_four_tokens_decide() {
    let inputs = ["'t'.a =", "'t'.a (", "'t',", "'t'"];
    assert_eq!(inputs.map(ahead::far), [Ok(1), Ok(2), Ok(3), Ok(4)]);
}

#[test]
fn a_repetition_can_look_past_its_separator() {
    assert_eq!(ahead::trailing("a, b, ..."), Ok((vec!["a", "b"], true)));
    assert_eq!(ahead::trailing("a, b"), Ok((vec!["a", "b"], false)));
}

#[test]
fn errors_are_those_of_every_alternative_that_still_fits() {
    check(ahead::table("{a b}"), r#"1:4: expected ",", "}", "=" or "(", found "b""#);
    check(ahead::far("'t'.a ,"), r#"1:7: expected "=" or "(", found ",""#);
    check(ahead::trailing("a, ="), r#"1:4: expected NAME or "...", found "=""#);
    check(ahead::far("'t'.'open"), "1:5: unclosed token: TEXT starts here and never closes");
}

#[test]
fn errors_mind_the_context_that_lookahead_ignores() {
    assert_eq!(ahead::contexts("( ! ="), Ok(()));
    check(ahead::contexts("[ ! ="), r#"1:5: expected "!" or "?", found "=""#);
}

#[test]
fn operators_of_different_levels_can_share_a_word() {
    assert_eq!(ahead::expr("a + b not in c").as_deref(), Ok("((a + b) !in c)"));
    assert_eq!(ahead::expr("a + b not like c").as_deref(), Ok("(a + (b !~ c))"));
}

#[test]
fn many_tokens_do_not_exhaust_the_search() {
    grammar! {
        mod wide;
        skip " +";
        #[lookahead(4)]
        pub rule top = t t t "x" | t t t "y";
        rule t
            = "k0" | "k1" | "k2" | "k3" | "k4" | "k5" | "k6" | "k7" | "k8" | "k9"
            | "k10" | "k11" | "k12" | "k13" | "k14" | "k15" | "k16" | "k17" | "k18" | "k19"
            | "k20" | "k21" | "k22" | "k23" | "k24" | "k25" | "k26" | "k27" | "k28" | "k29"
            | "k30" | "k31" | "k32" | "k33" | "k34" | "k35" | "k36" | "k37" | "k38" | "k39";
    }
    assert_eq!(wide::top("k1 k39 k7 y"), Ok(()));
}
