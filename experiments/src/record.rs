//! One line of `results.jsonl`.

use crate::{
    config,
    grid::Run,
    manifest::Manifest,
    method::{Answers, Equivalence},
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json, value::RawValue};
use vigor_automata::{Error, ErrorKind};
use vigor_learner::{CounterexampleHandling, QueryCounts, Seconds, Stats};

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
    pub counterexamples: CounterexampleHandling,
    pub equivalence: Equivalence,
    pub answers: Answers,
    pub seed: u64,
    pub status: Status,
    pub error: Option<String>,
    pub exact: Option<bool>,
    pub target_states: Option<usize>,
    /// This brings the record's `version` and `algorithm`.
    #[serde(flatten)]
    pub stats: Stats,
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
        Self {
            run: run.index,
            group: grid.blocks[run.place.block].group.clone(),
            target: grid.target_name(run.place).into_owned(),
            n: grid.case(run.place).n,
            counterexamples: method.counterexamples,
            equivalence: method.equivalence,
            answers: method.answers,
            seed: run.seed,
            status: Status::Ok,
            error: None,
            exact: None,
            target_states: None,
            stats: Stats::blank(method.algorithm),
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

    /// Whether a run could have asked so many queries. More might overflow when they are added up.
    pub fn has_possible_counts(&self) -> bool {
        let rounds = self.stats.by_round.iter().map(|round| round.queries);
        rounds.chain([self.stats.queries]).all(|asked| {
            let QueryCounts {
                infix_rank, predominant_suffix, congruent, member, equivalent, ..
            } = asked;
            let counts = [infix_rank, predominant_suffix, congruent, member, equivalent];
            counts.into_iter().try_fold(0, u64::checked_add).is_some()
        })
    }

    pub fn seconds(&self) -> f64 {
        self.stats.seconds.learner + self.stats.seconds.teacher
    }

    /// The files beside `results.jsonl` that it names.
    pub fn attachments(&self) -> impl Iterator<Item = &str> {
        [&self.query_log, &self.automaton_file].into_iter().flatten().map(String::as_str)
    }

    /// Everything that two runs of the same thing have in common.
    pub fn without_times(mut self) -> Value {
        self.stats.seconds = Seconds::default();
        self.stats.by_round.iter_mut().for_each(|round| round.seconds = Seconds::default());
        json!(self)
    }
}
