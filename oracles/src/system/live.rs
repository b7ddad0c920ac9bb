//! A program or a server as a [`System`].

use super::{Endpoint, Reset, job::Job, setup::Setup};
use crate::process::{
    Connection, ProcessOptions,
    jobs::{self, Batch},
};
use vigor_automata::{Letter, Result};
use vigor_learner::mealy::{RunSink, System};

/// A system behind a program's pipes or a TCP connection. It is sent each input as a line, and
/// answers with one line, which is trimmed. It needs a Unix system.
///
/// It is started or connected to on first use. A retry starts it afresh and replays the word from a
/// reset. Its processes end when this is dropped, or when the current process ends.
///
/// ```
/// # use vigor_automata::Letter;
/// # use vigor_learner::mealy::System;
/// # use vigor_oracles::{process::ProcessOptions, system::{Endpoint, LiveSystem, Reset}};
/// # #[cfg(unix)] {
/// let script = "last=nothing; while read -r input; do echo $last; last=$input; done";
/// let (endpoint, options) = (Endpoint::Command(script.into()), ProcessOptions::default());
/// let mut system = LiveSystem::new(endpoint, ["a", "b"], Reset::Restart, &options)?;
/// let (a, b) = (Letter::new(0), Letter::new(1));
/// system.reset()?;
/// assert_eq!([system.step(b)?, system.step(a)?], ["nothing", "b"]);
/// system.reset()?;
/// assert_eq!(system.step(a)?, "nothing");
/// # }
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Debug)]
pub struct LiveSystem {
    setup: Setup,
    /// The first takes single steps, and all share a batch.
    jobs: Vec<Job>,
}

impl LiveSystem {
    /// The system at `endpoint` that takes these inputs. With several
    /// [jobs](ProcessOptions::jobs), its copies must not disturb each other.
    pub fn new(
        endpoint: Endpoint,
        inputs: impl IntoIterator<Item = impl Into<String>>,
        reset: Reset,
        options: &ProcessOptions,
    ) -> Result<Self> {
        let inputs = inputs.into_iter().map(Into::into).collect();
        let setup = Setup::new(endpoint, inputs, reset, options)?;
        let jobs = (0..setup.supervisor.options.jobs).map(|_| Job::default()).collect();
        Ok(Self { setup, jobs })
    }
}

impl System for LiveSystem {
    fn inputs(&self) -> &[String] {
        &self.setup.inputs
    }

    fn reset(&mut self) -> Result<()> {
        self.jobs[0].end_word(&self.setup).map(drop)
    }

    fn step(&mut self, input: Letter) -> Result<String> {
        self.jobs[0].step(&self.setup, input)
    }

    fn run_batch(&mut self, words: &[Vec<Letter>], done: &mut RunSink) -> Result<()> {
        let Self { setup, jobs } = self;
        let work = |job: &mut Job, batch: &Batch, deliver: &mut RunSink| {
            batch.one_by_one().try_for_each(|index| deliver(index, job.run(setup, &words[index])?))
        };
        jobs::share(&setup.supervisor, jobs, words.len(), work, done)
    }
}

impl Drop for LiveSystem {
    fn drop(&mut self) {
        Connection::close_all(self.jobs.drain(..).filter_map(|job| job.connection));
    }
}
