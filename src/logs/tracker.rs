//! All runs under one requirement.

use super::{
    location::{Landmarks, Location},
    options::MonitorOptions,
};
use vigor_automata::{Error, Letter, Requirement, Result};
#[cfg(feature = "pictures")]
use vigor_robustness::picture::Timeline;
use vigor_robustness::{LazyMonitor, Step, TraceVerdict, Window};

/// Scores runs against one requirement. Its lists have an entry for each run, or none at all if
/// the options do not ask for them.
#[derive(Clone, Debug)]
pub(super) struct Tracker {
    pub name: Option<String>,
    pub monitor: LazyMonitor,
    pub landmarks: Vec<Landmarks>,
    pub windows: Vec<LocatedWindow>,
    #[cfg(feature = "pictures")]
    pub timelines: Vec<Timeline>,
    until_settled: bool,
}

#[derive(Clone, Debug)]
pub(super) struct LocatedWindow {
    pub window: Window,
    pub end_of_worst: Location,
}

impl Tracker {
    pub fn new(of: &Requirement, options: &MonitorOptions, cache_bytes: usize) -> Result<Self> {
        let named = |error: Error| match &of.name {
            Some(name) => error.with_note(format!("in the requirement `{name}`")),
            None => error,
        };
        let monitor = LazyMonitor::new(&of.dpa, &options.limits).map_err(named)?;
        Ok(Self {
            name: of.name.clone(),
            monitor: monitor.with_cache_bytes(cache_bytes),
            landmarks: Vec::new(),
            windows: Vec::new(),
            #[cfg(feature = "pictures")]
            timelines: Vec::new(),
            until_settled: options.until_settled,
        })
    }

    pub fn start_run(&mut self, options: &MonitorOptions) {
        self.monitor.start_run();
        self.landmarks.push(Landmarks::default());
        let located = |window| LocatedWindow { window, end_of_worst: Location::default() };
        self.windows.extend(options.window.map(Window::new).map(located));
        #[cfg(feature = "pictures")]
        self.timelines.extend(options.timeline.then(Timeline::default));
    }

    /// Whether a run takes no more steps.
    #[inline]
    pub fn is_over(&self, run: usize) -> bool {
        self.until_settled && self.monitor.summary(run).verdict() != TraceVerdict::Open
    }

    /// Has a run read some letters, and returns the last step that it took. `locate` tells where
    /// each letter stands, counted from 0.
    #[inline]
    pub fn read(
        &mut self,
        run: usize,
        letters: impl Iterator<Item = Letter>,
        locate: impl Fn(u64) -> Location,
    ) -> Option<Step> {
        let (before, mut last) = (self.monitor.summary(run).length(), None);
        for letter in letters {
            if self.is_over(run) {
                break;
            }
            let step = self.monitor.step(run, letter);
            if let Some(located) = self.windows.get_mut(run) {
                located.window.push(step.color);
            }
            #[cfg(feature = "pictures")]
            if let Some(timeline) = self.timelines.get_mut(run) {
                timeline.push(step.color);
            }
            last = Some(step);
        }
        self.locate_steps_after(before, run, locate);
        last
    }

    /// As [`read`](Self::read) with one letter many times, at a cost that does not grow with `times`.
    pub fn repeat(
        &mut self,
        run: usize,
        letter: Letter,
        times: u64,
        locate: impl Fn(u64) -> Location,
    ) -> Result<()> {
        let before = self.monitor.summary(run).length();
        let colors = match self.until_settled {
            true => self.monitor.repeat_until_settled(run, letter, times)?,
            false => self.monitor.repeat(run, letter, times)?,
        };
        if let Some(located) = self.windows.get_mut(run) {
            located.window.push_repeated(colors);
        }
        #[cfg(feature = "pictures")]
        if let Some(timeline) = self.timelines.get_mut(run) {
            timeline.push_repeated(colors);
        }
        self.locate_steps_after(before, run, locate);
        Ok(())
    }

    /// Notes where those steps stand that the run's figures name, and that follow step `before`.
    #[inline]
    fn locate_steps_after(&mut self, before: u64, run: usize, locate: impl Fn(u64) -> Location) {
        let summary = self.monitor.summary(run);
        let new_steps = before + 1..=summary.length();
        let locate = |step| new_steps.contains(&step).then(|| locate(step - before - 1));
        self.landmarks[run].update(summary, locate);
        if let Some(located) = self.windows.get_mut(run)
            && let Some(end) = located.window.worst().and_then(|worst| locate(worst.last))
        {
            located.end_of_worst = end;
        }
    }
}
