//! `vigor monitor`.

mod check;
mod report;
mod steps;

use crate::cli::{Failure, Outcome, SpecArgs, TraceArgs, one_standard_input, results, stream};
use check::Checks;
use omega_vigor::{Alphabet, Monitor, TraceVerdict, Window};
use std::{
    num::NonZeroUsize,
    path::{Path, PathBuf},
};
use steps::StepWriter;
use vigor_automata::files::{display_name, write_atomically};
use vigor_robustness::picture::Timeline;

/// Score finite runs from files or a pipe, and rank them
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  vigor monitor --ltl 'G(req -> F grant)' examples/traces/*.csv
  tail -f run.jsonl | vigor monitor spec.hoa --steps --window 100
  vigor monitor spec.hoa run.csv --fail-if-violated --min-score 0.25")]
pub struct Monitoring {
    #[command(flatten)]
    spec: SpecArgs,

    /// Runs with one letter a line, in CSV or in JSON Lines [default: - for standard input]
    #[arg(value_name = "TRACE", value_hint = clap::ValueHint::FilePath)]
    traces: Vec<PathBuf>,

    /// Print one JSON object for each trace, in the order of the input
    #[arg(long)]
    json: bool,

    /// Print each step's rank and colour as it arrives
    #[arg(long)]
    steps: bool,

    /// Also score every N consecutive steps, and report the last and the worst such window
    #[arg(long, value_name = "N", value_parser = crate::cli::at_least_one)]
    window: Option<NonZeroUsize>,

    /// Draw the runs over time, as SVG
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    timeline: Option<PathBuf>,

    /// Stop reading a trace once it is satisfied or violated
    #[arg(long)]
    until_settled: bool,

    #[command(flatten)]
    checks: Checks,

    #[command(flatten)]
    reading: TraceArgs,
}

/// What is known of one trace.
struct Run {
    name: String,
    monitor: Monitor,
    window: Option<Window>,
    timeline: Option<Timeline>,
    first_black_line: Option<usize>,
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
        self.protect_inputs()?;
        let vigor = self.spec.build()?;
        let fresh = Monitor::new(&vigor);
        let runs = self.traces.iter().map(|path| self.follow(path, vigor.alphabet(), &fresh));
        let runs: Vec<Run> = runs.collect::<Outcome<_>>()?;
        if let Some(path) = &self.timeline {
            write_atomically(path, |out| out.write_all(report::timeline(&runs).as_bytes()))?;
        }
        let printed = stream(|out, _| match self.json {
            true => report::write_json(out, &runs, &self.checks),
            false => report::write_text(out, &runs),
        });
        // A closed pipe must not turn a failed check into a success.
        self.checks.judge(&runs).and(printed)
    }

    /// In `--timeline *.csv`, the first trace would be taken for the picture and replaced.
    fn protect_inputs(&self) -> Outcome {
        let Some(path) = self.timeline.as_deref().filter(|path| path.is_file()) else {
            return Ok(());
        };
        let is_svg = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("svg"));
        if !is_svg && path.metadata().is_ok_and(|metadata| metadata.len() > 0) {
            Err(omega_vigor::Error::input(
                "the timeline would replace this file, which is no SVG",
            )
            .with_help("give --timeline a name that ends in .svg")
            .in_file(path.display()))?;
        }
        Ok(())
    }

    fn follow(&self, path: &Path, alphabet: &Alphabet, fresh: &Monitor) -> Outcome<Run> {
        let mut reader = self.reading.open(path, alphabet)?;
        let name = if path == Path::new("-") { "-".to_owned() } else { display_name(path) };
        let (mut monitor, mut window) = (fresh.clone(), self.window.map(Window::new));
        let (mut timeline, mut first_black_line) =
            (self.timeline.as_ref().map(|_| Timeline::default()), None);
        let mut writer = self.steps.then(|| StepWriter::new(results(), &name, alphabet, self));
        let is_over =
            |monitor: &Monitor| self.until_settled && monitor.verdict() != TraceVerdict::Open;
        let is_plain =
            !(self.steps || self.until_settled) && window.is_none() && timeline.is_none();
        while !is_over(&monitor) {
            let mut step = |monitor: &mut Monitor, letter, line| {
                let step = monitor.step(letter);
                if monitor.first_black() == Some(monitor.length()) {
                    first_black_line = Some(line);
                }
                step
            };
            // The plain loop is compiled apart, and kept tight.
            let more = match is_plain {
                true => reader.read(|letter, line| _ = step(&mut monitor, letter, line)),
                false => reader.read(|letter, line| {
                    if !is_over(&monitor) {
                        let step = step(&mut monitor, letter, line);
                        window.iter_mut().for_each(|window| window.push(step.color));
                        timeline.iter_mut().for_each(|timeline| timeline.push(step.color));
                        writer.iter_mut().for_each(|w| w.write(letter, step, &monitor, &window));
                    }
                }),
            };
            writer.as_mut().map_or(Ok(()), StepWriter::flush).map_err(|e| self.unwritten(e))?;
            // What lies past the settling step counts for nothing, a fault included.
            if is_over(&monitor) || !more? {
                break;
            }
        }
        if monitor.length() == 0 && !is_over(&monitor) {
            tracing::warn!("{} has no steps", omega_vigor::printable(&display_name(path)));
        }
        writer.map_or(Ok(()), StepWriter::finish).map_err(|error| self.unwritten(error))?;
        Ok(Run { name, monitor, window, timeline, first_black_line })
    }

    fn unwritten(&self, error: std::io::Error) -> Failure {
        match self.checks.any() {
            true => Failure::new(2, format!("the checks were cut short: cannot write: {error}")),
            false => error.into(),
        }
    }
}
