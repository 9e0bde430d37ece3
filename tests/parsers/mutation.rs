//! Texts with one wrong token, and what must hold of any text.

use fastrand::Rng;
use ll1::{Error, ErrorKind, NodeKind, Recovered, Tree};

/// The tree's text with one token removed, doubled or replaced, or with one put before it. A new
/// token is one of `words`, or another of the text. `gap` keeps it apart from its neighbours.
pub fn mutate(tree: &Tree, words: &[&str], gap: &str, random: &mut Rng) -> String {
    let leaves = tree.root().leaves();
    let tokens: Vec<_> = leaves.filter(|leaf| matches!(leaf.kind(), NodeKind::Token(_))).collect();
    let [target, other] = [(); 2].map(|()| tokens[random.usize(..tokens.len())]);
    let new = if random.bool() { other.text() } else { words[random.usize(..words.len())] };
    let replacement = match random.u8(..4) {
        0 => vec![],
        1 => vec![target.text(); 2],
        2 => vec![new],
        _ => vec![new, target.text()],
    };
    let mut text = tree.root().text().to_owned();
    text.replace_range(target.span(), &[gap, &replacement.join(gap), gap].concat());
    text
}

/// The three entry points of a rule must agree on a text.
#[track_caller]
pub fn check_agreement<T: PartialEq>(
    text: &str,
    plain: Result<T, Error>,
    recovered: Recovered<T>,
    tree: &Tree,
) {
    assert_eq!(tree.text(), text);
    // Only the message differs, by the repair that it suggests.
    let essence = |error: &Error| (error.kind(), error.span(), error.expected().to_vec());
    let first = |errors: &[Error]| errors.first().map(essence);
    let expected = plain.as_ref().err().map(essence);
    assert_eq!(first(&recovered.errors), expected, "recover, on {text:.3000}");
    // A tree runs no actions.
    if !plain.as_ref().is_err_and(|error| error.kind() == ErrorKind::Action) {
        assert_eq!(first(tree.errors()), expected, "tree, on {text:.3000}");
    }
    for errors in [&recovered.errors, tree.errors()] {
        assert!(
            errors.iter().all(|error| text.get(error.span()).is_some()),
            "spans, on {text:.3000}"
        );
    }
    if let Ok(value) = plain {
        assert!(recovered.value == Some(value), "the recovered value differs on {text:.3000}");
    }
}
