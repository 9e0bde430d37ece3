//! What a program with one JSON parser costs to build, and how large it is.

use std::fs;
use std::process::Command;
use std::time::Instant;

use crate::harness::compiler::{Package, ll1_dependency};
use crate::harness::table;

/// The optimiser can see neither the input nor what becomes of the value or the message.
const MAIN: &str = r#"
fn main() {
    use std::hint::black_box;
    drop(black_box(parse(black_box("[]")).map_err(|error| error.to_string())));
}
"#;

struct Program {
    name: &'static str,
    package: Package,
    /// The file that holds the grammar.
    grammar: String,
}

/// The seconds of a build.
#[derive(Clone, Copy)]
struct Time {
    wall: f64,
    processor: f64,
}

pub fn run() {
    let programs = [ours("descent"), ours("table"), pest(), peg(), lalrpop()];
    let rounds = [(); 3].map(|()| programs.each_ref().map(Program::build_afresh));
    let pest = programs.iter().position(|program| program.name == "pest").unwrap();
    let empty = Package::new("empty", "");
    empty.write("src/main.rs", "fn main() {}");
    let empty = sizes(&empty);
    table::head([
        "JSON parser",
        "Clean build",
        "× pest",
        "Its processor time",
        "× pest",
        "Rebuild",
        "Binary",
        "Stripped",
    ]);
    for (index, program) in programs.iter().enumerate() {
        let [binary, stripped] = sizes(&program.package);
        let wall = median(rounds.map(|round| round[index].wall));
        let processor = median(rounds.map(|round| round[index].processor));
        table::row([
            program.name.to_owned(),
            format!("{wall:.1} s"),
            table::ratio(median(rounds.map(|round| round[index].wall / round[pest].wall))),
            format!("{processor:.1} s"),
            table::ratio(median(
                rounds.map(|round| round[index].processor / round[pest].processor),
            )),
            table::milliseconds((0..3).map(|_| program.rebuild()).fold(f64::INFINITY, f64::min)),
            format!("+{} KiB", (binary - empty[0]) / 1024),
            format!("+{} KiB", (stripped - empty[1]) / 1024),
        ]);
    }
}

fn median(mut values: [f64; 3]) -> f64 {
    values.sort_by(f64::total_cmp);
    values[1]
}

/// The bytes of the release binary, with its symbols and without.
fn sizes(package: &Package) -> [u64; 2] {
    package.cargo(&["build", "--release"]);
    let files = ["target/release/scratch", "target/stripped"].map(|file| package.path(file));
    let strip = Command::new("strip").arg(&files[0]).arg("-o").arg(&files[1]).status();
    assert!(strip.expect("`strip` is installed").success());
    files.map(|file| fs::metadata(file).unwrap().len())
}

impl Program {
    /// A program whose `json` module has `Value`, these files of the peers, and `items`.
    fn new(name: &'static str, dependencies: &str, files: &[&str], items: &str) -> Self {
        let package = Package::new(&name.replace(|c: char| !c.is_alphanumeric(), ""), dependencies);
        for file in files.iter().chain(&["value.rs"]) {
            package.copy(&format!("peers/src/json/{file}"), &format!("src/json/{file}"));
        }
        package.write("src/json/mod.rs", &format!("mod value; pub use value::Value; {items}"));
        package.write("src/main.rs", &format!("mod json; use json::parse; {MAIN}"));
        Self { name, package, grammar: format!("src/json/{}", files.first().unwrap_or(&"ours.rs")) }
    }

    fn build_afresh(&self) -> Time {
        self.package.cargo(&["clean"]);
        let start = Instant::now();
        let processor = self.package.cargo(&["build"]);
        Time { wall: start.elapsed().as_secs_f64(), processor }
    }

    fn rebuild(&self) -> f64 {
        let text = fs::read_to_string(self.package.path(&self.grammar)).unwrap();
        self.package.write(&self.grammar, &(text + "\n"));
        self.package.cargo(&["build"])
    }
}

fn ours(backend: &str) -> Program {
    let name = if backend == "table" { "**ll1, table**" } else { "**ll1, descent**" };
    let items = format!(
        "include!(\"ours.rs\"); json_tree!(ours, {backend}); pub use ours::value as parse;"
    );
    let program = Program::new(name, &ll1_dependency(), &[], &items);
    program.package.copy("src/parsers/json_tree.rs", &program.grammar);
    program
}

/// The peers' parsers give no message, so their programs hold no code to word one.
fn without_message(module: &str) -> String {
    format!(
        "mod {module};
        pub fn parse(text: &str) -> Result<Value<'_>, &str> {{ {module}::tree(text).ok_or(\"no\") }}"
    )
}

fn pest() -> Program {
    let dependencies = "pest = '2'\npest_derive = '2'";
    Program::new("pest", dependencies, &["json.pest", "pest.rs"], &without_message("pest"))
}

fn peg() -> Program {
    Program::new("peg", "peg = '0.8'", &["peg_tree.rs"], &without_message("peg_tree"))
}

fn lalrpop() -> Program {
    let dependencies = "logos = '0.16'
        lalrpop-util = { version = '0.23', default-features = false, features = ['std'] }
        [build-dependencies]
        lalrpop = { version = '0.23', default-features = false }";
    let files = ["tree.lalrpop", "lalrpop_tree.rs", "token.rs"];
    let items = without_message("lalrpop_tree") + " mod token;";
    let program = Program::new("lalrpop + logos", dependencies, &files, &items);
    program.package.copy("peers/build.rs", "build.rs");
    program.package.copy("peers/src/tokens.rs", "src/tokens.rs");
    program.package.write("src/main.rs", &format!("mod json; mod tokens; use json::parse; {MAIN}"));
    program
}
