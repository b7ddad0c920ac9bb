//! The type that a user starts from.

use super::{
    batch::Batch,
    observer::StepObserver,
    options::MonitorOptions,
    pass::Pass,
    results::{RunName, RunScore, ScoredRun},
    tracker::Tracker,
    warnings,
};
use std::{io::Read, path::Path};
use vigor_automata::{Alphabet, Error, Requirement, Result};
use vigor_traces::{LogReader, TraceOptions};

/// The memory for automaton states, which the requirements share equally. It leaves most of 1 GB
/// to the runs.
const CACHE_BYTES: usize = 128 << 20;

/// Scores the runs of logs against requirements, and finds the worst.
///
/// ```
/// use omega_vigor::{LogMonitor, LogReader, MonitorOptions, Requirement, SpecOptions, TraceOptions};
///
/// let text = "answered: G(req -> F grant)\nquick: G(latency < 500)";
/// let requirements = Requirement::all_in_text(text, &SpecOptions::default())?;
/// let mut monitor = LogMonitor::new(&requirements, &MonitorOptions::default())?;
///
/// let log = "session,req,grant,latency\nann,1,0,20\nbob,1,0,30\nann,0,1,25\nbob,0,1,900\n";
/// let mut reading = TraceOptions::default();
/// reading.by = Some("session".into());
/// monitor.score("today", LogReader::new(log.as_bytes(), &monitor.alphabets(), &reading)?)?;
///
/// let worst = monitor.runs().min_by_key(|run| run.standings()).unwrap();
/// assert_eq!(worst.name(), Some("bob"));
/// assert_eq!(worst.score(1).requirement(), Some("quick"));
/// assert_eq!(worst.score(1).first_black_at().map(|at| at.line), Some(5));
/// # Ok::<(), omega_vigor::Error>(())
/// ```
///
/// Each requirement is judged on its own, and states are built as runs reach them, so neither the
/// conjunction nor a whole robustness DPA need fit in memory. No run goes on from one log to the
/// next. After an error, the monitor holds the steps before it.
#[derive(Clone, Debug)]
pub struct LogMonitor {
    trackers: Vec<Tracker>,
    runs: Vec<RunName>,
    options: MonitorOptions,
}

impl LogMonitor {
    /// A monitor that has read nothing yet.
    pub fn new(requirements: &[Requirement], options: &MonitorOptions) -> Result<Self> {
        let track = |one| Tracker::new(one, options, CACHE_BYTES / requirements.len());
        let trackers = requirements.iter().map(track).collect::<Result<_>>()?;
        Ok(Self { trackers, runs: Vec::new(), options: options.clone() })
    }

    /// The name of each requirement. A plain formula or an automaton has none.
    pub fn requirements(&self) -> impl ExactSizeIterator<Item = Option<&str>> {
        self.trackers.iter().map(|tracker| tracker.name.as_deref())
    }

    /// The letters of each requirement, for a [`LogReader`]. They may be fewer than its DPA's.
    pub fn alphabets(&self) -> Vec<Alphabet> {
        self.trackers.iter().map(|tracker| tracker.monitor.alphabet().clone()).collect()
    }

    /// Scores a file, or standard input for `-`.
    pub fn score_file(&mut self, path: &Path, options: &TraceOptions) -> Result<()> {
        self.score(&path.to_string_lossy(), LogReader::open(path, &self.alphabets(), options)?)
    }

    /// Scores a log, and calls it `name`. The reader must have been made with this monitor's
    /// [`alphabets`](Self::alphabets). A log with no rows is one run with no steps.
    pub fn score(&mut self, name: &str, reader: LogReader<impl Read>) -> Result<()> {
        self.read(name, reader, None)
    }

    /// As [`score`](Self::score), and shows each step to `observer` as soon as it arrives.
    ///
    /// ```
    /// # use omega_vigor::*;
    /// let requirements = Requirement::all_in_ltl("G(req -> F grant)", &SpecOptions::default())?;
    /// let mut monitor = LogMonitor::new(&requirements, &MonitorOptions::default())?;
    /// let log = "req,grant\n1,0\n0,0\n0,1\n".as_bytes();
    /// let reader = LogReader::new(log, &monitor.alphabets(), &TraceOptions::default())?;
    ///
    /// let mut colors = Vec::new();
    /// monitor.score_with("live", reader, &mut |step: ScoredStep| Ok(colors.push(step.color)))?;
    /// assert_eq!(colors, [Color::Yellow, Color::Red, Color::Green]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn score_with(
        &mut self,
        name: &str,
        reader: LogReader<impl Read>,
        observer: &mut dyn StepObserver,
    ) -> Result<()> {
        self.read(name, reader, Some(observer))
    }

    fn read<'a>(
        &'a mut self,
        name: &str,
        reader: LogReader<impl Read>,
        observer: Option<&'a mut dyn StepObserver>,
    ) -> Result<()> {
        let Self { trackers, runs, options } = self;
        let (log, first_run, batch) = (name.into(), runs.len(), Batch::default());
        Pass { log, runs, first_run, trackers, options, observer, batch }.read(reader)
    }

    /// The runs so far: log by log, in the order of their first rows.
    pub fn runs(&self) -> impl ExactSizeIterator<Item = ScoredRun<'_>> + Clone {
        let trackers = &self.trackers[..];
        self.runs.iter().enumerate().map(move |(index, name)| ScoredRun { name, index, trackers })
    }

    /// The scores of all runs under the requirement with this number, the worst first. Runs that
    /// tie keep their order.
    pub fn worst_first(&self, requirement: usize) -> Vec<RunScore<'_>> {
        let mut scores: Vec<_> = self.runs().map(|run| run.score(requirement)).collect();
        scores.sort_by_cached_key(|score| score.standing());
        scores
    }

    /// What a reader of these results could easily get wrong: logs with no steps, and colours
    /// that seem to contradict a verdict. [`Error::warn`] logs them.
    pub fn warnings(&self) -> Vec<Error> {
        warnings::of(self.runs(), &self.options)
    }
}
