//! What the unoptimised macro costs, beside what rustc then spends on its output.

use crate::harness::compiler::{Compiler, Stage};
use crate::harness::{race, table};
use crate::inputs::grammars;

pub fn run() {
    let compiler = Compiler::new();
    table::head([
        "Back end",
        "Expand 100 rules",
        "Then check them",
        "Expand 1,000 rules",
        "Growth",
    ]);
    for backend in ["descent", "table"] {
        let cases = [(100, Stage::Expand), (100, Stage::Check), (1000, Stage::Expand)];
        let mut laps = cases.map(|(rules, stage)| {
            let grammar = format!("#[backend({backend})] {}", grammars::language(rules, 0));
            compiler.lap(&grammar, stage, 0)
        });
        let times = race::best(3, &mut laps);
        let shown = [times[0], times[1] - times[0], times[2]].map(table::milliseconds);
        let growth = format!("{:.1} ×", times[2] / times[0]);
        table::row([backend, &shown[0], &shown[1], &shown[2], &growth]);
    }
}
