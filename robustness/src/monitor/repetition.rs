//! The colours of one letter that is read many times.

use crate::{Color, ColorCounts};
use std::ops::Range;

/// The colours of one letter that was read many times in a row, as
/// [`LazyMonitor::repeat`](crate::LazyMonitor::repeat) gives them.
///
/// An automaton has finitely many states, so after a while the colours go round a cycle. Only the
/// steps up to the end of its first round are stored.
#[derive(Clone, Debug, Default)]
pub struct Repetition {
    pub(super) stored: Vec<Color>,
    /// How many of the stored colours come before the cycle: all of them, if none came round.
    pub(super) before_cycle: usize,
    pub(super) length: u64,
}

impl Repetition {
    /// The number of steps.
    pub fn len(&self) -> u64 {
        self.length
    }

    /// Whether there is no step.
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// The colour of each step.
    pub fn colors(&self) -> impl Iterator<Item = Color> {
        self.colors_in(0..self.length)
    }

    /// How many of these steps, counted from 0, have each colour. Whole cycles are multiplied, not
    /// counted.
    pub fn counts(&self, steps: Range<u64>) -> ColorCounts {
        let end = steps.end.min(self.length);
        let periodic = end.saturating_sub(steps.start.max(self.before_cycle as u64));
        let cycle = self.cycle().len() as u64;
        let rounds = periodic.checked_div(cycle).unwrap_or(0);
        let rest: ColorCounts = self.colors_in(steps.start..end - rounds * cycle).collect();
        match rounds {
            0 => rest,
            _ => rest.plus(&ColorCounts::from_iter(self.cycle().iter().copied()).times(rounds)),
        }
    }

    pub(super) fn cycle(&self) -> &[Color] {
        &self.stored[self.before_cycle..]
    }

    pub(super) fn colors_in(&self, steps: Range<u64>) -> impl Iterator<Item = Color> {
        steps.map(|step| match step.checked_sub(self.stored.len() as u64) {
            None => self.stored[step as usize],
            Some(beyond) => self.cycle()[(beyond % self.cycle().len() as u64) as usize],
        })
    }

    /// Cuts the steps in three: the stored ones and `margin` more, then whole cycles, then at
    /// least one cycle more. If there are too few steps for that, the middle part is empty.
    pub(super) fn abridged(&self, margin: u64) -> (Range<u64>, Range<u64>, Range<u64>) {
        let head = (self.stored.len() as u64).saturating_add(margin).min(self.length);
        let cycle = self.cycle().len() as u64;
        let rounds = (self.length - head).checked_div(cycle).unwrap_or(0);
        let tail = head + rounds.saturating_sub(1) * cycle;
        (0..head, head..tail, tail..self.length)
    }
}
