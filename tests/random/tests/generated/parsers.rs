//! Random and textbook grammars, against Earley's recogniser and against known derivations.

mod first_parse;
mod recovery;

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::ops::Range;
use std::sync::LazyLock;

use fastrand::Rng;
use ll1_test_reference::bnf::Bnf;
use ll1_test_reference::derivation::{Derivation, derive};
use ll1_test_reference::model::Grammar;
use ll1_test_reference::{earley, generate};
use regex::{Captures, Regex};

/// One entry point, on both back ends.
pub struct Case {
    /// The source text of `grammar`.
    origin: &'static str,
    pub tables: [&'static ll1::Grammar; 2],
    grammar: fn() -> Grammar,
    entry: usize,
    parsers: [Parser; 2],
    recoverers: [recovery::Recover; 2],
    trees: [recovery::Grow; 2],
}

type Parser = fn(&str, &mut Log) -> Result<(), ll1::Error>;

/// The actions that have run, in the form of [`Derivation::log`].
#[derive(Debug, Default, PartialEq)]
pub struct Log(Vec<String>);

/// The value of an action: the index of its line in the log.
#[derive(Debug)]
pub struct Node(#[expect(dead_code, reason = "read through `Debug`")] usize);

impl Log {
    fn record(&mut self, label: &str, span: Range<usize>, values: &[&dyn Debug]) -> Node {
        self.0.push(format!("{label} {span:?} {values:?}"));
        Node(self.0.len() - 1)
    }
}

mod ebnf {
    use super::{Case, Log, Node, generate};
    include!(concat!(env!("OUT_DIR"), "/ebnf.rs"));
}

pub mod classic {
    use super::{Case, Log, Node};
    use ll1_test_reference::textbook;
    include!(concat!(env!("OUT_DIR"), "/textbook.rs"));
}

mod rewritten {
    use super::{Case, Log, Node};
    use ll1_test_reference::{tangled, textbook};
    include!(concat!(env!("OUT_DIR"), "/rewritten.rs"));
}

mod lookahead {
    use super::{Case, Log, Node};
    use ll1_test_reference::tangled;
    include!(concat!(env!("OUT_DIR"), "/lookahead.rs"));
}

fn cases() -> impl Iterator<Item = &'static Case> {
    [ebnf::CASES, classic::CASES, rewritten::CASES, lookahead::CASES].into_iter().flatten()
}

/// Parses on both back ends, which must run the same actions and give the same error.
fn parse(case: &Case, input: &str) -> (Result<(), ll1::Error>, Log) {
    let [descent, table] = case.parsers.map(|parser| {
        let mut log = Log::default();
        (parser(input, &mut log), log)
    });
    assert_eq!(descent, table, "{}", context(case, input));
    descent
}

fn context(case: &Case, input: &str) -> String {
    let source = (case.grammar)().source("grammar");
    format!("on {input:?} from rule {} of {}:\n{source}", case.entry, case.origin)
}

fn derivations(case: &Case, grammar: &Grammar, count: usize) -> Vec<Derivation> {
    let mut rng = Rng::with_seed(1);
    let attempts = (0..count * 100).filter_map(|_| derive(grammar, case.entry, &mut rng));
    let found: Vec<Derivation> = attempts.take(count).collect();
    assert_eq!(found.len(), count, "too few short sentences in {}", case.origin);
    found
}

/// Compares acceptance, the error's position and the expected set with Earley's.
fn check(case: &Case, grammar: &Grammar, bnf: &Bnf, tokens: &[usize]) {
    let input = grammar.text(tokens);
    let expected = earley::recognise(bnf, case.entry, tokens).map_err(|rejection| {
        let start = grammar.offset(&tokens[..rejection.position]).min(input.len());
        let length = tokens.get(rejection.position).map_or(0, |&t| grammar.terminals[t].text.len());
        let name =
            |token: Option<usize>| token.map_or("end of input", |t| &grammar.terminals[t].name);
        let mut names: Vec<&str> = rejection.expected.into_iter().map(name).collect();
        names.sort_unstable();
        (start..start + length, names)
    });
    let outcome = parse(case, &input).0.map_err(|error| {
        let mut names = error.expected().to_vec();
        names.sort_unstable();
        (error.span(), names)
    });
    assert_eq!(outcome, expected, "{}", context(case, &input));
}

#[test]
fn parsers_agree_with_earley() {
    for case in cases() {
        let grammar = (case.grammar)();
        let bnf = Bnf::new(&grammar);
        let mut rng = Rng::with_seed(2);
        let mut inputs = BTreeSet::new();
        for Derivation { tokens, .. } in derivations(case, &grammar, 20) {
            let (before, after) = tokens.split_at(rng.usize(..=tokens.len()));
            let rest = after.get(1..).unwrap_or_default();
            for token in 0..grammar.terminals.len() {
                inputs.insert([before, &[token], after].concat());
                inputs.insert([before, &[token], rest].concat());
            }
            inputs.extend([before.to_vec(), [before, rest].concat(), tokens.clone()]);
        }
        inputs.iter().for_each(|tokens| check(case, &grammar, &bnf, tokens));
    }
}

#[test]
fn actions_follow_the_derivation() {
    for case in cases() {
        let grammar = (case.grammar)();
        for derivation in derivations(case, &grammar, 50) {
            let input = grammar.text(&derivation.tokens);
            let (outcome, Log(lines)) = parse(case, &input);
            assert_eq!(outcome, Ok(()), "{}", context(case, &input));
            let lines: Vec<String> = lines.iter().map(|line| zero_empty_spans(line)).collect();
            assert_eq!(lines, derivation.log, "{}", context(case, &input));
        }
    }
}

/// A derivation does not say where among the blanks an empty span lies.
fn zero_empty_spans(line: &str) -> String {
    static SPAN: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"([0-9]+)\.\.([0-9]+)").unwrap());
    let zero = |span: &Captures<'_>| if span[1] == span[2] { "0..0" } else { &span[0] }.to_owned();
    SPAN.replace_all(line, zero).into_owned()
}

/// The other tests see only accepted grammars, so they would miss one that is wrongly refused.
#[test]
fn exactly_the_ll1_grammars_are_accepted() {
    let mut accepted = 0;
    for seed in 0..2000 {
        let grammar = generate::ebnf(seed);
        let bnf = Bnf::new(&grammar);
        let source = grammar.source("grammar");
        let is_accepted =
            ll1_grammar::compile_without_cures(source.parse().unwrap()).plan().is_some();
        assert_eq!(is_accepted, bnf.is_productive() && bnf.is_ll1(), "seed {seed}:\n{source}");
        accepted += usize::from(is_accepted);
    }
    assert!(accepted >= 100, "only {accepted} were accepted");
}
