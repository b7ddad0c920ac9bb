//! `vigor report`.

use crate::cli::{Failure, Outcome, print};
use std::{
    io::Write,
    path::{Path, PathBuf},
};
use vigor_experiments::Summary;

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
        let summary = vigor_experiments::merge(&self.folders, &self.out)?;
        self.summary.print(&summary, &self.out)?;
        if self.strict && !summary.complete {
            let help =
                format!("`vigor run CONFIG --out {}` does the missing runs", self.out.display());
            return Err(Failure::new(2, format!("runs are missing or doubled\n  help: {help}")));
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
        let mut table = Vec::new();
        summary.write_text(&mut table)?;
        print(&if self.json {
            summary.to_json_lines()
        } else {
            String::from_utf8_lossy(&table).into()
        })?;
        summary.warnings.iter().for_each(|warning| tracing::warn!("{warning}"));
        let _ =
            writeln!(std::io::stderr(), "The report is {}", folder.join("report.html").display());
        Ok(())
    }
}
