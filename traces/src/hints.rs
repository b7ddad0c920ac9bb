//! Watching a log for signs that it is read otherwise than its owner would want.

use crate::{
    options::TraceOptions,
    propositions::{Plan, nearest},
    record::Record,
    text::shown,
    time::Time,
    typos::Typos,
};
use vigor_automata::{Error, Result, message, option};

/// With `id` or the like after them or not. `id` alone more often numbers the rows.
const SESSION_WORDS: [&str; 12] = [
    "session",
    "sess",
    "sid",
    "case",
    "trace",
    "run",
    "client",
    "user",
    "connection",
    "conn",
    "thread",
    "episode",
];
const SESSION_ENDINGS: [&str; 7] = ["", "id", "uuid", "key", "no", "name", "conceptname"];
/// With a unit after them or not. `response_time` and its like are durations.
const TIME_WORDS: [&str; 8] =
    ["time", "timestamp", "ts", "t", "date", "datetime", "eventtime", "createdat"];
const TIME_ENDINGS: [&str; 9] = ["", "s", "sec", "seconds", "ms", "us", "ns", "utc", "timestamp"];

pub(crate) struct Hints {
    file: Option<String>,
    fields: Vec<String>,
    /// The names that the log was known to have at its start.
    known: Vec<String>,
    /// Each field that looks like a session's id, with its first value.
    sessions: Vec<(usize, Option<Vec<u8>>)>,
    /// The field that looks like a time, and its last value in each run.
    time: Option<usize>,
    last_times: Vec<Option<Time>>,
    /// Whether the tick has a unit, until the first time shows whether the times have one too.
    expects_dates: bool,
    /// As in the plan's selection.
    awaited: Vec<usize>,
    ruled_out: Vec<usize>,
    typos: Typos,
}

/// Whether the letters and digits of `name` are one of the words and one of the endings.
fn is_like(name: &str, words: &[&str], endings: &[&str]) -> bool {
    let plain = name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    words.iter().filter_map(|word| plain.strip_prefix(word)).any(|ending| endings.contains(&ending))
}

impl Hints {
    /// Adds the fields that it watches to the plan's.
    pub fn new(
        plan: &mut Plan,

        known: &[String],
        options: &TraceOptions,
        file: Option<String>,
    ) -> Self {
        let selection = &mut plan.selection;
        let mut sessions = Vec::new();
        let mut time = None;
        for name in known {
            // A specification that reads the column knows of it.
            let is_unread = !selection.names.contains(name);
            if options.by.is_none() && is_unread && is_like(name, &SESSION_WORDS, &SESSION_ENDINGS)
            {
                sessions.push((selection.names.insert_full(name.clone()).0, None));
            }
            if options.time.is_none()
                && time.is_none()
                && is_unread
                && is_like(name, &TIME_WORDS, &TIME_ENDINGS)
            {
                time = Some(selection.names.insert_full(name.clone()).0);
            }
        }
        Self {
            file,
            fields: selection.names.iter().cloned().collect(),
            known: known.to_vec(),
            sessions,
            time,
            last_times: Vec::new(),
            expects_dates: options.tick.is_some_and(|tick| tick.has_unit),
            awaited: selection.awaited.clone(),
            ruled_out: selection.ruled_out.clone(),
            typos: Typos::new(plan.interpreter.equalities()),
        }
    }

    /// Whether it must see each row, even one that is the same as an earlier one.
    pub fn needs_every_row(&self) -> bool {
        self.time.is_some()
    }

    #[inline]
    pub fn watch(&mut self, record: &Record, run: usize, line: usize) -> Result<()> {
        if let Some(&field) = self.ruled_out.iter().find(|&&field| record.get(field).is_some()) {
            return Err(late_field(&self.fields[field]));
        }
        if !self.awaited.is_empty() {
            self.awaited.retain(|&field| record.get(field).is_none());
        }
        if !self.sessions.is_empty() {
            self.watch_sessions(record, line);
        }
        if let Some(time) = self.time.and_then(|field| Time::of_cell(record.get(field)?)) {
            if self.last_times.len() <= run {
                self.last_times.resize(run + 1, None);
            }
            if self.last_times[run].replace(time) > Some(time) {
                self.warn_of_time(line);
            }
        }
        self.typos.watch(record);
        Ok(())
    }

    /// Looks at a time from the column that the user named.
    #[inline]
    pub fn watch_unit(&mut self, time: Time, line: usize) {
        if std::mem::take(&mut self.expects_dates) && !time.is_date() {
            let cause = message![
                "the times are plain numbers, which are taken as seconds since ",
                option("tick"),
                " has a unit"
            ];
            self.warn(
                Error::input(cause)
                    .with_help("write the tick as a number in the times' own unit")
                    .on_line(line),
            );
        }
    }

    fn watch_sessions(&mut self, record: &Record, line: usize) {
        let several = self.sessions.iter_mut().find_map(|(field, first)| {
            let value = record.get(*field)?;
            (first.get_or_insert_with(|| value.to_vec()) != value).then_some(*field)
        });
        if let Some(name) = several.map(|field| shown(&self.fields[field])) {
            let cause = format!(
                "`{name}` looks like a session's id and has several values, but the log is read as one run"
            );
            let help = message!["score each on its own with ", option("by").set_to(name)];
            self.warn(Error::input(cause).with_help(help).on_line(line));
            self.sessions.clear();
        }
    }

    #[cold]
    fn warn_of_time(&mut self, line: usize) {
        let Some(name) = self.time.take().map(|field| shown(&self.fields[field])) else { return };
        let cause = format!(
            "`{name}` looks like a time and runs backwards, but the rows are read as they stand"
        );
        let help = message!["order them with ", option("time").set_to(name), " ", option("sort")];
        self.warn(Error::input(cause).with_help(help).on_line(line));
    }

    /// Warns, once, of names that never occurred and may be mistyped.
    pub fn finish(&mut self) {
        for field in std::mem::take(&mut self.awaited) {
            let name = &self.fields[field];
            self.warn(
                Error::input(format!("no row has `{}`", shown(name)))
                    .with_help(nearest(name, &self.known)),
            );
        }
        for warning in self.typos.finish(&self.fields) {
            self.warn(warning);
        }
    }

    fn warn(&self, warning: Error) {
        self.file.iter().fold(warning, Error::in_file).warn();
    }
}

#[cold]
fn late_field(name: &str) -> Error {
    Error::input(format!("this row has a field `{}`, which the first row lacks", shown(name))).with_help(
        "the name was not taken for a field: put it in quotes if it is a text, or add the field to the first row",
    )
}
