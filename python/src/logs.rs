//! Scoring logs: files, data frames, and streams of dictionaries.

use crate::{
    failure::Outcome,
    frame::Frame,
    keywords::Keywords,
    spec::{Source, spec_options},
    watch::Watch,
};
use omega_vigor::{
    Error, Interrupt, LogMonitor, LogReader, Missing, MonitorOptions, TraceFormat, TraceOptions,
    records,
};
use pyo3::{
    prelude::*,
    types::{PyBytes, PyDict, PyIterator},
};
use std::{
    fs::File,
    io::{self, Cursor, Read},
    path::PathBuf,
};

#[derive(FromPyObject)]
pub enum Log {
    File(PathBuf),
    /// Pieces of JSON Lines.
    Chunks(Py<PyIterator>),
    Frame(Frame),
}

pub const MISSING: [(&str, Missing); 2] = [("false", Missing::False), ("hold", Missing::Hold)];

fn trace_options(keywords: &mut Keywords) -> Outcome<TraceOptions> {
    use TraceFormat::{Csv, JsonLines, Letters};
    let mut options = TraceOptions::default();
    options.by = keywords.get("by")?;
    options.time = keywords.get("time")?;
    options.events = keywords.get("events")?;
    options.column = keywords.get("column")?;
    options.missing = keywords.choice("missing", &MISSING)?;
    options.tick = keywords.parsed("tick")?;
    keywords.update("sort", &mut options.sort)?;
    let formats = [("letters", Letters), ("csv", Csv), ("jsonl", JsonLines)];
    options.format = keywords.choice("trace_format", &formats)?;
    options.encoding = keywords.get("encoding")?;
    keywords.update("no_header", &mut options.no_header)?;
    options.header_line = keywords.get("header_line")?;
    options.separator = keywords.get("separator")?;
    options.comments = keywords.get("comments")?;
    options.multiline = keywords.get("multiline")?;
    Ok(options)
}

/// A source whose reading shows progress, and ends when the work is interrupted.
struct Watched<R> {
    source: R,
    watch: Watch,
    interrupt: Interrupt,
    unit: &'static str,
    count: usize,
}

fn watched<R>(source: R, unit: &'static str, watch: &Watch) -> Watched<R> {
    Watched { source, watch: watch.clone(), interrupt: watch.interrupt(), unit, count: 0 }
}

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.watch.report(self.unit, self.count);
        self.interrupt.check().map_err(io::Error::other)?;
        self.source.read(room).inspect(|count| self.count += count)
    }
}

struct Chunks {
    chunks: Py<PyIterator>,
    current: Cursor<Vec<u8>>,
    watch: Watch,
}

impl Read for Chunks {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        if self.current.position() == self.current.get_ref().len() as u64 {
            let next = Python::attach(|py| {
                let Some(chunk) = self.chunks.bind(py).clone().next() else {
                    return Ok(Vec::new());
                };
                Ok(chunk?.cast::<PyBytes>()?.as_bytes().to_vec())
            });
            self.current = Cursor::new(next.map_err(|e| io::Error::other(self.watch.stop_for(e)))?);
        }
        self.current.read(room)
    }
}

fn read(
    monitor: &mut LogMonitor,
    name: &str,
    log: Log,
    options: &TraceOptions,
    watch: &Watch,
) -> Result<(), Error> {
    let alphabets = monitor.alphabets();
    match log {
        Log::File(path) => match File::open(&path) {
            Ok(file) => {
                let file = watched(file, "bytes", watch);
                monitor.score(name, LogReader::named(file, &path, &alphabets, options)?)
            }
            // The library knows what to say.
            Err(_) => monitor.score_file(&path, options),
        },
        Log::Chunks(chunks) => {
            let chunks = Chunks { chunks, current: Cursor::default(), watch: watch.clone() };
            let mut options = options.clone();
            (options.format, options.encoding) = (Some(TraceFormat::JsonLines), None);
            monitor
                .score(name, LogReader::new(watched(chunks, "bytes", watch), &alphabets, &options)?)
        }
        Log::Frame(frame) => {
            let lines = watched(io::repeat(b'\n').take(frame.rows as u64), "rows", watch);
            let format = frame.into_format(watch);
            monitor.score(name, LogReader::with_format(lines, format, &alphabets, options)?)
        }
    }
}

/// The objects of `vigor monitor --json`, one a line.
#[pyfunction]
pub fn score(
    spec: Source,
    logs: Vec<(String, Log)>,
    options: Bound<'_, PyDict>,
) -> Outcome<String> {
    let (py, watch, mut keywords) = (options.py(), Watch::new(), Keywords::new(options));
    let (trace, mut options) = (trace_options(&mut keywords)?, MonitorOptions::default());
    options.window = keywords.get("window")?;
    keywords.update("until_settled", &mut options.until_settled)?;
    keywords.update("max_runs", &mut options.max_runs)?;
    let mut reading = spec_options(&mut keywords, &watch)?;
    keywords.finish()?;
    (reading.events, options.limits) = (trace.events.is_some(), reading.limits.clone());
    let are_files = logs.iter().all(|(_, log)| matches!(log, Log::File(_)));
    let own = watch.clone();
    let work = move || {
        let mut monitor = LogMonitor::new(&spec.requirements(&reading)?, &options)?;
        for (name, log) in logs {
            read(&mut monitor, &name, log, &trace, &own).map_err(|error| error.in_file(name))?;
        }
        monitor.warnings().iter().for_each(Error::warn);
        let line = |(_, record)| options.limits.check_deadline().map(|()| format!("{record}\n"));
        Ok(records::runs(&monitor, &trace).map(line).collect::<Result<_, _>>()?)
    };
    if are_files { watch.apart(py, work) } else { watch.here(py, work) }
}
