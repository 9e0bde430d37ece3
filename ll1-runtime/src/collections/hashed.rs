//! A hash map and a hash set that keep the order of insertion.

use alloc::{boxed::Box, vec, vec::Vec};
use core::borrow::Borrow;
use core::hash::{Hash, Hasher};

/// A hash map. It iterates in the order in which its keys were first inserted.
#[derive(Clone)]
pub struct Map<K, V> {
    entries: Vec<(K, V)>,
    index: Index,
}

/// A hash set.
pub struct Set<K>(Map<K, ()>);

impl<K: Hash + Eq, V> Map<K, V> {
    /// How many keys it has.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether it has no key.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// A key's value.
    pub fn get<Key: Hash + Eq + ?Sized>(&self, key: &Key) -> Option<&V>
    where
        K: Borrow<Key>,
    {
        Some(&self.entries.as_slice()[self.position(hash(key), key)?].1)
    }

    /// The same, with the key as it is stored.
    pub fn get_key_value<Key: Hash + Eq + ?Sized>(&self, key: &Key) -> Option<(&K, &V)>
    where
        K: Borrow<Key>,
    {
        let (key, value) = &self.entries[self.position(hash(key), key)?];
        Some((key, value))
    }

    /// Whether a key has a value.
    pub fn contains_key<Key: Hash + Eq + ?Sized>(&self, key: &Key) -> bool
    where
        K: Borrow<Key>,
    {
        self.position(hash(key), key).is_some()
    }

    /// Gives a key this value. Returns the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let hash = hash(&key);
        match self.position(hash, &key) {
            Some(position) => {
                Some(core::mem::replace(&mut self.entries.as_mut_slice()[position].1, value))
            }
            None => {
                self.push(hash, key, value);
                None
            }
        }
    }

    /// A key's value, which is made now if it has none.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        self.get_or_insert_with_key(key, |_| make())
    }

    /// The same, where the value is made from the key.
    pub fn get_or_insert_with_key(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let hash = hash(&key);
        let position = match self.position(hash, &key) {
            Some(position) => position,
            None => {
                let value = make(&key);
                self.push(hash, key, value)
            }
        };
        &mut self.entries.as_mut_slice()[position].1
    }

    /// The same with the default value.
    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or_insert_with(key, V::default)
    }

    /// Each key with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.entries.iter().map(|(key, value)| (key, value))
    }

    /// The keys.
    pub fn keys(&self) -> impl Iterator<Item = &K> {
        self.entries.iter().map(|(key, _)| key)
    }

    fn position<Key: Eq + ?Sized>(&self, hash: u32, key: &Key) -> Option<usize>
    where
        K: Borrow<Key>,
    {
        let entries = self.entries.as_slice();
        self.index.find(hash, &|position| *entries[position].0.borrow() == *key)
    }

    fn push(&mut self, hash: u32, key: K, value: V) -> usize {
        let position = self.entries.len();
        self.entries.push((key, value));
        self.index.add(hash, position);
        position
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { entries: Vec::new(), index: Index::default() }
    }
}

impl<K: Hash + Eq, V> core::ops::Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key has a value")
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<Entries: IntoIterator<Item = (K, V)>>(entries: Entries) -> Self {
        let mut map = Self::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<K: Hash + Eq> Set<K> {
    /// Whether the key is new.
    pub fn insert(&mut self, key: K) -> bool {
        self.0.insert(key, ()).is_none()
    }

    /// Whether it holds a key.
    pub fn contains(&self, key: &K) -> bool {
        self.0.contains_key(key)
    }

    /// The keys, in the order of their first insertion.
    pub fn iter(&self) -> impl Iterator<Item = &K> {
        self.0.keys()
    }
}

impl<K: Hash + Eq> Extend<K> for Set<K> {
    fn extend<Keys: IntoIterator<Item = K>>(&mut self, keys: Keys) {
        for key in keys {
            self.insert(key);
        }
    }
}

impl<K: Hash + Eq> FromIterator<K> for Set<K> {
    fn from_iter<Keys: IntoIterator<Item = K>>(keys: Keys) -> Self {
        let mut set = Self::default();
        set.extend(keys);
        set
    }
}

impl<K> Default for Set<K> {
    fn default() -> Self {
        Self(Map::default())
    }
}

/// The positions of a map's entries, by their hashes. It probes linearly, and is at most half full.
#[derive(Clone, Default)]
struct Index {
    /// None, or a power of two.
    slots: Box<[Option<Slot>]>,
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    position: u32,
}

impl Index {
    fn find(&self, hash: u32, is_wanted: &dyn Fn(usize) -> bool) -> Option<usize> {
        if self.slots.is_empty() {
            return None;
        }
        let mut probe = hash as usize;
        while let Some(slot) = self.slots[probe % self.slots.len()] {
            if slot.hash == hash && is_wanted(slot.position as usize) {
                return Some(slot.position as usize);
            }
            probe += 1;
        }
        None
    }

    /// `position` is that of the last entry.
    fn add(&mut self, hash: u32, position: usize) {
        if 2 * position >= self.slots.len() {
            let larger = vec![None; (4 * position).max(8)].into_boxed_slice();
            for slot in &core::mem::replace(&mut self.slots, larger) {
                if let Some(slot) = *slot {
                    self.place(slot);
                }
            }
        }
        self.place(Slot { hash, position: position as u32 });
    }

    fn place(&mut self, slot: Slot) {
        let mut probe = slot.hash as usize;
        while self.slots[probe % self.slots.len()].is_some() {
            probe += 1;
        }
        self.slots[probe % self.slots.len()] = Some(slot);
    }
}

fn hash<Key: Hash + ?Sized>(key: &Key) -> u32 {
    let mut mixer = Mixer(0);
    key.hash(&mut mixer);
    mixer.finish() as u32
}

/// A hash with one more word in it. The words come from the user's own grammar, so multiplying is
/// enough: it need not stand up to an attacker.
pub fn mix(hash: u64, word: u64) -> u64 {
    const GOLDEN_RATIO: u128 = 0x9e37_79b9_7f4a_7c15;
    let product = ((hash ^ word) as u128 + 1) * GOLDEN_RATIO;
    product as u64 ^ (product >> 64) as u64
}

struct Mixer(u64);

impl Hasher for Mixer {
    fn write_u64(&mut self, word: u64) {
        self.0 = mix(self.0, word);
    }

    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn write(&mut self, mut bytes: &[u8]) {
        while let &[a, b, c, d, e, f, g, h, ref rest @ ..] = bytes {
            self.write_u64(u64::from_le_bytes([a, b, c, d, e, f, g, h]));
            bytes = rest;
        }
        while let &[byte, ref rest @ ..] = bytes {
            self.write_u64(byte as u64);
            bytes = rest;
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
