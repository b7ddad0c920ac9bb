//! `vigor model`.

mod summary;

pub use summary::summary;

use crate::cli::{Failure, Outcome, QueryArgs, SystemArgs, files, progress};
use clap::ValueHint;
use omega_vigor::{Error, ErrorKind, Mealy, ModelOptions, ModelSession, Simulation};
use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

const EXAMPLES: &str = "\
Examples:
  vigor model --system 'python3 adapter.py' --inputs open,send,close -o model.dot
  vigor model --connect localhost:7000 --inputs-file inputs.txt --reset RESET --journal runs.jsonl
  vigor model known.dot --stats -";

/// Learn a system's Mealy machine
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Model {
    /// A model in DOT that acts as an exact teacher, to count queries
    #[arg(value_name = "MODEL", conflicts_with = "live", value_hint = ValueHint::FilePath)]
    model: Option<PathBuf>,

    /// Write the model to FILE, in DOT, instead of standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    #[arg(default_value = "-", hide_default_value = true)]
    output: PathBuf,

    /// Stop with status 4 if the model has more states
    #[arg(long, value_name = "N", default_value_t = ModelOptions::DEFAULT_MAX_STATES)]
    max_states: usize,

    #[command(flatten)]
    system: SystemArgs,

    #[command(flatten)]
    queries: QueryArgs,
}

impl Model {
    pub fn run(self) -> Outcome {
        self.queries.check_files(&[
            ("MODEL", self.model.as_deref()),
            ("--inputs-file", self.system.inputs_file()),
            ("--output", Some(&self.output)),
        ])?;
        files::check_writable(&self.output)?;
        let limits = progress::limits(self.max_states);
        let mut session = match &self.model {
            Some(path) => {
                let teacher = Simulation::exact(Mealy::read(path)?);
                self.system.session_on(teacher, &self.queries, limits)?
            }
            None => self.system.session(&self.queries, limits)?,
        };
        let outcome = session.learn();
        let learned =
            outcome.map_err(|e| salvage(e, &session, &self.queries, Some(&self.output)))?;
        progress::clear();
        let written = write(&self.output, &learned.machine.to_dot());
        self.queries.write_stats(&learned.stats).and(written)?;
        let _ = writeln!(io::stderr(), "{}", summary(&learned.stats));
        Ok(())
    }
}

fn write(path: &Path, dot: &str) -> Outcome {
    files::write(path, |out| out.write_all(dot.as_bytes()))
}

/// Writes what a run that ended early has to show: its statistics, and at a limit its last
/// hypothesis, if that has an `output`. The cause decides the exit status.
pub fn salvage(
    mut error: Error,
    session: &ModelSession,
    queries: &QueryArgs,
    output: Option<&Path>,
) -> Failure {
    progress::clear();
    if let (ErrorKind::Limit, Some(output)) = (error.kind(), output) {
        match session.last_hypothesis().map(|last| write(output, &last.to_unfinished_dot())) {
            None => error = error.with_note("note: there is no hypothesis yet"),
            Some(Ok(())) => {
                let note = "note: the output is the last hypothesis, marked unfinished";
                error = error.with_note(note);
            }
            Some(Err(failure)) => drop(failure.report()),
        }
    }
    if let Err(failure) = queries.write_stats(&session.stats()) {
        failure.report();
    }
    // An error that is about the journal has its own advice.
    if let (Some(journal), None) = (&queries.journal, error.file()) {
        let advice = match error.kind() {
            ErrorKind::Contradiction => "a wrong one stays until a vote or you remove it",
            _ => "running again resumes",
        };
        let journal = journal.display();
        error = error.with_note(format!("note: the runs so far are in {journal}; {advice}"));
    }
    error.into()
}
