//! Checks that set the exit status.

use crate::cli::{Failure, Outcome, pair, score::bar};
use omega_vigor::{Location, LogMonitor, Rational, RunScore, ScoredRun, TraceVerdict, Window};

/// A screenful. `--json` tells of every run whether it passed.
const MOST_LISTED: usize = 20;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Checks (exit status 1 if a run fails one, or has no steps)")]
pub struct Checks {
    /// Fail a run that is violated
    #[arg(long)]
    fail_if_violated: bool,

    /// Fail a run whose score, or worst window, is below (0, BAR); write `A,B` for the pair (A, B)
    #[arg(long, value_name = "BAR", value_parser = bar, allow_hyphen_values = true)]
    min_score: Option<[Rational; 2]>,
}

impl Checks {
    pub fn any(&self) -> bool {
        self.fail_if_violated || self.min_score.is_some()
    }

    /// Why a run fails under a requirement, if it does.
    pub fn fault(&self, score: RunScore) -> Option<String> {
        let summary = score.summary();
        // The steps of a whole file are its rows, but those of a session or of ticks are hard to find.
        let is_needed = |at: &Location| score.run().name().is_some() || at.time.is_some();
        let place = |words: &str, at: Option<Location>| {
            at.filter(is_needed).map(|at| format!(" ({words}{at})")).unwrap_or_default()
        };
        if self.fail_if_violated && summary.verdict() == TraceVerdict::Violated {
            let step = summary.first_black().unwrap_or(0);
            return Some(format!(
                "is violated at step {step}{}",
                place("", score.first_black_at())
            ));
        }
        // A log that was never written must not pass.
        if self.any() && summary.length() == 0 {
            return Some("has no steps".to_owned());
        }
        let window = score.window().and_then(Window::worst);
        let found = window.map_or(summary.score(), |window| window.average());
        let bar = self.min_score.filter(|&bar| found < bar)?;
        let steps = window.map(|window| format!(" in steps {}-{}", window.first, window.last));
        let place = match window {
            Some(_) => place("up to ", score.worst_window_ends_at()),
            None => place("worst from ", score.worst_stretch_at().map(|[first, _]| first)),
        };
        let (found, steps, bar) = (pair(found), steps.unwrap_or_default(), pair(bar));
        Some(format!("scores {found}{steps}, below {bar}{place}"))
    }

    pub fn judge(&self, monitor: &LogMonitor) -> Outcome {
        if !self.any() {
            return Ok(());
        }
        let fails = |run: &ScoredRun| run.scores().any(|score| self.fault(score).is_some());
        let failed: Vec<_> = monitor.runs().filter(fails).collect();
        let scores = failed.iter().flat_map(|run| run.scores());
        let mut faults = scores.filter_map(|score| Some(format!("{score} {}", self.fault(score)?)));
        let listed: Vec<_> = faults.by_ref().take(MOST_LISTED).collect();
        let heading = match (&failed[..], &listed[..]) {
            ([], _) => return Ok(()),
            (_, [fault]) => return Err(Failure::new(1, fault)),
            ([run], _) => format!("{run} fails"),
            _ if failed[0].name().is_none() => format!("{} traces fail", failed.len()),
            _ => format!("{} of {} runs fail", failed.len(), monitor.runs().len()),
        };
        let rest = match faults.count() {
            0 => String::new(),
            more => format!("\n  and {more} more, which --json marks with \"passed\":false"),
        };
        Err(Failure::new(1, format!("{heading}:\n  {}{rest}", listed.join("\n  "))))
    }
}
