//! The `[limits]` table.

use super::{choices::Choices, numbers::Seconds, varied::Varied};
use serde::{Deserialize, Serialize};
use vigor_automata::{Interrupt, Limits};
use vigor_learner::LearnOptions;

/// What one run may use.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct RunLimits {
    pub seconds: Seconds,
    pub queries: u64,
    pub states: usize,
    pub depth: usize,
}

impl Default for RunLimits {
    fn default() -> Self {
        Self {
            seconds: Seconds(600.0),
            queries: LearnOptions::DEFAULT_MAX_QUERIES,
            states: Limits::DEFAULT_MAX_STATES,
            depth: LearnOptions::DEFAULT_MAX_DEPTH,
        }
    }
}

impl RunLimits {
    /// The limits of work that starts now.
    pub fn start(&self, interrupt: Option<Interrupt>) -> Limits {
        let mut limits = Limits::default().with_max_states(self.states);
        limits.deadline = Some(std::time::Instant::now() + self.seconds.duration());
        limits.interrupt = interrupt;
        limits
    }
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table of limits")]
pub struct LimitKeys {
    seconds: Option<Choices<Seconds>>,
    queries: Option<Choices<u64>>,
    states: Option<Choices<usize>>,
    depth: Option<Choices<usize>>,
}

impl LimitKeys {
    pub fn varied(self) -> Varied<RunLimits> {
        Varied::<RunLimits>::default()
            .with("limits.seconds", self.seconds, |limits, most| limits.seconds = most)
            .with("limits.queries", self.queries, |limits, most| limits.queries = most)
            .with("limits.states", self.states, |limits, most| limits.states = most)
            .with("limits.depth", self.depth, |limits, most| limits.depth = most)
    }
}
