//! `vigor advise`.

mod report;

use crate::cli::{
    Outcome, SpecArgs, TraceArgs, one_standard_input, results, trace::prompt_at_terminal,
};
use omega_vigor::{
    Advisor, Alphabet, Error, Letter, LogReader, Time, VigorDpa, Word, files::display_name, records,
};
use report::Report;
use serde_json::{Value, json};
use std::{
    io::{self, Write},
    num::NonZeroUsize,
    path::{Path, PathBuf},
};

/// A witness spells out the whole history, so two rows far apart could otherwise fill the memory.
const MOST_GAP_STEPS: u64 = 1_000_000;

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

/// One run of the trace so far.
#[derive(Clone)]
struct Run {
    advisor: Advisor,
    /// Its value in the column of `--by`.
    name: Option<String>,
    /// The time of its last step.
    time: Option<Time>,
}

impl Advise {
    pub fn run(self) -> Outcome {
        one_standard_input(self.spec.path.iter().chain(&self.trace))?;
        let mut options = self.spec.options()?;
        options.events = self.reading.has_events();
        let vigor = VigorDpa::build(&self.spec.dpa_with(&options)?, &options.limits)?;
        let (alphabet, history) = (vigor.alphabet(), self.history(vigor.alphabet())?);
        let mut advisor = Advisor::new(&vigor, &options.limits)?;
        history.into_iter().for_each(|letter| advisor.step(letter));
        let start = Run { advisor, name: None, time: None };

        let (mut out, _) = results();
        if self.steps {
            self.write(&mut out, &start, alphabet)?;
            out.flush()?;
        }
        let mut runs = match &self.trace {
            Some(path) => self.follow(path, &start, alphabet, &mut out)?,
            None => Vec::new(),
        };
        if !self.steps {
            runs.extend(runs.is_empty().then_some(start));
            runs.iter().try_for_each(|run| self.write(&mut out, run, alphabet))?;
        }
        Ok(out.flush()?)
    }

    /// Reads a trace, each of whose runs goes on from `start`.
    fn follow(
        &self,
        path: &Path,
        start: &Run,
        alphabet: &Alphabet,
        out: &mut dyn Write,
    ) -> Outcome<Vec<Run>> {
        prompt_at_terminal(path);
        let mut reader =
            LogReader::open(path, std::slice::from_ref(alphabet), &self.reading.options())?;
        let (mut runs, mut gap_steps) = (Vec::<Run>::new(), 0);
        loop {
            let mut outcome: Outcome = Ok(());
            let more = reader.read(|step| {
                if outcome.is_err() {
                    return;
                }
                gap_steps += if step.is_gap { step.count } else { 0 };
                if gap_steps > MOST_GAP_STEPS {
                    outcome =
                        Err(too_many_gaps().on_line(step.line).in_file(display_name(path)).into());
                    return;
                }
                if step.run == runs.len() {
                    runs.push(Run { name: step.run_name.map(str::to_owned), ..start.clone() });
                }
                let run = &mut runs[step.run];
                (0..step.count).for_each(|_| run.advisor.step(step.letters[0]));
                run.time = step.time_at(step.count - 1);
                if self.steps {
                    outcome = self.write(out, run, alphabet).map_err(Into::into);
                }
            });
            out.flush()?;
            outcome?;
            if !more? {
                return Ok(runs);
            }
        }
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

    fn write(&self, out: &mut dyn Write, run: &Run, alphabet: &Alphabet) -> io::Result<()> {
        let top = self.top.map_or(usize::MAX, NonZeroUsize::get);
        if self.json {
            let name = run.name.as_ref().map(|name| ("run".to_owned(), json!(name)));
            let time = run.time.map(|time| ("time".to_owned(), json!(time)));
            let advice = records::advice(&run.advisor, alphabet, top, !self.steps);
            return writeln!(
                out,
                "{}",
                Value::from_iter(name.into_iter().chain(time).chain(advice))
            );
        }
        let report = Report::new(&run.advisor, alphabet, top, !self.steps)
            .of_run(run.name.as_deref(), run.time);
        report.write_text(out)?;
        if self.steps || run.name.is_some() { writeln!(out) } else { Ok(()) }
    }
}

fn too_many_gaps() -> Error {
    Error::limit(format!("the gaps add more than {MOST_GAP_STEPS} steps to the history"))
        .with_help("give a longer --tick, or advise on the end of the trace")
}
