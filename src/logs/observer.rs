//! Watching a log step by step.

use super::{location::Location, results::RunScore};
use vigor_automata::{Rank, Result};
use vigor_robustness::Color;

/// A step that has just been scored against one requirement.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ScoredStep<'a> {
    /// Its run and its requirement, with the figures up to and including this step.
    pub score: RunScore<'a>,
    /// The name of its letter.
    pub letter: &'a str,
    /// The rank that it leads to.
    pub rank: Rank,
    /// Its colour.
    pub color: Color,
    /// Where it stands.
    pub location: Location,
}

/// Sees each step that [`LogMonitor::score_with`](crate::LogMonitor::score_with) scores. An error
/// ends the reading, and is passed on.
pub trait StepObserver {
    /// Sees a step, once for each requirement. A gap comes tick by tick.
    fn step(&mut self, step: ScoredStep<'_>) -> Result<()>;

    /// Hears that all that has arrived is scored, so that the monitor may now wait for input.
    fn caught_up(&mut self) -> Result<()> {
        Ok(())
    }
}

impl<F: FnMut(ScoredStep<'_>) -> Result<()>> StepObserver for F {
    fn step(&mut self, step: ScoredStep<'_>) -> Result<()> {
        self(step)
    }
}
