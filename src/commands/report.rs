//! `vigor report`.

use crate::cli::{Outcome, stream};
use omega_vigor::{
    Error,
    experiments::{self, Summary},
};
use std::{
    io::Write,
    path::{Path, PathBuf},
};

/// Merge the results of an experiment's shards, and write the report
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  vigor report results/shard-* --out results/all")]
pub struct Report {
    /// Folders that `vigor run` wrote from one config
    #[arg(value_name = "DIR", required = true, value_hint = clap::ValueHint::DirPath)]
    folders: Vec<PathBuf>,

    /// The folder for the merged results, which may be one of them
    #[arg(short, long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    out: PathBuf,

    /// Exit with status 2 if a run is missing or doubled
    #[arg(long)]
    strict: bool,

    #[command(flatten)]
    summary: SummaryArgs,
}

impl Report {
    pub fn run(self) -> Outcome {
        let summary = experiments::merge(&self.folders, &self.out)?;
        self.summary.print(&summary, &self.out)?;
        if self.strict && !summary.complete {
            let help =
                format!("`vigor run CONFIG --out {}` does the missing runs", self.out.display());
            return Err(Error::input("runs are missing or doubled").with_help(help).into());
        }
        Ok(())
    }
}

#[derive(Debug, clap::Args)]
pub struct SummaryArgs {
    /// Print one JSON object a line in place of the table
    #[arg(long)]
    pub json: bool,
}

impl SummaryArgs {
    pub fn print(&self, summary: &Summary, folder: &Path) -> Outcome {
        stream(|out, _| match self.json {
            true => summary.write_json_lines(out),
            false => summary.write_text(out),
        })?;
        summary.warnings.iter().for_each(|warning| tracing::warn!("{warning}"));
        let _ =
            writeln!(std::io::stderr(), "The report is {}", folder.join("report.html").display());
        Ok(())
    }
}
