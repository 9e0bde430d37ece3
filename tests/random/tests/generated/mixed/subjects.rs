//! Gives each grammar its texts, and runs a check on them all.

use std::collections::BTreeSet;
use std::fmt::Debug;
use std::panic::{self, AssertUnwindSafe};
use std::sync::LazyLock;

use fastrand::Rng;
use ll1_test_reference::mixed::{self, Grammar};

use super::cases::{CASES, Case};
use super::sample::Sample;

/// How many texts of each of the three kinds a grammar gets, before repeats are dropped.
const TEXTS: usize = 16;
/// How many bytes a long text has at least.
pub const LONG: usize = 400;

/// A compiled grammar with its texts.
pub struct Subject {
    pub case: &'static Case,
    /// It still has the attributes that the compiled one could spare.
    pub grammar: Grammar,
    /// Each text, for both back ends.
    pub samples: Vec<[Sample; 2]>,
}

pub static SUBJECTS: LazyLock<Vec<Subject>> =
    LazyLock::new(|| CASES.iter().map(Subject::new).collect());

impl Subject {
    fn new(case: &'static Case) -> Self {
        let (grammar, rng) = (mixed::draw(case.seed), &mut Rng::with_seed(case.seed));
        let mut texts = BTreeSet::new();
        for _ in 0..TEXTS {
            texts.insert(grammar.sentence(rng));
            texts.insert(grammar.with_wrong_tokens(rng));
            texts.insert(grammar.with_wrong_characters(rng));
        }
        // Only long texts have sprints that end before the text does.
        let is_valid = |text: &&String| case.parsers[0].syntax(&text.repeat(2)).is_ok();
        if let Some(long) = texts
            .iter()
            .filter(is_valid)
            .max_by_key(|text| text.len())
            .map(|text| text.repeat(1 + LONG / (1 + text.len())))
        {
            texts.extend([format!("{long}{}{long}", grammar.with_wrong_tokens(rng)), long]);
        }
        // Few sentences of some grammars are valid, and only those show a feature at work.
        let sentences = (0..TEXTS * TEXTS).map(|_| grammar.sentence(rng));
        let is_valid = |text: &String| !text.is_empty() && case.parsers[0].syntax(text).is_ok();
        texts.extend(sentences.filter(is_valid).take(TEXTS / 2));
        let for_both = |text: &String| case.parsers.each_ref().map(|each| Sample::new(text, each));
        Self { case, grammar, samples: texts.iter().map(for_both).collect() }
    }
}

/// An `Err` says what is wrong.
pub type Checked = Result<(), String>;

pub fn same<T: Debug + PartialEq>(what: &str, left: T, right: T) -> Checked {
    if left == right { Ok(()) } else { Err(format!("{what} differ:\n{left:?}\n{right:?}")) }
}

/// The same as [`check_pairs`], for one back end at a time.
#[track_caller]
pub fn check_all(mut check: impl FnMut(&Subject, &Sample) -> Checked) {
    check_pairs(|subject, pair| {
        pair.iter().try_for_each(|sample| {
            let module = sample.parser.module;
            check(subject, sample).map_err(|complaint| format!("in {module}, {complaint}"))
        })
    });
}

/// Checks every text of every grammar, and shows the shortest failures of a few grammars.
#[track_caller]
pub fn check_pairs(mut check: impl FnMut(&Subject, &[Sample; 2]) -> Checked) {
    let (mut count, mut shortest) = (0, Vec::new());
    for subject in &*SUBJECTS {
        let failures = subject.samples.iter().filter_map(|pair| {
            let checked = panic::catch_unwind(AssertUnwindSafe(|| check(subject, pair)));
            Some((&pair[0].text, checked.unwrap_or_else(|_| Err("it panics".to_owned())).err()?))
        });
        let first = failures.inspect(|_| count += 1).min_by_key(|(text, _)| text.len());
        shortest.extend(first.map(|(text, complaint)| (subject.case, text, complaint)));
    }
    shortest.sort_by_key(|(_, text, _)| text.len());
    let reports = shortest.iter().take(3).map(|(Case { seed, source, .. }, text, complaint)| {
        format!("\nLL1_MIXED_SEED={seed} LL1_MIXED_GRAMMARS=1\n{source}on {text:?}: {complaint}\n")
    });
    let (grammars, reports) = (shortest.len(), String::from_iter(reports));
    assert!(count == 0, "{count} texts of {grammars} grammars fail, such as:\n{reports}");
}
