//! Where in a log the steps stand that a run's figures name.

use std::fmt;
use vigor_robustness::RunSummary;
use vigor_traces::{LogStep, Time};

/// Where a step stands in its log.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// Its line, counted from 1. A tick with no row has the line of its run's next row.
    pub line: usize,
    /// Its time, if the log is read with [`time`](crate::TraceOptions::time).
    pub time: Option<Time>,
}

impl Location {
    /// That of a row, or of the tick of a gap that `offset` counts from 0.
    pub(super) fn of(step: &LogStep, offset: u64) -> Self {
        Self { line: step.line, time: step.time_at(offset) }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        self.time.iter().try_for_each(|time| write!(f, ", time {time}"))
    }
}

/// The locations of the steps that a [`RunSummary`] names. Each has a meaning only while the
/// summary has such a step.
#[derive(Clone, Debug, Default)]
pub(super) struct Landmarks {
    pub first_white: Location,
    pub first_black: Location,
    /// Its first step and its last.
    pub worst_stretch: [Location; 2],
    /// Where the steps start that may yet become the worst stretch.
    stretch_start: Location,
}

impl Landmarks {
    /// Catches up with a run that has read more steps. `locate` knows those steps and no others.
    #[inline]
    pub fn update(&mut self, run: &RunSummary, locate: impl Fn(u64) -> Option<Location>) {
        if let Some(location) = run.first_white().and_then(&locate) {
            self.first_white = location;
        }
        if let Some(location) = run.first_black().and_then(&locate) {
            self.first_black = location;
        }
        if let Some(worst) = run.worst_stretch()
            && let Some(last) = locate(worst.last)
        {
            self.worst_stretch = [locate(worst.first).unwrap_or(self.stretch_start), last];
        }
        if let Some(location) = locate(run.stretch_start()) {
            self.stretch_start = location;
        }
    }
}
