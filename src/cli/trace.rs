//! The arguments that say how to read traces.

use super::Outcome;
use clap::{Args, ValueEnum};
use omega_vigor::{Error, Missing, Tick, TraceFormat, TraceOptions};
use std::{io::IsTerminal, path::Path};

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// One letter a line
    Letters,
    /// A header, then one row a step
    Csv,
    /// One JSON object a line
    Jsonl,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum MissingValue {
    /// It is false, and equal to nothing
    False,
    /// It keeps its last value in the run
    Hold,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading traces")]
pub struct TraceArgs {
    /// How the steps are written [default: the content tells]
    #[arg(long, value_enum, value_name = "FORMAT")]
    trace_format: Option<Format>,

    /// The code page, such as windows-1252 [default: UTF-8 or UTF-16]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,

    /// The column or key that holds whole letters
    #[arg(long, value_name = "NAME")]
    column: Option<String>,

    /// The column or key of events: a bare name holds when the cell equals it
    #[arg(long, value_name = "COLUMN")]
    events: Option<String>,

    /// Make one run for each value of this column or key
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,

    /// What an absent key or an empty cell means [default: an error]
    #[arg(long, value_enum, value_name = "MEANING")]
    missing: Option<MissingValue>,

    /// The column or key of times, as numbers or in ISO 8601
    #[arg(long, value_name = "COLUMN")]
    time: Option<String>,

    /// Order the rows of each run by --time
    #[arg(long)]
    sort: bool,

    /// Add an empty step for each stretch of this length with no row, such as 1 or 500ms
    #[arg(long, value_name = "D")]
    tick: Option<Tick>,

    /// The table has no header: its columns are 1, 2 and so on
    #[arg(long)]
    no_header: bool,

    /// The line of the table's header [default: the content tells]
    #[arg(long, value_name = "N")]
    header_line: Option<usize>,

    /// The character between cells, or `tab` or `space` [default: the content tells]
    #[arg(long, value_name = "CHARACTER", value_parser = separator)]
    separator: Option<char>,

    /// Whether a table's lines that start with # or // are comments [default: the content tells]
    #[arg(long, value_name = "BOOL")]
    comments: Option<bool>,

    /// Whether a quoted cell may go over several lines [default: the content tells]
    #[arg(long, value_name = "BOOL")]
    multiline: Option<bool>,
}

fn separator(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().map_err(|_| "write one character, `tab` or `space`"),
    }
}

impl TraceArgs {
    pub fn options(&self) -> TraceOptions {
        let mut options = TraceOptions::default();
        options.format = self.trace_format.map(|format| match format {
            Format::Letters => TraceFormat::Letters,
            Format::Csv => TraceFormat::Csv,
            Format::Jsonl => TraceFormat::JsonLines,
        });
        options.missing = self.missing.map(|missing| match missing {
            MissingValue::False => Missing::False,
            MissingValue::Hold => Missing::Hold,
        });
        options.encoding.clone_from(&self.encoding);
        options.column.clone_from(&self.column);
        options.events.clone_from(&self.events);
        options.by.clone_from(&self.by);
        options.time.clone_from(&self.time);
        options.sort = self.sort;
        options.tick = self.tick;
        options.no_header = self.no_header;
        options.header_line = self.header_line;
        options.separator = self.separator;
        options.comments = self.comments;
        options.multiline = self.multiline;
        options
    }

    /// Whether the specification must be read with its names excluding each other.
    pub fn has_events(&self) -> bool {
        self.events.is_some()
    }

    pub fn by(&self) -> Option<&str> {
        self.by.as_deref()
    }

    pub fn has_time(&self) -> bool {
        self.time.is_some()
    }
}

pub fn prompt_at_terminal(path: &Path) {
    if path == Path::new("-") && std::io::stdin().is_terminal() {
        eprintln!("Reading the trace from the terminal: one letter a line, then Ctrl-D.");
    }
}

/// Refuses inputs of which several are standard input.
pub fn one_standard_input<'a>(paths: impl IntoIterator<Item = &'a std::path::PathBuf>) -> Outcome {
    if paths.into_iter().filter(|path| *path == Path::new("-")).count() > 1 {
        Err(Error::input("standard input can hold only the specification or one trace")
            .with_help("put the rest in files"))?;
    }
    Ok(())
}
