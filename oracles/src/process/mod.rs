//! Programs as teachers and as learners, and the supervision that they share with live systems.
//!
//! A `Connection` exchanges lines with one program or server, and never blocks for good. A
//! `Supervisor` decides how long to wait and how often to try again. `jobs::share` spreads a batch
//! over several connections, one thread for each. All of it needs a Unix system.

mod connection;
mod each;
mod group;
pub(crate) mod jobs;
mod learner;
#[cfg_attr(not(unix), path = "os_other.rs")]
mod os;
mod streams;
mod supervisor;
mod tail;
mod teacher;

pub(crate) use connection::{Awaited, Connection};
pub use each::EachTeacher;
pub use learner::ProcessLearner;
pub(crate) use supervisor::{Attempt, Fault, Supervisor};
pub use teacher::ProcessTeacher;

use std::{
    path::PathBuf,
    time::{Duration, Instant},
};
use vigor_automata::Interrupt;

/// Where a live system is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Endpoint {
    /// Behind the standard input and output of this command, which `/bin/sh` runs.
    Command(String),
    /// Behind a TCP connection to this `HOST:PORT`.
    Address(String),
}

/// How to run a teacher program or a live system.
///
/// ```
/// # use vigor_oracles::process::ProcessOptions;
/// let mut options = ProcessOptions::default();
/// options.timeout = Some(std::time::Duration::from_secs(30));
/// (options.jobs, options.retries) = (4, 2);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProcessOptions {
    /// How long one answer may take. By default there is no limit.
    pub timeout: Option<Duration>,
    /// How many processes or connections share a batch of queries, from 1 to
    /// [`MAX_JOBS`](Self::MAX_JOBS).
    pub jobs: usize,
    /// How often to start again after a failure on one query or input. By default, never.
    pub retries: u32,
    /// The folder that the program runs in. By default, the current one.
    pub directory: Option<PathBuf>,
    /// When to give up, even in the middle of an answer. That counts as reaching a limit.
    pub deadline: Option<Instant>,
    /// It too can end the wait for an answer.
    pub interrupt: Option<Interrupt>,
}

impl Default for ProcessOptions {
    fn default() -> Self {
        Self {
            timeout: None,
            jobs: 1,
            retries: 0,
            directory: None,
            deadline: None,
            interrupt: None,
        }
    }
}

impl ProcessOptions {
    /// The most jobs. Each takes a thread and five open files.
    pub const MAX_JOBS: usize = 1024;
}
