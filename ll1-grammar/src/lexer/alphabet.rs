//! Classes of characters that no pattern tells apart.
//!
//! Automata run over classes, so `\p{XID_Continue}` is one edge and a range table, and not
//! hundreds of states over bytes.

use std::ops::Range;

use crate::collections::{IntoVec, sort};
use crate::pattern::CharSet;

/// A partition of all characters.
pub struct Alphabet {
    /// Where each run of characters of one class begins, in order. One begins at the end of ASCII.
    pub starts: Vec<u32>,
    /// The class of each run.
    pub classes: Vec<usize>,
    /// How many classes there are.
    pub count: usize,
    /// The classes that have characters outside ASCII.
    pub wide: Vec<usize>,
    /// For each of the patterns' sets of characters, its classes.
    pub(super) members: Vec<Vec<usize>>,
}

impl Alphabet {
    /// The first character outside ASCII.
    pub(crate) const FIRST_WIDE: u32 = 0x80;

    pub(super) fn new(sets: &[CharSet]) -> Self {
        let bounds =
            sets.iter().flat_map(|set| set.iter()).flat_map(|&(low, high)| [low, after(high)]);
        let mut starts: Vec<u32> = bounds.chain([0, Self::FIRST_WIDE]).into_vec();
        starts.retain(|&start| start <= char::MAX.into());
        sort(&mut starts);
        starts.dedup();

        let runs_of = |set: &CharSet| -> Vec<Range<usize>> {
            let run = |point: u32| starts.partition_point(|&start| start < point);
            set.iter().map(|&(low, high)| run(low)..run(after(high))).into_vec()
        };
        let runs: Vec<Vec<Range<usize>>> = sets.iter().map(runs_of).into_vec();

        // Each set splits every class that it touches into the part inside it and the rest.
        let mut classes = vec![0; starts.len()];
        let mut last_split: Vec<Option<(usize, usize)>> = vec![None];
        for (set, runs) in runs.iter().enumerate() {
            for run in runs.iter().cloned().flatten() {
                let old = classes[run];
                classes[run] = match last_split[old] {
                    Some((by, inside)) if by == set => inside,
                    _ => {
                        last_split[old] = Some((set, last_split.len()));
                        last_split.push(None);
                        last_split.len() - 1
                    }
                };
            }
        }
        let mut numbers = vec![None; last_split.len()];
        let mut count = 0;
        for class in &mut classes {
            *class = *numbers[*class].get_or_insert_with(|| {
                count += 1;
                count - 1
            });
        }

        let distinct = |runs: &[Range<usize>]| {
            let mut seen = vec![false; count];
            for &class in runs.iter().flat_map(|runs| &classes[runs.clone()]) {
                seen[class] = true;
            }
            (0..count).filter(|&class| seen[class]).into_vec()
        };
        let members = runs.iter().map(|runs| distinct(runs)).into_vec();
        let wide_runs = starts.partition_point(|&start| start < Self::FIRST_WIDE)..starts.len();
        let wide = distinct(std::slice::from_ref(&wide_runs));
        Self { starts, classes, count, wide, members }
    }

    /// The class of a character.
    pub fn class(&self, character: char) -> usize {
        self.classes[self.starts.partition_point(|&start| start <= character.into()) - 1]
    }
}

/// The next character. Surrogates are none, so they never get a class of their own.
fn after(point: u32) -> u32 {
    if point == 0xd7ff { 0xe000 } else { point + 1 }
}
