//! The type that users start from.

use crate::{
    listing,
    plan::Plan,
    report::Summary,
    runner::{self, Progress, RunOptions},
    shard::Shard,
    target,
};
use std::{io, path::Path};
use vigor_automata::{Error, Interrupt, Result};

/// A grid of learning runs, as a config file describes it.
///
/// ```
/// # use vigor_experiments::{Experiment, RunOptions};
/// # let scratch = tempfile::tempdir()?;
/// # let (config, out) = (scratch.path().join("growth.toml"), scratch.path().join("growth"));
/// std::fs::write(&config, "algorithms = 'tree'\ntargets = [{ family = 'infix', n = [2, 3] }]")?;
/// let experiment = Experiment::load(&config)?;
/// let summary = experiment.run(&out, &RunOptions::default(), |_progress| {})?;
/// assert_eq!((summary.tally.runs, summary.tally.exact), (2, 2));
/// assert!(out.join("report.html").exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Experiment(Plan);

impl Experiment {
    /// Reads a config in TOML or JSON, and finds the files that it names. A teacher program whose
    /// table does not say what it `offers` is started for a moment, and asked.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Plan::load(path.as_ref()).map(Self)
    }

    /// Lets `interrupt` stop [`run`](Self::run). The folder keeps the runs that have ended.
    pub fn with_interrupt(self, interrupt: Interrupt) -> Self {
        Self(Plan { interrupt: Some(interrupt), ..self.0 })
    }

    /// Does the runs that the folder `out` lacks, then writes its reports. `observe` hears of the
    /// start and of each run's end.
    ///
    /// A run that fails or reaches a limit is recorded, and is no error. The folder may be from an
    /// earlier form of the config: it keeps the runs that are still in the grid.
    pub fn run(
        &self,
        out: impl AsRef<Path>,
        options: &RunOptions,
        observe: impl Fn(Progress) + Sync,
    ) -> Result<Summary> {
        runner::run(&self.0, out.as_ref(), options, &observe)
    }

    /// Lists the runs of a shard as a table, and says which were left out.
    pub fn write_text(&self, shard: Shard, out: &mut dyn io::Write) -> io::Result<()> {
        listing::write_text(&self.0.manifest.grid, shard, out)
    }

    /// Lists the runs of a shard as one JSON object a line.
    pub fn write_json_lines(&self, shard: Shard, out: &mut dyn io::Write) -> io::Result<()> {
        listing::write_json_lines(&self.0.manifest.grid, shard, out)
    }

    /// Reads every formula, specification and model, and returns the errors with which their runs would fail.
    pub fn faulty_targets(&self) -> Vec<Error> {
        target::faults(&self.0)
    }
}
