//! `rewrite`.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use crate::support::{feed, run, textbook, textbook_names};

#[test]
fn the_textbook_results() {
    for (from, to, verdict) in [
        ("expression-left-recursive", "expression", "is LL(1)"),
        ("list-left-recursive", "list", "is LL(1)"),
        ("dangling-else-unfactored", "dangling-else", "is still not LL(1)"),
        ("expression", "expression", "is LL(1)"),
    ] {
        let result = run(&["rewrite", &format!("{from}.bnf")]).says(0, &[verdict]);
        assert_eq!(result, textbook(&format!("{to}.bnf")));
    }
    let indirect =
        run(&["rewrite", "indirect-left-recursion.bnf"]).says(0, &["still not", "rule `S`"]);
    assert_eq!(indirect, "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε\n");
}

#[test]
fn hidden_recursion_taken_names_and_notation() {
    for (from, to) in [
        ("A -> B A c | d\nB -> b | ε", "A -> b A c A' | d A'\nA' -> c A' | ε\nB -> b | ε\n"),
        ("E -> E a | E'\nE' -> b", "E -> E' E''\nE'' -> a E'' | ε\nE' -> b\n"),
        ("<a b> ::= <a b> '|' | eps", "<a b> ::= <a b'>\n<a b'> ::= \"|\" <a b'> | eps\n"),
        ("A → A | a", "A → a\n"),
    ] {
        assert_eq!(feed(&["rewrite", "-"], from).with(0), to);
    }
}

/// The sentences of up to five tokens, by the definition of a derivation.
fn language(grammar: &str) -> BTreeSet<Vec<&str>> {
    let rules: Vec<(&str, &str)> =
        grammar.lines().map(|line| line.split_once(" -> ").unwrap()).collect();
    let mut known: BTreeMap<&str, BTreeSet<Vec<&str>>> =
        rules.iter().map(|(head, _)| (*head, BTreeSet::new())).collect();
    loop {
        let before = known.clone();
        for (head, bodies) in &rules {
            for body in bodies.split(" | ") {
                let mut sentences = BTreeSet::from([Vec::new()]);
                for word in body.split(' ').filter(|&word| word != "ε") {
                    let own = known.get(word).cloned().unwrap_or_else(|| [vec![word]].into());
                    let pairs =
                        sentences.iter().flat_map(|start| own.iter().map(move |end| (start, end)));
                    sentences = pairs
                        .filter(|(start, end)| start.len() + end.len() <= 5)
                        .map(|(start, end)| [&start[..], end].concat())
                        .collect();
                }
                known.get_mut(head).unwrap().extend(sentences);
            }
        }
        if known == before {
            return known.remove(rules[0].0).unwrap();
        }
    }
}

#[test]
fn the_language_stays_the_same() {
    let mut rng = Rng::with_seed(0);
    let mut body = || match rng.usize(..4) {
        0 => "ε".to_owned(),
        length => {
            Vec::from_iter((0..length).map(|_| ["A", "B", "C", "a", "b", "a", "b"][rng.usize(..7)]))
                .join(" ")
        }
    };
    let random = (0..60).map(|_| {
        ["A", "B", "C"].map(|head| format!("{head} -> {} | {}\n", body(), body())).concat()
    });
    let classic = textbook_names().into_iter().map(|name| textbook(&format!("{name}.bnf")));
    let mut changed = 0;
    for grammar in classic.chain(random) {
        let rewritten = feed(&["rewrite", "-"], &grammar).with(0);
        assert_eq!(language(&rewritten), language(&grammar), "{grammar}\n{rewritten}");
        changed += usize::from(rewritten != grammar);
    }
    assert!(changed > 40, "{changed}");
}

include!("files/awkward.rs");

#[test]
fn the_rust_form_compiles() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/command/files/awkward.bnf");
    let call = run(&["rewrite", file, "--to", "rust"]).says(0, &["`#[greedy]`"]);
    assert_eq!(call, include_str!("files/awkward.rs"));
    assert_eq!(awkward::r_self(r#"if x + x then if x then \ else ""#), Ok(()));
    assert_eq!(awkward::r_self("if x + then").unwrap_err().column(), 8);
}

#[test]
fn the_rust_form_passes_the_check_or_says_that_it_will_not() {
    let mut refused = Vec::new();
    for name in textbook_names() {
        let outcome = run(&["rewrite", &format!("{name}.bnf"), "--to", "rust"]);
        let check = feed(&["check", "-"], &outcome.out);
        assert_eq!(check.status, outcome.status, "{name}");
        match check.status {
            0 => assert_eq!(check.err, "", "{name}"),
            _ => refused.push(name),
        }
    }
    assert_eq!(refused, ["unproductive"]);
}

#[test]
fn a_call_is_rewritten_as_a_call() {
    let call = r#"ll1::grammar! {
        #[ignore_case] pub mod sums;
        #[label("a number")] token NUM = r"[0-9]+";
        pub rule sum -> u8 = a:sum "+" b:term { a + b } | term;
        rule term -> u8 = NUM { 1 } | NUM "!" { 2 } | list<power> { 3 };
        rule list<item> = "[" item ** "," "]";
        rule power = #[right(1)] power "^" power | NUM;
    }"#;
    let expected = r#"ll1::grammar! {
    #[ignore_case]
    pub mod sums;

    #[label("a number")]
    token NUM = r"[0-9]+";

    pub rule sum = term sum_tail;
    rule sum_tail = "+" term sum_tail | ();
    rule term = NUM term_rest | list_power;
    rule term_rest = () | "!";
    rule power = #[right(1)] power "^" power | NUM;
    rule list_power = "[" power ** "," "]";
}
"#;
    assert_eq!(feed(&["rewrite", "-"], call).says(0, &["is LL(1)", "actions and types"]), expected);
}

#[test]
fn a_note_says_that_a_rewritten_rule_is_printed_without_nonassoc() {
    for (operands, is_changed) in [(r#""x" "!" | "x""#, true), (r#""x""#, false)] {
        let call = format!(
            r#"ll1::grammar! {{ mod g; pub rule e = #[nonassoc(1)] e "=" e | {operands}; }}"#
        );
        let outcome = feed(&["rewrite", "-"], call.as_str());
        assert_eq!(outcome.err.contains("`e` takes chains"), is_changed);
        assert_eq!(outcome.with(0).contains("#[nonassoc(1)]"), !is_changed);
    }
}
