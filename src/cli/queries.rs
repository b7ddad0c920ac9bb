//! The arguments that say how a teacher or a system is asked.

use super::{Outcome, files};
use clap::{Args, ValueHint, builder::RangedU64ValueParser};
use omega_vigor::{LearnOptions, ProcessOptions};
use std::{
    path::{Path, PathBuf},
    time::Duration,
};

/// An option that is `None` takes the default of whichever learner runs.
#[derive(Debug, Args)]
#[command(next_help_heading = "Queries")]
pub struct QueryArgs {
    /// Keep each answer in FILE, and resume from it
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub journal: Option<PathBuf>,

    /// Resume without asking a sample of the journal's queries again
    #[arg(long)]
    pub trust_journal: bool,

    /// How long a program or a server may take for one answer [default: no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    /// How many processes or connections share the queries
    #[arg(short, long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=ProcessOptions::MAX_JOBS as u64))]
    jobs: usize,

    /// How often to start or connect again after a failure on one query
    #[arg(long, value_name = "N", default_value_t = 0)]
    retries: u32,

    /// Settle a query that has had two answers by asking it N more times, and mend the journal
    #[arg(long, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(LearnOptions::MAX_VOTES)))]
    pub votes: Option<u32>,

    #[arg(long, value_name = "N", help = format!(
        "How many tests a hypothesis must pass if nothing can prove it \
         [default: {} for a teacher, 100 a transition for a system]",
        LearnOptions::DEFAULT_TESTS
    ))]
    pub tests: Option<u64>,

    /// The seed of the random tests
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,

    #[arg(long, value_name = "N", help = format!(
        "Stop with status 4 after this many queries, or resets of a system [default: {}]",
        LearnOptions::DEFAULT_MAX_QUERIES
    ))]
    pub max_queries: Option<u64>,

    #[arg(long, value_name = "N", help = format!(
        "Stop with status 4 if only longer words reach some state of a black box [default: {}]",
        LearnOptions::DEFAULT_MAX_DEPTH
    ))]
    pub max_depth: Option<usize>,

    /// Write the statistics to FILE, as JSON
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub stats: Option<PathBuf>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|d| !d.is_zero()).ok_or("give a positive number of seconds, such as 30 or 0.5")
}

impl QueryArgs {
    pub fn process_options(&self) -> ProcessOptions {
        let mut options = ProcessOptions::default();
        (options.timeout, options.jobs, options.retries) = (self.timeout, self.jobs, self.retries);
        options
    }

    /// Fails if two of the command's files are the same, or the statistics could not be written.
    pub fn check_files(&self, others: &[(&str, Option<&Path>)]) -> Outcome {
        let own = [("--journal", self.journal.as_deref()), ("--stats", self.stats.as_deref())];
        files::check_distinct(&[others, &own].concat())?;
        self.stats.as_deref().map_or(Ok(()), files::check_writable)
    }

    /// Writes the statistics, if they are asked for.
    pub fn write_stats(&self, stats: &impl serde::Serialize) -> Outcome {
        let Some(path) = &self.stats else { return Ok(()) };
        let text = serde_json::to_string(stats).expect("statistics are plain data");
        files::write(path, |out| writeln!(out, "{text}"))
    }
}
