//! `#[rewrite]`.

use super::grammar;
use crate::support::on_small_stack;

grammar! {
    #[rewrite]
    mod recursive;

    skip " +";
    token NUM = "[0-9]+";

    pub rule difference -> i64 = a:difference "-" b:number { a - b } | number;
    rule number -> i64 = digits:NUM {? digits.parse::<i64>() };

    pub rule from_nothing -> Vec<i64>
        = mut all:from_nothing last:number { all.push(last); all }
        | () { Vec::new() };

    pub rule in_a_group -> String
        = #[text(text)] before:(in_a_group ",")? NUM { format!("{}<{text}>", before.unwrap_or_default()) };
}

#[test]
fn left_recursion_groups_to_the_left() {
    assert_eq!(recursive::difference("9 - 5 - 2"), Ok(2));
    assert_eq!(recursive::from_nothing("1 2 3"), Ok(vec![1, 2, 3]));
    assert_eq!(recursive::from_nothing(""), Ok(vec![]));
    assert_eq!(recursive::in_a_group(" 1,2 , 3 ").as_deref(), Ok("<1><1,2><1,2 , 3>"));
}

#[test]
fn a_million_terms_take_no_stack() {
    let input = "0".to_owned() + &"-1".repeat(1_000_000);
    assert_eq!(on_small_stack(|| recursive::difference(&input)), Ok(-1_000_000));
}

grammar! {
    /// Three rules of Lua that begin with each other, in the shape that its manual gives them.
    #[rewrite]
    mod lua;

    skip " +";
    token Name = "[a-z]+";

    pub rule stat -> String
        = v:var "=" e:exp { format!("set({v}, {e})") }
        | c:functioncall { format!("do({c})") };
    rule var -> String
        = n:Name { n.to_owned() }
        | p:prefixexp "[" e:exp "]" { format!("index({p}, {e})") }
        | p:prefixexp "." n:Name { format!("field({p}, {n})") };
    rule prefixexp -> String = var | functioncall | "(" e:exp ")" { format!("paren({e})") };
    rule functioncall -> String
        = p:prefixexp a:args { format!("call({p}{a})") }
        | p:prefixexp ":" n:Name a:args { format!("method({p}, {n}{a})") };
    rule args -> String = "(" all:exp ** "," ")" { all.iter().flat_map(|e| [", ", e]).collect() };
    rule exp -> String = prefixexp | "nil" { "nil".to_owned() };
}

#[test]
fn mutual_left_recursion() {
    assert_eq!(lua::stat("a = b").as_deref(), Ok("set(a, b)"));
    assert_eq!(
        lua::stat("a.b(c)[d] = nil").as_deref(),
        Ok("set(index(call(field(a, b), c), d), nil)")
    );
    assert_eq!(
        lua::stat("(a):m(b.c, d)()").as_deref(),
        Ok("do(call(method(paren(a), m, field(b, c), d)))")
    );
    assert_eq!(lua::stat("a() = b").unwrap_err().span(), 4..5);
    assert_eq!(
        lua::stat("a.b").unwrap_err().expected(),
        [r#""=""#, r#""[""#, r#"".""#, r#""(""#, r#"":""#]
    );
}

grammar! {
    #[rewrite]
    mod prefixes(log: &mut Vec<String>);

    skip " +";
    token NAME = "[a-z]+";

    pub rule stmt = assign { log.push("stmt 1".into()) } | call { log.push("stmt 2".into()) };
    rule assign = p:path "=" path { log.push(format!("assign {p}")) };
    rule call = p:path "(" ")" { log.push(format!("call {p}")) };
    rule path -> String = names:NAME ++ "." { log.push("path".into()); names.join("/") };

    pub rule decided_late = first "x" "1" | second "x" "2";
    rule first = #[span(span)] "a" { log.push(format!("first {span:?}")) };
    rule second = "a" { log.push("second".into()) };

    pub rule trailing -> (&str, Vec<&str>, Option<&str>) = NAME ("," NAME)* ","?;
    pub rule terminated -> (Vec<&str>, &str) = (NAME ",")* NAME;
    pub rule relative -> (usize, Option<&str>)
        = dots:"."* name:NAME { (dots.len(), Some(name)) }
        | dots:"."+ { (dots.len(), None) };
    pub rule half_counted -> usize = dots:"."* NAME { dots.len() } | "."+ { 0 };
    pub rule across_rules -> usize = n:names ","? { n };
    rule names -> usize = all:NAME ++ "," { all.len() };

    pub rule third_from_last = ("a" | "b")* "a" ("a" | "b") ("a" | "b");
}

#[track_caller]
fn check(
    parse: fn(&str, &mut Vec<String>) -> Result<(), ll1::Error>,
    input: &str,
    actions: &[&str],
) {
    let mut log = Vec::new();
    assert_eq!(parse(input, &mut log), Ok(()));
    assert_eq!(log, actions);
}

#[test]
fn a_shared_rule_runs_its_action_once() {
    check(prefixes::stmt, "p.q = r", &["path", "path", "assign p/q", "stmt 1"]);
    check(prefixes::stmt, "p.q()", &["path", "call p/q", "stmt 2"]);
}

#[test]
fn an_action_waits_until_its_alternative_is_certain() {
    check(prefixes::decided_late, " a x 1", &["first 1..2"]);
    check(prefixes::decided_late, " a x 2", &["second"]);
}

#[test]
fn clashes_inside_one_alternative() {
    let log = &mut Vec::new();
    assert_eq!(prefixes::trailing("p, q, r", log), Ok(("p", vec!["q", "r"], None)));
    assert_eq!(prefixes::trailing("p, q,", log), Ok(("p", vec!["q"], Some(","))));
    assert_eq!(prefixes::terminated("p, q, r", log), Ok((vec!["p", "q"], "r")));
    assert_eq!(prefixes::terminated("p,", log).unwrap_err().expected(), ["NAME"]);
    assert_eq!(prefixes::across_rules("p, q, r,", log), Ok(3));
}

#[test]
fn a_shared_prefix_of_any_length() {
    let log = &mut Vec::new();
    assert_eq!(prefixes::relative("...p", log), Ok((3, Some("p"))));
    assert_eq!(prefixes::relative("p", log), Ok((0, Some("p"))));
    assert_eq!(prefixes::half_counted("..p", log), Ok(2));
    assert_eq!(prefixes::half_counted("..", log), Ok(0));
    let dots = ".".repeat(300_000);
    assert_eq!(on_small_stack(|| prefixes::relative(&dots, log)), Ok((300_000, None)));
}

#[test]
fn a_rule_without_a_value_can_be_any_regular_expression() {
    for length in 0..7 {
        for bits in 0..1_u32 << length {
            let words: Vec<&str> =
                (0..length).map(|bit| ["a", "b"][(bits >> bit & 1) as usize]).collect();
            let is_sentence = length >= 3 && words[length - 3] == "a";
            let outcome = prefixes::third_from_last(&words.join(" "), &mut Vec::new());
            assert_eq!(outcome.is_ok(), is_sentence, "{words:?}");
        }
    }
    let long = "a b b a a ".repeat(50_000) + "a b b";
    assert_eq!(on_small_stack(|| prefixes::third_from_last(&long, &mut Vec::new())), Ok(()));
}

grammar! {
    mod with_operators;

    skip " +";
    token NAME = "[a-z]+";

    #[rewrite]
    pub rule stmt -> String = n:NAME "=" e:expr { format!("{n} := {e}") } | expr;
    #[rewrite]
    rule expr -> String
        = #[left(1)] a:expr "+" b:expr { format!("({a}+{b})") }
        | #[postfix(2)] a:expr "[" i:expr "]" { format!("{a}[{i}]") }
        | #[postfix(2)] a:expr "[" i:expr ":" j:expr "]" { format!("{a}[{i}..{j}]") }
        | n:NAME { n.to_owned() };
}

#[test]
fn factoring_reaches_into_operator_rules() {
    assert_eq!(with_operators::stmt("a = b + c[d]").as_deref(), Ok("a := (b+c[d])"));
    assert_eq!(with_operators::stmt("a[b:c] + d + e").as_deref(), Ok("((a[b..c]+d)+e)"));
}

grammar! {
    /// Calls and fields are rules of their own, as specifications have them.
    #[rewrite]
    mod operands;

    skip " +";
    token NAME = "[a-z]+";

    pub rule e -> String
        = #[nonassoc(1)] a:e "==" b:e { format!("({a} == {b})") }
        | #[postfix(2)] a:e "?"       { format!("({a}?)") }
        | #[left(3)] a:e "+" b:e      { format!("({a} + {b})") }
        | #[right(4)] a:e "^" b:e     { format!("({a} ^ {b})") }
        | #[prefix(5)] "-" a:e        { format!("(-{a})") }
        | "<" #[level(9)] e ">"
        | call
        | place;
    rule call -> String = #[text(text)] f:e "(" all:e ** "," ")" { format!("call[{text}]({f}; {})", all.join("; ")) };
    rule place -> String
        = n:NAME { n.to_owned() }
        | a:@e "." n:NAME { format!("get[{:?}]({}; {n})", a.span, a.value) }
        | p:place "'" { format!("{p}'") };
}

#[test]
fn an_operand_that_begins_with_its_rule_binds_tightest() {
    for (input, value) in [
        ("a + b()", "(a + call[b()](b; ))"),
        ("a ^ -b(c, d + e) + f", "((a ^ (-call[b(c, d + e)](b; c; (d + e)))) + f)"),
        ("a == b.c'()", "(a == call[b.c'()](get[5..6](b; c)'; ))"),
        ("<a()>", "call[a()](a; )"),
        // As any postfix operator, it can follow a looser one.
        ("a + b?.c", "get[0..6](((a + b)?); c)"),
    ] {
        assert_eq!(operands::e(input).as_deref(), Ok(value));
        assert_eq!(operands::e::recover(input).value.as_deref(), Some(value));
    }
    assert_eq!(
        operands::e::tree("a + b()").to_string(),
        r#"(e (e (place "a")) "+" (e (call (e (place "b")) "(" ")")))"#
    );
    assert_eq!(operands::e("a == b() == c").unwrap_err().span(), 9..11);
    assert_eq!(operands::e("<a + b()>").unwrap_err().span(), 3..4);
    assert!(operands::e("a()'").is_err());
}

grammar! {
    #[rewrite]
    #[lookahead(*)]
    mod statements;

    token NAME = "[a-z]";

    pub rule stmt -> String = c:call ";" { c };
    pub rule e -> String
        = #[left(1)] a:e "+" b:e { format!("({a}+{b})") }
        | #[prefix(2)] "-" e
        | call
        | n:NAME { n.to_owned() };
    rule call -> String = f:e "(" a:e? ")" { format!("call({f};{})", a.unwrap_or_default()) };
}

#[test]
fn such_an_operand_keeps_all_its_texts_where_it_is_used_alone() {
    assert_eq!(statements::stmt("a(b+c())();").unwrap(), "call(call(a;(b+call(c;)));)");
    assert_eq!(statements::stmt("a+b()();").unwrap(), "call((a+call(b;));)");
    assert!(statements::stmt("a()+b;").is_err());
}

#[test]
fn chains_through_such_operands_take_no_stack() {
    let input = "-".repeat(10_000) + "a" + &"()".repeat(2_000);
    assert_eq!(on_small_stack(|| statements::e(&input)).unwrap().matches("call").count(), 2_000);
}
