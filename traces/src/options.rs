//! The choices that a reader of traces takes.

use crate::time::Tick;
use vigor_automata::{Error, Result, message, option};

/// How the steps of a trace are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceFormat {
    /// One letter a line, as in a word.
    Letters,
    /// A table with one row a step.
    Csv,
    /// One object a line.
    JsonLines,
}

/// What an absent key or an empty cell means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Missing {
    /// It is false and equal to nothing. To compare it by order is still an error.
    False,
    /// It keeps its last value in the same run. With no such value it is still an error.
    Hold,
}

/// How to read a trace. Where an option is not set, the reader works it out from the content, or
/// gives an error that names the option.
///
/// ```
/// use vigor_automata::{Dpa, SpecOptions};
/// use vigor_traces::{Missing, TraceOptions, TraceReader};
///
/// let dpa = Dpa::from_ltl("G(level < 5)", &SpecOptions::default())?;
/// let mut options = TraceOptions::default();
/// options.missing = Some(Missing::Hold);
/// let log = "time,level\n0,7\n1,\n".as_bytes();
/// let (mut reader, mut word) = (TraceReader::new(log, dpa.alphabet(), &options)?, Vec::new());
/// while reader.read(|letter, _| word.push(letter))? {}
/// assert_eq!(word, [dpa.alphabet().parse_letter("level == 7")?; 2]);
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TraceOptions {
    /// How the steps are written.
    pub format: Option<TraceFormat>,
    /// The name of the encoding of a text with no byte-order mark, such as `windows-1252`. By
    /// default it is UTF-8 or UTF-16.
    pub encoding: Option<String>,
    /// The column or key that holds whole letters.
    pub column: Option<String>,
    /// The column or key that names events: a bare name holds when the cell equals it. Read the
    /// specification with [`SpecOptions::events`](vigor_automata::SpecOptions::events) too.
    pub events: Option<String>,
    /// The column or key with one value for each run.
    pub by: Option<String>,
    /// What a missing value means. By default it is an error.
    pub missing: Option<Missing>,
    /// The column or key with each row's time, as a number or in ISO 8601.
    pub time: Option<String>,
    /// Whether to order the rows of each run by `time`. They are all kept in memory.
    pub sort: bool,
    /// The length of a tick of `time`. Each tick with no row is a step with every field missing.
    pub tick: Option<Tick>,
    /// Whether a table has no header. Its columns are then called `1`, `2` and so on.
    pub no_header: bool,
    /// The line on which a table's header starts, counted from 1.
    pub header_line: Option<usize>,
    /// The ASCII character between the cells of a table. A space stands for any run of blanks.
    pub separator: Option<char>,
    /// Whether the lines of a table that start with `#` or `//` are comments, or rows.
    pub comments: Option<bool>,
    /// Whether a quoted cell may go over several lines. If not, a stray quote is plain text.
    pub multiline: Option<bool>,
}

impl TraceOptions {
    /// Refuses options that make no sense together.
    pub(crate) fn check(&self) -> Result<()> {
        let needs_time = [("sort", self.sort), ("tick", self.tick.is_some())];
        if let Some((name, _)) = needs_time.iter().find(|(_, set)| *set && self.time.is_none()) {
            return Err(Error::input(message![option(name), " needs the time of each row"])
                .with_help(message!["name its column with ", option("time")]));
        }
        for (first, second, are_both_set) in [
            ("column", "events", self.column.is_some() && self.events.is_some()),
            ("no_header", "header_line", self.no_header && self.header_line.is_some()),
        ] {
            if are_both_set {
                let cause = message![option(first), " and ", option(second), " exclude each other"];
                return Err(Error::input(cause).with_help("leave out one"));
            }
        }
        if self.separator.is_some_and(|c| !c.is_ascii() || matches!(c, '"' | '\n' | '\r')) {
            return Err(Error::input(message![option("separator"), " cannot separate cells"])
                .with_help("use an ASCII character that is no quote and no line break"));
        }
        if self.header_line == Some(0) {
            return Err(Error::input(message![option("header_line"), " is 0"])
                .with_help("lines are counted from 1"));
        }
        Ok(())
    }

    /// Whether they name a column or a layout, which a list of letters does not have.
    pub(crate) fn imply_fields(&self) -> bool {
        self.columns().next().is_some()
            || self.no_header
            || self.header_line.is_some()
            || self.separator.is_some()
    }

    /// The columns that they name.
    pub(crate) fn columns(&self) -> impl Iterator<Item = &str> {
        [&self.column, &self.events, &self.by, &self.time].into_iter().flatten().map(String::as_str)
    }
}
