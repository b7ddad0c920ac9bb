//! One line for each step, as it arrives.

use super::{cells::decimals, live};
use crate::records::strings;
use omega_vigor::{Error, Result, ScoredStep, StepObserver, Window, printable};
use serde_json::json;
use std::io::{self, Write};

/// What the lines show beside the step, its rank, its colour, the verdict and the letter.
pub struct StepColumns<'a> {
    /// A line above the heading.
    pub title: Option<&'a str>,
    pub run: bool,
    /// The names of the requirements that have one.
    pub requirements: Vec<&'a str>,
    pub time: bool,
    pub window: bool,
}

pub struct StepWriter<W> {
    out: W,
    styled: bool,
    json: bool,
    /// The trace's name as a JSON string.
    trace: String,
    requirement_width: usize,
    /// The first failure to write, which ends the reading.
    written: io::Result<()>,
}

/// Lines are printed before the longest name or time is known. These suit most ids, and a date
/// with milliseconds and a `Z`.
const RUN_WIDTH: usize = 12;
const TIME_WIDTH: usize = 24;

impl<W: Write> StepWriter<W> {
    pub fn new((mut out, styled): (W, bool), json: bool, trace: &str, of: &StepColumns) -> Self {
        let names = of.requirements.iter().chain(&["requirement"]);
        let requirement_width = names.map(|name| name.chars().count()).max().unwrap_or(0);
        let column = |is_shown: bool, name: &str, width: usize| match is_shown {
            true => format!("{name:width$}  "),
            false => String::new(),
        };
        let heading = [
            of.title.map(|title| format!("{}\n", printable(title))).unwrap_or_default(),
            column(of.run, "run", RUN_WIDTH),
            column(!of.requirements.is_empty(), "requirement", requirement_width),
            column(of.time, "time", TIME_WIDTH),
            "step      rank  colour  verdict    ".to_owned(),
            column(of.window, "window", 16),
        ];
        let written = if json { Ok(()) } else { writeln!(out, "{}letter", heading.concat()) };
        Self { out, styled, json, trace: json!(trace).to_string(), requirement_width, written }
    }

    /// Ends the list, and tells of any failure to write it.
    pub fn finish(mut self) -> io::Result<()> {
        self.written?;
        self.out.write_all(if self.json { b"" } else { b"\n" })?;
        self.out.flush()
    }

    fn write_text(&mut self, step: &ScoredStep) -> io::Result<()> {
        let (Self { out, requirement_width, .. }, ScoredStep { score, rank, color, .. }) =
            (&mut *self, step);
        if let Some(run) = score.run().name() {
            write!(out, "{:RUN_WIDTH$}  ", printable(run))?;
        }
        if let Some(name) = score.requirement() {
            write!(out, "{:requirement_width$}  ", printable(name))?;
        }
        if let Some(time) = step.location.time {
            write!(out, "{:TIME_WIDTH$}  ", time.to_string())?;
        }
        let (number, verdict) = (score.summary().length(), score.summary().verdict());
        let style = if self.styled { color.style() } else { anstyle::Style::new() };
        write!(self.out, "{number:<8}  {rank:<4}  {style}{color:6}{style:#}  {verdict:9}  ")?;
        if let Some(window) = score.window().and_then(Window::current) {
            write!(self.out, "{:16}  ", decimals(window.average()))?;
        }
        writeln!(self.out, "{}", printable(step.letter))
    }

    fn write_json(&mut self, step: &ScoredStep) -> io::Result<()> {
        let (Self { out, trace, .. }, ScoredStep { score, color, location, .. }) = (self, step);
        write!(out, r#"{{"trace":{trace}"#)?;
        if let Some(run) = score.run().name() {
            write!(out, r#","run":{}"#, json!(run))?;
        }
        if let Some(name) = score.requirement() {
            write!(out, r#","requirement":{}"#, json!(name))?;
        }
        let (number, verdict) = (score.summary().length(), score.summary().verdict());
        let (letter, rank) = (json!(step.letter), json!(step.rank));
        write!(out, r#","step":{number},"letter":{letter},"rank":{rank},"color":"{color}""#)?;
        write!(out, r#","verdict":"{verdict}""#)?;
        if let Some(window) = score.window().and_then(Window::current) {
            write!(out, r#","window":{}"#, json!(strings(window.average())))?;
        }
        if let Some(time) = location.time {
            write!(out, r#","time":{}"#, json!(time))?;
        }
        writeln!(out, r#","line":{}}}"#, location.line)
    }

    /// A gap can have more steps than anyone will wait for, so Ctrl-C ends the list too.
    fn go_on(&self) -> Result<()> {
        match self.written.is_err() || live::is_interrupted() {
            true => Err(Error::stopped("the list of steps was cut short")),
            false => Ok(()),
        }
    }
}

impl<W: Write> StepObserver for StepWriter<W> {
    fn step(&mut self, step: ScoredStep<'_>) -> Result<()> {
        if self.written.is_ok() {
            self.written = if self.json { self.write_json(&step) } else { self.write_text(&step) };
        }
        self.go_on()
    }

    fn caught_up(&mut self) -> Result<()> {
        if self.written.is_ok() {
            self.written = self.out.flush();
        }
        self.go_on()
    }
}
