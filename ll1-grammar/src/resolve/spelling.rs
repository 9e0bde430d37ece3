//! "Did you mean".

use crate::collections::IntoVec;

/// The candidate that is closest to a misspelt name, if any is close. Ties go to the first in
/// alphabetical order, so the answer does not depend on the order of the candidates.
pub(super) fn closest<'c>(
    name: &str,
    candidates: impl Iterator<Item = &'c str>,
) -> Option<&'c str> {
    let wanted: Vec<char> = name.to_lowercase().chars().into_vec();
    let tolerance = (wanted.len() + 1) / 3;
    candidates
        .filter(|candidate| candidate.chars().count().abs_diff(wanted.len()) <= tolerance)
        .map(|candidate| {
            let letters: Vec<char> = candidate.to_lowercase().chars().into_vec();
            (ll1_runtime::__private::edit_distance(&wanted, &letters), candidate)
        })
        .filter(|&(distance, _)| distance <= tolerance && distance < wanted.len())
        .min()
        .map(|(_, candidate)| candidate)
}
