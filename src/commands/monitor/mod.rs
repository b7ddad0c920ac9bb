//! `vigor monitor`.

mod cells;
mod check;
mod live;
mod overview;
mod ranking;
mod steps;
mod timeline;

use crate::cli::{
    Failure, Outcome, SpecArgs, TraceArgs, at_least_one, files, one_standard_input, progress,
    results, stream, trace::prompt_at_terminal,
};
use check::Checks;
use omega_vigor::{Error, LogMonitor, LogReader, MonitorOptions, records};
use std::{
    num::NonZeroUsize,
    path::{Path, PathBuf},
};
use steps::{StepColumns, StepWriter};

/// Score finite runs from files or a pipe, and rank them
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  vigor monitor --ltl 'G(req -> F grant)' examples/traces/*.csv
  vigor monitor requirements.ltl service.jsonl.gz --by session --time time
  tail -f run.jsonl | vigor monitor spec.hoa --steps --window 100
  vigor monitor spec.hoa run.csv --fail-if-violated --min-score 0.25")]
pub struct Monitoring {
    #[command(flatten)]
    spec: SpecArgs,

    /// Runs with one letter a line, in CSV or in JSON Lines [default: - for standard input]
    #[arg(value_name = "TRACE", value_hint = clap::ValueHint::FilePath)]
    traces: Vec<PathBuf>,

    /// Print one JSON object for each run and requirement, in the order of the input
    #[arg(long)]
    json: bool,

    /// Print each step's rank and colour as it arrives
    #[arg(long)]
    steps: bool,

    /// Also score every N consecutive steps, and report the last and the worst such window
    #[arg(long, value_name = "N", value_parser = at_least_one)]
    window: Option<NonZeroUsize>,

    /// Draw the runs over time, as SVG
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    timeline: Option<PathBuf>,

    /// How many of the worst runs to list and draw, with --by or several requirements
    #[arg(long, value_name = "N", default_value = "5", value_parser = at_least_one)]
    worst: NonZeroUsize,

    /// Stop scoring a run once it is satisfied or violated
    #[arg(long)]
    until_settled: bool,

    /// Stop with status 4 if there are more runs, each counted once for each requirement
    #[arg(long, value_name = "N", default_value_t = MonitorOptions::DEFAULT_MAX_RUNS)]
    max_runs: usize,

    #[command(flatten)]
    checks: Checks,

    #[command(flatten)]
    reading: TraceArgs,
}

impl Monitoring {
    pub fn run(mut self) -> Outcome {
        if self.spec.ltl.is_some() {
            self.traces.splice(..0, self.spec.path.take());
        }
        if self.traces.is_empty() {
            self.traces.push("-".into());
        }
        one_standard_input(self.spec.path.iter().chain(&self.traces))?;
        self.timeline.as_deref().map_or(Ok(()), timeline::check_path)?;
        let mut monitor = self.monitor()?;
        for path in &self.traces {
            let scored = self.score(path, &mut monitor);
            // Ctrl-C ends the reading with an error, and the steps before it are reported.
            if live::is_interrupted() {
                break;
            }
            scored?;
        }
        monitor.warnings().iter().for_each(Error::warn);
        let reported = self.report(&monitor);
        // Neither a closed pipe nor Ctrl-C may turn a failed or an unfinished check into a success.
        self.checks.judge(&monitor).and(reported)?;
        if live::is_interrupted() { Err(Failure::new(130, "")) } else { Ok(()) }
    }

    fn monitor(&self) -> Outcome<LogMonitor> {
        let mut spec_options = self.spec.options()?;
        spec_options.events = self.reading.has_events();
        let requirements = self.spec.requirements(&spec_options)?;
        let options = MonitorOptions {
            window: self.window,
            timeline: self.timeline.is_some(),
            until_settled: self.until_settled,
            max_runs: self.max_runs,
            limits: spec_options.limits,
        };
        let monitor = LogMonitor::new(&requirements, &options);
        progress::clear();
        Ok(monitor?)
    }

    fn score(&self, path: &Path, monitor: &mut LogMonitor) -> Outcome {
        let (name, alphabets) = (path.to_string_lossy(), monitor.alphabets());
        let options = self.reading.options();
        prompt_at_terminal(path);
        let reader = match live::open(path) {
            Some(source) => LogReader::named(source, path, &alphabets, &options),
            None => LogReader::open(path, &alphabets, &options),
        }?;
        if !self.steps {
            return Ok(monitor.score(&name, reader)?);
        }
        let columns = StepColumns {
            title: (self.traces.len() > 1).then_some(&name),
            run: self.reading.by().is_some(),
            requirements: monitor.requirements().flatten().collect(),
            time: self.reading.has_time(),
            window: self.window.is_some(),
        };
        let mut writer = StepWriter::new(results(), self.json, &name, &columns);
        let scored = monitor.score_with(&name, reader, &mut writer);
        writer.finish().map_err(|error| match self.checks.any() {
            true => Failure::new(2, format!("the checks were cut short: cannot write: {error}")),
            false => error.into(),
        })?;
        Ok(scored?)
    }

    fn report(&self, monitor: &LogMonitor) -> Outcome {
        if monitor.runs().len() == 0 {
            return Ok(());
        }
        let has_sessions = self.reading.by().is_some();
        // Files that were named one by one are all shown. Sessions may be millions.
        let worst = (has_sessions || monitor.requirements().len() > 1).then_some(self.worst.get());
        if let Some(path) = &self.timeline {
            files::write(path, |out| out.write_all(timeline::draw(monitor, worst).as_bytes()))?;
        }
        stream(|out, _| match worst {
            _ if self.json => records::runs(monitor, &self.reading.options()).try_for_each(
                |(score, mut object)| {
                    if self.checks.any() {
                        object["passed"] = self.checks.fault(score).is_none().into();
                    }
                    writeln!(out, "{object}")
                },
            ),
            Some(worst) => overview::write(out, monitor, worst),
            None => ranking::write(out, monitor),
        })
    }
}
