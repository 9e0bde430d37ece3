//! Random operator tables, against a plain parser.

use fastrand::Rng;
use ll1::__private::{Strategy, Tables};
use ll1_test_reference::operators::OperatorTable;

type Parser = fn(&str) -> Result<String, ll1::Error>;

include!(concat!(env!("OUT_DIR"), "/operators.rs"));

fn text(tokens: &[Option<usize>]) -> String {
    let words = tokens.iter().map(|token| token.map_or("x".into(), |n| format!("o{n}")));
    Vec::from_iter(words).join(" ")
}

#[test]
fn levels_group_as_a_plain_parser_groups() {
    let mut rng = Rng::with_seed(1);
    let (mut parsed, mut chained) = (0, 0);
    for (seed, parsers) in (0..).zip(CASES) {
        let table = OperatorTable::random(seed);
        for _ in 0..300 {
            let tokens = table.input(&mut rng);
            let input = text(&tokens);
            let expected = table.parse(&tokens);
            *(if expected.is_ok() { &mut parsed } else { &mut chained }) += 1;
            for parse in parsers {
                let outcome =
                    parse(&input).map_err(|error| input[..error.span().start].matches(' ').count());
                assert_eq!(outcome, expected, "on {input} of\n{}", table.source("table"));
            }
        }
    }
    assert!(parsed > 1000 && chained > 100, "{parsed} inputs parsed and {chained} chained");
}

/// The tree of an input, by a grammar that is not compiled.
fn tree(tables: &'static Tables, entry: u16, input: &str) -> Option<String> {
    let tree = ll1::__private::tree(tables, entry, input, Strategy::Panic, &mut |_, _| false);
    tree.errors().is_empty().then(|| tree.to_string())
}

/// Any operator can also begin a tail, and only the last token shows whether there is one.
#[test]
fn reading_ahead_takes_the_longest_expression_and_groups_it_alike() {
    const TOP: &str = r#"pub rule top = e (any (any | "x")* "!")? | "?" e "a" | "?" e "b";
        rule any = "o0" | "o1" | "o2" | "o3" | "o4" | "o5";"#;
    let tables = |source: String| {
        ll1_grammar::compile_without_cures(source.parse().unwrap()).plan().unwrap().packed.leak()
    };
    let (mut rng, mut tails) = (Rng::with_seed(2), 0);
    for table in (0..60).map(OperatorTable::random) {
        let source = table.source("table");
        let ahead = tables(format!("#[lookahead(*)] {source} {TOP}"));
        let plain = tables(source.clone());
        // After a non-associative operator, another of its level cannot begin a tail either.
        let has_tails = !source.contains("nonassoc");
        for _ in 0..20 {
            let tokens = table.input(&mut rng);
            let Some(whole) = tree(plain, 0, &text(&tokens)) else { continue };
            let longest = (1..tokens.len())
                .rev()
                .find_map(|cut| tokens[cut].and_then(|_| tree(plain, 0, &text(&tokens[..cut]))));
            tails += usize::from(has_tails && longest.is_some());
            let whole = Some(whole);
            let with_tail = has_tails.then_some(("", "!", &longest));
            for (before, after, due) in
                [("", "", &whole), ("?", "b", &whole)].into_iter().chain(with_tail)
            {
                let input = format!("{before} {} {after}", text(&tokens));
                let found = tree(ahead, 1, &input);
                let is_right = match (&found, due) {
                    (Some(found), Some(due)) => found.contains(due),
                    _ => found == *due,
                };
                assert!(is_right, "{found:?} and not {due:?}, on {input} of\n{source}");
            }
        }
    }
    assert!(tails > 200, "only {tails} inputs had a tail");
}
