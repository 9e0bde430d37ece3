//! `#[lookahead(*)]`: choices that read as far as they need.

use ll1::{Error, ErrorKind, Status};

use super::grammar;
use crate::support::{nested, streamed};

fn sorted(error: &Error) -> Vec<&str> {
    let mut expected = error.expected().to_vec();
    expected.sort_unstable();
    expected
}

grammar! {
    #[lookahead(*)]
    mod arrows;

    skip " +";
    token NAME = "[a-z]+";

    pub rule expr -> String
        = #[prefix(1)] p:pattern "=>" b:expr { format!("fn{p}.{b}") }
        | #[left(2)] a:expr "+" b:expr { format!("({a}+{b})") }
        | "(" xs:expr ** "," ")" { format!("[{}]", xs.join(" ")) }
        | x:NAME { x.into() };
    rule pattern -> String
        = "(" xs:pattern ** "," ")" { format!("<{}>", xs.join(" ")) }
        | x:NAME { x.into() };
}

#[test]
fn the_token_that_decides_can_come_after_a_nested_phrase() {
    assert_eq!(arrows::expr("(a, (b, c)) => a + b").unwrap(), "fn<a <b c>>.(a+b)");
    assert_eq!(arrows::expr("(a, (b) => c)").unwrap(), "[a fn<b>.c]");
    let deep = nested("(", "a", ")", 200);
    assert!(arrows::expr(&deep).is_ok() && arrows::expr(&format!("{deep} => a")).is_ok());
}

#[test]
fn an_error_is_at_the_first_token_that_no_reading_takes() {
    assert_eq!(arrows::expr("(a + b) => c").unwrap_err().span(), 8..10);
    let error = arrows::expr("(a b").unwrap_err();
    assert_eq!(sorted(&error), [r#"")""#, r#""+""#, r#"",""#, r#""=>""#]);
}

#[test]
fn a_repair_can_change_a_choice_that_began_long_before() {
    let names = ["a"; 40].join(", ");
    let recovered = arrows::expr::recover(&format!("({names} b) => c"));
    assert_eq!(recovered.errors.len(), 1);
    assert!(recovered.value.unwrap().starts_with("fn<a a "));
}

#[test]
fn text_before_an_error_that_has_no_repair_is_kept() {
    let input = "((a, b), (c, ((((((((";
    let tree = arrows::expr::tree(input);
    assert_eq!((tree.errors().len(), tree.text().as_str()), (1, input));
    assert!(tree.errors()[0].repair().is_none());
    assert!(
        tree.to_string().contains(r#"(pattern "(" (pattern "a") "," (pattern "b") ")")"#),
        "{tree}"
    );
}

#[test]
fn a_stream_waits_for_the_token_that_decides() {
    let input = "(a, (b, c)) => (a, (b) => c) + b";
    for size in 1..8 {
        let mut stream = arrows::expr::stream();
        input.as_bytes().chunks(size).for_each(|chunk| stream.feed(chunk).unwrap());
        assert_eq!(stream.finish(), arrows::expr(input));
    }
}

#[test]
fn a_stream_holds_no_more_for_a_choice_than_its_limit_allows() {
    let mut stream = arrows::expr::stream().max_token_length(10);
    stream.feed(b"a + (").unwrap();
    let chunk = format!("a,{}", " ".repeat(8)).repeat(1000);
    let error = (0..100).find_map(|_| stream.feed(chunk.as_bytes()).err()).unwrap();
    assert_eq!(error.kind(), ErrorKind::TooLong);
    assert!(error.message().contains("reads further ahead"), "{error}");
}

#[test]
fn completion_offers_what_any_reading_takes() {
    let completion = arrows::expr::complete("(a, b) ");
    let names = Vec::from_iter(completion.candidates.iter().map(|each| each.name));
    assert_eq!((completion.status, names), (Status::Complete, vec![r#""=>""#, r#""+""#]));
    assert_eq!(arrows::expr::complete("((a, b").status, Status::Incomplete);
}

#[test]
fn sentences_use_every_alternative() {
    let mut sentences = arrows::GRAMMAR.sentences("expr", 1).unwrap();
    let texts = Vec::from_iter(sentences.by_ref().take(30));
    assert!(sentences.covers_all() && texts.iter().any(|text| text.contains("=>")));
    texts.iter().for_each(|text| assert!(arrows::expr(text).is_ok(), "{text}"));
}

#[test]
fn the_nesting_limit_holds_while_reading_ahead() {
    let input = "(".repeat(100_000);
    let error = arrows::expr(&input).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep);
    assert_eq!(arrows::expr::recover(&input).errors[0], error);
}

#[test]
fn only_the_alternative_that_is_taken_runs_its_actions() {
    grammar! {
        mod statements(log: &mut Vec<&'static str>);
        skip " +";
        token NAME = "[a-z]+";
        #[lookahead(*)]
        pub rule stmt = ty NAME ";" { log.push("declare"); } | expr ";" { log.push("evaluate"); };
        rule ty = NAME ++ "." ("[" "]")* { log.push("type"); };
        rule expr = #[postfix(1)] expr "." NAME | #[postfix(1)] expr "[" expr "]" | NAME { log.push("name"); };
    }
    let mut log = Vec::new();
    statements::stmt("a.b.c.d.e[] f;", &mut log).unwrap();
    statements::stmt("a.b.c.d.e[f];", &mut log).unwrap();
    statements::stmt("a.b.c.d.e[;", &mut log).unwrap_err();
    assert_eq!(log, ["type", "declare", "name", "name", "evaluate"]);
}

#[test]
fn what_comes_after_the_rule_counts() {
    grammar! {
        #[lookahead(*)]
        mod callers;
        skip " +";
        pub rule top = "1" item "b" "c" | "2" item "c";
        rule item = "a" "b" | "a";
    }
    for text in ["1 a b c", "1 a b b c", "2 a b c", "2 a c"] {
        assert_eq!(callers::top(text), Ok(()), "{text}");
    }
    assert!(callers::top("1 a c").is_err());
}

#[test]
fn the_first_alternative_wins_also_across_levels() {
    grammar! {
        #[lookahead(*)]
        #[allow(ambiguous)]
        mod generics;
        skip " +";
        token NAME = "[a-z]+";
        pub rule expr -> String
            = #[postfix(2)] f:expr "<" t:NAME ++ "," ">" "(" x:expr ")" { format!("{f}::{}({x})", t.join(",")) }
            | #[left(1)] a:expr op:("<" | ">") b:expr { format!("({a}{op}{b})") }
            | "(" expr ")"
            | x:NAME { x.into() };
    }
    assert_eq!(generics::expr("f<t>(x)").unwrap(), "f::t(x)");
    assert_eq!(generics::expr("a < b > c").unwrap(), "((a<b)>c)");
    assert_eq!(generics::expr("a < f<t,u>(x) < b").unwrap(), "((a<f::t,u(x))<b)");
}

#[test]
fn a_guard_that_is_met_is_asked_about_the_token_there() {
    grammar! {
        #[lookahead(*)]
        #[allow(ambiguous)]
        mod casts(types: &[&str]);
        skip " +";
        token NAME = "[a-z]+";
        pub rule expr -> String
            = #[left(1)] a:expr "*" b:expr { format!("({a}*{b})") }
            | #[prefix(2)] "*" e:expr { format!("deref {e}") }
            | #[prefix(2)] "(" t:ty ")" e:expr { format!("{e} as {t}") }
            | "(" expr ")"
            | x:NAME { x.into() };
        rule ty -> &str = #[when(types.contains(&next))] NAME;
    }
    assert_eq!(casts::expr("(t) * x", &["t"]).unwrap(), "deref x as t");
    assert_eq!(casts::expr("(t) * x", &[]).unwrap(), "(t*x)");
    let error = casts::expr("(t) x", &[]).unwrap_err();
    assert_eq!(error.to_string(), r#"1:5: expected "*" or end of input, found "x""#);
    assert_eq!(casts::expr::recover("(t) x", &[]).errors, [error]);
}

grammar! {
    #[lookahead(*)]
    #[allow(ambiguous)]
    mod chains;

    skip " +";

    pub rule stmt = "if" stmt ("else" stmt)? | "x";
    // Each `a` is a choice that only the last token settles.
    pub rule far = "a" far | "a" near | "c";
    rule near = "a" near | "b";
    pub rule slow = "a" slow slow | "a" slow | "a" slow "b" | "a";
}

#[test]
fn taking_an_option_comes_before_leaving_it() {
    let tree = r#"(stmt "if" (stmt "if" (stmt "x") "else" (stmt "x")))"#;
    assert_eq!(chains::stmt::tree("if if x else x").to_string(), tree);
}

/// Work that grew faster than the input would pass the bound.
#[test]
fn long_chains_stay_within_the_bound_on_work() {
    assert_eq!(chains::stmt(&format!("if {}x", "if x else ".repeat(20_000))), Ok(()));
    let far = "a".repeat(20_000) + "c";
    assert_eq!(chains::far(&far), Ok(()));
    let mut stream = chains::far::stream();
    far.as_bytes().chunks(7).for_each(|chunk| stream.feed(chunk).unwrap());
    assert_eq!(stream.finish(), Ok(()));
}

#[test]
fn work_past_the_bound_is_an_error_of_its_own() {
    let input = "a".repeat(400) + "b";
    let tree = chains::slow::tree(&input);
    assert_eq!(Vec::from_iter(tree.errors().iter().map(Error::kind)), [ErrorKind::TooCostly]);
    assert_eq!(tree.text(), input);
}

#[test]
fn left_recursion_can_hide_behind_an_option() {
    grammar! {
        #[rewrite]
        #[lookahead(*)]
        #[allow(ambiguous)]
        mod hidden;
        pub rule list = "-"? list "!" | "x";
    }
    assert_eq!(hidden::list::tree("x!").to_string(), r#"(list (list "x") "!")"#);
    assert!(hidden::list("-x!!").is_ok() && hidden::list("--x!").is_err());
}

/// Work that grew faster than the input would pass the bound.
#[test]
fn chains_of_right_and_prefix_operators_stay_within_the_bound() {
    grammar! {
        #[lookahead(*)]
        #[allow(ambiguous)]
        mod powers;
        pub rule line = e ("^" t "!")? | "?" e "x" | "?" e "y";
        rule e = #[right(1)] e "^" e | #[prefix(2)] "-" e | t;
        rule t = "(" t ")" | "n";
    }
    let chain = "((n))^((n))^-((n))^".repeat(700) + "n";
    for input in [format!("{chain}!"), format!("?{chain}y")] {
        assert_eq!(powers::line(&input), Ok(()));
        assert!(powers::line::tree(&input).errors().is_empty());
    }
}

#[test]
fn a_choice_that_is_kept_is_kept_in_every_entry_point() {
    grammar! {
        #[lookahead(*)]
        #[allow(warnings)]
        mod kept(is_set: &mut bool);
        pub rule s -> u8 = v:(b "x" | b "y") z { v };
        rule b -> u8 = g "n"* set v:c { v };
        rule g = #[when(true)] "g";
        rule set = "s" { *is_set = true };
        rule c -> u8 = "(" k { 1 } | "(" "k" { 2 };
        rule k = #[when(*is_set)] "k";
        rule z = #[when(true)] "z" | "z";
    }
    let input = format!("g{}s(kxz", "n".repeat(300));
    assert_eq!(kept::s(&input, &mut false), Ok(2));
    assert_eq!(kept::s::recover(&input, &mut false).value, Some(2));
}

/// A stream's choices keep what they learn, and another reading takes the last `>` in an outer loop.
#[test]
fn a_reading_that_leaves_a_chain_of_operators_leaves_all_its_loops() {
    grammar! {
        #[lookahead(*)]
        #[allow(ambiguous)]
        mod chain;
        pub rule line = e (">" e "!")?;
        rule e = #[right(1)] e ">" e | "n";
    }
    for links in 1..12 {
        let input = "n>".repeat(links) + "n!";
        assert_eq!(chain::line(&input), Ok(()), "{input}");
        assert_eq!(streamed!(chain::line::stream(), input, 1), Ok(()), "{input}");
    }
}
