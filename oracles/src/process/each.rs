//! A program that is run once for each membership query.

use super::{Fault, ProcessOptions, Program, describe_exit, group::Group, tail::Tail};
use crate::answer_as_batch;
use std::{
    io::{self, Write},
    process::Stdio,
    sync::{
        atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
        mpsc,
    },
    thread,
    time::{Duration, Instant},
};
use vigor_automata::{Alphabet, Lasso};
use vigor_learner::{Answer, AnswerSink, Offers, Query, QueryKind, Teacher, TeacherError};

/// What Python and Java print when they crash, which they do with status 1.
const CRASH_SIGNS: [&str; 3] =
    ["Traceback (most recent call", "Exception in thread", "SyntaxError"];

/// A program that reads one lasso word in Spot's spelling, and exits with 0 if the word is in the
/// language and with 1 if it is not. Any other ending is a failure.
#[derive(Debug)]
pub struct EachTeacher {
    runner: Runner,
    /// One for each job, made on first use.
    groups: Vec<Option<Group>>,
}

#[derive(Debug)]
struct Runner {
    program: Program,
    alphabet: Alphabet,
    cancelled: AtomicBool,
    crash_reported: AtomicBool,
}

impl EachTeacher {
    /// The teacher that runs `command` through the shell.
    pub fn new(command: &str, alphabet: Alphabet, options: &ProcessOptions) -> Self {
        let program = Program::new(command, options);
        let groups = (0..program.options.jobs).map(|_| None).collect();
        let (cancelled, crash_reported) = Default::default();
        Self { runner: Runner { program, alphabet, cancelled, crash_reported }, groups }
    }
}

impl Runner {
    fn ask(&self, query: &Query, group: &mut Option<Group>) -> Result<Answer, TeacherError> {
        let Query::Member { spoke, period: period @ [_, ..] } = *query else {
            return Err(TeacherError::Failed(format!("{} is not offered", query.kind())));
        };
        let word = self.alphabet.spell_lasso(&Lasso::new(spoke, period));
        let query = query.describe(&self.alphabet);
        let mut failures = 0;
        loop {
            self.program.check_deadline()?;
            let fault = match self.run(&word, &query, group) {
                Ok(Ok(answer)) => return Ok(Answer::Bool(answer)),
                Ok(Err(fault)) => fault,
                Err(error) => {
                    *group = None;
                    Fault { cause: format!("it cannot be started: {error}"), stderr: String::new() }
                }
            };
            self.program.check_deadline()?;
            if self.cancelled.load(Relaxed) {
                return Err(self.program.failure(&query, &fault));
            }
            failures += 1;
            self.program.retry(&query, &fault, failures)?;
        }
    }

    fn run(
        &self,
        word: &str,
        query: &str,
        slot: &mut Option<Group>,
    ) -> io::Result<Result<bool, Fault>> {
        let group = match slot {
            Some(group) => group,
            None => slot.insert(Group::new()?),
        };
        let child = group.spawn(&self.program, Stdio::null(), Stdio::piped())?;
        let (Some(mut stdin), Some(stderr)) = (child.stdin.take(), child.stderr.take()) else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };
        let (start, line) = (Instant::now(), format!("{word}\n"));
        // A long word fills the pipe of a program that does not read it.
        thread::Builder::new().spawn(move || stdin.write_all(line.as_bytes()))?;
        let stderr = Tail::follow(stderr)?;
        let cause = loop {
            match group.wait(Duration::from_millis(20)).map(|status| (status.code(), status)) {
                Some((Some(0), _)) => return Ok(Ok(true)),
                Some((Some(1), _)) => {
                    self.report_crash(query, &stderr);
                    return Ok(Ok(false));
                }
                Some((_, status)) => {
                    let help = "exit with 0 for a word in the language and with 1 for any other";
                    break format!("{}\n  help: {help}", describe_exit(status));
                }
                None if self.cancelled.load(Relaxed) || self.program.check_deadline().is_err() => {
                    break "it was stopped".to_owned();
                }
                None => {}
            }
            if let Some(cause) = self.program.overdue(start, || query.to_owned()) {
                break cause;
            }
        };
        *slot = None;
        Ok(Err(Fault { cause, stderr: stderr.quote(Duration::from_millis(500)) }))
    }

    fn report_crash(&self, query: &str, stderr: &Tail) {
        let stderr = stderr.quote(Duration::from_millis(20));
        if CRASH_SIGNS.iter().any(|sign| stderr.contains(sign))
            && !self.crash_reported.swap(true, Relaxed)
        {
            tracing::warn!(
                "status 1 counts as \"no\", but the teacher seems to have crashed on {query}; \
                 have it exit with 2 on errors{stderr}"
            );
        }
    }
}

impl Teacher for EachTeacher {
    fn alphabet(&self) -> &Alphabet {
        &self.runner.alphabet
    }

    fn offers(&self) -> Offers {
        Offers::of([QueryKind::Member])
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        answer_as_batch(self, query)
    }

    fn answer_all(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        let (runner, next) = (&self.runner, &AtomicUsize::new(0));
        runner.cancelled.store(false, Relaxed);
        thread::scope(|scope| {
            let (sender, results) = mpsc::channel();
            for group in self.groups.iter_mut().take(queries.len()) {
                let sender = sender.clone();
                scope.spawn(move || {
                    while !runner.cancelled.load(Relaxed) {
                        let index = next.fetch_add(1, Relaxed);
                        let Some(query) = queries.get(index) else { break };
                        let result = runner.ask(query, group);
                        let failed = result.is_err();
                        if sender.send((index, result)).is_err() || failed {
                            break;
                        }
                    }
                });
            }
            drop(sender);
            let result = results.iter().try_for_each(|(index, answer)| sink(index, answer?));
            runner.cancelled.store(true, Relaxed);
            result
        })
    }
}
