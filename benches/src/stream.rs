//! Streams of JSON lines: memory and speed over 1 GB, and an error's place past 4 GiB.

use std::io::{self, Read};

use crate::harness::{clock, heap, table};
use crate::{inputs, parsers};

ll1::grammar! {
    #[backend(table)]
    mod json(count: &mut Count);

    skip r"[ \t\r]+";
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token STRING = r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;

    pub rule lines = line*;
    rule line = value "\n" { count.lines += 1 };
    rule value
        = ("null" | "true" | "false" | NUMBER | STRING | array | object) { count.values += 1 };
    rule array = "[" value ** "," "]";
    rule object = "{" (STRING ":" value) ** "," "}";
}

#[derive(Debug, Default, PartialEq)]
struct Count {
    lines: usize,
    values: usize,
}

/// A text several times over, without the memory for it.
struct Repeated<'a> {
    text: &'a [u8],
    rest: &'a [u8],
    times: usize,
}

impl<'a> Repeated<'a> {
    fn new(text: &'a str, times: usize) -> Self {
        Self { text: text.as_bytes(), rest: &[], times }
    }
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.times > 0 {
            (self.rest, self.times) = (self.text, self.times - 1);
        }
        self.rest.read(buffer)
    }
}

pub fn run() {
    count_a_gigabyte();
    table::head(["Input before the error", "Span", "Line", "Column"]);
    let string = format!("\"é{}\"", "a".repeat(1000));
    place_an_error("many lines", "", &format!("{string}\n"), "[\"é\", ");
    place_an_error("one line", "[", &format!("{string},"), "");
}

fn count_a_gigabyte() {
    let line = |seed: u64| inputs::json::generate(seed, 100).replace('\n', "") + "\n";
    let block: String = (0..2000).map(line).collect();
    let times = 1_000_000_000_usize.div_ceil(block.len());
    let values = block.lines().map(|line| parsers::count_by_descent(line).expect("it is JSON"));
    let expected =
        Count { lines: times * block.lines().count(), values: times * values.sum::<usize>() };

    let (mut count, start) = (Count::default(), clock::thread());
    let usage = heap::measure(|| {
        let outcome = json::lines::stream(&mut count).read(Repeated::new(&block, times));
        outcome.expect("the reader cannot fail").expect("the lines are JSON");
    });
    let (seconds, megabytes) = (clock::thread() - start, (times * block.len()) as f64 / 1e6);
    assert_eq!(count, expected);

    table::head(["Input", "Lines", "Values", "Speed", "Peak heap", "Peak resident memory"]);
    table::row([
        format!("{megabytes:.0} MB"),
        count.lines.to_string(),
        count.values.to_string(),
        format!("{:.0} MB/s", megabytes / seconds),
        format!("{:.0} kB", usage.peak_bytes as f64 / 1e3),
        peak_resident_bytes().map_or("unknown".to_owned(), |peak| format!("{:.1} MB", peak / 1e6)),
    ]);
}

/// Parses `head`, then `body` until there are over 2³² characters, then `tail` and a wrong token.
fn place_an_error(name: &str, head: &str, body: &str, tail: &str) {
    let block = body.repeat(100);
    let times = (1 << 32) / block.chars().count() + 1;
    let total = |size: fn(&str) -> usize| size(head) + times * size(&block) + size(tail);
    let (start, line) = (total(str::len), 1 + total(|text| text.matches('\n').count()));
    let column =
        1 + if line > 1 { tail.chars().count() } else { total(|text| text.chars().count()) };

    let input = head.as_bytes().chain(Repeated::new(&block, times)).chain(tail.as_bytes());
    let outcome = json::lines::stream(&mut Count::default()).read(input.chain(&b"}\n"[..]));
    let error = outcome.expect("the reader cannot fail").expect_err("the brace is wrong");
    assert_eq!((error.span(), error.line(), error.column()), (start..start + 1, line, column));
    table::row([name, &format!("{:?}", error.span()), &line.to_string(), &column.to_string()]);
}

/// The most that the whole process has had, earlier benchmarks included. Only Linux tells.
fn peak_resident_bytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kibibytes.parse::<f64>().ok()? * 1024.0)
}
