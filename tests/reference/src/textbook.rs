//! The classic grammars of `tests/textbook/`.

use std::fs;

use fastrand::Rng;

use crate::generate::add_actions;
use crate::model::{Alternative, Element, Grammar, Rule, Terminal};

/// Holds `NAME.bnf`, and `NAME.json` with its sets and table.
pub const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../textbook");

/// The unambiguous grammars that only `#[rewrite]` makes LL(1).
pub const REWRITABLE: [&str; 5] = [
    "expression-left-recursive",
    "regex-left-recursive",
    "list-left-recursive",
    "declaration-left-recursive",
    "common-prefix",
];

/// The names of all the grammars, sorted.
pub fn names() -> Vec<String> {
    let files = fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().file_name());
    let mut names: Vec<String> =
        files.filter_map(|file| Some(file.to_str()?.strip_suffix(".bnf")?.to_owned())).collect();
    names.sort();
    names
}

/// Reads lines of the form `E' -> + T E' | ε`. What heads no line is a literal.
pub fn grammar(name: &str) -> Grammar {
    let text = fs::read_to_string(format!("{FOLDER}/{name}.bnf")).unwrap();
    let lines: Vec<(&str, &str)> =
        text.lines().filter_map(|line| line.split_once(" -> ")).collect();
    let mut literals: Vec<&str> = Vec::new();
    let mut element = |word| {
        if let Some(rule) = lines.iter().position(|&(head, _)| head == word) {
            return Element::Rule(rule);
        }
        if !literals.contains(&word) {
            literals.push(word);
        }
        Element::Terminal(literals.iter().position(|&known| known == word).unwrap())
    };
    let mut rules = Vec::new();
    for &(head, bodies) in &lines {
        let alternatives = bodies.split(" | ").map(|body| {
            let words = body.split_whitespace().filter(|&word| word != "ε");
            Alternative { elements: words.map(&mut element).collect(), action: None }
        });
        let alternatives = alternatives.collect();
        rules.push(Rule {
            name: identifier(head),
            public: rules.is_empty(),
            typed: true,
            alternatives,
        });
    }
    let terminals = literals.into_iter().map(Terminal::literal).collect();
    let mut grammar = Grammar { terminals, rules };
    add_actions(&mut grammar, &mut Rng::with_seed(0));
    grammar
}

/// The Rust name of a textbook rule.
pub fn identifier(name: &str) -> String {
    name.replace('\'', "_prime")
}
