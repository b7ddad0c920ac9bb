//! Consecutive steps of a run, and the arithmetic of their scores.

use crate::{Color, Rational};

/// Some consecutive steps of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stretch {
    /// Its first step, counted from 1.
    pub first: u64,
    /// Its last step.
    pub last: u64,
    /// Its score, not averaged: (white − black, green − red).
    pub score: [i64; 2],
}

impl Stretch {
    /// Its score for each step.
    pub fn average(&self) -> [Rational; 2] {
        average(self.score, self.last + 1 - self.first)
    }
}

pub(super) fn average(score: [i64; 2], length: u64) -> [Rational; 2] {
    score.map(|sum| Rational::new(sum, length.max(1) as i64))
}

/// A score (a, b) as the one number a · 2⁶⁴ + b. It has the same order, and is quicker to add and
/// to compare.
pub(super) type PackedScore = i128;

#[inline]
pub(super) fn packed(color: Color) -> PackedScore {
    [1 << 64, 1, 0, -1, -1 << 64][color as usize]
}

pub(super) fn unpacked(score: PackedScore) -> [i64; 2] {
    let second = score as i64;
    [((score - i128::from(second)) >> 64) as i64, second]
}
