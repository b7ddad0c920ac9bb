//! `vigor model`.

use crate::cli::{Outcome, QueryArgs, SystemArgs, files, progress, summary};
use clap::ValueHint;
use omega_vigor::{Mealy, ModelOptions, Simulation};
use std::{
    io::{self, Write},
    path::PathBuf,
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
        let learned = outcome
            .map_err(|e| summary::salvage_model(e, &session, &self.queries, Some(&self.output)))?;
        progress::clear();
        let written =
            files::write(&self.output, |out| out.write_all(learned.machine.to_dot().as_bytes()));
        self.queries.write_stats(&learned.stats).and(written)?;
        let _ = writeln!(io::stderr(), "{}", summary::model_summary(&learned.stats));
        Ok(())
    }
}
