//! `#[greedy]`.

use super::grammar;

fn branch(then: &str, otherwise: Option<String>) -> String {
    format!("if({then}{})", otherwise.map_or(String::new(), |text| format!(", {text}")))
}

grammar! {
    mod dangling;

    skip " +";

    pub rule on_element -> String
        = "if" a:on_element b:#[greedy] ("else" on_element)? { branch(&a, b) }
        | "x" { "x".into() };

    pub rule on_rule -> String = "if" a:on_rule b:rest { branch(&a, b) } | "x" { "x".into() };
    #[greedy]
    rule rest -> Option<String> = "else" b:on_rule { Some(b) } | () { None };

    pub rule on_use -> String
        = "if" a:on_use #[greedy] b:plain_rest { branch(&a, b) }
        | "x" { "x".into() };
    rule plain_rest -> Option<String> = ("else" on_use)?;

    #[rewrite]
    #[greedy]
    pub rule unfactored -> String
        = "if" a:unfactored { branch(&a, None) }
        | "if" a:unfactored "else" b:unfactored { branch(&a, Some(b)) }
        | "x" { "x".into() };

    pub rule runs -> Vec<usize> = run*;
    rule run -> usize = #[greedy] all:"x"+ "else"? { all.len() };
}

#[test]
fn an_else_goes_to_the_nearest_if() {
    let parsers = [dangling::on_element, dangling::on_rule, dangling::on_use, dangling::unfactored];
    for parse in parsers {
        assert_eq!(parse("if if x else x").as_deref(), Ok("if(if(x, x))"));
        assert_eq!(parse("if if x else x else if x").as_deref(), Ok("if(if(x, x), if(x))"));
        assert_eq!(parse("if x else x else").unwrap_err().expected(), ["end of input"]);
    }
}

#[test]
fn a_repetition_takes_all_that_it_can() {
    assert_eq!(dangling::runs("x x x else x"), Ok(vec![3, 1]));
}

grammar! {
    #[rewrite]
    mod textbook;

    skip " +";

    #[greedy]
    pub rule S = "i" E "t" S | "i" E "t" S "e" S | "a";
    rule E = "b";
}

#[test]
fn the_tree_has_the_alternatives_as_written() {
    assert_eq!(
        textbook::S::tree("i b t i b t a e a").to_string(),
        r#"(S "i" (E "b") "t" (S "i" (E "b") "t" (S "a") "e" (S "a")))"#
    );
}

grammar! {
    #[allow(lost_input, reason = "the errors on that input are tested")]
    mod peeking;

    skip " +";

    pub rule top = list "," ("b" "c" | "d");
    #[greedy]
    #[lookahead(2)]
    rule list = "b" ("," "b")*;

    pub rule once = pair "," ("b" "c" | "d");
    #[greedy]
    #[lookahead(2)]
    rule pair = "b" ("," "b")?;
}

/// Greed takes `, b`, so the `c` that would fit the other way is the error.
#[test]
fn an_error_goes_by_what_greed_took_after_lookahead() {
    for parse in [peeking::top, peeking::once] {
        assert_eq!(parse("b , b , d"), Ok(()));
        assert_eq!(parse("b , b c").unwrap_err().to_string(), r#"1:7: expected ",", found "c""#);
    }
}

#[test]
fn every_entry_point_goes_by_what_greed_took_after_lookahead() {
    let input = "b , b c";
    let error = peeking::top(input).unwrap_err();
    assert_eq!(peeking::top::recover(input).errors.first(), Some(&error));
    assert_eq!(peeking::top::tree(input).errors().first(), Some(&error));
    assert_eq!(peeking::top::stream().read(input.as_bytes()).unwrap(), Err(error.clone()));
    assert_eq!(peeking::top::complete(input).status, ll1::Status::Wrong(error));

    let candidates = peeking::top::complete("b , b ").candidates;
    assert_eq!(Vec::from_iter(candidates.iter().map(|each| each.name)), [r#"",""#]);
}

#[test]
fn greed_takes_only_what_rewriting_leaves() {
    grammar! {
        #[rewrite]
        mod last;
        skip " +";
        token NAME = "[a-d]";
        #[greedy]
        pub rule e
            = ((NAME ".")? NAME ".")? NAME
            | "if" e
            | "if" e "else" e
            | "[" NAME ("," NAME)* ","? "]"
            | "do" NAME (";" NAME)* ";"? "then" e ("else" e)?;
    }
    for text in ["a", "a.b", "a.b.c", "[a, b,]", "if if a else b", "do b; c; then a else b"] {
        assert_eq!(last::e(text), Ok(()), "{text}");
    }
}

#[test]
fn greed_that_loses_input_still_builds() {
    grammar! {
        #[allow(lost_input)]
        mod blocks;
        skip " +";
        token NAME = "[a-z]+";
        pub rule block = "{" #[greedy] (NAME ";")* NAME? "}";
    }
    assert!(blocks::block("{ a; }").is_ok() && blocks::block("{ a }").is_err());
}
