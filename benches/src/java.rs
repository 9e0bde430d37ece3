//! The `java` example against tree-sitter: on whole files, and after an edit of one character.

use std::hint::black_box;

use peers::java::TreeSitter;

use crate::harness::contest::{self, enter};
use crate::harness::{race, table};
use crate::inputs;

#[path = "../../examples/java/grammar.rs"]
mod grammar;

use grammar::java::CompilationUnit;

/// How many files are parsed whole.
const FILES: usize = 150;
/// For each of these sizes, the files that come closest to it are edited.
const SIZES: [usize; 8] = [1_500, 3_000, 6_000, 12_000, 25_000, 50_000, 100_000, 200_000];
const FILES_OF_A_SIZE: usize = 8;
const EDITS_OF_A_FILE: usize = 8;
const ROUNDS: usize = 5;

pub fn run() {
    let (peer, (title, mut all)) = (&TreeSitter::default(), files());
    let is_accepted = |text: &&String| peer.parse(text).is_some();
    fastrand::Rng::with_seed(1).shuffle(&mut all);
    let texts = &Vec::from_iter(all.iter().filter(is_accepted).take(FILES).cloned());
    let tree = |text| contest::sound(CompilationUnit::tree(text));
    let contestants = [
        enter("**ll1, descent, which only checks**", texts, |text| CompilationUnit(text).ok()),
        enter("**ll1, lossless `tree`**", texts, tree),
        enter("tree-sitter", texts, |text| peer.parse(text)),
    ];
    contest::hold(&format!("Java, {} {title}", texts.len()), texts, contestants);
    println!("\ntree-sitter allocates in C, which is not counted.");
    contest::print_tree_heap(texts, CompilationUnit::tree);

    table::head([
        "A letter added to a name",
        "`tree`",
        "tree-sitter, incremental",
        "× tree-sitter",
    ]);
    let mut rows = Vec::from_iter(SIZES.map(|size| {
        all.sort_by_key(|text| text.len().abs_diff(size));
        Edits::time(peer, all.iter().filter(is_accepted).take(FILES_OF_A_SIZE))
    }));
    rows.dedup_by_key(|row| row.bytes);
    for row in &rows {
        let [whole, incremental] =
            [row.whole, row.incremental].map(|seconds| format!("{:.0} µs", seconds * 1e6));
        let size = format!("Files of {:.1} kB", row.bytes / 1e3);
        table::row([size, whole, incremental, table::ratio(row.lead())]);
    }
    match rows.iter().position(|row| row.lead() < 1.0) {
        None => println!("\n`tree` is faster at all these sizes."),
        Some(0) => println!("\n`tree` is slower even at the smallest of these sizes."),
        Some(slower) => {
            let [small, large] = [&rows[slower - 1], &rows[slower]];
            // Between two sizes, the lead is taken for a power of the size.
            let part = small.lead().ln() / (small.lead() / large.lead()).ln();
            let bytes = small.bytes * (large.bytes / small.bytes).powf(part);
            println!("\n`tree` is faster up to about {:.0} kB.", bytes / 1e3);
        }
    }
}

/// The means over some edited texts.
struct Edits {
    bytes: f64,
    /// The seconds that `tree` takes.
    whole: f64,
    /// The seconds that tree-sitter takes, given its tree from before the edit.
    incremental: f64,
}

impl Edits {
    fn time<'a>(peer: &TreeSitter, texts: impl Iterator<Item = &'a String>) -> Self {
        let (mut random, mut edits) = (fastrand::Rng::with_seed(1), Vec::new());
        for text in texts {
            let old = peer.parse(text).expect("tree-sitter accepts the text");
            for at in random.choose_multiple(peers::java::ends_of_names(&old), EDITS_OF_A_FILE) {
                let edited = format!("{}x{}", &text[..at.offset], &text[at.offset..]);
                assert!(CompilationUnit(&edited).is_ok(), "the edit breaks {text:.500}");
                edits.push((edited, old.clone(), at));
            }
        }
        let mut laps = Vec::new();
        for (text, old, at) in &edits {
            laps.push(race::lap(move || CompilationUnit::tree(black_box(text))));
            laps.push(race::lap(move || {
                peer.parse_after_insertion(black_box(text), old, *at).expect("the edit is sound")
            }));
        }
        let (times, count) = (race::best(ROUNDS, &mut laps), edits.len() as f64);
        let mean = |first: usize| times[first..].iter().step_by(2).sum::<f64>() / count;
        let bytes = edits.iter().map(|(text, ..)| text.len()).sum::<usize>() as f64 / count;
        Self { bytes, whole: mean(0), incremental: mean(1) }
    }

    fn lead(&self) -> f64 {
        self.incremental / self.whole
    }
}

/// The Java files under `LL1_JAVA`, or without it copies of the example's sample.
fn files() -> (&'static str, Vec<String>) {
    let Some(folder) = std::env::var_os("LL1_JAVA") else {
        let sample = include_str!("../../examples/java/sample.java");
        return ("copies of the sample", vec![sample.to_owned(); FILES]);
    };
    ("files", inputs::files(folder.as_ref(), &["java"]).iter().map(inputs::read).collect())
}
