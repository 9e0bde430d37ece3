//! Picks the mixed grammars, and writes them with their `CASES`.

use std::collections::BTreeMap;
use std::env;

use crate::mixed::{self, Feature, Grammar, Verdict};
use crate::{exactly, on_both_backends, pair};

const GRAMMARS: u64 = 40;
/// Ends the search, should the generator start refusing everything.
const SEEDS_FOR_EACH: u64 = 1000;

pub fn code() -> String {
    let (first, count) = (setting("LL1_MIXED_SEED", 0), setting("LL1_MIXED_GRAMMARS", GRAMMARS));
    let seeds = (0..count * SEEDS_FOR_EACH).map(|offset| first.wrapping_add(offset));
    let (mut meetings, mut picked) = (Meetings::new(), 0);
    let grammars = seeds.filter_map(|seed| {
        // The last quarter goes to the features that have seldom met.
        let is_wanted = |grammar: &Grammar| picked < count - count / 4 || meetings.gain_by(grammar);
        let grammar = is_wanted(&mixed::draw(seed)).then(|| mixed::accepted(seed, judge))?;
        let grammar = grammar.filter(is_wanted)?;
        meetings.add(&grammar);
        picked += 1;
        Some((seed, grammar))
    });
    let (mut code, mut cases) = (String::new(), String::new());
    for (index, (seed, grammar)) in exactly(count as usize, grammars).into_iter().enumerate() {
        code += &on_both_backends(index, |name| grammar.source(name));
        let source = grammar.source("grammar");
        let features = grammar.features_of_rules().into_iter();
        let features = String::from_iter(features.map(|each| format!("Feature::{each:?},")));
        let parsers = pair(index, |module| format!("parser!({module})"));
        cases += &format!(
            "Case {{ seed: {seed}, source: {source:?}, settled_by: &[{features}], parsers: {parsers} }},\n"
        );
    }
    format!("{code}pub static CASES: &[Case] = &[\n{cases}];\n")
}

/// For each pair of features, how many grammars have both.
struct Meetings(BTreeMap<[Feature; 2], usize>);

impl Meetings {
    fn new() -> Self {
        Self(pairs(Feature::ALL).map(|pair| (pair, 0)).collect())
    }

    fn add(&mut self, grammar: &Grammar) {
        for pair in pairs(&Vec::from_iter(grammar.features())) {
            *self.0.entry(pair).or_default() += 1;
        }
    }

    /// Whether a grammar has one of the rarest pairs.
    fn gain_by(&self, grammar: &Grammar) -> bool {
        let fewest = self.0.values().min();
        pairs(&Vec::from_iter(grammar.features())).any(|pair| self.0.get(&pair) == fewest)
    }
}

fn pairs(features: &[Feature]) -> impl Iterator<Item = [Feature; 2]> {
    features.iter().flat_map(|&one| features.iter().map(move |&other| [one, other]))
}

fn judge(source: &str) -> Verdict {
    match ll1_grammar::compile_without_cures(source.parse().unwrap()) {
        compilation if compilation.has_errors() => Verdict::Refused,
        compilation if compilation.diagnostics.is_empty() => Verdict::Accepted,
        _ => Verdict::Warned,
    }
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    let Some(text) = env::var_os(name) else { return default };
    let number = text.to_str().and_then(|text| text.parse().ok());
    number.unwrap_or_else(|| panic!("{name} must be a whole number, not {text:?}"))
}
