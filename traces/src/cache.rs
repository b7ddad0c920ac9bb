//! A bounded cache of the letters that lines stood for. Most traces repeat a few lines.

use crate::lines::Line;
use rustc_hash::FxHashMap;
use vigor_automata::Letter;

/// The table of short lines then fits in a processor's first cache.
const SHORT_ENTRIES: usize = 1 << 10;
/// With these two bounds, a lookup stays cheaper than parsing the line.
const MAX_ENTRIES: usize = 1 << 14;
const MAX_BYTES: usize = 1 << 22;
/// How many lines bypass the cache once it has not paid, so that trying again costs about 3%.
const PAUSE: usize = 32 * MAX_ENTRIES;

#[derive(Clone, Copy)]
struct ShortEntry {
    key: u64,
    start: usize,
}

/// No line has this key, since a key holds the end of the line.
const VACANT: ShortEntry = ShortEntry { key: u64::MAX, start: 0 };

pub(crate) struct LetterCache {
    /// The number of letters for each line.
    width: usize,
    letters: Vec<Letter>,
    /// Where the letters of a line start, by a hash of [`Line::key`].
    short: Box<[ShortEntry; SHORT_ENTRIES]>,
    /// The same for lines of any length.
    any: FxHashMap<Box<[u8]>, usize>,
    bytes: usize,
    hits: usize,
    paused_for: usize,
}

/// Fibonacci hashing.
#[inline]
fn short_index(key: u64) -> usize {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SHORT_ENTRIES.ilog2())) as usize
}

impl LetterCache {
    pub fn new(width: usize) -> Self {
        let (short, any) = (Box::new([VACANT; SHORT_ENTRIES]), FxHashMap::default());
        Self { width, letters: Vec::new(), short, any, bytes: 0, hits: 0, paused_for: 0 }
    }

    #[inline(always)]
    pub fn get(&mut self, line: Line) -> Option<&[Letter]> {
        let start = match self.short[short_index(line.key)] {
            ShortEntry { key, start } if key == line.key => start,
            _ if self.paused_for > 0 => return None,
            _ => *self.any.get(line.bytes).inspect(|_| self.hits += 1)?,
        };
        Some(&self.letters[start..start + self.width])
    }

    #[inline]
    pub fn insert(&mut self, line: Line, letters: &[Letter]) {
        if self.paused_for > 0 {
            self.paused_for -= 1;
        } else if self.any.len() < MAX_ENTRIES && self.bytes < MAX_BYTES {
            let start = self.letters.len();
            if line.key != 0 {
                self.short[short_index(line.key)] = ShortEntry { key: line.key, start };
            }
            self.any.insert(line.bytes.into(), start);
            self.letters.extend(letters);
            self.bytes += line.bytes.len() + size_of_val(letters);
        } else {
            // With a time stamp in each line, none comes twice.
            let paused_for = if self.hits * 4 < self.any.len() { PAUSE } else { 0 };
            *self = Self { paused_for, ..Self::new(self.width) };
        }
    }
}
