//! One line of `results.jsonl`.

use crate::{
    config,
    grid::Run,
    manifest::Manifest,
    method::{Answers, Equivalence},
    stats::RunStats,
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json, value::RawValue};
use std::path::{Component, Path, PathBuf};
use vigor_automata::{Error, ErrorKind};
use vigor_learner::CounterexampleHandling;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Ok,
    Limit,
    Failed,
}

/// What one run did. docs/experiments.md explains each field.
#[derive(Debug, Serialize, Deserialize)]
pub struct Record {
    pub run: usize,
    pub group: String,
    pub target: String,
    pub n: Option<usize>,
    pub variant: Option<String>,
    pub program: Option<String>,
    pub counterexamples: Option<CounterexampleHandling>,
    pub equivalence: Equivalence,
    pub answers: Option<Answers>,
    pub seed: u64,
    pub status: Status,
    pub error: Option<String>,
    pub exact: Option<bool>,
    pub target_states: Option<usize>,
    /// This brings the record's `version` and `algorithm`.
    #[serde(flatten)]
    pub stats: RunStats,
    pub vigor: String,
    pub config: String,
    pub query_log: Option<String>,
    pub automaton_file: Option<String>,
    pub automaton: Option<Box<RawValue>>,
}

impl Record {
    /// The record of a run that has done nothing yet.
    pub fn blank(manifest: &Manifest, run: &Run) -> Self {
        let (grid, method) = (&manifest.grid, run.method);
        let block = &grid.blocks[run.place.block];
        Self {
            run: run.index,
            group: block.group.clone(),
            target: grid.target_name(run.place),
            n: grid.case(run.place).n,
            variant: Some(block.variant.clone()).filter(|variant| !variant.is_empty()),
            program: method.program.as_ref().map(|program| program.name.clone()),
            counterexamples: method.language.and_then(|language| language.counterexamples),
            equivalence: method.equivalence,
            answers: method.language.map(|language| language.answers),
            seed: run.seed,
            status: Status::Ok,
            error: None,
            exact: None,
            target_states: None,
            stats: RunStats::blank(method),
            vigor: env!("CARGO_PKG_VERSION").to_owned(),
            config: manifest.config.clone(),
            query_log: None,
            automaton_file: None,
            automaton: None,
        }
    }

    pub fn fail(&mut self, error: &Error) {
        self.status = if error.kind() == ErrorKind::Limit { Status::Limit } else { Status::Failed };
        self.error = Some(error.display_with(&config::spell_option));
    }

    /// The files beside `results.jsonl` that it names.
    pub fn attachments(&self) -> impl Iterator<Item = &str> {
        [&self.query_log, &self.automaton_file].into_iter().flatten().map(String::as_str)
    }

    /// Everything that two runs of the same thing have in common.
    pub fn without_times(&self) -> Value {
        let mut record = json!(self);
        record["seconds"].take();
        let rounds = record["by_round"].as_array_mut().into_iter().flatten();
        rounds.for_each(|round| drop(round["seconds"].take()));
        record
    }
}

/// The path of a run's log, within its folder.
pub fn log_name(run: usize) -> String {
    format!("logs/run-{run}.jsonl")
}

/// Where a file that a record names is, unless the name would lead out of the folder.
pub fn attachment(folder: &Path, name: &str) -> Option<PathBuf> {
    let parts: Vec<_> = Path::new(name).components().collect();
    let is_inside = matches!(parts[..], [Component::Normal(folder), Component::Normal(_)]
        if folder == "logs" || folder == "automata");
    is_inside.then(|| folder.join(name))
}
