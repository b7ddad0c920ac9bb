//! Mean scores in whole numbers, so that ties are exact.

use crate::{Color, Rational};
use std::{
    cmp::Ordering,
    ops::{Add, Sub},
};

/// Which scores a search takes for the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aim {
    Highest,
    /// The search negates every score, and so its means and gains are negated too.
    Lowest,
}

impl Aim {
    pub fn sign(self) -> i64 {
        match self {
            Self::Highest => 1,
            Self::Lowest => -1,
        }
    }

    /// What a colour is worth to the search.
    pub fn score(self, color: Color) -> [i64; 2] {
        color.score().map(|part| part * self.sign())
    }
}

/// How much more a stretch scores than as many letters of some [`Mean`] would, times the
/// denominator of that mean. Compared lexicographically.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Gain([i64; 2]);

impl Add for Gain {
    type Output = Self;

    fn add(self, Self(right): Self) -> Self {
        let Self(left) = self;
        Self([left[0] + right[0], left[1] + right[1]])
    }
}

impl Sub for Gain {
    type Output = Self;

    fn sub(self, Self(right): Self) -> Self {
        let Self(left) = self;
        Self([left[0] - right[0], left[1] - right[1]])
    }
}

/// A pair of fractions over their least common denominator, so equal means scale gains alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mean {
    numerators: [i64; 2],
    denominator: i64,
}

impl Mean {
    /// The mean of `length` letters that have this score together.
    pub fn new(score: [i64; 2], length: usize) -> Self {
        let length = length as i64;
        let [first, second] = score.map(|sum| *Rational::new(sum, length).denom());
        let denominator = first * Rational::new(first, second).denom();
        Self { numerators: score.map(|sum| sum / (length / denominator)), denominator }
    }

    pub fn fractions(self) -> [Rational; 2] {
        self.unscaled(Gain(self.numerators))
    }

    /// A gain against this mean, as a difference of scores.
    pub fn unscaled(self, Gain(parts): Gain) -> [Rational; 2] {
        parts.map(|part| Rational::new(part, self.denominator))
    }

    /// The gain of `length` letters that have this score together.
    pub fn gain(self, score: [i64; 2], length: usize) -> Gain {
        Gain([0, 1].map(|i| score[i] * self.denominator - self.numerators[i] * length as i64))
    }
}

impl Ord for Mean {
    fn cmp(&self, other: &Self) -> Ordering {
        let scaled = |mean: &Self, by: &Self| mean.numerators.map(|part| part * by.denominator);
        scaled(self, other).cmp(&scaled(other, self))
    }
}

impl PartialOrd for Mean {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
