//! What a visit to a state adds to a mean.

use super::wide::Wide;
use std::{
    iter::Sum,
    ops::{Add, Mul},
};

/// Some samples of three numbers.
#[derive(Clone, Copy, Debug)]
pub(in crate::check) struct Reward {
    /// How many are expected.
    pub(super) count: Wide,
    pub(super) mean: [f64; 3],
}

impl Reward {
    const NONE: Self = Self { count: Wide::ZERO, mean: [0.0; 3] };

    /// One sample.
    pub fn once(mean: [f64; 3]) -> Self {
        Self { count: Wide::ONE, mean }
    }
}

impl Add for Reward {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        if other.count == Wide::ZERO {
            return self;
        }
        let count = self.count + other.count;
        let share = other.count.share_of(count);
        let mean = std::array::from_fn(|i| self.mean[i] + share * (other.mean[i] - self.mean[i]));
        Self { count, mean }
    }
}

impl Mul<Wide> for Reward {
    type Output = Self;

    #[inline]
    fn mul(self, factor: Wide) -> Self {
        Self { count: self.count * factor, ..self }
    }
}

impl Sum for Reward {
    #[inline]
    fn sum<I: Iterator<Item = Self>>(rewards: I) -> Self {
        rewards.fold(Self::NONE, Add::add)
    }
}
