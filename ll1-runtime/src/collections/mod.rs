//! Maps, sets and sorting, in place of those of the standard library.
//!
//! The macro and the runtime are built in every clean build, without optimisation. The
//! standard collections are slow to run that way, and each new type of key or closure has
//! thousands of lines compiled again. These keep their items in a vector, and share the code
//! that searches and sorts it.

mod hashed;
mod sort;
mod sorted;

use alloc::vec::Vec;

pub use hashed::{Map, Set, mix};
pub use sort::{sort, sort_by_key};
pub use sorted::{SortedMap, SortedSet};

/// Collecting into a vector.
pub trait IntoVec: Iterator + Sized {
    /// As `collect`, which has a dozen functions compiled for each type of iterator.
    fn into_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<Items: Iterator> IntoVec for Items {}

#[cfg(test)]
mod tests {
    use alloc::collections::{BTreeMap, BTreeSet};
    use alloc::string::ToString;

    use super::*;

    #[test]
    fn maps_and_sets_agree_with_the_standard_ones() {
        let mut random = fastrand::Rng::with_seed(1);
        for keys in [1, 3, 40, 700] {
            let (mut hashed, mut sorted) = (Map::default(), SortedMap::default());
            let (mut hashed_set, mut sorted_set) = (Set::default(), SortedSet::default());
            let (mut reference, mut first_seen) = (BTreeMap::new(), Vec::new());
            for value in 0..4 * keys {
                let key = random.u32(..keys).to_string();
                let old = reference.get(&key).copied();
                assert_eq!(hashed.get(key.as_str()), old.as_ref());
                assert_eq!(sorted.get(&key), old.as_ref());
                assert_eq!(hashed_set.insert(key.clone()), old.is_none());
                assert_eq!(sorted_set.insert(key.clone()), old.is_none());
                first_seen.extend(old.is_none().then(|| key.clone()));
                if random.bool() {
                    hashed.insert(key.clone(), value);
                    sorted.insert(key.clone(), value);
                    reference.insert(key, value);
                } else {
                    *hashed.get_or_insert_with(key.clone(), || value) += 1;
                    *sorted.get_or_insert_with(key.clone(), || value) += 1;
                    *reference.entry(key).or_insert(value) += 1;
                }
            }
            assert!(sorted.iter().eq(&reference));
            assert!(sorted_set.iter().eq(BTreeSet::from_iter(reference.keys())));
            assert!(hashed.iter().eq(first_seen.iter().map(|key| (key, &reference[key]))));
        }
    }

    #[test]
    fn sorting_agrees_with_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in (0..40).cycle().take(400).chain([1000]) {
            let mut items: Vec<(u8, usize)> = (0..length).map(|at| (random.u8(..9), at)).collect();
            let mut reference = items.clone();
            sort_by_key(&mut items, |item| item.0);
            reference.sort_by_key(|item| item.0);
            assert_eq!(items, reference);
        }
    }
}
