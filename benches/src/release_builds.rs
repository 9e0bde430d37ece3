//! How the time of a release build grows with the grammar.

use std::fs;

use crate::harness::compiler::{Package, ll1_dependency};
use crate::harness::table;
use crate::inputs::grammars;

/// The optimiser can see neither the input nor what becomes of the value or the message.
const MAIN: &str = r#"
fn main() {
    use std::hint::black_box;
    drop(black_box(subject::program(black_box("")).map_err(|error| error.to_string())));
}
"#;

pub fn run() {
    let package = Package::new("release", &ll1_dependency());
    package.write("src/main.rs", "fn main() {}");
    package.cargo(&["build", "--release"]);
    let build = |backend: &str, grammar: String| {
        let source = format!("ll1::grammar! {{ #[backend({backend})] {grammar} }} {MAIN}");
        package.write("src/main.rs", &source);
        package.cargo(&["build", "--release"])
    };
    table::head([
        "Back end",
        "100 rules",
        "500 rules",
        "Growth",
        "1,000 rules",
        "200 keywords",
        "1,000 keywords",
        "Growth",
    ]);
    for backend in ["descent", "table"] {
        let rules = [100, 500, 1000].map(|count| build(backend, grammars::chains(count)));
        let keywords = [200, 1000].map(|count| build(backend, grammars::keywords(count)));
        table::row([
            backend.to_owned(),
            seconds(rules[0]),
            seconds(rules[1]),
            format!("{:.1} ×", rules[1] / rules[0]),
            seconds(rules[2]),
            seconds(keywords[0]),
            seconds(keywords[1]),
            format!("{:.1} ×", keywords[1] / keywords[0]),
        ]);
    }
    examples();
}

/// The examples as they are, with all the code around their grammars.
fn examples() {
    let with_snippets = ll1_dependency().replace(" }", ", features = ['snippets'] }");
    let package = Package::new("examples", &with_snippets);
    package.write("src/main.rs", "fn main() {}");
    package.cargo(&["build", "--release"]);
    let manifest = fs::read_to_string(package.path("Cargo.toml")).unwrap();
    table::head(["Example", "Release build"]);
    for name in ["sql", "java"] {
        let main = format!("{}/../examples/{name}/main.rs", crate::harness::compiler::HOME);
        package
            .write("Cargo.toml", &format!("{manifest}[[bin]]\nname = '{name}'\npath = {main:?}"));
        package.cargo(&["build", "--release", "--package", "ll1"]);
        // Cargo would otherwise keep what an earlier run has built.
        package.cargo(&["clean", "--release", "--package", "scratch"]);
        table::row([
            format!("`{name}`"),
            seconds(package.cargo(&["build", "--release", "--bin", name])),
        ]);
    }
}

fn seconds(seconds: f64) -> String {
    format!("{seconds:.1} s")
}
