//! Checks that set the exit status.

use crate::cli::{Failure, Outcome, pair, score::bar};
use omega_vigor::{
    Rational,
    records::{RankedRow, Ranking},
};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Checks (exit status 1 if a system fails one)")]
pub struct Gates {
    /// Fail a system whose worst run is rejected
    #[arg(long)]
    fail_if_violated: bool,

    /// Fail a system whose worst run scores below (0, BAR); write `A,B` for the pair (A, B)
    #[arg(long, value_name = "BAR", value_parser = bar, allow_hyphen_values = true)]
    min_score: Option<[Rational; 2]>,
}

impl Gates {
    pub fn judge(&self, results: &Ranking) -> Outcome {
        let faults = results
            .rows()
            .filter_map(|row| Some(format!("{} {}", row.subject(), self.fault(row)?)));
        let faults: Vec<String> = faults.collect();
        if faults.is_empty() { Ok(()) } else { Err(Failure::new(1, faults.join("\n       "))) }
    }

    fn fault(&self, row: RankedRow) -> Option<String> {
        let worst = &row.assessment.worst;
        if self.fail_if_violated && !worst.accepted {
            return Some("has a rejected run".to_owned());
        }
        let bar = self.min_score?;
        if worst.period < bar {
            return Some(format!("scores {} at worst, below {}", pair(worst.period), pair(bar)));
        }
        // A hypothesis that was never tested must not pass.
        row.system.stopped_early.then(|| "has no known score: learning stopped early".to_owned())
    }
}
