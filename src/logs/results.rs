//! The results, as views of what a monitor holds.

use super::{location::Location, tracker::Tracker};
use std::{fmt, sync::Arc};
#[cfg(feature = "pictures")]
use vigor_robustness::picture::Timeline;
use vigor_robustness::{Rational, RunSummary, TraceVerdict, Window};

/// Where a run comes from.
#[derive(Clone, Debug)]
pub(super) struct RunName {
    pub log: Arc<str>,
    pub run: Option<Box<str>>,
}

/// A run of a log, with its score under each requirement.
#[derive(Clone, Copy)]
pub struct ScoredRun<'a> {
    pub(super) name: &'a RunName,
    pub(super) index: usize,
    pub(super) trackers: &'a [Tracker],
}

impl<'a> ScoredRun<'a> {
    /// The name of its log.
    pub fn log(self) -> &'a str {
        &self.name.log
    }

    /// Its value of the column [`by`](crate::TraceOptions::by). A whole log as one run has none.
    pub fn name(self) -> Option<&'a str> {
        self.name.run.as_deref()
    }

    /// Its score under the requirement with this number, counted from 0.
    ///
    /// # Panics
    ///
    /// If there is no such requirement.
    pub fn score(self, requirement: usize) -> RunScore<'a> {
        RunScore { run: self, tracker: &self.trackers[requirement] }
    }

    /// Its score under each requirement, in their order.
    pub fn scores(self) -> impl ExactSizeIterator<Item = RunScore<'a>> + Clone {
        (0..self.trackers.len()).map(move |requirement| self.score(requirement))
    }

    /// Its standing under each requirement, the worst first. So these lists compare runs by their
    /// worst requirement, then by the next, and greater is better.
    pub fn standings(self) -> Vec<Standing> {
        let mut standings: Vec<_> = self.scores().map(RunScore::standing).collect();
        standings.sort_unstable();
        standings
    }
}

/// Shows `log.csv`, or `run s17 of log.csv`.
impl fmt::Display for ScoredRun<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name().iter().try_for_each(|name| write!(f, "run {name} of "))?;
        f.write_str(self.log())
    }
}

impl fmt::Debug for ScoredRun<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.scores()).finish()
    }
}

/// How one run does under one requirement.
#[derive(Clone, Copy)]
pub struct RunScore<'a> {
    run: ScoredRun<'a>,
    tracker: &'a Tracker,
}

impl<'a> RunScore<'a> {
    /// The run.
    pub fn run(self) -> ScoredRun<'a> {
        self.run
    }

    /// The name of the requirement. A plain formula or an automaton has none.
    pub fn requirement(self) -> Option<&'a str> {
        self.tracker.name.as_deref()
    }

    /// Its verdict, its colours, its score and its worst stretch.
    pub fn summary(self) -> &'a RunSummary {
        self.tracker.monitor.summary(self.run.index)
    }

    /// What runs are ranked by.
    pub fn standing(self) -> Standing {
        let summary = self.summary();
        let (verdict, score) = (summary.verdict(), summary.score());
        Standing { verdict, has_steps: summary.length() > 0, score }
    }

    /// Where its first white step stands.
    pub fn first_white_at(self) -> Option<Location> {
        self.summary().first_white().map(|_| self.tracker.landmarks[self.run.index].first_white)
    }

    /// Where its first black step stands.
    pub fn first_black_at(self) -> Option<Location> {
        self.summary().first_black().map(|_| self.tracker.landmarks[self.run.index].first_black)
    }

    /// Where the first and the last step of its worst stretch stand.
    pub fn worst_stretch_at(self) -> Option<[Location; 2]> {
        self.summary().worst_stretch().map(|_| self.tracker.landmarks[self.run.index].worst_stretch)
    }

    /// Its sliding window, if the [options](crate::MonitorOptions::window) ask for one.
    pub fn window(self) -> Option<&'a Window> {
        self.tracker.windows.get(self.run.index).map(|located| &located.window)
    }

    /// Where the last step of its worst window stands.
    pub fn worst_window_ends_at(self) -> Option<Location> {
        let located = self.tracker.windows.get(self.run.index)?;
        located.window.worst().map(|_| located.end_of_worst)
    }

    /// Its colours over time, if the [options](crate::MonitorOptions::timeline) ask for them.
    #[cfg(feature = "pictures")]
    pub fn timeline(self) -> Option<&'a Timeline> {
        self.tracker.timelines.get(self.run.index)
    }
}

/// Shows the requirement's name, if any, and the run: `answered: run s17 of log.csv`.
impl fmt::Display for RunScore<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.requirement().iter().try_for_each(|name| write!(f, "{name}: "))?;
        self.run.fmt(f)
    }
}

impl fmt::Debug for RunScore<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("RunScore").field(&self.to_string()).field(self.summary()).finish()
    }
}

/// Orders runs by verdict, then by score, and greater is better. A run with no steps comes last
/// among those with its verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Standing {
    verdict: TraceVerdict,
    has_steps: bool,
    score: [Rational; 2],
}
