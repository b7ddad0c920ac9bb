//! What learning a model cost.

use crate::{Seconds, Verdict};
use serde::{Deserialize, Serialize};

/// The statistics of learning a model. Counts are of what reached the system, after the cache and
/// the journal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ModelStats {
    /// The version of this record's JSON form, which is 1.
    pub version: u32,
    /// How far the result can be trusted.
    pub verdict: Verdict,
    /// The states of the result, or of the last hypothesis.
    pub states: usize,
    /// How many hypotheses were offered.
    pub rounds: usize,
    /// All resets.
    pub resets: u64,
    /// All inputs.
    pub steps: u64,
    /// The part of the resets that tested hypotheses.
    pub testing_resets: u64,
    /// The part of the steps that tested hypotheses.
    pub testing_steps: u64,
    /// The part of the resets that played a word again: to check a journal, to confirm a failed
    /// test, or in a vote. `max_queries` does not limit them.
    pub confirming_resets: u64,
    /// How many tests the last hypothesis passed.
    pub tests_passed: u64,
    /// If it passed a complete suite: it is right unless the system has more than this many states
    /// beyond its own.
    pub extra_states: Option<usize>,
    /// Steps that the journal answered.
    pub journal_hits: u64,
    /// Where the time went.
    pub seconds: Seconds,
    /// The hypotheses, in order.
    pub by_round: Vec<ModelRound>,
}

/// One hypothesis. Counts are totals at the moment when it was offered, before its tests.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ModelRound {
    /// Its states.
    pub states: usize,
    /// As in [`ModelStats`].
    pub resets: u64,
    /// As in [`ModelStats`].
    pub steps: u64,
    /// The inputs in the counterexample, if one was found.
    pub counterexample: Option<usize>,
}

/// The statistics of a run that has done nothing yet.
impl Default for ModelStats {
    fn default() -> Self {
        Self {
            version: 1,
            verdict: Verdict::Unfinished,
            states: 0,
            rounds: 0,
            resets: 0,
            steps: 0,
            testing_resets: 0,
            testing_steps: 0,
            confirming_resets: 0,
            tests_passed: 0,
            extra_states: None,
            journal_hits: 0,
            seconds: Seconds::default(),
            by_round: Vec::new(),
        }
    }
}
