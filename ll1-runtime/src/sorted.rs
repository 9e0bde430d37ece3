//! Small ordered collections, and sorting.
//!
//! Every user compiles this crate, and the B-trees and sorts of `alloc` are thousands of lines for each
//! type that they hold. An insertion here moves all that comes after it, so these suit only collections
//! whose size the grammar or a budget bounds.

use alloc::vec::Vec;

/// Pairs, in the order of their keys.
pub(crate) struct SortedMap<K, V>(Vec<(K, V)>);

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V> SortedMap<K, V> {
    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.0[self.place_of(key).ok()?].1)
    }

    /// The value of a key. If it has none, `make` gives it one.
    pub fn find_or_add(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let place = self.place_of(&key).unwrap_or_else(|place| {
            self.0.insert(place, (key, make()));
            place
        });
        &mut self.0[place].1
    }

    pub fn pairs(&self) -> &[(K, V)] {
        &self.0
    }

    fn place_of(&self, key: &K) -> Result<usize, usize> {
        self.0.binary_search_by(|(own, _)| own.cmp(key))
    }
}

/// Distinct items, in order.
pub(crate) struct SortedSet<T>(Vec<T>);

impl<T> Default for SortedSet<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Ord> SortedSet<T> {
    /// Whether the item is new.
    pub fn insert(&mut self, item: T) -> bool {
        let Err(place) = self.0.binary_search(&item) else { return false };
        self.0.insert(place, item);
        true
    }

    pub fn contains(&self, item: &T) -> bool {
        self.0.binary_search(item).is_ok()
    }

    pub fn items(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> Extend<T> for SortedSet<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<T: Ord> FromIterator<T> for SortedSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = Self::default();
        set.extend(items);
        set
    }
}

/// Sorts items by a number, which is worked out once for each. Those with the same keep their order.
pub(crate) fn sort_by_rank<T>(items: &mut [T], rank: impl Fn(&T) -> usize) {
    let mut order = Vec::with_capacity(items.len());
    for (place, item) in items.iter().enumerate() {
        order.push((rank(item), place));
    }
    order.sort_unstable();
    for place in 0..items.len() {
        // An item that lay further front has been swapped away, to where the one in its place came from.
        let mut source = order[place].1;
        while source < place {
            source = order[source].1;
        }
        order[place].1 = source;
        items.swap(place, source);
    }
}

#[cfg(test)]
mod tests {
    use alloc::collections::{BTreeMap, BTreeSet};

    use super::*;

    #[test]
    fn they_agree_with_those_of_alloc() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let pairs = Vec::from_iter((0..length).map(|place| (random.usize(..30), place)));
            let (mut map, mut set) = (SortedMap::default(), SortedSet::default());
            let (mut tree_map, mut tree_set) = (BTreeMap::new(), BTreeSet::new());
            for &(key, value) in &pairs {
                assert_eq!(map.get(&key), tree_map.get(&key));
                assert_eq!(map.find_or_add(key, || value), tree_map.entry(key).or_insert(value));
                assert_eq!(set.contains(&key), tree_set.contains(&key));
                assert_eq!(set.insert(key), tree_set.insert(key));
            }
            assert_eq!(map.pairs(), Vec::from_iter(tree_map));
            assert_eq!(set.items(), Vec::from_iter(tree_set));

            let (mut own, mut theirs) = (pairs.clone(), pairs);
            sort_by_rank(&mut own, |&(key, _)| key);
            theirs.sort_by_key(|&(key, _)| key);
            assert_eq!(own, theirs);
        }
    }
}
