//! `trace`, `parse` and `generate`.

use ll1_test_reference::{bnf::Bnf, earley, textbook};

use crate::support::{feed, json, rows, run, scratch, textbook_names};

fn actions(trace: &str) -> Vec<&str> {
    rows(trace).iter().map(|row| row[3]).collect()
}

#[test]
fn the_classic_trace() {
    let trace = run(&["trace", "expression.bnf", "id + id * id"]).with(0);
    let expected = "E -> T E', T -> F T', F -> id, match id, T' -> ε, E' -> + T E', match +, \
        T -> F T', F -> id, match id, T' -> * F T', match *, F -> id, match id, T' -> ε, E' -> ε, accept";
    assert_eq!(actions(&trace).join(", "), expected);
    assert_eq!(rows(&trace)[6], ["id", "+ T E' $", "+ id * id $", "match +"]);
    assert_eq!(run(&["trace", "expression.bnf", "id+id*id$"]).with(0), trace);
}

#[test]
fn the_classic_recovery() {
    let trace = run(&["trace", "expression.bnf", ") id * + id", "--recover"]).says(1, &["2 moves"]);
    let rows = rows(&trace);
    let errors = rows.iter().filter(|row| row[3].starts_with("error")).map(|row| &row[1..]);
    let expected = [
        ["E $", ") id * + id $", "error: M[E, )] is synch, skip )"],
        ["F T' E' $", "+ id $", "error: M[F, +] is synch, pop F"],
    ];
    assert_eq!(Vec::from_iter(errors), expected);
    assert_eq!(rows.last().unwrap(), &["id * + id", "$", "$", "end"]);
}

#[test]
fn recovery_reaches_the_end_of_any_input() {
    for (input, errors) in [
        ("", vec!["M[E, $] is synch, pop E"]),
        ("( id", vec!["expected ), pop )"]),
        ("id ) id", vec!["expected $, skip )", "expected $, skip id"]),
        ("id id ? + id", vec!["M[T', id] is empty, skip id", "? is no token, skip ?"]),
    ] {
        let trace = run(&["trace", "expression.bnf", input, "--recover"]).with(1);
        let actions = actions(&trace);
        assert_eq!(
            Vec::from_iter(actions.iter().filter_map(|a| a.strip_prefix("error: "))),
            errors
        );
        assert_eq!(actions.last(), Some(&"end"));
    }
}

#[test]
fn a_trace_stops_at_the_empty_cell() {
    let trace = run(&["trace", "expression.bnf", "id id"]).says(1, &["<input>:1:4"]);
    assert_eq!(
        rows(&trace).last().unwrap(),
        &["id", "T' E' $", "id $", "error: M[T', id] is empty"]
    );
    run(&["trace", "dangling-else.bnf", "a"]).says(1, &["error[conflict]"]);
}

#[test]
fn each_format_of_a_parse() {
    let parse = |format: &str| run(&["parse", "list.bnf", "( a )", "--format", format]).with(0);
    assert_eq!(parse("sexp"), "(S \"(\" (L (S \"a\") (L')) \")\")\n");
    assert_eq!(parse("tree"), "S\n├─ (\n├─ L\n│  ├─ S\n│  │  └─ a\n│  └─ L'\n│     └─ ε\n└─ )\n");
    assert_eq!(parse("leftmost"), "   S\n=> ( L )\n=> ( S L' )\n=> ( a L' )\n=> ( a )\n");
    assert_eq!(parse("rightmost"), "   S\n=> ( L )\n=> ( S L' )\n=> ( S )\n=> ( a )\n");
    assert_eq!(parse("dot").matches(" -> ").count(), 7);
    let leaf = &json(&parse("json"))["tree"]["children"][1]["children"][0]["children"][0];
    assert_eq!(leaf, &json(r#"{"token": "\"a\"", "text": "a", "span": [2, 3]}"#));
}

#[test]
fn a_parse_reports_every_error() {
    let input = "id + * id + id + id\n+ id + id id + id";
    let output = feed(&["parse", "expression.bnf", "-", "--format", "json"], input);
    let errors = json(&output.says(1, &["<stdin>:1:6", "<stdin>:2:11"]))["errors"].clone();
    assert_eq!(errors.as_array().unwrap().len(), 2);
    assert_eq!((&errors[0]["span"], &errors[1]["line"]), (&json("[5, 6]"), &json("2")));
}

#[test]
fn input_comes_from_the_argument_or_a_file() {
    let path = scratch("input.txt");
    let utf16: Vec<u8> = "\u{feff}id\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(&path, utf16).unwrap();
    run(&["parse", "expression.bnf", "--input", &path]).with(0);
    feed(&["parse", "expression.bnf", "--input", "-", "--start", "F"], "(id)").with(0);
    feed(&["parse", "expression.bnf", "--input", "-", "--start", "F"], "id + id").with(1);
    feed(&["parse", "expression.bnf", "-"], b"id \xff").says(2, &["not valid UTF-8"]);
    feed(&["parse", "-", "- - x"], "S -> - S | x").with(0);
    feed(&["parse", "-", "-"], "S -> x").says(2, &["both"]);
    run(&["parse", "balanced.bnf", "ε"]).with(0);
}

#[test]
fn a_deep_tree_prints_in_every_format_but_the_derivations() {
    let input = format!("{}{}", "(".repeat(20_000), ")".repeat(20_000));
    for format in ["sexp", "json", "dot"] {
        let output = feed(&["parse", "balanced.bnf", "-", "--format", format], &input).with(0);
        assert_eq!(output.matches('L').count(), 40_001);
    }
    let outline = feed(&["parse", "balanced.bnf", "-"], &input[19_000..21_000]).with(0);
    assert!(outline.contains("[1001] ") && outline.lines().all(|line| line.chars().count() < 330));
}

#[test]
fn sentences_are_in_the_language_with_or_without_conflicts() {
    for name in textbook_names() {
        let grammar = textbook::grammar(&name);
        let bnf = Bnf::new(&grammar);
        let sentences = run(&["generate", &format!("{name}.bnf")]).with(0);
        assert!(sentences.lines().count() >= 10);
        // The reference takes cubic time.
        for sentence in sentences.lines().filter(|sentence| sentence.len() < 60) {
            let token = |word: &str| {
                grammar.terminals.iter().position(|each| each.name == format!("{word:?}")).unwrap()
            };
            let tokens: Vec<usize> = sentence.split_whitespace().map(token).collect();
            assert_eq!(earley::recognise(&bnf, 0, &tokens), Ok(()), "{name}: {sentence}");
        }
    }
}

#[test]
fn generate_is_seeded_and_covers_every_alternative() {
    let with = |seed: &str| run(&["generate", "expression.bnf", "-n", "7", "--seed", seed]).with(0);
    assert_eq!((with("1").lines().count(), with("1")), (7, with("1")));
    assert_ne!(with("1"), with("2"));

    let words: Vec<String> = (0..30).map(|number| format!("w{number}")).collect();
    let grammar = format!("word -> {}", words.join(" | "));
    assert_eq!(Vec::from_iter(feed(&["generate", "-"], &grammar).with(0).lines()), words);
    feed(&["generate", "-", "-n", "3"], &grammar).says(0, &["do not use every alternative"]);
    feed(&["generate", "-"], "S -> a S").says(1, &["found no sentence"]);
    let lines = feed(&["generate", "-", "-n", "1", "--json"], r#"S -> a "\n" b"#).with(0);
    assert_eq!(json(&lines), "a \n b");
}

#[test]
fn an_eof_in_a_rule_does_not_end_the_parse() {
    let file = scratch("end_of_input.rs");
    let grammar = r#"ll1::grammar! {
        mod g; skip " "; token WORD = r"[a-z]+\b";
        #[rewrite] pub rule line = WORD "." | WORD EOF;
    }"#;
    std::fs::write(&file, grammar).unwrap();
    let trace = run(&["trace", &file, "ab"]).with(0);
    assert!(actions(&trace).ends_with(&["match $", "accept"]), "{trace}");
    assert!(run(&["rewrite", &file]).with(0).contains("EOF"));
    assert!(!run(&["generate", &file]).with(0).is_empty());
}
