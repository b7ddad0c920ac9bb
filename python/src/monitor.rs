//! A monitor that takes one step at a time.

use crate::{
    automaton::{Pair, pair},
    failure::{Outcome, guarded},
    keywords::Keywords,
    logs::MISSING,
    spec::{Source, spec_options},
    warnings,
    watch::{Watch, locked},
};
use omega_vigor::{
    Color, Error, LazyMonitor, Letter, LogReader, Result, TraceFormat, TraceOptions,
};
use pyo3::{prelude::*, types::PyDict};
use std::{
    collections::VecDeque,
    io::{self, Read},
    sync::{Arc, Mutex},
};

/// The line that the reader has yet to see.
#[derive(Clone, Default)]
struct Inbox(Arc<Mutex<VecDeque<u8>>>);

impl Read for Inbox {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        locked(&self.0).read(room)
    }
}

#[pyclass(module = "omega_vigor._native")]
pub struct Monitor {
    monitor: LazyMonitor,
    options: TraceOptions,
    /// It is made at the first dictionary, whose keys it needs, and again after an error.
    reader: Option<(Inbox, LogReader<Inbox>)>,
}

/// A step's rank and its colour.
type Taken = (String, &'static str);

impl Monitor {
    fn letter_of(&mut self, line: &[u8]) -> Result<Letter> {
        let (inbox, reader) = self.reader.take().unzip();
        let inbox = inbox.unwrap_or_default();
        locked(&inbox.0).extend(line);
        let alphabets = [self.monitor.alphabet().clone()];
        let start = || LogReader::new(inbox.clone(), &alphabets, &self.options);
        let (mut reader, mut letter) = (reader.map_or_else(start, Ok)?, None);
        while letter.is_none() && reader.read(|step| letter = Some(step.letters[0]))? {}
        self.reader = Some((inbox, reader));
        letter.ok_or_else(|| Error::input("the dictionary holds no step"))
    }

    /// A step takes less time than letting go of the interpreter's lock would.
    fn take(
        &mut self,
        py: Python<'_>,
        letter: impl FnOnce(&mut Self) -> Result<Letter>,
    ) -> Outcome<Taken> {
        let step = guarded(|| {
            let letter = letter(self).map_err(Error::unplaced)?;
            Ok(self.monitor.step(0, letter))
        })?;
        warnings::issue(py)?;
        Ok((step.rank.to_string(), step.color.name()))
    }
}

#[pymethods]
impl Monitor {
    #[new]
    fn new(spec: Source, options: Bound<'_, PyDict>) -> Outcome<Self> {
        let (py, watch, mut keywords) = (options.py(), Watch::new(), Keywords::new(options));
        let mut options = TraceOptions::default();
        options.format = Some(TraceFormat::JsonLines);
        (options.events, options.column) = (keywords.get("events")?, keywords.get("column")?);
        options.missing = keywords.choice("missing", &MISSING)?;
        let mut reading = spec_options(&mut keywords, &watch)?;
        keywords.finish()?;
        reading.events = options.events.is_some();
        let monitor = move || Ok(LazyMonitor::new(&spec.dpa(&reading)?, &reading.limits)?);
        let mut monitor = watch.apart(py, monitor)?;
        monitor.start_run();
        Ok(Self { monitor, options, reader: None })
    }

    fn step_letter(&mut self, py: Python<'_>, letter: &str) -> Outcome<Taken> {
        self.take(py, |this| this.monitor.alphabet().parse_letter(letter))
    }

    fn step_json(&mut self, py: Python<'_>, line: &[u8]) -> Outcome<Taken> {
        self.take(py, |this| this.letter_of(line))
    }

    fn length(&self) -> u64 {
        self.monitor.summary(0).length()
    }

    fn verdict(&self) -> String {
        self.monitor.summary(0).verdict().to_string()
    }

    fn score(&self) -> Pair {
        pair(self.monitor.summary(0).score())
    }

    fn colors(&self) -> [(&'static str, u64); 5] {
        Color::ALL.map(|color| (color.name(), self.monitor.summary(0).colors().get(color)))
    }

    fn worst_stretch(&self) -> Option<(u64, u64)> {
        self.monitor.summary(0).worst_stretch().map(|stretch| (stretch.first, stretch.last))
    }
}
