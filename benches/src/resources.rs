//! How time and memory grow with the input.

use crate::harness::{heap, race, table};
use crate::{inputs, parsers};

/// Large enough that neither input fits in a core's own caches.
const BYTES: usize = 4 << 20;

pub fn run() {
    let json = [BYTES, 10 * BYTES].map(|bytes| inputs::json::generate(1, bytes));
    let nested = [10, 100].map(|depth| "[".repeat(depth) + &"]".repeat(depth));
    table::head([
        "JSON, counting values",
        "Time for 10 × the input",
        "Allocations",
        "Heap, 4 MiB",
        "Heap, 40 MiB",
        "Heap, 10 levels",
        "Heap, 100 levels",
    ]);
    let descent: fn(&str) -> Option<usize> = parsers::count_by_descent;
    for (name, count) in [("descent", descent), ("table", parsers::count_by_table)] {
        let count = |text: &str| count(text).expect("the input is JSON");
        let times = race::best(10, &mut json.each_ref().map(|text| race::lap(|| count(text))));
        let usages = json.iter().chain(&nested).map(|text| heap::measure(|| count(text)));
        let usages: Vec<heap::Usage> = usages.collect();
        let growth = format!("{:.1} ×", times[1] / times[0]);
        let heaps = usages.iter().map(|usage| format!("{} B", usage.peak_bytes));
        let cells = [name.to_owned(), growth, usages[1].allocations.to_string()];
        table::row(cells.into_iter().chain(heaps));
    }
}
