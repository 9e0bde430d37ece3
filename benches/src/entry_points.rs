//! `recover`, `tree` and `stream` against the plain entry point, and `stream` against serde_json.

use std::hint::black_box;

use crate::harness::{heap, race, table};
use crate::inputs;
use crate::parsers::{json_count_descent, json_tree_descent, statements_descent};

const ROUNDS: usize = 15;

pub fn run() {
    statements();
    tree_heap();
    streams();
}

fn statements() {
    use statements_descent::program;

    let valid = inputs::statements::generate(1, 1 << 20);
    let middle = valid.match_indices(";\n").map(|(at, _)| at).find(|&at| at > valid.len() / 2);
    let (before, after) = valid.split_at(middle.expect("the text has many statements"));
    let wrong = format!("{before}){after}");
    assert_eq!([&valid, &wrong].map(|text| program::recover(text).errors.len()), [0, 1]);

    let mut laps = vec![race::lap(|| program(black_box(&valid)))];
    for text in [&valid, &wrong] {
        laps.push(race::lap(move || program::recover(black_box(text))));
        laps.push(race::lap(move || program::tree(black_box(text))));
    }
    let times = race::best(ROUNDS, &mut laps);
    table::head(["Statements", "MB/s", "× plain", "With one error, × valid"]);
    for (name, index) in [("`recover`", 1), ("`tree`", 2)] {
        let speed = format!("{:.0}", valid.len() as f64 / times[index] / 1e6);
        table::row([
            name.to_owned(),
            speed,
            table::ratio(times[0] / times[index]),
            table::ratio(times[index] / times[index + 2]),
        ]);
    }
}

fn tree_heap() {
    type Parser = fn(&str) -> ll1::Tree;
    let cases: [(&str, String, Parser); 5] = [
        ("JSON, `[0,0,…]`", format!("[{}0]", "0,".repeat(500_000)), json_tree_descent::value::tree),
        ("Statements, `a;a;…`", "a;".repeat(500_000), statements_descent::program::tree),
        ("Statements, `1+1+…`", "1+".repeat(500_000) + "1;", statements_descent::program::tree),
        ("Statements, `---…1`", "-".repeat(1_000_000) + "1;", statements_descent::program::tree),
        (
            "Statements, generated",
            inputs::statements::generate(1, 1 << 20),
            statements_descent::program::tree,
        ),
    ];
    table::head(["`tree`", "Peak heap for each byte"]);
    for (name, text, tree) in cases {
        let usage = heap::measure(|| assert!(tree(&text).errors().is_empty()));
        table::row([
            name.to_owned(),
            format!("{:.1} B", usage.peak_bytes as f64 / text.len() as f64),
        ]);
    }
}

fn streams() {
    table::head(["JSON from a reader", "`stream`, MB/s", "× `serde_json::from_reader`"]);
    for (name, text) in inputs::json::documents() {
        let stream = || {
            let count = &mut 0;
            matches!(
                json_count_descent::value::stream(count).read(black_box(text.as_bytes())),
                Ok(Ok(()))
            )
        };
        let serde = || peers::json::serde_reads(black_box(text.as_bytes()));
        assert!(stream() && serde(), "{name} is rejected");
        let times = race::best(ROUNDS, &mut [race::lap(stream), race::lap(serde)]);
        table::row([
            name,
            format!("{:.0}", text.len() as f64 / times[0] / 1e6),
            table::ratio(times[1] / times[0]),
        ]);
    }
}
