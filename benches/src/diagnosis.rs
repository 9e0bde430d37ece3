//! What it costs to explain many conflicts, beside expanding the same grammar without them.

use crate::harness::compiler::{Compiler, Stage};
use crate::harness::{race, table};
use crate::inputs::grammars;

const RULES: usize = 300;
const CONFLICTS: usize = 50;

pub fn run() {
    let compiler = Compiler::new();
    let lap = |errors| compiler.lap(&grammars::language(RULES, errors), Stage::Expand, errors);
    let times = race::best(3, &mut [CONFLICTS, 0].map(lap));
    table::head(["Rules", &format!("Diagnose {CONFLICTS} conflicts"), "Expand, mended", "Ratio"]);
    table::row([
        RULES.to_string(),
        table::milliseconds(times[0]),
        table::milliseconds(times[1]),
        table::ratio(times[0] / times[1]),
    ]);
}
