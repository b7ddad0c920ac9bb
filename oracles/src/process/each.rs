//! A program that is run once for each membership query.

use super::{
    Attempt, Endpoint, Fault, ProcessOptions, Supervisor, group::Group, jobs, streams::Streams,
};
use std::{
    process::Stdio,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::Instant,
};
use vigor_automata::{Alphabet, Error, Lasso, Result};
use vigor_learner::{
    Answer, AnswerSink, BatchSink, Offers, Query, QueryKind, Teacher, TeacherError,
    answer_all_by_batch, answer_by_batch,
};

/// What Python and Java print when they crash, which they do with status 1.
const CRASH_SIGNS: [&str; 3] =
    ["Traceback (most recent call", "Exception in thread", "SyntaxError"];

/// A program that reads one lasso word, as [`Alphabet::spell_lasso`] writes it, and exits with 0
/// if the word is in the language and with 1 if it is not. Any other ending is a failure.
///
/// ```
/// # use vigor_automata::Alphabet;
/// # use vigor_learner::{Answer, Query, Teacher};
/// # use vigor_oracles::process::{EachTeacher, ProcessOptions};
/// # #[cfg(unix)] {
/// let letters = Alphabet::named(["a", "b"])?;
/// let word = letters.parse_lasso("a; cycle{b}")?;
/// // It accepts the words with infinitely many a.
/// let mut teacher = EachTeacher::new("grep -q 'cycle{.*a'", letters, &ProcessOptions::default());
/// let answer = teacher.answer(Query::Member { spoke: word.spoke(), period: word.period() })?;
/// assert_eq!(answer, Answer::Bool(false));
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct EachTeacher {
    checker: Checker,
    /// One for each job. It is made on first use, and dropped when its program fails.
    groups: Vec<Option<Group>>,
}

/// What the jobs share.
#[derive(Debug)]
struct Checker {
    command: String,
    supervisor: Supervisor,
    alphabet: Alphabet,
    crash_reported: AtomicBool,
}

impl EachTeacher {
    /// The teacher that runs `command` through the shell.
    pub fn new(command: &str, alphabet: Alphabet, options: &ProcessOptions) -> Self {
        let command = command.to_owned();
        let supervisor = Supervisor::new("teacher", Endpoint::Command(command.clone()), options);
        let groups = (0..supervisor.options.jobs).map(|_| None).collect();
        let crash_reported = AtomicBool::new(false);
        Self { checker: Checker { command, supervisor, alphabet, crash_reported }, groups }
    }
}

impl Checker {
    fn ask(&self, query: &Query, kept: &mut Option<Group>) -> Result<Answer> {
        let Query::Member { spoke, period: period @ [_, ..] } = *query else {
            return Err(Error::teacher(format!("{} is not offered", query.kind())));
        };
        let word = self.alphabet.spell_lasso(&Lasso::new(spoke, period));
        let question = || query.describe(&self.alphabet);
        self.supervisor.retrying(|| {
            let group = kept.take().map_or_else(Group::new, Ok);
            let mut group = group.map_err(|error| Fault::cannot_start(error).on(&question()))?;
            let accepted = self.run(&mut group, &word, &question)?;
            *kept = Some(group);
            Ok(Answer::Bool(accepted))
        })
    }

    /// Runs the program on one word.
    fn run(&self, group: &mut Group, word: &str, question: &dyn Fn() -> String) -> Attempt<bool> {
        let directory = self.supervisor.options.directory.as_deref();
        let streams =
            group.spawn(&self.command, directory, Stdio::null()).and_then(Streams::of_child);
        let mut streams = streams.map_err(|error| Fault::cannot_start(error).on(&question()))?;
        streams.queue_line(word);
        let since = Instant::now();
        let fault = loop {
            if streams.flush() {
                streams.close_outgoing();
            }
            streams.exchange(Some(&mut group.stderr), Group::pause_after(since));
            match group.exit().map(|exit| (exit.code(), exit)) {
                Some((Some(0), _)) => return Ok(true),
                Some((Some(1), _)) => {
                    self.report_crash(question, group.stderr.quote());
                    return Ok(false);
                }
                Some((_, exit)) => {
                    let help = "exit with 0 for a word in the language and with 1 for any other";
                    break Fault::new(exit.describe()).with_help(help);
                }
                None => self.supervisor.check_wanted()?,
            }
            if let Some(fault) = self.supervisor.overdue(since, question) {
                break fault;
            }
        };
        Err(fault.with_note(group.stderr.quote()).on(&question()))
    }

    fn report_crash(&self, question: &dyn Fn() -> String, stderr: String) {
        if CRASH_SIGNS.iter().any(|sign| stderr.contains(sign))
            && !self.crash_reported.swap(true, Relaxed)
        {
            let cause = "status 1 counts as \"no\", but the teacher seems to have crashed on";
            Error::teacher(format!("{cause} {}", question()))
                .with_note(stderr)
                .with_help("have it exit with 2 on errors")
                .warn();
        }
    }
}

impl Teacher for EachTeacher {
    fn alphabet(&self) -> &Alphabet {
        &self.checker.alphabet
    }

    fn offers(&self) -> Offers {
        Offers::of([QueryKind::Member])
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        answer_by_batch(self, query)
    }

    fn answer_all(
        &mut self,
        queries: &[Query<'_>],
        sink: &mut AnswerSink<'_>,
    ) -> Result<(), TeacherError> {
        answer_all_by_batch(self, queries, sink)
    }

    fn answer_batch(&mut self, queries: &[Query<'_>], sink: &mut BatchSink<'_>) -> Result<()> {
        let Self { checker, groups } = self;
        let work = |group: &mut _, batch: &jobs::Batch, deliver: &mut BatchSink| {
            batch.one_by_one().try_for_each(|i| deliver(i, checker.ask(&queries[i], group)?))
        };
        jobs::share(&checker.supervisor, groups, queries.len(), work, sink)
    }
}
