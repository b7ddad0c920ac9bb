//! Batches of words, stored end to end.

use vigor_automata::Letter;

/// Words to be measured. Each has an origin: the start of the machine that it is read from.
#[derive(Debug, Default)]
pub(crate) struct Words {
    letters: Vec<Letter>,
    /// The origin of each word, and where it ends.
    ends: Vec<(usize, usize)>,
}

impl Words {
    pub fn push(&mut self, origin: usize, parts: &[&[Letter]]) {
        parts.iter().for_each(|part| self.letters.extend_from_slice(part));
        self.ends.push((origin, self.letters.len()));
    }

    pub fn single(origin: usize, parts: &[&[Letter]]) -> Self {
        let mut words = Self::default();
        words.push(origin, parts);
        words
    }

    pub fn clear(&mut self) {
        self.letters.clear();
        self.ends.clear();
    }

    pub fn count(&self) -> usize {
        self.ends.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (usize, &[Letter])> {
        let mut start = 0;
        self.ends.iter().map(move |&(origin, end)| {
            (origin, &self.letters[std::mem::replace(&mut start, end)..end])
        })
    }
}
