//! The `sql` example against the sqlparser crate, on the public queries that both accept.

use std::hint::black_box;
use std::path::PathBuf;

use walkdir::WalkDir;

use crate::harness::race::{self, Lap};
use crate::harness::{heap, table};

#[path = "../../examples/sql/ast/mod.rs"]
mod ast;

macro_rules! by_table {
    ($($grammar:tt)*) => { ::ll1::grammar! { #[backend(table)] $($grammar)* } };
}
use by_table;

mod descent {
    include!("../../examples/sql/grammar.rs");
}

mod driven {
    // Makes the example's `ll1::grammar!` the one that picks the table back end.
    mod ll1 {
        pub(super) use super::super::by_table as grammar;
    }
    include!("../../examples/sql/grammar.rs");
}

const ROUNDS: usize = 15;

pub fn run() {
    let (title, mut texts) = queries();
    texts
        .retain(|text| descent::sql::script(text).is_ok() && peers::sql::sqlparser(text).is_some());
    assert!(!texts.is_empty(), "no query is accepted by both");
    let texts = texts.as_slice();
    let recover = |text| descent::sql::script::recover(text).value;
    let lossless = |text| Some(descent::sql::script::tree(text)).filter(|t| t.errors().is_empty());
    let contestants = [
        enter("**ll1, descent**", texts, |text| descent::sql::script(text).ok()),
        enter("**ll1, table**", texts, |text| driven::sql::script(text).ok()),
        enter("**ll1, `recover`**", texts, recover),
        enter("**ll1, lossless `tree`**", texts, lossless),
        enter("sqlparser", texts, peers::sql::sqlparser),
    ];
    for text in texts {
        assert!(descent::sql::script(text) == driven::sql::script(text), "the back ends differ");
    }
    let (rows, mut laps): (Vec<_>, Vec<_>) = contestants.into_iter().unzip();
    let times = race::best(ROUNDS, &mut laps);

    let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let title = format!("SQL, {} {title}, {:.0} kB", texts.len(), megabytes * 1e3);
    table::head([title.as_str(), "MB/s", "× sqlparser", "Allocations"]);
    for ((name, allocations), seconds) in rows.into_iter().zip(&times) {
        let (speed, ratio) = (megabytes / seconds, table::ratio(times[times.len() - 1] / seconds));
        table::row([name.to_owned(), format!("{speed:.0}"), ratio, allocations.to_string()]);
    }
}

/// A parser's name and allocations, and its lap over all the texts, each of which it must accept.
fn enter<'a, T: 'a>(
    name: &'static str,
    texts: &'a [String],
    parse: impl Fn(&'a str) -> Option<T> + Copy + 'a,
) -> ((&'static str, usize), Lap<'a>) {
    let usage = heap::measure(|| {
        texts.iter().for_each(|text| assert!(parse(text).is_some(), "{name} rejects {text:.500}"))
    });
    // One query takes little longer than reading the clock, so all are timed together. Their trees
    // are dropped outside the clock.
    let lap = race::lap(move || Vec::from_iter(texts.iter().map(|text| parse(black_box(text)))));
    ((name, usage.allocations), lap)
}

/// The queries under `LL1_CORPORA`, or without it copies of the statements of the example's sample.
fn queries() -> (&'static str, Vec<String>) {
    let Some(folder) = std::env::var_os("LL1_CORPORA") else {
        let sample = include_str!("../../examples/sql/sample.sql").repeat(100);
        return ("statements of the sample", sample.split(';').map(str::to_owned).collect());
    };
    let mut texts = Vec::new();
    for entry in WalkDir::new(PathBuf::from(folder).join("sql")).sort_by_file_name() {
        let path = entry.expect("LL1_CORPORA holds a readable folder `sql`").into_path();
        if path.extension().is_some_and(|end| end == "sql") {
            let text = std::fs::read_to_string(&path).expect("a SQL file is UTF-8");
            if path.ends_with("spider.sql") {
                texts.extend(text.lines().map(str::to_owned));
            } else {
                texts.push(text);
            }
        }
    }
    ("queries", texts)
}
