//! One pass over one log.

use super::{
    batch::Batch,
    location::Location,
    observer::{ScoredStep, StepObserver},
    options::MonitorOptions,
    results::{RunName, ScoredRun},
    tracker::Tracker,
};
use std::{io::Read, path::Path, sync::Arc};
use vigor_automata::{Error, Result, files::display_name, message, option};
use vigor_traces::{LogReader, LogStep};

/// Takes the steps of a log to the trackers.
pub(super) struct Pass<'a> {
    pub log: Arc<str>,
    /// The runs of earlier logs, to which those of this one are added.
    pub runs: &'a mut Vec<RunName>,
    /// How many runs the earlier logs have.
    pub first_run: usize,
    pub trackers: &'a mut [Tracker],
    pub options: &'a MonitorOptions,
    pub observer: Option<&'a mut dyn StepObserver>,
    pub batch: Batch,
}

impl Pass<'_> {
    pub fn read(mut self, mut reader: LogReader<impl Read>) -> Result<()> {
        let is_one_run = reader.run_count() == 1 && reader.run_name(0).is_none();
        if is_one_run {
            self.start_run(None)?;
        }
        let is_over = |pass: &Self| {
            is_one_run && pass.trackers.iter().all(|tracker| tracker.is_over(pass.first_run))
        };
        let mut more = Ok(true);
        // What lies past the settling step counts for nothing, a fault included.
        while !is_over(&self) && more? {
            let mut scored = Ok(());
            more = reader.read(|step| {
                if scored.is_ok() {
                    scored = self.take(&step);
                }
            });
            self.batch.flush(self.trackers);
            self.observer.as_mut().map_or(Ok(()), |observer| observer.caught_up()).and(scored)?;
        }
        // A log that was never written must show in the results, and fail their checks.
        if self.runs.len() == self.first_run {
            self.start_run(None)?;
        }
        Ok(())
    }

    #[inline]
    fn take(&mut self, step: &LogStep) -> Result<()> {
        let run = self.first_run + step.run;
        if run == self.runs.len() {
            self.start_run(step.run_name).map_err(|error| error.on_line(step.line))?;
        }
        if self.observer.is_some() {
            return self.show(run, step);
        }
        if step.count > 1 {
            return self.repeat(run, step);
        }
        self.batch.push(run, step);
        if self.batch.is_full() {
            self.batch.flush(self.trackers);
        }
        Ok(())
    }

    #[cold]
    fn start_run(&mut self, name: Option<&str>) -> Result<()> {
        let (runs, requirements) = (self.runs.len() + 1, self.trackers.len());
        if runs.saturating_mul(requirements) > self.options.max_runs {
            let cause = format!(
                "runs × requirements is {runs} × {requirements}, which is more than {}",
                self.options.max_runs
            );
            let check = message!["check that ", option("by"), " names the column of sessions"];
            let help = message![check, ", or raise the limit with ", option("max_runs")];
            return Err(Error::limit(cause).with_help(help).in_file(self.file()));
        }
        self.runs.push(RunName { log: Arc::clone(&self.log), run: name.map(Into::into) });
        self.trackers.iter_mut().for_each(|tracker| tracker.start_run(self.options));
        Ok(())
    }

    #[inline(never)]
    fn repeat(&mut self, run: usize, gap: &LogStep) -> Result<()> {
        self.batch.flush(self.trackers);
        let repeated =
            self.trackers.iter_mut().zip(gap.letters).try_for_each(|(tracker, &letter)| {
                tracker.repeat(run, letter, gap.count, |offset| Location::of(gap, offset))
            });
        repeated.map_err(|error| error.on_line(gap.line).in_file(self.file()))
    }

    /// Scores a row, or a gap tick by tick, and shows each step to the observer.
    #[inline(never)]
    fn show(&mut self, run: usize, step: &LogStep) -> Result<()> {
        let Self { observer: Some(observer), trackers, runs, .. } = self else { return Ok(()) };
        for location in (0..step.count).map(|offset| Location::of(step, offset)) {
            if trackers.iter().all(|tracker| tracker.is_over(run)) {
                break;
            }
            for (requirement, &letter) in step.letters.iter().enumerate() {
                let taken = trackers[requirement].read(run, [letter].into_iter(), |_| location);
                let Some(taken) = taken else { continue };
                observer.step(ScoredStep {
                    score: ScoredRun { name: &runs[run], index: run, trackers }.score(requirement),
                    letter: trackers[requirement].monitor.alphabet().name(letter),
                    rank: taken.rank,
                    color: taken.color,
                    location,
                })?;
            }
        }
        Ok(())
    }

    fn file(&self) -> String {
        display_name(Path::new(&*self.log))
    }
}
