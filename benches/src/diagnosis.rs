//! What the unoptimised macro spends on a grammar's mistakes, and how that grows with the grammar.

use crate::harness::compiler::{Compiler, HOME, Stage};
use crate::harness::{race, table};
use crate::inputs::{self, grammars};

const RULES: usize = 300;
const CONFLICTS: usize = 50;

/// A grammar, and how many mistakes it has.
type Case = (String, usize);

pub fn run() {
    let compiler = Compiler::new();
    many_conflicts(&compiler);
    examples(&compiler);
    growth(&compiler);
    wide_lookahead(&compiler);
}

fn many_conflicts(compiler: &Compiler) {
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

/// Only their grammars and the types of their values are checked, not the programs around them.
fn examples(compiler: &Compiler) {
    table::head(["Example", "Refuse without `#[lookahead(*)]`", "Check as it is", "Ratio"]);
    let ast = format!("#[path = {:?}] mod ast;", format!("{HOME}/../examples/sql/ast/mod.rs"));
    for (name, types) in [("sql", ast.as_str()), ("java", "")] {
        let grammar = inputs::read(format!("{HOME}/../examples/{name}/grammar.rs"));
        let source = format!("{types} pub mod grammar {{ {grammar} }}");
        let refused = source.replace("#[lookahead(*)]", "");
        let mut laps = [
            compiler.lap_of_crate(refused, Stage::Check, 1..usize::MAX),
            compiler.lap_of_crate(source, Stage::Check, 0..1),
        ];
        let times = race::best(3, &mut laps);
        table::row([
            format!("`{name}`"),
            table::milliseconds(times[0]),
            table::milliseconds(times[1]),
            table::ratio(times[0] / times[1]),
        ]);
    }
}

fn growth(compiler: &Compiler) {
    table::head(["Grammar", "Sizes", "Expand the small one", "The large one", "Growth"]);
    let row = |title: &str, size: usize, case: &dyn Fn(usize) -> Case| {
        let mut laps = [size, 5 * size].map(|size| {
            let (grammar, errors) = case(size);
            compiler.lap(&grammar, Stage::Expand, errors)
        });
        let times = race::best(5, &mut laps);
        table::row([
            title.to_owned(),
            format!("{size}, {}", 5 * size),
            table::milliseconds(times[0]),
            table::milliseconds(times[1]),
            format!("{:.1} ×", times[1] / times[0]),
        ]);
    };
    let with = |attributes: &str, grammar: String| format!("{attributes} {grammar}");

    row("Operators without levels, refused", 20, &|count| (grammars::operators(count), 1));
    row("The same under `#[rewrite]`, refused", 20, &|count| {
        (with("#[rewrite]", grammars::operators(count)), count)
    });
    row("The same with `#[lookahead(*)]` too, which builds", 20, &|count| {
        (with("#[rewrite] #[lookahead(*)]", grammars::operators(count)), 0)
    });

    // The last link of a chain gets a second alternative that begins like its first.
    let clashing_chains = |count: usize, conflicts: usize| {
        let end = r#"")" { name.to_owned() }"#;
        let clash = format!(r#"{end} | "(" ")" {{ String::new() }}"#);
        grammars::chains(count).replacen(end, &clash, conflicts)
    };
    row("Rules, which build", 100, &|count| (grammars::chains(count), 0));
    row("Rules with one conflict", 100, &|count| (clashing_chains(count, 1), 1));
    row("Rules with a conflict in each chain", 100, &|count| {
        (clashing_chains(count, count / 5), count / 5)
    });
    row("The same under `#[rewrite]`, which builds", 100, &|count| {
        (with("#[rewrite]", clashing_chains(count, count / 5)), 0)
    });

    // A keyword gets a second alternative.
    let clashing_keywords = |count: usize, conflicts: usize| {
        let clashes = (0..conflicts).map(|n| format!(r#"| "do{n}" NUMBER ";" {{ {n} }}"#));
        format!(
            "{} {};",
            grammars::keywords(count).trim_end_matches(';'),
            Vec::from_iter(clashes).join("\n")
        )
    };
    row("Keywords, which build", 200, &|count| (grammars::keywords(count), 0));
    row("Keywords with one conflict", 200, &|count| (clashing_keywords(count, 1), 1));
    row("Keywords with a conflict each", 200, &|count| (clashing_keywords(count, count), count));
    row("The same under `#[rewrite]`, which builds", 200, &|count| {
        (with("#[rewrite]", clashing_keywords(count, count)), 0)
    });
}

fn wide_lookahead(compiler: &Compiler) {
    let times = race::best(3, &mut [compiler.lap(&grammars::too_wide(), Stage::Expand, 1)]);
    table::head(["Grammar", "Refuse"]);
    table::row(["A `#[lookahead(4)]` that runs out of budget", &table::milliseconds(times[0])]);
}
