//! Doing the runs that a folder lacks, on several threads.
//!
//! Threads take runs in grid order, so the runs of a target go side by side and share its
//! preparation. Each record is appended as soon as its run ends.

use crate::{
    folder::Folder,
    grid::{Place, Run},
    growth,
    perform::{SharedTarget, perform},
    plan::Plan,
    record::Status,
    report::{self, Findings, Summary},
    shard::Shard,
    tally::Tally,
};
use std::{
    num::NonZeroUsize,
    path::Path,
    sync::{Mutex, PoisonError},
};
use vigor_automata::{Error, Result, message, option};

/// As much as a main thread has, so that what `vigor learn` can do works here too.
const STACK_BYTES: usize = 8 << 20;

/// Which runs of an experiment to do, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// The part of the grid. By default all of it.
    pub shard: Shard,
    /// How many runs go at once. By default one for each core, or just one if a target is behind
    /// a TCP connection.
    pub jobs: Option<NonZeroUsize>,
    /// Whether to repeat the runs that failed or reached a limit.
    pub retry: bool,
}

/// How far the runs of a shard are.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The runs that have a record, from now or from before.
    pub done: Tally,
    /// How many of them are from before.
    pub resumed: usize,
    /// The runs in the shard.
    pub total: usize,
}

/// What the threads share.
struct Work<'a, I> {
    runs: I,
    /// The target of the run that was handed out last.
    target: Option<(Place, SharedTarget<'a>)>,
    folder: Folder,
    progress: Progress,
    /// What stops every thread.
    fatal: Option<Error>,
}

impl<'a, I: Iterator<Item = Run<'a>>> Work<'a, I> {
    fn next(&mut self, retry: bool) -> Option<(Run<'a>, SharedTarget<'a>)> {
        let run = self.runs.find(|run| kept(&self.folder, run, retry).is_none())?;
        self.target.take_if(|(place, _)| *place != run.place);
        let (_, target) = self.target.get_or_insert_with(|| (run.place, SharedTarget::default()));
        self.fatal.is_none().then(|| (run, target.clone()))
    }
}

/// The status of a run that need not be done.
fn kept(folder: &Folder, run: &Run, retry: bool) -> Option<Status> {
    folder.status(run.index).filter(|&status| !retry || status == Status::Ok)
}

pub fn run(
    plan: &Plan,
    out: &Path,
    &RunOptions { shard, jobs, retry }: &RunOptions,
    observe: &(dyn Fn(Progress) + Sync),
) -> Result<Summary> {
    let (folder, set_aside) = growth::open(out, &plan.manifest, Some(&plan.base))?;
    let runs = || plan.manifest.grid.runs_of(shard);
    let mut progress = Progress { total: runs().count(), ..Progress::default() };
    let before = runs().filter_map(|run| kept(&folder, &run, retry));
    before.for_each(|status| progress.done.count(status, None));
    progress.resumed = progress.done.runs;
    observe(progress);

    let cores = std::thread::available_parallelism().ok().filter(|_| !plan.shares_a_server());
    let jobs = jobs.or(cores).map_or(1, usize::from);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(jobs.min(progress.total.max(1)))
        .stack_size(STACK_BYTES)
        .build()
        .map_err(|error| {
            Error::input(format!("cannot start {jobs} threads: {error}"))
                .with_help(message!["lower ", option("jobs")])
        })?;
    let work = Mutex::new(Work { runs: runs(), target: None, folder, progress, fatal: None });
    let locked = || work.lock().unwrap_or_else(PoisonError::into_inner);
    let next = || locked().next(retry);
    // One loop on each thread, not a parallel iterator: a learner that waits for its own
    // parallel work would steal whole runs meanwhile, and be timed for them.
    pool.broadcast(|_| {
        while let Some((run, target)) = next() {
            let outcome = perform(plan, &run, &target, out).map(|record| {
                let json = serde_json::to_string(&record).expect("a record has string keys");
                (record, json + "\n")
            });
            let work = &mut *locked();
            let stored = outcome.and_then(|(record, json)| {
                work.folder.append(record.run, record.status, json.as_bytes())?;
                work.progress.done.count(record.status, record.exact);
                observe(work.progress);
                Ok(())
            });
            work.fatal = work.fatal.take().or(stored.err());
        }
    });
    let Work { mut folder, fatal, .. } = work.into_inner().unwrap_or_else(PoisonError::into_inner);
    fatal.map_or(Ok(()), Err)?;
    report::write(&mut folder, &plan.manifest, shard, Findings { set_aside, ..Findings::default() })
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fs;

    #[test]
    fn a_panic_fails_its_runs_and_the_rest_go_on() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("config.toml");
        let config = "algorithms = 'table'\nseeds = 2\ntargets = [{ ltl = ['GFa', 'FGa'] }]";
        fs::write(&path, config).unwrap();
        let mut plan = Plan::load(&path).unwrap();
        // The grid now has a case that its table lacks, so preparing that one indexes out of bounds.
        plan.manifest.grid.blocks[0].cases.push(crate::grid::Case {
            name: "extra".into(),
            n: None,
            digest: None,
            is_formula: false,
        });
        let tally = run(&plan, folder.path(), &RunOptions::default(), &|_| {}).unwrap().tally;
        assert_eq!((tally.ok, tally.failed), (4, 2));
        let results = fs::read_to_string(folder.path().join("results.jsonl")).unwrap();
        assert_eq!(results.matches("a bug in vigor: index out of bounds").count(), 2);
    }
}
