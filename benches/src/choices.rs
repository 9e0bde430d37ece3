//! Reading ahead: how its time grows with the input, and its bound on a grammar built to be slow.

use std::hint::black_box;

use crate::harness::{clock, heap, race, table};

ll1::grammar! {
    #[lookahead(*)]
    #[allow(ambiguous)]
    mod ahead;

    skip " +";
    token NAME = "[a-z]+";

    pub rule statement
        = "if" expr "then" statement ("else" statement)?
        | "(" pattern ** "," ")" "=" expr ";"
        | expr "=" expr ";"
        | expr ";";
    rule pattern = NAME | "(" pattern ** "," ")";
    rule expr
        = #[postfix(3)] expr "<" NAME ++ "," ">" "(" ")"
        | #[left(1)] expr "<" expr
        | #[left(2)] expr "+" expr
        | "(" expr ** "," ")"
        | NAME;

    // The number of ways to read a run of `0` grows exponentially.
    pub rule slow = slower "x" | slower "y";
    rule slower = "0" slower slower | "0" slower | "0";
}

const ROUNDS: usize = 7;
const ITEMS: usize = 20_000;

/// Makes a text with so many items.
type Text = fn(usize) -> String;

pub fn run() {
    let kinds: [(&str, Text); 3] = [
        ("A list, settled after its end", |count| format!("({}a) + b;", "a, ".repeat(count))),
        ("An operator chain, with a choice at each `<`", |count| {
            format!("{}a;", "a < b + ".repeat(count))
        }),
        ("An `else if` chain inside an `if`", |count| {
            format!("if a then {}a;", "if a then a; else ".repeat(count))
        }),
    ];
    table::head([
        "Text that is read ahead",
        "MB/s",
        "Time for 10 × the input",
        "Heap for each byte",
    ]);
    for (name, make) in kinds {
        let texts = [make(ITEMS), make(10 * ITEMS)];
        let usage = heap::measure(|| ahead::statement(&texts[1]).expect("the text is valid"));
        let lap = |text| race::lap(move || ahead::statement(black_box(text)));
        let (times, bytes) =
            (race::best(ROUNDS, &mut [lap(&texts[0]), lap(&texts[1])]), texts[1].len() as f64);
        table::row([
            name.to_owned(),
            format!("{:.1}", bytes / times[1] / 1e6),
            format!("{:.1} ×", times[1] / times[0]),
            format!("{:.0} B", usage.peak_bytes as f64 / bytes),
        ]);
    }

    table::head(["A grammar built to be slow", "Time to its error", "Peak heap"]);
    for bytes in [1_000, 10_000_000] {
        let (text, start) = ("0".repeat(bytes) + "y", clock::thread());
        let usage = heap::measure(|| {
            assert_eq!(
                ahead::slow(&text).map_err(|error| error.kind()),
                Err(ll1::ErrorKind::TooCostly)
            )
        });
        let milliseconds = (clock::thread() - start) * 1e3;
        table::row([
            format!("{bytes} bytes"),
            format!("{milliseconds:.0} ms"),
            format!("{:.1} MB", usage.peak_bytes as f64 / 1e6),
        ]);
    }
}
