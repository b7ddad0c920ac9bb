//! Doing the runs that a folder lacks.

use crate::{
    Experiment, Shard, Summary,
    folder::{Folder, io_error},
    grid::{Place, Run},
    method::Equivalence,
    record::{Record, Status},
    report::{self, Tally},
    target::{Target, is_exact},
};
use serde_json::value::RawValue;
use std::{
    fs, io,
    num::NonZeroUsize,
    panic::{AssertUnwindSafe, catch_unwind},
    path::Path,
    sync::{Arc, Mutex, MutexGuard, OnceLock},
};
use vigor_automata::{Error, Result, files};
use vigor_learner::{LearnOptions, Learned, TeacherError};
use vigor_oracles::Restricted;

/// A larger automaton gets a file, so that a record stays small enough to load thousands.
const MAX_INLINE_EDGES: usize = 2000;

/// As much as a main thread has, so that what `vigor learn` can do works here too.
const STACK_BYTES: usize = 8 << 20;

/// Which runs to do, and how.
#[derive(Clone, Copy, Debug)]
pub struct RunOptions {
    /// The part of the grid.
    pub shard: Shard,
    /// How many runs go at once. By default one for each core.
    pub jobs: Option<NonZeroUsize>,
    /// Whether to repeat the runs that failed or reached a limit.
    pub retry: bool,
}

/// How far the runs of a shard are.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    /// The runs that have a record, from now or from before.
    pub done: Tally,
    /// How many of them are from before.
    pub resumed: usize,
    /// The runs in the shard.
    pub total: usize,
}

/// Made by the first run of a target that needs it, and dropped with the last.
type Shared<'a> = Arc<OnceLock<Result<Target<'a>, TeacherError>>>;

struct Work<'a, I> {
    runs: I,
    target: Option<(Place, Shared<'a>)>,
    folder: Folder,
    progress: Progress,
    /// What stops every thread.
    fatal: Option<TeacherError>,
}

impl<'a, I: Iterator<Item = Run>> Work<'a, I> {
    fn next(&mut self, retry: bool) -> Option<(Run, Shared<'a>)> {
        let run = self.runs.find(|run| kept(&self.folder, run, retry).is_none())?;
        self.target.take_if(|(place, _)| *place != run.place);
        let (_, target) = self.target.get_or_insert_with(|| (run.place, Shared::default()));
        self.fatal.is_none().then(|| (run, target.clone()))
    }
}

/// The status of a run that need not be done.
fn kept(folder: &Folder, run: &Run, retry: bool) -> Option<Status> {
    folder.status(run.index).filter(|&status| !retry || status == Status::Ok)
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
}

impl Experiment {
    /// Does the runs that the folder `out` lacks, then writes its reports. `observe` hears of the
    /// start and of each run's end.
    pub fn run(
        &self,
        out: &Path,
        RunOptions { shard, jobs, retry }: RunOptions,
        observe: &(dyn Fn(Progress) + Sync),
    ) -> Result<Summary, TeacherError> {
        let folder = Folder::open(out, &self.manifest)?;
        let runs = || self.manifest.grid.runs().filter(move |run| shard.holds(run.index));
        let mut progress = Progress { total: runs().count(), ..Progress::default() };
        let before = runs().filter_map(|run| kept(&folder, &run, retry));
        before.for_each(|status| progress.done.count(status, None));
        progress.resumed = progress.done.runs;
        observe(progress);

        let jobs = jobs.or(std::thread::available_parallelism().ok()).map_or(1, usize::from);
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(jobs.min(progress.total.max(1)))
            .stack_size(STACK_BYTES)
            .build()
            .map_err(|error| {
                Error::input(format!("cannot start {jobs} threads: {error}"))
                    .with_help("lower --jobs")
            })?;
        let work = Mutex::new(Work { runs: runs(), target: None, folder, progress, fatal: None });
        // One loop on each thread, not a parallel iterator: a learner that waits for its own
        // parallel work would steal whole runs meanwhile, and be timed for them.
        let next = || locked(&work).next(retry);
        pool.broadcast(|_| {
            while let Some((run, target)) = next() {
                let outcome = self.perform(&run, &target, out).map(|record| {
                    let json = serde_json::to_string(&record).expect("a record has string keys");
                    (record, json + "\n")
                });
                let work = &mut *locked(&work);
                let stored = outcome.and_then(|(record, json)| {
                    work.folder.append(&record, json.as_bytes())?;
                    work.progress.done.count(record.status, record.exact);
                    observe(work.progress);
                    Ok(())
                });
                work.fatal = work.fatal.take().or(stored.err());
            }
        });
        let Work { mut folder, fatal, .. } = work.into_inner().unwrap_or_else(|p| p.into_inner());
        fatal.map_or(Ok(()), Err)?;
        Ok(report::write(&mut folder, &self.manifest, shard, Vec::new())?)
    }

    /// An error here is no fault of the run: the user stopped it, or the folder cannot be written.
    fn perform<'a>(
        &'a self,
        run: &Run,
        target: &Shared<'a>,
        out: &Path,
    ) -> Result<Record, TeacherError> {
        // Logs and warnings from runs side by side say which run they are about.
        let _span = tracing::warn_span!("grid", run = run.index).entered();
        let mut record = Record::blank(&self.manifest, run);
        let log_name = format!("logs/run-{}.jsonl", run.index);
        let log = self.config.query_log.then(|| out.join(&log_name));
        if let Some(log) = &log {
            // Answers from an interrupted attempt would be missing from this one's counts.
            make_room(log).map_err(|error| io_error(log, error))?;
        }
        let target = target.get_or_init(|| guarded(|| Ok(Target::prepare(self, run.place)?)));
        let outcome = guarded(|| {
            let target = target.as_ref().map_err(Clone::clone)?;
            self.learn(run, target, log.as_deref(), &mut record)
        });
        record.query_log = log.is_some_and(|log| log.exists()).then_some(log_name);
        match outcome {
            Ok((json, edges)) if edges <= MAX_INLINE_EDGES => {
                record.automaton = RawValue::from_string(json.replace('\n', "")).ok();
            }
            Ok((json, _)) => {
                // Named by its content, so the runs of a target share one file.
                let name = format!("automata/{}.json", crate::manifest::digest(json.as_bytes()));
                let (folder, path) = (out.join("automata"), out.join(&name));
                if !path.exists() {
                    fs::create_dir_all(&folder).map_err(|error| io_error(&folder, error))?;
                    files::write_atomically(&path, |out| out.write_all(json.as_bytes()))?;
                }
                record.automaton_file = Some(name);
            }
            Err(stopped @ TeacherError::Stopped(_)) => return Err(stopped),
            Err(error) => record.fail(&error),
        }
        Ok(record)
    }

    /// Fills in the record, and returns the result's JSON and its number of edges.
    fn learn(
        &self,
        run: &Run,
        target: &Target,
        log: Option<&Path>,
        record: &mut Record,
    ) -> Result<(String, usize), TeacherError> {
        record.target_states = target.reference.as_ref().map(|vigor| vigor.state_count());
        let mut options = LearnOptions::default();
        options.algorithm = Some(run.method.algorithm);
        options.counterexamples = run.method.counterexamples;
        options.seed = run.seed;
        options.max_queries = self.config.limits.queries;
        options.max_depth = self.config.limits.depth;
        options.limits = self.config.limits.start();
        if let Equivalence::Testing(tests) = run.method.equivalence {
            options.tests = tests;
        }
        let teacher = target.teacher(&options.limits)?;
        if let Some(obstacle) = run.method.obstacle(teacher.offers()) {
            return Err(Error::input(format!("{obstacle}, which the program does not answer"))
                .with_help("list what it answers in the target's `offers`, to leave such runs out")
                .into());
        }
        let teacher = Restricted::new(teacher, run.method.allowed());
        let outcome = match log {
            Some(log) => vigor_oracles::learn_with_journal(teacher, &options, log),
            None => vigor_oracles::learn(teacher, &options),
        };
        let Learned { automaton, stats, .. } = outcome.map_err(|error| {
            error.stats.into_iter().for_each(|stats| record.stats = *stats);
            error.cause
        })?;
        record.stats = stats;
        let exact = target.reference.as_ref().map(|reference| is_exact(&automaton, reference));
        record.exact = exact.transpose().map_err(|error| {
            Error::input(format!("the reference has other letters: {}", error.cause()))
                .with_help("set the target's `letters` to those of the program")
        })?;
        Ok((automaton.to_json()?, automaton.state_count() * automaton.alphabet().len()))
    }
}

/// Makes a file's folder, and removes the file.
fn make_room(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    if path.exists() { fs::remove_file(path) } else { Ok(()) }
}

/// Turns a panic into the failure of one run.
fn guarded<T>(work: impl FnOnce() -> Result<T, TeacherError>) -> Result<T, TeacherError> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(TeacherError::Failed(format!("a bug in vigor: {message}")))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_fails_its_runs_and_the_rest_go_on() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("config.toml");
        fs::write(
            &path,
            "algorithms = 'table'\nseeds = 2\ntargets = [{ family = 'infix', n = [1, 2] }]",
        )
        .unwrap();
        let mut experiment = Experiment::load(&path).unwrap();
        // The grid now has a case that its table lacks, so preparing that one indexes out of bounds.
        let extra = crate::grid::Case { name: "extra".into(), n: None };
        experiment.manifest.grid.blocks[0].cases.push(extra);
        let options = RunOptions { shard: Shard::WHOLE, jobs: None, retry: false };
        let tally = experiment.run(folder.path(), options, &|_| {}).unwrap().tally;
        assert_eq!((tally.ok, tally.failed), (4, 2));
        let results = fs::read_to_string(folder.path().join("results.jsonl")).unwrap();
        assert_eq!(results.matches("a bug in vigor: index out of bounds").count(), 2);
    }
}
