//! `vigor run`.

use super::report::SummaryArgs;
use crate::cli::{Outcome, progress, stream};
use omega_vigor::experiments::{Experiment, Progress, RunOptions, Shard};
use std::{io::Write, num::NonZeroUsize, path::PathBuf};

/// Run an experiment from a config file, or resume it, and write its report
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  vigor run experiments/configs/paper.toml --out results/paper")]
pub struct Run {
    /// The experiment, in TOML or JSON
    #[arg(value_hint = clap::ValueHint::FilePath)]
    config: PathBuf,

    /// The folder for the results; runs that it has already are not repeated
    #[arg(short, long, value_name = "DIR", required_unless_present = "dry_run")]
    #[arg(value_hint = clap::ValueHint::DirPath)]
    out: Option<PathBuf>,

    /// List the runs and check the specifications, but learn nothing
    #[arg(long)]
    dry_run: bool,

    /// Do only the I-th of N parts, counted from 0
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,

    /// How many runs go at once [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = crate::cli::at_least_one)]
    jobs: Option<NonZeroUsize>,

    /// Repeat the runs that failed or reached a limit
    #[arg(long)]
    retry: bool,

    #[command(flatten)]
    summary: SummaryArgs,
}

impl Run {
    pub fn run(self) -> Outcome {
        let experiment = Experiment::load(&self.config)?;
        let shard = self.shard.unwrap_or_default();
        let Some(out) = self.out.filter(|_| !self.dry_run) else {
            stream(|out, _| match self.summary.json {
                true => experiment.write_json_lines(shard, out),
                false => experiment.write_text(shard, out),
            })?;
            for fault in experiment.faulty_targets() {
                tracing::warn!("the runs of one target will fail: {fault}");
            }
            return Ok(());
        };
        let observe = |Progress { done, resumed, total, .. }| {
            if resumed > 0 && done.runs == resumed {
                let _ =
                    writeln!(std::io::stderr(), "Resuming: {resumed} of {total} runs are done.");
            }
            progress::count(done.runs, total, done);
        };
        let mut options = RunOptions::default();
        (options.shard, options.jobs, options.retry) = (shard, self.jobs, self.retry);
        self.summary.print(&experiment.run(&out, &options, observe)?, &out)
    }
}
