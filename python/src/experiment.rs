//! Running an experiment.

use crate::{failure::Outcome, keywords::Keywords, watch::Watch};
use omega_vigor::experiments::{Experiment, Progress, RunOptions};
use pyo3::{prelude::*, types::PyDict};
use std::path::PathBuf;

/// The objects of `vigor run --json`, one a line.
#[pyfunction]
pub fn run(config: PathBuf, out: PathBuf, options: Bound<'_, PyDict>) -> Outcome<String> {
    let (py, watch, mut keywords) = (options.py(), Watch::new(), Keywords::new(options));
    let mut options = RunOptions::default();
    options.jobs = keywords.get("jobs")?;
    options.shard = keywords.parsed("shard")?.unwrap_or_default();
    keywords.update("retry", &mut options.retry)?;
    keywords.finish()?;
    let own = watch.clone();
    watch.apart(py, move || {
        let experiment = Experiment::load(config)?.with_interrupt(own.interrupt());
        let observe =
            |Progress { done, total, .. }| own.report(&format!("of {total} runs, done"), done.runs);
        let (summary, mut lines) = (experiment.run(out, &options, observe)?, Vec::new());
        summary.warnings.iter().for_each(|warning| tracing::warn!("{warning}"));
        summary.write_json_lines(&mut lines).expect("writing to memory succeeds");
        Ok(String::from_utf8_lossy(&lines).into_owned())
    })
}
