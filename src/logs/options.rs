//! What to keep of each run.

use std::num::NonZeroUsize;
use vigor_automata::Limits;

/// How a [`LogMonitor`](crate::LogMonitor) scores. How logs are read is up to
/// [`TraceOptions`](crate::TraceOptions).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MonitorOptions {
    /// Also score every so many consecutive steps. It takes a byte for each step in a window.
    pub window: Option<NonZeroUsize>,
    /// Keep each run's colours for a picture, in at most 16 KiB.
    #[cfg(feature = "pictures")]
    pub timeline: bool,
    /// Score a run against a requirement only until it is satisfied or violated.
    pub until_settled: bool,
    /// The most runs, where a run counts once for each requirement.
    pub max_runs: usize,
    /// They bound the analysis of each requirement.
    pub limits: Limits,
}

impl MonitorOptions {
    /// The default of [`max_runs`](Self::max_runs). A run takes some 300 bytes for each
    /// requirement, so this many stay below 1 GB.
    pub const DEFAULT_MAX_RUNS: usize = 2_000_000;
}

impl Default for MonitorOptions {
    fn default() -> Self {
        Self {
            window: None,
            #[cfg(feature = "pictures")]
            timeline: false,
            until_settled: false,
            max_runs: Self::DEFAULT_MAX_RUNS,
            limits: Limits::default(),
        }
    }
}
