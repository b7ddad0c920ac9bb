//! One line for each step, as it arrives.

use super::{Monitoring, report::decimals};
use crate::cli::strings;
use omega_vigor::printable;
use omega_vigor::{Alphabet, Letter, Monitor, Step, Window};
use serde_json::json;
use std::io::{self, Write};

pub struct StepWriter<'a, W> {
    out: W,
    styled: bool,
    json: bool,
    /// The trace's name as a JSON string.
    name: String,
    alphabet: &'a Alphabet,
    /// The first failure since the last flush.
    result: io::Result<()>,
}

impl<'a, W: Write> StepWriter<'a, W> {
    pub fn new(
        (mut out, styled): (W, bool),
        name: &str,
        of: &'a Alphabet,
        args: &Monitoring,
    ) -> Self {
        let mut heading = String::new();
        if !args.json {
            let title = if args.traces.len() > 1 { printable(name) + "\n" } else { "".into() };
            let window = if args.window.is_some() { "window            " } else { "" };
            heading = format!("{title}step      rank  colour  verdict    {window}letter\n");
        }
        let (result, name) = (out.write_all(heading.as_bytes()), json!(name).to_string());
        Self { out, styled, json: args.json, name, alphabet: of, result }
    }

    pub fn write(
        &mut self,
        letter: Letter,
        step: Step,
        monitor: &Monitor,
        window: &Option<Window>,
    ) {
        if self.result.is_ok() {
            self.result = self.line(letter, step, monitor, window);
        }
    }

    fn line(
        &mut self,
        letter: Letter,
        Step { rank, color, .. }: Step,
        monitor: &Monitor,
        window: &Option<Window>,
    ) -> io::Result<()> {
        let Self { out, name, .. } = self;
        let (step, verdict, letter) =
            (monitor.length(), monitor.verdict(), self.alphabet.name(letter));
        let window = window.as_ref().and_then(Window::current).map(|window| window.average());
        if self.json {
            let (letter, rank) = (json!(letter), json!(rank));
            write!(out, r#"{{"trace":{name},"step":{step},"letter":{letter},"rank":{rank},"#)?;
            write!(out, r#""color":"{color}","verdict":"{verdict}""#)?;
            window
                .iter()
                .try_for_each(|&score| write!(out, r#","window":{}"#, json!(strings(score))))?;
            return out.write_all(b"}\n");
        }
        let style = if self.styled { color.style() } else { anstyle::Style::new() };
        write!(out, "{step:<8}  {rank:<4}  {style}{color:6}{style:#}  {verdict:9}  ")?;
        window.iter().try_for_each(|&score| write!(out, "{:16}  ", decimals(score)))?;
        writeln!(out, "{}", printable(letter))
    }

    pub fn flush(&mut self) -> io::Result<()> {
        std::mem::replace(&mut self.result, Ok(())).and_then(|()| self.out.flush())
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.out.write_all(if self.json { b"" } else { b"\n" })?;
        self.flush()
    }
}
