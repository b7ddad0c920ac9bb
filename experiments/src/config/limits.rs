//! The `[limits]` table.

use super::numbers::Seconds;
use serde::{Deserialize, Serialize};
use vigor_automata::Limits;
use vigor_learner::LearnOptions;

/// What one run may use.
#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, default, expecting = "a table of limits")]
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
    pub fn start(&self) -> Limits {
        let mut limits = Limits::default().with_max_states(self.states);
        limits.deadline = Some(std::time::Instant::now() + self.seconds.duration());
        limits
    }
}
