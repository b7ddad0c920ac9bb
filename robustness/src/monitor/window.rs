//! The score of the last few steps.

use super::{
    repetition::Repetition,
    stretch::{PackedScore, Stretch, packed, unpacked},
};
use crate::Color;
use std::{collections::VecDeque, num::NonZeroUsize};

/// A sliding window over the colours of a run. It keeps a byte for each step in it.
///
/// ```
/// # use vigor_robustness::{Color::{Green, Red}, Window};
/// let mut window = Window::new(2.try_into()?);
/// [Green, Red, Red, Green].into_iter().for_each(|color| window.push(color));
/// assert_eq!(window.current().map(|now| now.score), Some([0, 0]));
/// assert_eq!(window.worst().map(|worst| (worst.first, worst.score)), Some((2, [0, -2])));
/// # Ok::<(), std::num::TryFromIntError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Window {
    size: NonZeroUsize,
    colors: VecDeque<Color>,
    steps: u64,
    score: PackedScore,
    /// The lowest score of a full window, and the last step of the first with that score.
    worst: Option<(PackedScore, u64)>,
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

    /// Moves on by all steps of a repetition, in time that grows with the window's size and not
    /// with their number.
    pub fn push_repeated(&mut self, repetition: &Repetition) {
        // Once the window lies inside the cycles, it sees nothing new in each further round.
        let (head, skipped, tail) = repetition.abridged(self.size.get() as u64);
        repetition.colors_in(head).for_each(|color| self.push(color));
        self.steps += skipped.end - skipped.start;
        repetition.colors_in(tail).for_each(|color| self.push(color));
    }

    /// The steps that are in it now, if any.
    pub fn current(&self) -> Option<Stretch> {
        (self.steps > 0).then(|| self.stretch((self.score, self.steps)))
    }

    /// The first full window with the lowest score, or the whole run if that is shorter.
    pub fn worst(&self) -> Option<Stretch> {
        self.worst.map(|worst| self.stretch(worst)).or_else(|| self.current())
    }

    fn stretch(&self, (score, last): (PackedScore, u64)) -> Stretch {
        Stretch { first: last + 1 - self.colors.len() as u64, last, score: unpacked(score) }
    }
}
