//! Numbered and random words, for all testers.

use crate::probe::Probe;
use rand::RngExt;
use vigor_automata::{Letter, SeededRng};

/// The word of this `length` over `width` letters that has this number.
pub(super) fn numbered_word(width: usize, length: u32, number: u64) -> Vec<Letter> {
    let width = width as u64;
    let digit = |place| Letter::new((number / width.saturating_pow(place) % width) as usize);
    (0..length).map(digit).collect()
}

/// How many pairs of a spoke and a non-empty infix have this total length.
pub(super) fn pair_count(width: usize, length: u32) -> u64 {
    (width as u64).saturating_pow(length).saturating_mul(length.into())
}

/// The pair with this number when pairs are ordered by their total length.
pub(super) fn numbered_pair(width: usize, mut number: u64) -> Probe {
    let mut length = 1;
    while let Some(rest) = number.checked_sub(pair_count(width, length)) {
        (number, length) = (rest, length + 1);
    }
    let word = numbered_word(width, length, number / u64::from(length));
    word.split_at((number % u64::from(length)) as usize).into()
}

/// A length from the geometric distribution with this mean.
pub(super) fn geometric(rng: &mut SeededRng, mean: f64) -> usize {
    std::iter::repeat_with(|| rng.random_bool(mean / (mean + 1.0))).take_while(|&on| on).count()
}
