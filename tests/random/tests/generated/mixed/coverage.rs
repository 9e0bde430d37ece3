//! The properties would hold of grammars and texts that test nothing. These are not such.

use std::collections::BTreeSet;

use ll1::{ErrorKind, NodeKind};
use ll1_test_reference::mixed::Feature;

use super::sample::can_be_repaired;
use super::subjects::{SUBJECTS, Subject};

/// Shares mean little in a run of a few grammars, as when one failure is looked into.
fn is_small_run() -> bool {
    SUBJECTS.len() < 30
}

/// The features that settle a conflict of the grammar, or how one of its valid texts is lexed.
fn features_at_work(subject: &Subject) -> BTreeSet<Feature> {
    let mut features = BTreeSet::from_iter(subject.case.settled_by.iter().copied());
    for [sample, _] in &subject.samples {
        let (text, tree) = (&sample.text, &sample.tree().result);
        for leaf in tree.root().leaves().filter(|_| tree.errors().is_empty()) {
            if let NodeKind::Token(name) | NodeKind::Skipped(name) = leaf.kind() {
                let span = leaf.span();
                features.extend(subject.grammar.lexed_by(name, span.len(), &text[span.start..]));
            }
        }
    }
    features
}

#[test]
fn each_feature_is_at_work_and_meets_each_other() {
    if is_small_run() {
        return;
    }
    let grammars = Vec::from_iter(SUBJECTS.iter().map(features_at_work));
    for feature in Feature::ALL {
        let users = Vec::from_iter(grammars.iter().filter(|each| each.contains(feature)));
        println!("{feature:?} is at work in {} of {} grammars", users.len(), grammars.len());
        assert!(users.len() * 8 >= grammars.len(), "{feature:?} is too rare");
        for other in Feature::ALL {
            assert!(users.iter().any(|each| each.contains(other)), "{feature:?} misses {other:?}");
        }
    }
}

#[test]
fn valid_texts_failing_actions_and_repairs_are_frequent() {
    if is_small_run() {
        return;
    }
    let [mut all, mut valid, mut failing, mut repairable] = [0; 4];
    for subject in &*SUBJECTS {
        for [sample, _] in &subject.samples {
            let errors = &sample.recovered().result.errors;
            all += 1;
            valid += usize::from(sample.parser.syntax(&sample.text).is_ok());
            failing += usize::from(errors.iter().any(|error| error.kind() == ErrorKind::Action));
            repairable += usize::from(can_be_repaired(errors));
        }
    }
    println!("{all} texts: {valid} valid, {failing} fail an action, {repairable} can be repaired");
    assert!(valid * 8 >= all && failing * 50 >= all && repairable * 5 >= all);
}
