//! Where an automaton goes, and in which format.

use super::{Outcome, progress};
use clap::{Args, ValueEnum};
use omega_vigor::VigorDpa;
use std::{io::Write, path::PathBuf};
use vigor_automata::files::write_atomically;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// The vigor DPA, which vigor reads back
    Json,
    /// The vigor DPA, for Spot and other tools
    Hoa,
}

#[derive(Debug, Args)]
pub struct OutputArgs {
    /// Write the automaton to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,

    /// The automaton's format [default: from FILE's extension, else text]
    #[arg(long, value_enum)]
    pub format: Option<Format>,

    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    pub json: bool,
}

impl OutputArgs {
    pub fn write(&self, vigor: &VigorDpa) -> Outcome {
        let text = match self.format {
            Some(Format::Hoa) => vigor.to_hoa()?,
            _ => vigor.to_json()?,
        };
        match &self.output {
            Some(path) => Ok(write_atomically(path, |out| out.write_all(text.as_bytes()))?),
            None => print(&text),
        }
    }
}

/// Prints results. Colours are dropped unless standard output is a terminal that shows them.
pub fn print(text: &str) -> Outcome {
    progress::clear();
    let mut out = anstream::stdout().lock();
    out.write_all(text.as_bytes())?;
    Ok(out.flush()?)
}
