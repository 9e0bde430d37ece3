//! One text, and what the entry points make of it.

use std::sync::OnceLock;

use ll1::{Error, Recovered, Tree};

use super::cases::{Outcome, Parser};
use super::log::{Log, Node};

/// A text for one back end. Recovery is slow, so the tests share its results.
pub struct Sample {
    pub text: String,
    pub parser: &'static Parser,
    recovered: OnceLock<Logged<Recovered<Node>>>,
    tree: OnceLock<Logged<Tree>>,
}

/// A result, and the actions that ran for it.
#[derive(Debug, PartialEq)]
pub struct Logged<T> {
    pub result: T,
    pub log: Log,
}

pub fn logged<T>(run: impl FnOnce(&mut Log) -> T) -> Logged<T> {
    let mut log = Log::strict();
    Logged { result: run(&mut log), log }
}

impl Sample {
    pub fn new(text: &str, parser: &'static Parser) -> Self {
        Self { text: text.to_owned(), parser, recovered: OnceLock::new(), tree: OnceLock::new() }
    }

    pub fn plain(&self) -> Logged<Outcome> {
        logged(|log| (self.parser.plain)(&self.text, log))
    }

    pub fn recovered(&self) -> &Logged<Recovered<Node>> {
        self.recovered.get_or_init(|| logged(|log| (self.parser.recover)(&self.text, log)))
    }

    pub fn tree(&self) -> &Logged<Tree> {
        self.tree.get_or_init(|| logged(|log| (self.parser.tree)(&self.text, log)))
    }

    /// The errors of `recover`, and those of `tree`.
    pub fn reports(&self) -> [&[Error]; 2] {
        [&self.recovered().result.errors, self.tree().result.errors()]
    }
}

/// Whether there are errors, and each has a repair with a replacement.
pub fn can_be_repaired(errors: &[Error]) -> bool {
    let has_replacement = |error: &Error| error.repair().is_some_and(|r| r.replacement().is_some());
    !errors.is_empty() && errors.iter().all(has_replacement)
}
