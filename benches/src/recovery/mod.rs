//! How many errors one mistake draws, with repairs, with panic mode alone, and from lrpar.

mod grmtools;

use fastrand::Rng;
use ll1::__private::Strategy;
use ll1::{Error, NodeKind, Tree};

use crate::harness::table;
use crate::inputs::{json, statements};
use crate::parsers::{json_tree_descent, statements_descent};

/// How many wrong texts each language gets, and about how long each is.
const MISTAKES: usize = 2000;
const BYTES: usize = 1000;

struct Language {
    name: &'static str,
    grammar: &'static ll1::Grammar,
    generate: fn(u64, usize) -> String,
    recover: fn(&str) -> Vec<Error>,
    peer: grmtools::Parser,
}

pub fn run() {
    table::head(["Language", "Recovery", "Errors", "Exactly one", "Most", "Repaired"]);
    compare(&Language {
        name: "JSON",
        grammar: &json_tree_descent::GRAMMAR,
        generate: json::generate,
        recover: |text| json_tree_descent::value::recover(text).errors,
        peer: grmtools::Parser::json(),
    });
    compare(&Language {
        name: "statements",
        grammar: &statements_descent::GRAMMAR,
        generate: statements::generate,
        recover: |text| statements_descent::program::recover(text).errors,
        peer: grmtools::Parser::statements(),
    });
}

fn compare(language: &Language) {
    let texts = (0..).map(|seed| language.mistake(seed));
    let is_wrong = |text: &String| {
        let is_wrong = !(language.recover)(text).is_empty();
        assert!(is_wrong || language.peer.errors(text).is_empty(), "only lrpar refuses {text}");
        is_wrong
    };
    let texts: Vec<String> = texts.filter(is_wrong).take(MISTAKES).collect();

    let repaired = |errors: &[Error]| errors.iter().map(|error| error.repair().is_some()).collect();
    let report = |recovery: &str, errors: &dyn Fn(&str) -> Vec<bool>| {
        let outcomes: Vec<Vec<bool>> = texts.iter().map(|text| errors(text)).collect();
        assert!(
            outcomes.iter().all(|errors| !errors.is_empty()),
            "{recovery} accepts a wrong text"
        );
        let share = |holds: fn(&Vec<bool>) -> bool| {
            let count = outcomes.iter().filter(|errors| holds(errors)).count();
            format!("{:.1}%", 100.0 * count as f64 / MISTAKES as f64)
        };
        table::row([
            language.name.to_owned(),
            recovery.to_owned(),
            outcomes.iter().map(Vec::len).sum::<usize>().to_string(),
            share(|errors| errors.len() == 1),
            outcomes.iter().map(Vec::len).max().unwrap_or(0).to_string(),
            share(|errors| !errors.contains(&false)),
        ]);
    };
    report("ll1", &|text| repaired(&(language.recover)(text)));
    report("ll1, panic mode alone", &|text| {
        repaired(language.tree(text, Strategy::Panic).errors())
    });
    report("lrpar", &|text| language.peer.errors(text));
}

impl Language {
    fn tree(&self, text: &str, strategy: Strategy) -> Tree {
        ll1::__private::tree(self.grammar.__tables(), 0, text, strategy, &mut |_, _| false)
    }

    /// A text with one token deleted, inserted or replaced. It may still be valid.
    fn mistake(&self, seed: u64) -> String {
        let (mut text, mut random) = ((self.generate)(seed, BYTES), Rng::with_seed(!seed));
        let tree = self.tree(&text, Strategy::Repair);
        assert!(tree.errors().is_empty(), "the generator wrote a wrong text: {text}");
        let tokens = tree.root().leaves().filter(|leaf| matches!(leaf.kind(), NodeKind::Token(_)));
        let span = random.choice(tokens.collect::<Vec<_>>()).expect("it has tokens").span();

        let names = self.grammar.tokens().filter(|&name| name != "end of input");
        let other = match random.choice(names.collect::<Vec<&str>>()).expect("it has tokens") {
            "NAME" => "name",
            "NUMBER" => "1",
            "STRING" => "\"text\"",
            literal => literal.trim_matches('"'),
        };
        match random.u8(..3) {
            0 => text.replace_range(span, " "),
            1 => text.insert_str(span.start, &format!(" {other} ")),
            _ => text.replace_range(span, &format!(" {other} ")),
        }
        text
    }
}
