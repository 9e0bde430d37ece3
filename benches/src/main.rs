//! Prints the tables of `docs/performance.md`. Arguments name the benchmarks to run; none runs all.

mod build_cost;
mod choices;
mod diagnosis;
mod entry_points;
mod expansion;
mod graphql;
mod harness;
mod inputs;
mod java;
mod keywords;
mod lsp;
mod lua;
mod parsers;
#[cfg(feature = "recovery")]
mod recovery;
mod release_builds;
mod resources;
mod speed;
mod sql;
mod stream;

use std::process::ExitCode;

/// Each benchmark prints Markdown to standard output, and panics if its parsers disagree.
const BENCHMARKS: &[(&str, fn())] = &[
    ("json", speed::json),
    ("statements", speed::statements),
    ("lua", lua::run),
    ("choices", choices::run),
    ("keywords", keywords::run),
    ("entry-points", entry_points::run),
    ("sql", sql::run),
    ("java", java::run),
    ("graphql", graphql::run),
    ("resources", resources::run),
    ("stream", stream::run),
    ("lsp", lsp::run),
    #[cfg(feature = "recovery")]
    ("recovery", recovery::run),
    ("build", build_cost::run),
    ("release-builds", release_builds::run),
    ("expansion", expansion::run),
    ("diagnosis", diagnosis::run),
];

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if wanted == [lsp::SERVE] {
        return lsp::serve();
    }
    let names: Vec<&str> = BENCHMARKS.iter().map(|(name, _)| *name).collect();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("error: no benchmark is named `{unknown}`; there are: {}", names.join(", "));
        return ExitCode::from(2);
    }
    for (name, run) in BENCHMARKS {
        if wanted.is_empty() || wanted.iter().any(|each| each == name) {
            eprintln!("running {name}");
            run();
        }
    }
    ExitCode::SUCCESS
}
