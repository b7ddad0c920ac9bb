//! A bounded memory of what lines meant. Most traces repeat a few.

use super::lines::Line;
use rustc_hash::FxHashMap;
use vigor_automata::Letter;

const SLOTS: usize = 1 << 10;
const MOST_ENTRIES: usize = 1 << 14;
const MOST_BYTES: usize = 1 << 22;
/// How many lines go by without a look, once remembering has not paid.
const REST: usize = 1 << 19;

pub(super) struct Spellings {
    /// By a hash of [`Line::key`].
    short: Box<[(u64, Letter); SLOTS]>,
    any: FxHashMap<Box<[u8]>, Letter>,
    bytes: usize,
    hits: usize,
    resting: usize,
}

impl Default for Spellings {
    fn default() -> Self {
        // No key has all bits set, since it holds the end of a line.
        let short = Box::new([(u64::MAX, Letter::default()); SLOTS]);
        Self { short, any: FxHashMap::default(), bytes: 0, hits: 0, resting: 0 }
    }
}

#[inline]
fn slot(key: u64) -> usize {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SLOTS.ilog2())) as usize
}

impl Spellings {
    #[inline(always)]
    pub fn get(&mut self, line: Line) -> Option<Letter> {
        match self.short[slot(line.key)] {
            (key, letter) if key == line.key => Some(letter),
            _ if self.resting > 0 => None,
            _ => self.any.get(line.bytes).copied().inspect(|_| self.hits += 1),
        }
    }

    #[inline]
    pub fn insert(&mut self, line: Line, letter: Letter) {
        if line.key != 0 {
            self.short[slot(line.key)] = (line.key, letter);
        }
        if self.resting > 0 {
            self.resting -= 1;
        } else if self.any.len() < MOST_ENTRIES && self.bytes < MOST_BYTES {
            self.bytes += line.bytes.len();
            self.any.insert(line.bytes.into(), letter);
        } else {
            // With a time stamp in each line, none comes twice.
            self.resting = if self.hits * 4 < self.any.len() { REST } else { 0 };
            (self.bytes, self.hits) = (0, 0);
            self.any.clear();
        }
    }
}
