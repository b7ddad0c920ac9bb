//! `vigor advise`.

mod report;

use crate::cli::{Outcome, SpecArgs, TraceArgs, one_standard_input, results};
use omega_vigor::{Advisor, Alphabet, Error, Letter, Word};
use report::Report;
use std::{
    io::{self, Write},
    num::NonZeroUsize,
    path::PathBuf,
};

/// Rank the next letters by the best value still within reach
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  vigor advise --ltl 'G(req -> F grant)' -w '{req}; {}'
  tail -f run.csv | vigor advise spec.hoa --trace - --steps --top 1 --json")]
pub struct Advise {
    #[command(flatten)]
    spec: SpecArgs,

    /// The letters so far, written as `a; b`, as `{req}; {}` or as `ab` [default: none]
    #[arg(short, long, value_name = "HISTORY", visible_alias = "history")]
    word: Option<String>,

    /// Read the history, or the rest of it, from a trace, or - for standard input
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    trace: Option<PathBuf>,

    /// Advise before the trace and after each step as it arrives, with no witnesses
    #[arg(long, requires = "trace")]
    steps: bool,

    /// Show only the best N letters
    #[arg(long, value_name = "N", value_parser = crate::cli::at_least_one)]
    top: Option<NonZeroUsize>,

    /// Print the advice as one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    reading: TraceArgs,
}

impl Advise {
    pub fn run(self) -> Outcome {
        one_standard_input(self.spec.path.iter().chain(&self.trace))?;
        let vigor = self.spec.build()?;
        let (alphabet, history) = (vigor.alphabet(), self.history(vigor.alphabet())?);
        let mut advisor = Advisor::new(&vigor, &self.spec.limits())?;
        history.into_iter().for_each(|letter| advisor.step(letter));
        let (mut out, _) = results();
        if self.steps {
            self.write(&mut out, &advisor, alphabet)?;
            out.flush()?;
        }
        if let Some(path) = &self.trace {
            let (mut reader, mut more) = (self.reading.open(path, alphabet)?, true);
            while more {
                let mut written = Ok(());
                let read = reader.read(|letter, _| {
                    advisor.step(letter);
                    if self.steps && written.is_ok() {
                        written = self.write(&mut out, &advisor, alphabet);
                    }
                });
                written.and_then(|()| out.flush())?;
                more = read?;
            }
        }
        if !self.steps {
            self.write(&mut out, &advisor, alphabet)?;
        }
        Ok(out.flush()?)
    }

    fn history(&self, alphabet: &Alphabet) -> Result<Vec<Letter>, Error> {
        let word = alphabet.parse_word(self.word.as_deref().unwrap_or(""));
        word.and_then(|word| match word {
            Word::Finite(letters) => Ok(letters),
            Word::Lasso(_) => Err(Error::input("a history is finite, but this word has a cycle")
                .with_help("leave the cycle out, or give the word to `vigor value`")),
        })
        .map_err(|error| error.in_file("--word"))
    }

    fn write(&self, out: &mut dyn Write, advisor: &Advisor, alphabet: &Alphabet) -> io::Result<()> {
        let top = self.top.map_or(usize::MAX, NonZeroUsize::get);
        let report = Report::new(advisor, alphabet, top, !self.steps);
        match self.json {
            true => writeln!(out, "{}", report.to_json()),
            false => report.write_text(out).and_then(|()| match self.steps {
                true => writeln!(out),
                false => Ok(()),
            }),
        }
    }
}
