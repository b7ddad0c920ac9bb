//! Checks that set the exit status.

use super::Run;
use crate::cli::{Failure, Outcome, pair, score::bar};
use omega_vigor::{Rational, TraceVerdict};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Checks (exit status 1 if a trace fails one, or has no steps)")]
pub struct Checks {
    /// Fail a trace that is violated
    #[arg(long)]
    fail_if_violated: bool,

    /// Fail a trace whose score, or worst window, is below (0, BAR); write `A,B` for the pair (A, B)
    #[arg(long, value_name = "BAR", value_parser = bar, allow_hyphen_values = true)]
    min_score: Option<[Rational; 2]>,
}

impl Checks {
    pub fn any(&self) -> bool {
        self.fail_if_violated || self.min_score.is_some()
    }

    /// Why a run fails, if it does.
    pub(super) fn fault(&self, run: &Run) -> Option<String> {
        let monitor = &run.monitor;
        if self.fail_if_violated && monitor.verdict() == TraceVerdict::Violated {
            return Some(format!("is violated at step {}", monitor.first_black().unwrap_or(0)));
        }
        // A log that was never written must not pass.
        if self.any() && monitor.length() == 0 {
            return Some("has no steps".to_owned());
        }
        let (score, place) = match run.window.as_ref().and_then(|window| window.worst()) {
            Some(worst) => (worst.average(), format!(" in steps {}-{}", worst.first, worst.last)),
            None => (monitor.score(), String::new()),
        };
        let bar = self.min_score.filter(|&bar| score < bar)?;
        Some(format!("scores {}{place}, below {}", pair(score), pair(bar)))
    }

    pub(super) fn judge(&self, runs: &[Run]) -> Outcome {
        let faults =
            runs.iter().filter_map(|run| Some(format!("{} {}", run.name, self.fault(run)?)));
        match &faults.collect::<Vec<_>>()[..] {
            [] => Ok(()),
            [fault] => Err(Failure::new(1, fault)),
            faults => Err(Failure::new(
                1,
                format!("{} traces fail:\n  {}", faults.len(), faults.join("\n  ")),
            )),
        }
    }
}
