//! How alike two words are.

use alloc::{vec, vec::Vec};

/// How many letters must be inserted, deleted, replaced or swapped with a neighbour to turn one
/// word into the other.
pub fn edit_distance(from: &[char], to: &[char]) -> usize {
    let mut earlier = vec![0; to.len() + 1];
    let mut previous: Vec<usize> = (0..=to.len()).collect();
    for (i, &letter) in from.iter().enumerate() {
        let mut row = vec![i + 1; to.len() + 1];
        for (j, &other) in to.iter().enumerate() {
            let replaced = previous[j] + usize::from(letter != other);
            row[j + 1] = replaced.min(previous[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && letter == to[j - 1] && other == from[i - 1] {
                row[j + 1] = row[j + 1].min(earlier[j - 1] + 1);
            }
        }
        earlier = core::mem::replace(&mut previous, row);
    }
    previous[to.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_each_kind_of_slip_once() {
        let check = |from: &str, to: &str, expected: usize| {
            let (from, to): (Vec<char>, Vec<char>) = (from.chars().collect(), to.chars().collect());
            assert_eq!([edit_distance(&from, &to), edit_distance(&to, &from)], [expected; 2]);
        };
        check("while", "while", 0);
        check("while", "whle", 1);
        check("while", "whale", 1);
        check("while", "wihle", 1);
        check("kitten", "sitting", 3);
        check("", "abc", 3);
    }
}
