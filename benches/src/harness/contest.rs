//! Several parsers of one language over the same texts, against a peer.

use std::hint::black_box;

use super::race::{self, Lap};
use super::{heap, table};

/// `ll1::grammar!` with the table back end. A module that has `mod ll1` with this as its `grammar`
/// can include an example's grammar as it stands.
macro_rules! by_table {
    ($($grammar:tt)*) => { ::ll1::grammar! { #[backend(table)] $($grammar)* } };
}
pub(crate) use by_table;

const ROUNDS: usize = 15;
/// Texts are timed together until they have this many bytes. A short one takes little longer than
/// reading the clock.
const BATCH_BYTES: usize = 1 << 14;

/// A parser in a contest.
pub struct Contestant<'a> {
    name: &'static str,
    allocations: usize,
    lap: Lap<'a>,
}

/// Enters a parser, which must accept each of the texts.
pub fn enter<'a, T: 'a>(
    name: &'static str,
    texts: &'a [String],
    parse: impl Fn(&'a str) -> Option<T> + Copy + 'a,
) -> Contestant<'a> {
    let usage = heap::measure(|| {
        texts.iter().for_each(|text| assert!(parse(text).is_some(), "{name} rejects {text:.500}"))
    });
    let mut bytes = 0;
    let batches = texts.split_inclusive(|text| {
        bytes = if bytes < BATCH_BYTES { bytes + text.len() } else { text.len() };
        bytes >= BATCH_BYTES
    });
    // A batch's results are dropped before the next batch, and outside the clock.
    let mut laps = Vec::from_iter(batches.map(|batch| {
        race::lap(move || Vec::from_iter(batch.iter().map(|text| parse(black_box(text)))))
    }));
    let lap = Box::new(move || laps.iter_mut().map(|lap| lap()).sum());
    Contestant { name, allocations: usage.allocations, lap }
}

/// Races the contestants, and prints their speeds. The last is the peer.
pub fn hold<const N: usize>(title: &str, texts: &[String], contestants: [Contestant<'_>; N]) {
    let against = format!("× {}", contestants[N - 1].name);
    let (rows, mut laps): (Vec<_>, Vec<_>) =
        contestants.into_iter().map(|each| ((each.name, each.allocations), each.lap)).unzip();
    let times = race::best(ROUNDS, &mut laps);

    let megabytes = bytes(texts) / 1e6;
    table::head([&format!("{title}, {megabytes:.2} MB"), "MB/s", &against, "Allocations"]);
    for ((name, allocations), seconds) in rows.into_iter().zip(&times) {
        let (speed, ratio) = (megabytes / seconds, table::ratio(times[N - 1] / seconds));
        table::row([name.to_owned(), format!("{speed:.1}"), ratio, allocations.to_string()]);
    }
}

/// A tree, unless it has errors.
pub fn sound(tree: ll1::Tree) -> Option<ll1::Tree> {
    tree.errors().is_empty().then_some(tree)
}

/// Prints the sum of the trees' peak heaps, for each byte of the texts.
pub fn print_tree_heap(texts: &[String], tree: fn(&str) -> ll1::Tree) {
    let peaks: isize = texts.iter().map(|text| heap::measure(|| tree(text)).peak_bytes).sum();
    println!("\nPeak heap of `tree`: {:.1} B for each byte.", peaks as f64 / bytes(texts));
}

fn bytes(texts: &[String]) -> f64 {
    texts.iter().map(String::len).sum::<usize>() as f64
}
