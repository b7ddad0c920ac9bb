//! Programs as teachers.

mod each;
mod group;
mod job;
mod pool;
mod tail;
mod teacher;

pub use each::EachTeacher;
pub use teacher::ProcessTeacher;

use crate::protocol::clipped;
use std::{
    path::PathBuf,
    process::ExitStatus,
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};
use vigor_automata::Limits;
use vigor_learner::TeacherError;

/// How to run a teacher program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProcessOptions {
    /// How long one answer may take. By default there is no limit.
    pub timeout: Option<Duration>,
    /// How many processes share a batch of queries, from 1 to [`MAX_JOBS`](Self::MAX_JOBS).
    pub jobs: usize,
    /// How often the program is started again after it fails on one query. By default, never.
    pub retries: u32,
    /// The folder that the program runs in. By default, the current one.
    pub directory: Option<PathBuf>,
    /// When to give up with [`TeacherError::Limit`], even in the middle of an answer.
    pub deadline: Option<Instant>,
}

impl Default for ProcessOptions {
    fn default() -> Self {
        Self { timeout: None, jobs: 1, retries: 0, directory: None, deadline: None }
    }
}

impl ProcessOptions {
    /// The most jobs. Each takes a few threads and open files.
    pub const MAX_JOBS: usize = 1024;
}

/// With no timeout, a silence this long is reported once.
const LONG_SILENCE: Duration = Duration::from_secs(10);

/// One failure of a program to answer.
#[derive(Debug)]
struct Fault {
    cause: String,
    stderr: String,
}

/// A command, and the rules for waiting on it and for giving up.
#[derive(Debug)]
struct Program {
    command: String,
    options: ProcessOptions,
    silence_reported: AtomicBool,
}

impl Program {
    fn new(command: &str, options: &ProcessOptions) -> Self {
        let jobs = options.jobs.clamp(1, ProcessOptions::MAX_JOBS);
        let options = ProcessOptions { jobs, ..options.clone() };
        Self { command: command.to_owned(), options, silence_reported: AtomicBool::new(false) }
    }

    fn check_deadline(&self) -> Result<(), TeacherError> {
        let mut limits = Limits::default();
        limits.deadline = self.options.deadline;
        Ok(limits.check_deadline()?)
    }

    /// The cause of failure, if an answer that was due `since` then is too late by now.
    fn overdue(&self, since: Instant, query: impl FnOnce() -> String) -> Option<String> {
        let waited = since.elapsed();
        let Some(timeout) = self.options.timeout else {
            if waited > LONG_SILENCE && !self.silence_reported.swap(true, Ordering::Relaxed) {
                tracing::warn!(
                    "still waiting for the answer to {}; a teacher must flush each answer, and \
                     --timeout limits the wait",
                    clipped(&query())
                );
            }
            return None;
        };
        let seconds = timeout.as_secs_f64();
        (waited > timeout).then(|| {
            format!(
                "it timed out: no answer came within {seconds} s\n  help: allow more with \
                 --timeout, and check that the teacher flushes each answer"
            )
        })
    }

    /// Returns after a pause if a query that has failed this often may be tried again.
    fn retry(&self, query: &str, fault: &Fault, failures: u32) -> Result<(), TeacherError> {
        let retries = self.options.retries;
        if failures > retries {
            let tries = if retries > 0 { format!(", {failures} times") } else { String::new() };
            return Err(self.failure(&format!("{}{tries}", clipped(query)), fault));
        }
        let cause = fault.cause.lines().next().unwrap_or("").replace(char::is_control, " ");
        let query = clipped(query);
        tracing::warn!("the teacher failed on {query}: {cause}; retry {failures} of {retries}");
        std::thread::sleep(Duration::from_millis(50) * failures.min(20));
        self.check_deadline()
    }

    fn failure(&self, query: &str, Fault { cause, stderr }: &Fault) -> TeacherError {
        let command = clipped(&self.command);
        TeacherError::Failed(format!(
            "the teacher failed on {query}: {cause}\n  command: {command}{stderr}"
        ))
    }
}

fn describe_exit(status: ExitStatus) -> String {
    match status.code() {
        Some(126) => "it exited with status 126 (not executable)".to_owned(),
        Some(127) => "it exited with status 127 (command not found)".to_owned(),
        Some(code) => format!("it exited with status {code}"),
        None => format!("it was killed ({status})"),
    }
}
