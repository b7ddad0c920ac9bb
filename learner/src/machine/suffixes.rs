//! The discriminators of a tree, numbered so that one can be told to extend another.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use vigor_automata::Letter;

pub(super) type SuffixId = usize;

pub(super) struct Suffixes {
    words: IndexSet<Vec<Letter>, FxBuildHasher>,
    longer: FxHashMap<(Letter, SuffixId), SuffixId>,
}

impl Suffixes {
    pub const EMPTY: SuffixId = 0;

    pub fn new() -> Self {
        Self { words: IndexSet::from_iter([Vec::new()]), longer: FxHashMap::default() }
    }

    pub fn add(&mut self, suffix: &[Letter]) -> SuffixId {
        let (id, _) = self.words.insert_full(suffix.to_vec());
        if let [first, rest @ ..] = suffix {
            self.longer.insert((*first, self.words.insert_full(rest.to_vec()).0), id);
        }
        id
    }

    pub fn word(&self, id: SuffixId) -> &[Letter] {
        &self.words[id]
    }

    /// The discriminator that is `letter` followed by this one, if there is one.
    pub fn after(&self, letter: Letter, id: SuffixId) -> Option<SuffixId> {
        self.longer.get(&(letter, id)).copied()
    }
}
