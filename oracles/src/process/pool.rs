//! Sharing batches of queries among a teacher's processes, and restarting those that fail.

use super::{
    Fault, Program,
    job::{Event, MAX_ANSWER_BYTES, Process},
};
use crate::protocol::{self, Codec, HELLO, Hello, Message, clipped};
use std::{
    collections::VecDeque,
    sync::mpsc::{self, Receiver, SyncSender},
    time::{Duration, Instant},
};
use vigor_automata::Error;
use vigor_learner::{Answer, AnswerSink, Offers, Query, TeacherError};

/// The most queries that one process has been sent and has not answered.
const WINDOW: usize = 256;
/// How often a silent process is looked at.
const TICK: Duration = Duration::from_millis(20);
/// How long a process has to exit after the end of its input.
const GRACE: Duration = Duration::from_secs(2);

#[derive(Debug, Default)]
struct Job {
    process: Option<Process>,
    greeted: bool,
    /// The queries that it owes an answer to, by index in the batch.
    owed: VecDeque<usize>,
    /// When its next answer became due.
    since: Option<Instant>,
    /// Failures since its last answer.
    failures: u32,
}

impl Job {
    fn is_busy(&self) -> bool {
        !self.greeted || !self.owed.is_empty()
    }
}

#[derive(Debug)]
pub(super) struct Pool {
    program: Program,
    jobs: Vec<Job>,
    sender: SyncSender<Event>,
    events: Receiver<Event>,
    started: u64,
    greeting: Option<(Hello, Codec, Offers)>,
}

type Outcome = Result<(), TeacherError>;

impl Pool {
    /// Starts every job, and returns once all have given the same greeting.
    pub fn greet(program: Program) -> Result<(Self, Codec, Offers), TeacherError> {
        let (sender, events) = mpsc::sync_channel(64);
        let jobs = (0..program.options.jobs).map(|_| Job::default()).collect();
        let mut pool = Self { program, jobs, sender, events, started: 0, greeting: None };
        pool.run(&[], &mut |_, _| Ok(()))?;
        let (_, codec, offers) = pool.greeting.clone().expect("every job has said hello");
        Ok((pool, codec, offers))
    }

    pub fn answer_all(&mut self, queries: &[Query], sink: &mut AnswerSink) -> Outcome {
        let result = self.run(queries, sink);
        // Answers that are still owed must not be taken for those of a later batch.
        self.jobs.iter_mut().filter(|job| job.is_busy()).for_each(|job| *job = Job::default());
        result
    }

    fn run(&mut self, queries: &[Query], sink: &mut AnswerSink) -> Outcome {
        while let Ok(event) = self.events.try_recv() {
            self.receive(event, queries, sink)?;
        }
        let mut unsent = 0..queries.len();
        loop {
            self.program.check_deadline()?;
            for job in 0..self.jobs.len() {
                if self.jobs[job].process.is_none() {
                    self.start(job, queries)?;
                }
                // Shares shrink towards the end of a batch, so that the jobs finish together.
                let share = match self.jobs.len() {
                    1 => WINDOW,
                    jobs => unsent.len().div_ceil(2 * jobs).min(WINDOW),
                };
                let owed = self.jobs[job].owed.len();
                if owed <= share / 2 && !unsent.is_empty() {
                    self.send(job, unsent.by_ref().take(share - owed).collect(), queries)?;
                }
            }
            if !self.jobs.iter().any(Job::is_busy) {
                return Ok(());
            }
            match self.events.recv_timeout(TICK) {
                Ok(event) => self.receive(event, queries, sink)?,
                Err(_) => self.check_silent_jobs(queries)?,
            }
            if self.jobs.iter().any(|job| self.is_late(job)) {
                while let Ok(event) = self.events.try_recv() {
                    self.receive(event, queries, sink)?;
                }
                self.check_silent_jobs(queries)?;
            }
        }
    }

    /// Whether a job needs looking at even though others keep the channel busy.
    fn is_late(&self, job: &Job) -> bool {
        let waited = job.since.zip(self.program.options.timeout);
        job.is_busy()
            && (job.process.as_ref().is_some_and(|process| process.closed)
                || waited.is_some_and(|(since, timeout)| since.elapsed() > timeout))
    }

    /// Starts a job's process, and sends it whatever the last one owed.
    fn start(&mut self, job: usize, queries: &[Query]) -> Outcome {
        self.started += 1;
        let process = Process::start(&self.program, self.started, self.sender.clone());
        let process = process.map_err(|error| {
            let cause = format!("it cannot be started: {error}");
            self.program.failure("hello", &Fault { cause, stderr: String::new() })
        })?;
        process.send(HELLO.to_owned());
        let Job { owed, failures, .. } = std::mem::take(&mut self.jobs[job]);
        let since = Some(Instant::now());
        self.jobs[job] = Job { process: Some(process), since, failures, ..Job::default() };
        self.send(job, owed.into(), queries)
    }

    fn send(&mut self, job: usize, indices: Vec<usize>, queries: &[Query]) -> Outcome {
        let (job, Some((_, codec, _))) = (&mut self.jobs[job], &self.greeting) else {
            return Ok(());
        };
        let line = |&index: &usize| Ok(format!("{{{}}}\n", codec.query_fields(&queries[index])?));
        let text = indices.iter().map(line).collect::<Result<String, Error>>()?;
        if !job.is_busy() {
            job.since = Some(Instant::now());
        }
        job.owed.extend(indices);
        job.process.iter().for_each(|process| process.send(text.clone()));
        Ok(())
    }

    fn receive(&mut self, event: Event, queries: &[Query], sink: &mut AnswerSink) -> Outcome {
        let (number, line) = event;
        let is_source = |job: &Job| job.process.as_ref().is_some_and(|p| p.number == number);
        let Some(job) = self.jobs.iter().position(is_source) else { return Ok(()) };
        if line.is_empty() {
            self.jobs[job].process.iter_mut().for_each(|process| process.closed = true);
            return Ok(());
        }
        if !self.jobs[job].is_busy() {
            // Earlier answers may have been taken for the wrong queries, so a retry is no cure.
            let fault = self.stop(job, unwanted("it wrote a line that no query asked for", &line));
            return Err(TeacherError::Contradiction(format!(
                "{}\n  warning: any answer since the program started may have been taken for the \
                 wrong query; a journal has those as its last lines",
                self.program.failure("the query before this line", &fault)
            )));
        }
        self.jobs[job].since = Some(Instant::now());
        match self.read(job, &line, queries) {
            Ok(Some((index, answer))) => sink(index, answer),
            Ok(None) => Ok(()),
            Err(cause) => self.fail(job, cause, queries),
        }
    }

    /// The answer on a line, or `None` for a greeting; or else what is wrong with the line.
    fn read(
        &mut self,
        job: usize,
        line: &[u8],
        queries: &[Query],
    ) -> Result<Option<(usize, Answer)>, String> {
        if line.len() > MAX_ANSWER_BYTES {
            let cause = format!("it wrote a line of more than {} MiB", MAX_ANSWER_BYTES >> 20);
            return Err(unwanted(&cause, line));
        }
        let malformed = |error: Error| unwanted(&format!("its answer is malformed: {error}"), line);
        let message: Message = protocol::parse(line).map_err(malformed)?;
        if let Some(why) = &message.error {
            let why = why.as_str().map_or_else(|| why.to_string(), str::to_owned);
            return Err(format!("it answered with an error: {}", clipped(&why)));
        }
        let job = &mut self.jobs[job];
        if let (true, Some(&index), Some((_, codec, _))) =
            (job.greeted, job.owed.front(), &self.greeting)
        {
            let (kind, letters) = (queries[index].kind(), queries[index].words()[0].len());
            let answer = codec.answer(&message, kind, letters).map_err(malformed)?;
            job.owed.pop_front();
            job.failures = 0;
            return Ok(Some((index, answer)));
        }
        let hello: Hello = protocol::parse(line).map_err(malformed)?;
        match &self.greeting {
            Some((first, ..)) if *first == hello => {}
            Some(_) => return Err(unwanted("it gave other letters or queries than before", line)),
            None => {
                let codec = hello.codec().map_err(malformed)?;
                let offers = hello.offers().map_err(malformed)?;
                self.greeting = Some((hello, codec, offers));
            }
        }
        job.greeted = true;
        if job.owed.is_empty() {
            job.failures = 0;
        }
        Ok(None)
    }

    fn check_silent_jobs(&mut self, queries: &[Query]) -> Outcome {
        for index in 0..self.jobs.len() {
            let job = &mut self.jobs[index];
            let (true, Some(process), Some(since)) = (job.is_busy(), &mut job.process, job.since)
            else {
                continue;
            };
            let ending = process.ending();
            let overdue = || self.program.overdue(since, || self.awaited(index, queries));
            if let Some(cause) = ending.or_else(overdue) {
                // Failing takes time, in which the other jobs may have answered.
                return self.fail(index, cause, queries);
            }
        }
        Ok(())
    }

    fn awaited(&self, job: usize, queries: &[Query]) -> String {
        match (self.jobs[job].greeted, self.jobs[job].owed.front(), &self.greeting) {
            (true, Some(&index), Some((_, codec, _))) => queries[index].describe(codec.alphabet()),
            _ => "hello".to_owned(),
        }
    }

    fn stop(&mut self, job: usize, cause: String) -> Fault {
        self.jobs[job].greeted = false;
        self.jobs[job].process.take().expect("only a running job can fail").fail(cause)
    }

    /// Stops a job's process. If that is no error, the next turn of the loop starts another.
    fn fail(&mut self, job: usize, cause: String, queries: &[Query]) -> Outcome {
        let query = self.awaited(job, queries);
        let fault = self.stop(job, cause);
        self.jobs[job].failures += 1;
        self.program.retry(&query, &fault, self.jobs[job].failures)
    }
}

fn unwanted(cause: &str, line: &[u8]) -> String {
    let line = clipped(String::from_utf8_lossy(&line[..line.len().min(2000)]).trim_end());
    let advice = match line.starts_with('{') {
        true => "",
        false => "\n  help: standard output is for answers alone; print the rest to standard error",
    };
    format!("{cause}\n  the line: {line}{advice}")
}

impl Drop for Pool {
    fn drop(&mut self) {
        let idle = self.jobs.drain(..).filter(|job| !job.is_busy());
        let mut idle: Vec<Process> = idle.filter_map(|job| job.process).collect();
        idle.iter_mut().for_each(Process::close_input);
        let deadline = Instant::now() + GRACE;
        idle.into_iter().for_each(|process| process.finish(deadline));
    }
}
