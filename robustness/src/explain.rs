//! Why each letter of a word has its rank and its colour.

use crate::{Color, InfixRanks, Judgement, SuffixTracker, VigorDpa};
use serde::Serialize;
use vigor_automata::{Letter, Rank};

/// One letter, judged after the forgetful version of what precedes it. Suffixes are given by their
/// length in that version.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LetterReport {
    /// Its rank.
    pub rank: Rank,
    /// Its colour.
    pub color: Color,
    /// Whether the rank of some suffix drops at it.
    pub influential: bool,
    /// The length of its predominant suffix.
    pub predominant: usize,
    /// The length of its dominant suffix.
    pub dominant: usize,
    /// The position in the whole word, counted from 1, where its dominant suffix starts.
    pub reset: usize,
}

impl InfixRanks {
    /// Judges each letter of `word`.
    pub fn explain(&self, word: &[Letter]) -> Vec<LetterReport> {
        let (mut tracker, mut next) = (SuffixTracker::new(self), SuffixTracker::default());
        let mut before = self.classes().ceiling(VigorDpa::START);
        let mut remembered = Vec::new();
        let reports = (1..).zip(word).map(|(position, &letter)| {
            let Judgement { rank, influential, predominant, dominant } =
                tracker.judge(self, letter, &mut next);
            remembered.push(position);
            let (color, reset) = (Color::of(before, rank), remembered[remembered.len() - dominant]);
            if rank.is_negative() {
                remembered.pop();
            } else {
                std::mem::swap(&mut tracker, &mut next);
                before = rank;
            }
            LetterReport { rank, color, influential, predominant, dominant, reset }
        });
        reports.collect()
    }
}
