//! A quick, forgetful map, for spotting most of the parallel edges in a wide table.

use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};

/// This many entries still fit in the second-level cache.
const MAX_ENTRIES: usize = 1 << 13;

/// Each key has one place, from which it drives out the key that was there. A look-up is several
/// times quicker than in a hash map, and nothing ever needs clearing.
pub(crate) struct Recent<K> {
    /// Their number is a power of two.
    entries: Vec<Option<(K, u32)>>,
}

impl<K: Copy + Hash + Eq> Recent<K> {
    /// A map that remembers most of the last `keys` keys.
    pub fn new(keys: usize) -> Self {
        Self { entries: vec![None; (2 * keys).min(MAX_ENTRIES).next_power_of_two()] }
    }

    /// The value of `key` if it is still known, and else a `new` one.
    #[inline]
    pub fn get_or_insert_with(&mut self, key: K, new: impl FnOnce() -> u32) -> u32 {
        let place = FxBuildHasher.hash_one(key) as usize & (self.entries.len() - 1);
        match self.entries[place] {
            Some((known, value)) if known == key => value,
            _ => self.entries[place].insert((key, new())).1,
        }
    }
}
