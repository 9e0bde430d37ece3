//! The `lua` example against full_moon, on real files.

use std::hint::black_box;

use walkdir::WalkDir;

use crate::harness::race::{self, Lap};
use crate::harness::{heap, table};

#[path = "../../examples/lua/ast.rs"]
mod ast;
#[path = "../../examples/lua/literals.rs"]
mod literals;

macro_rules! by_table {
    ($($grammar:tt)*) => { ::ll1::grammar! { #[backend(table)] $($grammar)* } };
}
use by_table;

mod descent {
    include!("../../examples/lua/grammar.rs");
}

mod driven {
    // Makes the example's `ll1::grammar!` the one that picks the table back end.
    mod ll1 {
        pub(super) use super::super::by_table as grammar;
    }
    include!("../../examples/lua/grammar.rs");
}

const ROUNDS: usize = 15;

pub fn run() {
    let (title, texts) = files();
    let texts = texts.as_slice();
    let lossless = |text| Some(descent::lua::chunk::tree(text)).filter(|t| t.errors().is_empty());
    let contestants = [
        enter("**ll1, descent**", texts, |text| descent::lua::chunk(text).ok()),
        enter("**ll1, table**", texts, |text| driven::lua::chunk(text).ok()),
        enter("**ll1, lossless `tree`**", texts, lossless),
        enter("full_moon", texts, peers::lua::full_moon),
    ];
    for text in texts {
        assert!(descent::lua::chunk(text) == driven::lua::chunk(text), "the back ends differ");
    }
    let (rows, mut laps): (Vec<_>, Vec<_>) = contestants.into_iter().unzip();
    let times = race::best(ROUNDS, &mut laps);

    let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let title = format!("Lua, {title}, {megabytes:.1} MB");
    table::head([title.as_str(), "MB/s", "× full_moon", "Allocations"]);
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
    // Each tree is dropped before the next file, and outside the clock.
    let lap = move || texts.iter().map(|text| race::lap(|| parse(black_box(text)))()).sum();
    ((name, usage.allocations), Box::new(lap))
}

/// The Lua files under `LL1_LUA`, or without it copies of the example's sample.
fn files() -> (String, Vec<String>) {
    let Some(folder) = std::env::var_os("LL1_LUA") else {
        let sample = include_str!("../../examples/lua/sample.lua");
        return ("the sample repeated".to_owned(), vec![sample.repeat(10); 100]);
    };
    let texts: Vec<String> = WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .map(|entry| entry.expect("LL1_LUA names a readable folder"))
        .filter(|entry| entry.file_type().is_file())
        .filter(|entry| entry.path().extension().is_some_and(|end| end == "lua" || end == "nse"))
        .map(|entry| std::fs::read_to_string(entry.path()).expect("a Lua file is UTF-8"))
        .collect();
    assert!(!texts.is_empty(), "LL1_LUA holds no Lua files");
    (format!("{} files", texts.len()), texts)
}
