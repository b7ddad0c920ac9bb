//! All suffixes of a word at once, and what they say about its last letter.
//!
//! At each level the suffixes that have not dropped are listed from the oldest to the youngest, and
//! [`DROPPED`] ends the level. A longer suffix never outlives a shorter one, so suffixes in the same
//! state are neighbours, and only the oldest of them is kept.

use super::ranks::{DROPPED, InfixRanks};
use vigor_automata::{Dpa, Letter, Rank, State};

/// A run of suffixes in one state. `birth` can say where the oldest starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Suffix<B> {
    pub state: State,
    pub birth: B,
}

impl InfixRanks {
    /// Appends to `after` the suffixes that follow from `before` when `letter` is read in `class`.
    /// The new empty suffix gets `birth`. Returns the rank of the predominant suffix.
    #[inline]
    pub(crate) fn advance<B: Copy>(
        &self,
        (class, before): (State, &[Suffix<B>]),
        letter: Letter,
        birth: B,
        after: &mut Vec<Suffix<B>>,
    ) -> Rank {
        let next = self.classes.table().next(class, letter);
        if !self.classes.is_inner(class, letter) {
            self.begin(next, birth, after);
            return self.classes.outer_rank(next);
        }
        let (floor, starts) = (self.floors[class.index()], &self.starts[next.index()]);
        // Nothing survives above the ceiling of either class.
        let mut low = self.classes.ceiling(class).min(Rank::new(floor + starts.len() as u32));
        let mut before = before.iter();
        for (below, &start) in (floor..).zip(starts) {
            let mut last = DROPPED;
            for suffix in before.by_ref().take_while(|suffix| suffix.state != DROPPED) {
                let state = self.levels.next(suffix.state, letter);
                if state == DROPPED {
                    low = low.min(Rank::new(below));
                } else if state != last {
                    after.push(Suffix { state, birth: suffix.birth });
                    last = state;
                }
            }
            if start != last {
                after.push(Suffix { state: start, birth });
            }
            after.push(Suffix { state: DROPPED, birth });
        }
        low
    }

    /// Appends the empty suffix of a word that has just entered the component of `class`.
    pub(crate) fn begin<B: Copy>(&self, class: State, birth: B, after: &mut Vec<Suffix<B>>) {
        let levels = self.starts[class.index()].iter().flat_map(|&start| [start, DROPPED]);
        after.extend(levels.map(|state| Suffix { state, birth }));
    }
}

/// What the suffixes of a word say about its last letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Judgement {
    /// The letter rank.
    pub rank: Rank,
    /// Whether the rank of some suffix drops at the letter.
    pub influential: bool,
    /// The length of the predominant suffix.
    pub predominant: usize,
    /// The length of the dominant suffix.
    pub dominant: usize,
}

/// The suffixes of a word that is read letter by letter.
#[derive(Clone, Debug, Default)]
pub struct SuffixTracker {
    class: State,
    length: usize,
    /// How many letters precede the word's current component.
    entered: usize,
    /// A suffix's birth is the number of letters before it.
    suffixes: Vec<Suffix<usize>>,
}

impl SuffixTracker {
    /// The tracker of the empty word.
    pub fn new(ranks: &InfixRanks) -> Self {
        let mut tracker = Self::default();
        ranks.begin(Dpa::START, 0, &mut tracker.suffixes);
        tracker
    }

    /// Makes `next` the tracker of this word and one more letter, reusing its memory.
    #[inline]
    pub fn step(&self, ranks: &InfixRanks, letter: Letter, next: &mut Self) -> Rank {
        let inner = ranks.classes.is_inner(self.class, letter);
        next.class = ranks.classes.table().next(self.class, letter);
        next.length = self.length + 1;
        next.entered = if inner { self.entered } else { next.length };
        next.suffixes.clear();
        ranks.advance((self.class, &self.suffixes), letter, next.length, &mut next.suffixes)
    }

    /// Steps, and judges the letter.
    pub fn judge(&self, ranks: &InfixRanks, letter: Letter, next: &mut Self) -> Judgement {
        let low = self.step(ranks, letter, next);
        let rank = ranks.classes.letter_rank(self.class, letter, low);
        let influential = low < ranks.classes.ceiling(self.class);
        let Some(low) = low.level() else {
            let influential = influential && low.is_negative();
            return Judgement { rank, influential, predominant: 1, dominant: 1 };
        };
        let above_floor = (low - ranks.floors[self.class.index()]) as usize;
        let levels = || next.suffixes.split(|suffix| suffix.state == DROPPED);
        let oldest = |level| {
            let suffix = levels().nth(level).and_then(<[_]>::first);
            suffix.map_or(next.length, |suffix| suffix.birth)
        };
        if influential {
            let shortest = next.length + 1 - oldest(above_floor);
            return Judgement { rank, influential, predominant: shortest, dominant: shortest };
        }
        let start = above_floor.checked_sub(1).map_or(next.entered, oldest);
        let differing = levels().take(above_floor).flatten().map(|suffix| suffix.birth);
        let first_different = differing.filter(|&birth| birth > start).min().unwrap_or(next.length);
        let (predominant, dominant) = (next.length - start, next.length + 1 - first_different);
        Judgement { rank, influential, predominant, dominant }
    }
}
