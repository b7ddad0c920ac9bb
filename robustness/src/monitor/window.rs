//! The score of the last few steps.

use super::{Stretch, packed, unpacked};
use crate::Color;
use std::{collections::VecDeque, num::NonZeroUsize};

/// A sliding window over the colours of a run. It keeps a byte for each step in it.
#[derive(Clone, Debug)]
pub struct Window {
    size: NonZeroUsize,
    colors: VecDeque<Color>,
    steps: u64,
    score: i128,
    /// The lowest score of a full window, and the last step of the first with that score.
    worst: Option<(i128, u64)>,
}

impl Window {
    /// An empty window for `size` steps.
    pub fn new(size: NonZeroUsize) -> Self {
        Self { size, colors: VecDeque::new(), steps: 0, score: 0, worst: None }
    }

    /// Moves on by one step.
    #[inline]
    pub fn push(&mut self, color: Color) {
        if self.colors.len() == self.size.get() {
            self.score -= self.colors.pop_front().map_or(0, packed);
        }
        self.colors.push_back(color);
        (self.steps, self.score) = (self.steps + 1, self.score + packed(color));
        if self.colors.len() == self.size.get() && self.worst.is_none_or(|(s, _)| self.score < s) {
            self.worst = Some((self.score, self.steps));
        }
    }

    /// The steps that are in it now, if any.
    pub fn current(&self) -> Option<Stretch> {
        (self.steps > 0).then(|| self.stretch((self.score, self.steps)))
    }

    /// The first full window with the lowest score, or the whole run if that is shorter.
    pub fn worst(&self) -> Option<Stretch> {
        self.worst.map(|worst| self.stretch(worst)).or_else(|| self.current())
    }

    fn stretch(&self, (score, last): (i128, u64)) -> Stretch {
        Stretch { first: last + 1 - self.colors.len() as u64, last, score: unpacked(score) }
    }
}
