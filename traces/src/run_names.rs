//! The names of runs, numbered in order of first appearance.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use std::{hash::BuildHasher, ops::Range};

/// Each row looks one up, so they lie in one string, where thousands fit in a processor's cache.
#[derive(Default)]
pub(crate) struct RunNames {
    text: String,
    places: Vec<Range<u32>>,
    numbers: HashTable<u32>,
}

#[inline]
fn part<'a>(text: &'a str, place: &Range<u32>) -> &'a [u8] {
    &text.as_bytes()[place.start as usize..place.end as usize]
}

impl RunNames {
    #[inline]
    pub fn name(&self, run: usize) -> Option<&str> {
        self.places
            .get(run)
            .and_then(|place| self.text.get(place.start as usize..place.end as usize))
    }

    #[inline]
    pub fn find(&self, name: &[u8]) -> Option<usize> {
        let is_it = |&run: &u32| part(&self.text, &self.places[run as usize]) == name;
        self.numbers.find(FxBuildHasher.hash_one(name), is_it).map(|&run| run as usize)
    }

    /// Adds a new name. All together must stay under 4 GiB.
    pub fn push(&mut self, name: &str) {
        let Self { text, places, numbers } = self;
        let (run, start) = (places.len() as u32, text.len() as u32);
        text.push_str(name);
        places.push(start..text.len() as u32);
        let hash = |&run: &u32| FxBuildHasher.hash_one(part(text, &places[run as usize]));
        numbers.insert_unique(hash(&run), run, hash);
    }
}
