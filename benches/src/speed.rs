//! Parsing speed: both back ends against the peers, on the same inputs.

use std::hint::black_box;

use peers::json::{self, Value};
use peers::statements::{self, ast::Block};

use crate::harness::race::{self, Lap, geometric_mean};
use crate::harness::table;
use crate::{inputs, parsers};

const ROUNDS: usize = 40;
const DESCENT: &str = "**ll1, descent**";
const TABLE: &str = "**ll1, table**";
const BY_HAND: &str = "logos + hand-written descent";
const LALRPOP: &str = "lalrpop + logos";

type Count = fn(&str) -> Option<usize>;
type Tree = for<'a> fn(&'a str) -> Option<Value<'a>>;
type Ast = for<'a> fn(&'a str) -> Option<Block<'a>>;

const COUNTS: &[(&str, Count)] = &[
    (DESCENT, parsers::count_by_descent),
    (TABLE, parsers::count_by_table),
    (BY_HAND, json::by_hand::count),
    (LALRPOP, json::lalrpop_count::count),
    ("peg", json::peg_count::count),
    ("winnow", json::winnow::count),
    ("pest", json::pest::count),
];
const TREES: &[(&str, Tree)] = &[
    (DESCENT, |text| parsers::json_tree_descent::value(text).ok()),
    (TABLE, |text| parsers::json_tree_table::value(text).ok()),
    (BY_HAND, json::by_hand::tree),
    (LALRPOP, json::lalrpop_tree::tree),
    ("peg", json::peg_tree::tree),
    ("winnow", json::winnow::tree),
    ("pest", json::pest::tree),
];
const ASTS: &[(&str, Ast)] = &[
    (DESCENT, |text| parsers::statements_descent::program(text).ok()),
    (TABLE, |text| parsers::statements_table::program(text).ok()),
    (BY_HAND, statements::by_hand::parse),
    (LALRPOP, statements::lalrpop),
    ("peg", statements::peg::parse),
];

pub fn json() {
    let documents = inputs::json::documents();
    check(&documents, inputs::json::generate, |text| {
        let accepted = json::serde_accepts(text);
        assert_eq!(agree(COUNTS, text, |parse| parse(text)), accepted, "serde_json on {text}");
        assert_eq!(agree(TREES, text, |parse| parse(text)), accepted, "serde_json on {text}");
        accepted
    });
    let serde: Count = |text| json::serde_accepts(text).then_some(0);
    let counts = [COUNTS, &[("serde_json, `IgnoredAny`", serde)]].concat();
    report("JSON, counting values", &counts, &documents, |parse, text| parse(text));
    report("JSON, building a tree", TREES, &documents, |parse, text| parse(text));
}

pub fn statements() {
    let programs = [("generated".to_owned(), inputs::statements::generate(1, 1 << 20))];
    check(&programs, inputs::statements::generate, |text| agree(ASTS, text, |parse| parse(text)));
    report("Statements, building an AST", ASTS, &programs, |parse, text| parse(text));
}

/// Runs `accepts`, which compares the parsers, on the race's inputs and on small damaged ones.
fn check(
    inputs: &[(String, String)],
    generate: fn(u64, usize) -> String,
    accepts: impl Fn(&str) -> bool,
) {
    const SAMPLES: usize = 5000;
    for (name, text) in inputs {
        assert!(accepts(text), "{name} is rejected");
    }
    let mut random = fastrand::Rng::with_seed(1);
    let damaged = (0..SAMPLES).map(|seed| inputs::damaged(&generate(seed as u64, 60), &mut random));
    let accepted = damaged.filter(|text| accepts(text)).count();
    assert!((SAMPLES / 10..SAMPLES * 9 / 10).contains(&accepted), "the samples are one-sided");
}

/// Whether the parsers accept a text. They must all give the same result.
fn agree<P: Copy, T: PartialEq>(
    parsers: &[(&str, P)],
    text: &str,
    run: impl Fn(P) -> Option<T>,
) -> bool {
    let (reference, expected) = (parsers[0].0, run(parsers[0].1));
    for &(name, parser) in &parsers[1..] {
        assert!(run(parser) == expected, "{name} differs from {reference} on {text:.2000}");
    }
    expected.is_some()
}

fn report<'a, P: Copy, T>(
    title: &str,
    parsers: &[(&str, P)],
    inputs: &'a [(String, String)],
    run: impl Fn(P, &'a str) -> T + Copy,
) {
    let mut speeds = vec![Vec::new(); parsers.len()];
    for (_, text) in inputs {
        let lap = |&(_, parser): &(&str, P)| race::lap(move || run(parser, black_box(text)));
        let mut laps: Vec<Lap<'_>> = parsers.iter().map(lap).collect();
        for (speeds, seconds) in speeds.iter_mut().zip(race::best(ROUNDS, &mut laps)) {
            speeds.push(text.len() as f64 / seconds / 1e6);
        }
    }
    let baselines = [BY_HAND, LALRPOP].map(|baseline| {
        geometric_mean(&speeds[parsers.iter().position(|(name, _)| *name == baseline).unwrap()])
    });

    let files = inputs.iter().map(|(name, _)| format!("{name}, MB/s"));
    let ratios = ["× hand-written", "× lalrpop"].map(String::from);
    table::head([title.to_owned()].into_iter().chain(files).chain(ratios));
    for ((name, _), speeds) in parsers.iter().zip(&speeds) {
        let ratios = baselines.map(|baseline| table::ratio(geometric_mean(speeds) / baseline));
        let speeds = speeds.iter().map(|speed| format!("{speed:.0}"));
        table::row([name.to_string()].into_iter().chain(speeds).chain(ratios));
    }
}
