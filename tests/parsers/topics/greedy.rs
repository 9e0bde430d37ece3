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
