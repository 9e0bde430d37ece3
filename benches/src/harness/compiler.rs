//! Running cargo and rustc on small packages of our own making, under `target/scratch`.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use super::clock;
use super::race::Lap;

/// The folder of the `benches` package.
pub const HOME: &str = env!("CARGO_MANIFEST_DIR");

/// A package with a workspace and a build folder of its own.
pub struct Package(PathBuf);

impl Package {
    /// `dependencies` is the rest of the manifest. Versions are those of our own lock file.
    pub fn new(name: &str, dependencies: &str) -> Self {
        let package = Self(Path::new(HOME).join("target/scratch").join(name));
        let head = "[workspace]\n[package]\nname = 'scratch'\nedition = '2024'\n[dependencies]";
        // Cargo builds only path dependencies incrementally, which would set `ll1` apart.
        let profile = "[profile.dev.package.'*']\nincremental = false";
        package.write("Cargo.toml", &format!("{head}\n{dependencies}\n{profile}\n"));
        package.copy("Cargo.lock", "Cargo.lock");
        package
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.join(file)
    }

    pub fn write(&self, file: &str, text: &str) {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Copies a file of the `benches` package into this one.
    pub fn copy(&self, from: &str, to: &str) {
        self.write(to, &fs::read_to_string(Path::new(HOME).join(from)).unwrap());
    }

    /// Runs cargo, which must succeed, and gives the processor time that it took.
    pub fn cargo(&self, arguments: &[&str]) -> f64 {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments).arg("--offline").current_dir(&self.0);
        let (seconds, output) = timed(command.env("CARGO_TARGET_DIR", self.path("target")));
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        seconds
    }
}

/// The manifest's line for this checkout of `ll1`.
pub fn ll1_dependency() -> String {
    format!("ll1 = {{ path = {:?} }}", Path::new(HOME).parent().unwrap())
}

/// How far rustc goes.
#[derive(Clone, Copy)]
pub enum Stage {
    /// Expand macros, read what they wrote, and print their errors.
    Expand,
    /// All that `cargo check` does.
    Check,
}

/// rustc with the macro built as `cargo build` builds it: unoptimised.
pub struct Compiler(Package);

impl Compiler {
    pub fn new() -> Self {
        let package = Package::new("macro", &ll1_dependency());
        package.write("src/lib.rs", "");
        package.cargo(&["build", "--package", "ll1"]);
        Self(package)
    }

    /// Times rustc on `grammar`, the contents of a `grammar!` call, which must have exactly this
    /// many mistakes. The time that rustc takes to start and to load the macro is taken off.
    pub fn lap(&self, grammar: &str, stage: Stage, errors: usize) -> Lap<'_> {
        self.lap_of_crate(format!("ll1::grammar! {{\n{grammar}\n}}\n"), stage, errors..errors + 1)
    }

    /// The same for a whole crate, whose number of mistakes must lie in a range.
    pub fn lap_of_crate(&self, source: String, stage: Stage, errors: Range<usize>) -> Lap<'_> {
        let idle = (0..5).map(|_| self.rustc("pub use ll1::grammar;", stage, &(0..1)));
        let idle = idle.fold(f64::INFINITY, f64::min);
        Box::new(move || self.rustc(&source, stage, &errors) - idle)
    }

    fn rustc(&self, source: &str, stage: Stage, errors: &Range<usize>) -> f64 {
        self.0.write("subject.rs", source);
        let mut command = Command::new("rustc");
        command.current_dir(self.0.path("")).args(["subject.rs", "--edition=2024"]);
        command.args(["--crate-type=lib", "--extern=ll1=target/debug/libll1.rlib"]);
        command.arg("-Ldependency=target/debug/deps").arg(match stage {
            Stage::Expand => "--emit=dep-info",
            Stage::Check => "--emit=metadata",
        });
        let (seconds, output) = timed(&mut command);
        let report = String::from_utf8_lossy(&output.stderr);
        // A mistake's first error ends in its code. Any others point at related places.
        let is_error = |line: &&str| line.starts_with("error") && line.ends_with(']');
        assert_eq!(output.status.success(), errors.start == 0, "{report}");
        assert!(errors.contains(&report.lines().filter(is_error).count()), "{report}");
        seconds
    }
}

fn timed(command: &mut Command) -> (f64, Output) {
    let start = clock::children();
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    (clock::children() - start, output)
}
