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
    /// Each number with its sequence's hash, so that growing the table reads no sequence.
    numbers: HashTable<(State, u32)>,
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
        self.intern_hashed(sequence, hash(sequence))
    }

    /// Interns the sequences that `ends` cut `items` into, and appends their numbers.
    ///
    /// A look-up in a large interner waits for memory three times in a row. Taking all sequences
    /// through each of those steps together lets the waits overlap.
    pub fn intern_all(&mut self, items: &[T], ends: &[usize], numbers: &mut Vec<State>) {
        let sequence = |index: usize| {
            &items[index.checked_sub(1).map_or(0, |before| ends[before])..ends[index]]
        };
        let hashes: Vec<u32> = (0..ends.len()).map(|index| hash(sequence(index))).collect();
        let likely = |&hash: &u32| {
            self.numbers.find(spread(hash), |entry| entry.1 == hash).map(|entry| entry.0)
        };
        let likely: Vec<Option<State>> = hashes.iter().map(likely).collect();
        let stored: Vec<&[T]> =
            likely.iter().map(|number| number.map_or(&[][..], |n| self.get(n))).collect();
        let lasts: Vec<Option<T>> = stored.iter().map(|stored| stored.last().copied()).collect();
        let is_stored = |index: usize| {
            lasts[index].as_ref() == sequence(index).last() && stored[index] == sequence(index)
        };
        let found: Vec<_> =
            (0..ends.len()).map(|index| likely[index].filter(|_| is_stored(index))).collect();
        for (index, number) in found.into_iter().enumerate() {
            numbers
                .push(number.unwrap_or_else(|| self.intern_hashed(sequence(index), hashes[index])));
        }
    }

    #[inline]
    fn intern_hashed(&mut self, sequence: &[T], hash: u32) -> State {
        let Self { items, bounds, numbers } = self;
        let stored = |number: State| &items[bounds[number.index()]..bounds[number.index() + 1]];
        let is_it = |&(number, other): &(State, u32)| other == hash && stored(number) == sequence;
        match numbers.entry(spread(hash), is_it, |entry| spread(entry.1)) {
            Entry::Occupied(entry) => entry.get().0,
            Entry::Vacant(entry) => {
                let number = entry.insert((State::new(bounds.len() - 1), hash)).get().0;
                items.extend_from_slice(sequence);
                bounds.push(items.len());
                number
            }
        }
    }
}

#[inline]
fn hash<T: Hash>(sequence: &[T]) -> u32 {
    FxBuildHasher.hash_one(sequence) as u32
}

/// The table takes its bucket from the low bits of a hash and its tag from the high ones.
#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
