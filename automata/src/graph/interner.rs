//! Numbering sequences, such as sets of states, with no allocation for each one.

use crate::State;
use hashbrown::{HashTable, hash_table::Entry};
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};

/// Distinct sequences stored end to end, numbered in order of first appearance.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    items: Vec<T>,
    /// Sequence i is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    numbers: HashTable<State>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0], numbers: HashTable::new() }
    }
}

impl<T: Copy + Hash + Eq> Interner<T> {
    /// How many sequences it holds.
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Their mean length, rounded up.
    pub fn mean_length(&self) -> usize {
        self.items.len().div_ceil(self.count().max(1))
    }

    /// The sequence with this number.
    #[inline]
    pub fn get(&self, number: State) -> &[T] {
        &self.items[self.bounds[number.index()]..self.bounds[number.index() + 1]]
    }

    /// The number of `sequence`, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, sequence: &[T]) -> State {
        let Self { items, bounds, numbers } = self;
        let stored = |number: &State| &items[bounds[number.index()]..bounds[number.index() + 1]];
        let hash = |sequence: &[T]| FxBuildHasher.hash_one(sequence);
        match numbers.entry(hash(sequence), |n| stored(n) == sequence, |n| hash(stored(n))) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                let number = *entry.insert(State::new(bounds.len() - 1)).get();
                items.extend_from_slice(sequence);
                bounds.push(items.len());
                number
            }
        }
    }
}
