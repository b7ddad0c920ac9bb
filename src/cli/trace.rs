//! The arguments that say how to read traces.

use super::Outcome;
use clap::{Args, ValueEnum};
use omega_vigor::{Alphabet, Error, TraceFormat, TraceOptions, TraceReader};
use std::{
    io::{IsTerminal, Read},
    path::Path,
};

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// One letter a line
    Letters,
    /// A header, then one row a step
    Csv,
    /// One JSON object a line
    Jsonl,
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
}

impl TraceArgs {
    pub fn open(&self, path: &Path, alphabet: &Alphabet) -> Outcome<TraceReader<Box<dyn Read>>> {
        if path == Path::new("-") && std::io::stdin().is_terminal() {
            eprintln!("Reading the trace from the terminal: one letter a line, then Ctrl-D.");
        }
        let mut options = TraceOptions::default();
        options.format = self.trace_format.map(|format| match format {
            Format::Letters => TraceFormat::Letters,
            Format::Csv => TraceFormat::Csv,
            Format::Jsonl => TraceFormat::JsonLines,
        });
        options.encoding.clone_from(&self.encoding);
        options.column.clone_from(&self.column);
        Ok(TraceReader::open(path, alphabet, &options)?)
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
