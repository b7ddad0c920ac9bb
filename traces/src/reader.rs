//! The reader of logs, which drives the stages.

use crate::{
    cache::LetterCache,
    formats::{Layout, NumberedLine, detect, never_closed},
    hints::Hints,
    lines::{Lines, take_line},
    options::TraceOptions,
    propositions::{Plan, Schema, Wanted},
    record::LogFormat,
    source::unreadable,
    steps::{LogStep, Steps},
    text::after_comment_mark,
};
use std::{fs::File, io::Read, path::Path};
use vigor_automata::{Alphabet, Error, Result, files::display_name, message, option};

/// Reads a log as it arrives, and gives each step's run, time and letters.
///
/// It serves several alphabets in one pass, and tests a proposition that they share only once.
///
/// ```
/// use vigor_automata::{Dpa, SpecOptions};
/// use vigor_traces::{LogReader, TraceOptions};
///
/// let dpa = Dpa::from_ltl("G(latency > 200 -> F alarm)", &SpecOptions::default())?;
/// let log = "session,latency,alarm\ns1,250,0\ns2,20,0\ns1,30,1\n";
/// let mut options = TraceOptions::default();
/// options.by = Some("session".into());
/// let mut reader = LogReader::new(log.as_bytes(), &[dpa.alphabet().clone()], &options)?;
/// let mut lines = Vec::new();
/// while reader.read(|step| lines.push((step.run, step.line)))? {}
/// assert_eq!(lines, [(0, 2), (1, 3), (0, 4)]);
/// assert_eq!(reader.run_name(1), Some("s2"));
/// # Ok::<(), vigor_automata::Error>(())
/// ```
pub struct LogReader<R> {
    lines: Lines<R>,
    file: Option<String>,
    backlog: Vec<NumberedLine>,
    rows: Rows,
    /// It is `None` if the same line may be another step the next time.
    cache: Option<LetterCache>,
}

/// The stages that follow the lines.
struct Rows {
    format: Box<dyn LogFormat>,
    steps: Steps,
    /// What the format said after the last line.
    open_lines: usize,
}

impl LogReader<Box<dyn Read>> {
    /// Opens a file, or standard input for `-`, and reads as far as is needed to tell the format.
    pub fn open(path: &Path, alphabets: &[Alphabet], options: &TraceOptions) -> Result<Self> {
        let source: Box<dyn Read> = if path == Path::new("-") {
            Box::new(std::io::stdin())
        } else {
            Box::new(File::open(path).map_err(|e| unreadable(e).in_file(display_name(path)))?)
        };
        Self::named(source, path, alphabets, options)
    }
}

impl<R: Read> LogReader<R> {
    /// Reads as far as is needed to tell the format.
    pub fn new(source: R, alphabets: &[Alphabet], options: &TraceOptions) -> Result<Self> {
        options.check()?;
        Self::start(source, None, alphabets, options)
    }

    /// As [`new`](Self::new), for the content of the file at `path`, which messages then name.
    pub fn named(
        source: R,
        path: &Path,
        alphabets: &[Alphabet],
        options: &TraceOptions,
    ) -> Result<Self> {
        options.check()?;
        let file = display_name(path);
        Self::start(source, Some(file.clone()), alphabets, options).map_err(|e| e.in_file(file))
    }

    /// Reads a log in a format of your own. The options about tables have no effect.
    pub fn with_format(
        source: R,
        format: impl LogFormat + 'static,
        alphabets: &[Alphabet],
        options: &TraceOptions,
    ) -> Result<Self> {
        options.check()?;
        let (lines, wanted) =
            (Lines::new(source, options.encoding.as_deref())?, Wanted::new(alphabets));
        let admits = &|name: &str| format.admits(name);
        let schema = Schema { noun: "field", names: format.names(), sample: &[], admits };
        let plan = Plan::new(&wanted, &schema, options)?;
        let layout = Layout { format: Box::new(format), plan, backlog: Vec::new() };
        // Such a format may remember earlier lines.
        Ok(Self { cache: None, ..Self::assemble(lines, None, layout, &wanted, options) })
    }

    fn start(
        source: R,
        file: Option<String>,
        alphabets: &[Alphabet],
        options: &TraceOptions,
    ) -> Result<Self> {
        let (mut lines, wanted) =
            (Lines::new(source, options.encoding.as_deref())?, Wanted::new(alphabets));
        let name = file.as_deref().unwrap_or_default().to_lowercase();
        let is_named_csv =
            [".csv", ".tsv"].iter().any(|end| name.trim_end_matches(".gz").ends_with(end));
        let layout = detect(&mut lines, &wanted, options, is_named_csv)?;
        Ok(Self::assemble(lines, file, layout, &wanted, options))
    }

    fn assemble(
        lines: Lines<R>,
        file: Option<String>,
        layout: Layout,
        wanted: &Wanted,
        options: &TraceOptions,
    ) -> Self {
        let Layout { mut format, mut plan, backlog } = layout;
        let hints = Hints::new(&mut plan, format.names(), options, file.clone());
        let steps = Steps::new(plan, hints, options);
        format.select(steps.names());
        let cache = steps.is_memoryless().then(|| LetterCache::new(wanted.alphabets.len()));
        Self { lines, file, backlog, rows: Rows { format, steps, open_lines: 0 }, cache }
    }

    /// The number of runs so far. Without [`by`](TraceOptions::by) it is always 1.
    pub fn run_count(&self) -> usize {
        self.rows.steps.run_count()
    }

    /// The value that a run has in the column [`by`](TraceOptions::by).
    pub fn run_name(&self, run: usize) -> Option<&str> {
        self.rows.steps.run_name(run)
    }

    /// Hands `visit` each step that has arrived, and waits for input only if none has. Returns
    /// `false` once the log has ended.
    ///
    /// With [`sort`](TraceOptions::sort), all steps come after the end of the input, run by run.
    /// Otherwise all steps before a fault are handed over first. Do not read on after an error.
    #[inline]
    pub fn read(&mut self, mut visit: impl FnMut(LogStep)) -> Result<bool> {
        self.read_some(&mut visit).map_err(|error| self.file.iter().fold(error, Error::in_file))
    }

    #[inline]
    fn read_some(&mut self, visit: &mut impl FnMut(LogStep)) -> Result<bool> {
        let Self { lines, backlog, rows, cache, .. } = self;
        let must_wait = backlog.is_empty() && take_line(&mut lines.unread()).is_none();
        if must_wait && !lines.fill()? {
            return match rows.open_lines {
                0 => rows.steps.finish(visit),
                open => Err(never_closed().on_line(lines.count + 1 - open)),
            };
        }
        for NumberedLine { number, text } in backlog.drain(..) {
            rows.take(&text, number, visit)?;
        }
        let (mut text, mut number) = (lines.unread(), lines.count);
        while let Some(line) = take_line(&mut text) {
            number += 1;
            match cache {
                Some(cache) if rows.open_lines == 0 => {
                    if let Some(letters) = cache.get(line) {
                        visit(LogStep::plain(letters, number));
                    } else if rows.take(line.bytes, number, visit)? {
                        cache.insert(line, rows.steps.letters());
                    }
                }
                _ => _ = rows.take(line.bytes, number, visit)?,
            }
        }
        lines.consume(number - lines.count, text.len());
        Ok(true)
    }
}

impl Rows {
    /// Takes the line with this number. Returns whether it completed a row.
    #[inline(never)]
    fn take(
        &mut self,
        line: &[u8],
        number: usize,
        visit: &mut impl FnMut(LogStep),
    ) -> Result<bool> {
        let first = number.saturating_sub(self.open_lines);
        if self.open_lines == 0 {
            self.steps.record.clear();
        }
        let is_row =
            self.format.parse(line, &mut self.steps.record).map_err(|e| e.on_line(first))?;
        self.open_lines = if is_row { 0 } else { self.format.open_lines() };
        if is_row {
            self.steps
                .take_row(first, visit)
                .map_err(|error| with_comment_note(error, line).on_line(first))?;
        }
        Ok(is_row)
    }
}

/// A row that cannot be read and starts like a comment is most likely one.
#[cold]
fn with_comment_note(error: Error, line: &[u8]) -> Error {
    let note = message!["if this line is a comment, give ", option("comments").set_to(true)];
    if after_comment_mark(line).is_some() { error.with_note(note) } else { error }
}
