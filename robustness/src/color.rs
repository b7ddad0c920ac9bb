//! The five colours, and the score of a stretch of letters.

use serde::Serialize;
use std::fmt;
use vigor_automata::Rank;

/// What a letter does for a run, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Color {
    /// It satisfies the specification for good.
    White,
    /// It reaches or keeps an even rank, without rising.
    Green,
    /// It raises the rank, or lies on no cycle.
    Yellow,
    /// It reaches or keeps an odd rank, without rising.
    Red,
    /// It violates the specification for good.
    Black,
}

impl Color {
    /// All five, from best to worst.
    pub const ALL: [Self; 5] = [Self::White, Self::Green, Self::Yellow, Self::Red, Self::Black];

    /// The colour of a letter that leads from the rank `before` to the rank `after`.
    #[inline]
    pub fn of(before: Rank, after: Rank) -> Self {
        match after {
            Rank::UNIVERSAL => Self::White,
            Rank::EMPTY => Self::Black,
            _ if after == Rank::INFINITE || before < after => Self::Yellow,
            _ if after.is_even() => Self::Green,
            _ => Self::Red,
        }
    }

    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        ["white", "green", "yellow", "red", "black"][self as usize]
    }

    /// What it adds to a score: (white − black, green − red).
    #[inline]
    pub fn score(self) -> [i64; 2] {
        [[1, 0], [0, 1], [0, 0], [0, -1], [-1, 0]][self as usize]
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// How many letters of a stretch have each colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ColorCounts([u64; 5]);

impl ColorCounts {
    /// Counts one more letter.
    #[inline]
    pub fn add(&mut self, color: Color) {
        self.0[color as usize] += 1;
    }

    /// The counts of two stretches together.
    pub(crate) fn plus(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|color| self.0[color] + other.0[color]))
    }

    /// The counts of a stretch that is repeated.
    pub(crate) fn times(&self, rounds: u64) -> Self {
        Self(self.0.map(|count| count * rounds))
    }

    /// How many have this colour.
    #[inline]
    pub fn get(&self, color: Color) -> u64 {
        self.0[color as usize]
    }

    /// How many there are.
    pub fn total(&self) -> u64 {
        self.0.iter().sum()
    }

    /// The score: (white − black, green − red).
    pub fn score(&self) -> [i64; 2] {
        [0, 1].map(|part| Color::ALL.iter().map(|&c| c.score()[part] * self.get(c) as i64).sum())
    }
}

impl FromIterator<Color> for ColorCounts {
    fn from_iter<I: IntoIterator<Item = Color>>(colors: I) -> Self {
        let mut counts = Self::default();
        colors.into_iter().for_each(|color| counts.add(color));
        counts
    }
}

impl Serialize for ColorCounts {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(Color::ALL.map(|color| (color.name(), self.get(color))))
    }
}
