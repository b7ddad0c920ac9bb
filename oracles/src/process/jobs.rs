//! Sharing a batch among jobs. Each job takes the next items whenever it has room for more.

use super::Supervisor;
use std::{
    ops::Range,
    sync::{
        atomic::{AtomicUsize, Ordering::Relaxed},
        mpsc,
    },
    thread,
};
use vigor_automata::{Error, Result, message, option};

/// A job needs little stack, and the default of 2 MiB for each of 1,024 would pass a cap of 1 GB.
const STACK_BYTES: usize = 256 << 10;

/// Takes the result for the item with this index.
pub(crate) type Deliver<'a, T> = dyn FnMut(usize, T) -> Result<()> + 'a;

/// The indices of a batch's items, each of which is handed out once.
#[derive(Debug)]
pub(crate) struct Batch {
    taken: AtomicUsize,
    len: usize,
    /// How many jobs are at work on it.
    pub jobs: usize,
}

impl Batch {
    /// How many items no job has taken yet.
    pub fn left(&self) -> usize {
        self.len.saturating_sub(self.taken.load(Relaxed))
    }

    /// Takes up to `count` items.
    pub fn take(&self, count: usize) -> Range<usize> {
        let start = self.taken.fetch_add(count, Relaxed);
        start.min(self.len)..(start + count).min(self.len)
    }

    /// Takes one item after another, for as long as there are any.
    pub fn one_by_one(&self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(|| self.take(1).next())
    }
}

/// Has each job `work` on a batch of `len` items, and hands their results to `sink` on this thread.
/// The first error stops them all. A single job needs no thread.
pub(crate) fn share<Job: Send, T: Send>(
    supervisor: &Supervisor,
    jobs: &mut [Job],
    len: usize,
    work: impl Fn(&mut Job, &Batch, &mut Deliver<T>) -> Result<()> + Sync,
    sink: &mut Deliver<T>,
) -> Result<()> {
    let batch = Batch { taken: AtomicUsize::new(0), len, jobs: jobs.len().min(len) };
    let (batch, work) = (&batch, &work);
    let jobs = match &mut jobs[..batch.jobs] {
        [] => return Ok(()),
        [only] => return work(only, batch, sink),
        several => several,
    };
    let result = thread::scope(|scope| {
        // The bound keeps results from piling up while the sink is slow.
        let (sender, results) = mpsc::sync_channel(jobs.len());
        let started = jobs.iter_mut().try_for_each(|job| {
            let sender = sender.clone();
            let run = move || {
                let mut deliver = |index, result| {
                    sender
                        .send(Ok((index, result)))
                        .map_err(|_| Error::stopped("the batch is over"))
                };
                let _ = work(job, batch, &mut deliver).map_err(|error| sender.send(Err(error)));
            };
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, run).map(drop)
        });
        drop(sender);
        let result = match started {
            Ok(()) => results.iter().try_for_each(|result| result.and_then(|(i, t)| sink(i, t))),
            Err(error) => Err(Error::limit(format!("cannot start a thread for each job: {error}"))
                .with_help(message!["lower ", option("jobs")])),
        };
        supervisor.set_cancelled(true);
        result
    });
    supervisor.set_cancelled(false);
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::process::{Endpoint, ProcessOptions};

    fn supervisor() -> Supervisor {
        Supervisor::new("teacher", Endpoint::Command(String::new()), &ProcessOptions::default())
    }

    #[test]
    fn each_item_is_delivered_once_on_any_number_of_jobs() {
        for (jobs, len) in [(1, 100), (3, 100), (8, 5), (4, 1), (2, 0)] {
            let squares = |_: &mut (), batch: &Batch, deliver: &mut Deliver<usize>| {
                batch.one_by_one().try_for_each(|index| deliver(index, index * index))
            };
            let mut results = Vec::new();
            let mut sink = |index, square| {
                results.push((index, square));
                Ok(())
            };
            share(&supervisor(), &mut vec![(); jobs], len, squares, &mut sink).unwrap();
            results.sort_unstable();
            assert_eq!(results, (0..len).map(|i| (i, i * i)).collect::<Vec<_>>());
        }
    }

    #[test]
    fn one_failure_stops_the_jobs_that_wait_and_spares_the_next_batch() {
        let supervisor = supervisor();
        let work = |fails: &mut bool, _: &Batch, _: &mut Deliver<()>| {
            if *fails {
                return Err(Error::teacher("the rig is off"));
            }
            loop {
                supervisor.check_wanted()?;
                thread::yield_now();
            }
        };
        let result = share(&supervisor, &mut [false, true, false], 3, work, &mut |_, _| Ok(()));
        assert_eq!(result.unwrap_err().cause(), "the rig is off");
        assert!(supervisor.check_wanted().is_ok());
    }
}
