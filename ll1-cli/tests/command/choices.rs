//! Grammars that need more than one token: what the commands make of them, and the advice they get.

use serde_json::json;

use crate::support::{Outcome, feed, json, rows};

const ARROWS: &str = r#"#[lookahead(*)] mod g; skip " +"; token N = "[a-z]";
    pub rule e = "(" N ** "," ")" "=>" e | "(" e ** "," ")" | N;"#;
const BETWEEN: &str = r#"mod g; skip " +"; token N = "[a-z]";
    pub rule e = #[left(1)] e "and" e | #[left(2)] e "in" #[level(2)] e "and" e | #[left(3)] e "+" e | N;"#;

fn on(grammar: &str, command: &str, rest: &[&str]) -> Outcome {
    feed(&[&[command, "-"], rest].concat(), format!("ll1::grammar! {{ {grammar} }}"))
}

#[test]
fn check_says_which_choices_need_what() {
    let out = on(ARROWS, "check", &[]).with(0);
    assert_eq!(
        out,
        "The grammar is not LL(1), but its attributes settle 1 choice.\n  line 2: `e` needs reading ahead, on \"(\"\n"
    );
    for (rule, need) in [
        (
            r#"pub rule s = "if" s #[greedy] ("else" s)? | "x";"#,
            r#"`("else" s)?` in `s` needs greed, on "else""#,
        ),
        (r#"#[rewrite] pub rule s = s "x" | "y";"#, "`s` needs rewriting"),
        (r#"#[lookahead(*)] pub rule s = "x" "y" | "x";"#, "`s` needs 2 tokens"),
        (r#"pub rule s = #[when(true)] "x" "y" | "x";"#, "`s` needs a guard"),
    ] {
        let out = on(&format!("mod g; {rule}"), "check", &[]).with(0);
        assert!(out.starts_with("The grammar is not LL(1)") && out.contains(need), "{out}");
    }
    assert_eq!(on(BETWEEN, "check", &[]).with(0), "The grammar is LL(1).\n");
}

#[test]
fn check_says_where_tokens_with_the_same_text_need_reading_ahead() {
    const SOFT: &str = r#"mod g; skip " +"; token N = "[a-z]+"; contextual "as";"#;
    let soft = |rules: &str| format!("{SOFT} {rules}");
    let statement = soft(r#"pub rule s = "as" N | N "=" N;"#);
    assert_eq!(
        on(&statement, "check", &[]).with(0),
        "The grammar is not LL(1), but reading ahead settles 1 choice.\n  \
         line 1: `s` needs reading ahead between tokens with the same text, on N \"as\"\n"
    );
    let table = json(&on(&statement, "table", &["--json"]).with(0));
    assert_eq!(
        (&table["ll1"], &table["needs"][0]["tokens"]),
        (&json!(true), &json!(["N", "\"as\""]))
    );

    for (grammar, part) in [
        (soft(r#"pub rule s = a N; rule a = "(" "as"?;"#), r#"`"as"?` in `a` needs reading ahead"#),
        (
            soft(r#"#[lookahead(2)] pub rule s = "as" N | N "=" | N "+";"#),
            "its attributes and reading ahead settle 1 choice",
        ),
        (
            r#"mod g; #[contextual] token A = "[a-f]+"; #[contextual] token B = "[d-z]+";
            pub rule s = A "!" | B "?";"#
                .to_owned(),
            "with the same text, on A B",
        ),
    ] {
        let out = on(&grammar, "check", &[]).with(0);
        assert!(out.contains(part), "{out}");
    }
    // Both can follow `a`, but never for the same caller.
    for rules in
        [r#"pub rule s = N "as" N;"#, r#"pub rule s = "(" a "as" | "[" a N; rule a = "!" "?"?;"#]
    {
        assert_eq!(on(&soft(rules), "check", &[]).with(0), "The grammar is LL(1).\n");
    }
}

#[test]
fn rewrite_prints_an_operand_that_begins_with_its_rule_as_a_loop() {
    let grammar = r#"mod g; pub rule e = #[left(1)] e "+" e | call | "x"; rule call = e "(" ")";"#;
    assert!(on(grammar, "check", &[]).err.contains("put `#[rewrite]` on `rule e`"));
    let printed = on(grammar, "rewrite", &[]).with(0);
    feed(&["parse", "-", "x()+x()()"], printed).with(0);
}

#[test]
fn the_table_and_the_report_name_what_settles_a_cell() {
    assert!(on(ARROWS, "table", &[]).with(0).contains("by reading ahead:"));
    let table = json(&on(ARROWS, "table", &["--json"]).with(0));
    assert_eq!((&table["ll1"], &table["table"]["e"]["\"(\""]), (&json!(false), &json!([0, 1])));
    assert_eq!(
        table["needs"],
        json!([{"rule": "e", "line": 2, "means": ["reading ahead"], "tokens": ["\"(\""]}])
    );
    let page = on(ARROWS, "report", &["(a, b) => c", "-o", "-"]).with(0);
    assert!(page.contains("`e` needs reading ahead") && page.contains(", by reading ahead</td>"));
    assert!(on(BETWEEN, "table", &[]).with(0).contains(" is #[level(2)] e\n"));
    assert!(
        on(BETWEEN, "sets", &["--why", "e", "and"]).with(0).contains("\"and\" is not in FOLLOW(e)")
    );
}

#[test]
fn parse_and_trace_read_ahead() {
    let tree =
        |grammar: &str, text: &str| on(grammar, "parse", &[text, "--format", "sexp"]).with(0);
    assert_eq!(tree(ARROWS, "(a, b) => c").matches("(e ").count(), 2);
    assert_eq!(tree(ARROWS, "(a, b)").matches("(e ").count(), 3);
    assert!(tree(BETWEEN, "a in b + c and d and e").starts_with("(e (e (e "));
    let wrong = json(&on(ARROWS, "parse", &["(a, b, c d", "--format", "json"]).with(1));
    assert_eq!(wrong["errors"][0]["span"], json!([9, 10]));

    let trace = on(ARROWS, "trace", &["(a, b, c)"]).with(0);
    assert!(rows(&trace)[0][3].ends_with(", by reading ahead"), "{trace}");
    let trace = on(ARROWS, "trace", &["(a, b, c d"]).with(1);
    assert_eq!(rows(&trace)[0][3], "error: no entry of M[e, \"(\"] gets past d");
    let trace = on(ARROWS, "trace", &["(a, b, c d", "--recover"]).with(1);
    assert_eq!(rows(&trace).last().unwrap()[3], "end");
}

#[test]
fn a_trace_ends_where_reading_ahead_takes_too_much_work() {
    let grammar = r#"#[lookahead(*)] #[allow(ambiguous)] mod g;
        pub rule s = "a" s s | "a" s | "a" s "b" | "a";"#;
    let text = "a".repeat(400) + "b";
    for arguments in [&[text.as_str()][..], &[&text, "--recover"]] {
        let trace = on(grammar, "trace", arguments).with(1);
        assert_eq!(rows(&trace).last().unwrap()[3], "error: reading ahead takes too much work");
    }
}

#[test]
fn a_guard_that_reading_ahead_meets_cannot_be_run() {
    let grammar = r#"#[lookahead(*)] mod g;
        pub rule s = "x"* t "y" | "x"* "z" "w"; rule t = #[when(true)] "z" | "v";"#;
    on(grammar, "parse", &["xzy"]).says(2, &["`#[when]` guard"]);
}

#[test]
fn generated_sentences_parse() {
    for grammar in [ARROWS, BETWEEN] {
        let sentences = on(grammar, "generate", &["-n", "6"]).with(0);
        assert_eq!(sentences.lines().count(), 6);
        sentences.lines().for_each(|text| _ = on(grammar, "parse", &[text]).with(0));
    }
}

#[test]
fn rewrite_keeps_levels_and_lookahead() {
    let grammar =
        format!(r#"{BETWEEN} pub rule s = "f" #[level(3)] e "in" | "f" #[level(3)] e ";";"#);
    let out = on(&grammar, "rewrite", &[]).says(0, &["the result is LL(1)"]);
    assert!(out.contains("\"f\" #[level(3)] e s_rest"), "{out}");
    let out = on(ARROWS, "rewrite", &[]).says(0, &["no conflicts"]);
    feed(&["parse", "-", "(a, b) => (c, (d))"], out).with(0);
}

#[test]
fn rewrite_to_rust_adds_no_greed_that_loses_input() {
    let out = feed(&["rewrite", "-", "--to", "rust"], "S -> a S a | b S b | ε")
        .says(0, &["#[lookahead(*)]"]);
    feed(&["parse", "-", "a b b a"], out).with(0);
}

#[test]
fn the_header_is_named_once_and_mends_graphql() {
    let grammar = include_str!("files/graphql.rs");
    let errors = feed(&["check", "-"], grammar).err;
    assert_eq!(
        errors
            .matches("write `#[rewrite] #[lookahead(*)]` on the header: that mends all 21")
            .count(),
        1
    );
    assert!(errors.contains("has 21 errors"));
    let mended = grammar.replace("mod graphql", "#[rewrite] #[lookahead(*)] mod graphql");
    feed(&["check", "-"], &mended).says(0, &["`enum x • { x }` has two parses"]);
    feed(&["parse", "-", "type T @a { f(x: [Int!] = [1]): T } query { type: on }"], &mended)
        .with(0);
}

#[test]
fn greed_is_warned_of_only_where_it_loses_input() {
    let lost = |rules: &str| {
        let messages = on(&format!(r#"mod g; skip " +"; {rules}"#), "check", &[]).err;
        assert!(!messages.contains("error"), "{messages}");
        messages.split_once("refuses `").map(|(_, rest)| rest.split('`').next().unwrap().to_owned())
    };
    for (rules, text) in [
        (r#"pub rule s = "if" s #[greedy] ("else" s)? | "x";"#, None),
        (r#"pub rule s = #[greedy] "a"* "a"*;"#, None),
        (r#"#[allow(lost_input)] pub rule s = #[greedy] t "a"; rule t = "a"?;"#, None),
        (r#"pub rule s = #[when(true)] "x" #[greedy] "a"? "a" | "x" "y";"#, None),
        (
            r#"token N = "[a-z]"; contextual "k"; pub rule s = #[greedy] ("k" ";")? ("k" | N);"#,
            None,
        ),
        (r#"pub rule s = e "+" "!"; #[greedy] rule e = #[left(1)] e "+" e | "x";"#, Some("x + !")),
        (
            r#"pub rule s = "(" x ")" | "[" y "b" "]"; rule y = x; rule x = #[greedy] ("a" "b"?)? "a"?;"#,
            Some("[ a b ]"),
        ),
        (
            r#"#[rewrite] pub rule s = a "x" "y" | a "z"; rule a = "k" #[greedy] ("x" a)?;"#,
            Some("k x y"),
        ),
    ] {
        assert_eq!(lost(rules).as_deref(), text, "{rules}");
    }
}
