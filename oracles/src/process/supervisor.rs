//! The rules for waiting on a teacher or a system, for trying again, and for giving up.

use super::{Endpoint, ProcessOptions};
use crate::protocol::clipped;
use std::{
    io,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::{Duration, Instant},
};
use vigor_automata::{Error, Limits, Message, Result, message, option};

/// With no timeout, a silence this long is reported once. By then a user wonders what is wrong.
const LONG_SILENCE: Duration = Duration::from_secs(10);

/// The pause before a retry grows by this much each time, to let a busy port or device come free.
const BACKOFF: Duration = Duration::from_millis(50);
const LONGEST_BACKOFF: Duration = Duration::from_secs(1);

/// One failure to answer. It becomes an [`Error`] once no retry is left.
#[derive(Debug)]
pub(crate) struct Fault {
    cause: String,
    /// Questions with their answers, if the fault is that these disagree.
    clashes: Vec<(String, String)>,
    notes: Vec<String>,
    help: Option<Message>,
}

impl Fault {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), clashes: Vec::new(), notes: Vec::new(), help: None }
    }

    pub fn cannot_start(error: io::Error) -> Self {
        Self::new(format!("it cannot be started: {error}"))
    }

    /// A fault that quotes the line that is wrong.
    pub fn in_line(cause: impl Into<String>, line: &[u8]) -> Self {
        // More than `clipped` keeps, so that a huge line is never copied.
        let start = String::from_utf8_lossy(&line[..line.len().min(2000)]);
        Self::new(cause).with_note(format!("the line: {}", clipped(start.trim_end())))
    }

    pub fn with_clash(mut self, question: &str, answer: &str) -> Self {
        self.clashes.push((clipped(question), clipped(answer)));
        self
    }

    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn with_help(self, help: impl Into<Message>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Names the question that went unanswered.
    pub fn on(self, question: &str) -> Setback {
        Setback::Fault { question: clipped(question), fault: Box::new(self) }
    }
}

/// Why one attempt at an answer gave none.
#[derive(Debug)]
pub(crate) enum Setback {
    /// Starting again may help.
    Fault { question: String, fault: Box<Fault> },
    /// It cannot.
    Final(Error),
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Self::Final(error)
    }
}

pub(crate) type Attempt<T> = Result<T, Setback>;

/// What all the jobs of one teacher or system share.
#[derive(Debug)]
pub(crate) struct Supervisor {
    /// What messages call it: "teacher", "system" or "learner".
    role: &'static str,
    pub endpoint: Endpoint,
    pub options: ProcessOptions,
    /// What to check when no answer comes.
    silence_help: Message,
    silence_reported: AtomicBool,
    /// Set while the jobs of a batch that has failed are being stopped.
    cancelled: AtomicBool,
}

impl Supervisor {
    pub fn new(role: &'static str, endpoint: Endpoint, options: &ProcessOptions) -> Self {
        let jobs = options.jobs.clamp(1, ProcessOptions::MAX_JOBS);
        Self {
            role,
            endpoint,
            options: ProcessOptions { jobs, ..options.clone() },
            silence_help: format!("check that the {role} flushes each answer").into(),
            silence_reported: AtomicBool::new(false),
            cancelled: AtomicBool::new(false),
        }
    }

    /// Adds to the advice on an answer that does not come.
    pub fn with_silence_help(mut self, more: impl Into<Message>) -> Self {
        self.silence_help = self.silence_help.and(more);
        self
    }

    pub(super) fn set_cancelled(&self, cancelled: bool) {
        self.cancelled.store(cancelled, Relaxed);
    }

    /// Fails once the deadline has passed, or another job has failed for good.
    pub(super) fn check_wanted(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) {
            return Err(Error::stopped("another job has failed"));
        }
        let mut limits = Limits::default();
        (limits.deadline, limits.interrupt) =
            (self.options.deadline, self.options.interrupt.clone());
        limits.check_deadline()
    }

    /// The fault, if an answer that has been awaited `since` then is too late by now.
    pub(super) fn overdue(&self, since: Instant, question: &dyn Fn() -> String) -> Option<Fault> {
        let (waited, advice) = (since.elapsed(), || self.silence_help.clone());
        let Some(timeout) = self.options.timeout else {
            if waited > LONG_SILENCE && !self.silence_reported.swap(true, Relaxed) {
                Error::teacher(format!("still waiting for the answer to {}", clipped(&question())))
                    .with_help(message![advice(), "; ", option("timeout"), " limits the wait"])
                    .warn();
            }
            return None;
        };
        (waited > timeout).then(|| {
            Fault::new(format!("it timed out: no answer came within {} s", timeout.as_secs_f64()))
                .with_help(message!["allow more with ", option("timeout"), ", and ", advice()])
        })
    }

    /// Repeats `attempt` until it gives an answer, or no retry is left.
    pub fn retrying<T>(&self, mut attempt: impl FnMut() -> Attempt<T>) -> Result<T> {
        let (role, retries, mut retried) = (self.role, self.options.retries, 0);
        loop {
            self.check_wanted()?;
            let (question, fault) = match attempt() {
                Ok(answer) => return Ok(answer),
                Err(Setback::Final(error)) => return Err(error),
                Err(Setback::Fault { question, fault }) => (question, *fault),
            };
            self.check_wanted()?;
            if retried == retries {
                let times = (retries > 0).then(|| format!(", {} times", u64::from(retries) + 1));
                let (times, cause) = (times.unwrap_or_default(), &fault.cause);
                let cause = format!("the {role} failed on {question}{times}: {cause}");
                let error = match fault.clashes.is_empty() {
                    true => Error::teacher(cause),
                    false => Error::contradiction(cause),
                };
                return Err(self.with_details(error, fault));
            }
            retried += 1;
            let cause = fault.cause.replace(char::is_control, " ");
            tracing::warn!(
                "the {role} failed on {question}: {cause}; retry {retried} of {retries}"
            );
            std::thread::sleep(BACKOFF.saturating_mul(retried).min(LONGEST_BACKOFF));
        }
    }

    /// The error for a line that nothing asked for. Earlier answers may have been taken for those
    /// of other questions, so a retry is no cure.
    pub(super) fn out_of_step(&self, fault: Fault) -> Error {
        let error = Error::contradiction(format!("the {} failed: {}", self.role, fault.cause));
        let warning = "warning: any answer since it started may have been taken for the wrong \
                       query; a journal has those as its last lines";
        self.with_details(error, fault.with_note(warning))
    }

    fn with_details(&self, error: Error, Fault { clashes, notes, help, .. }: Fault) -> Error {
        let error = clashes.into_iter().fold(error, |error, (q, a)| error.with_clash(q, a));
        let error = error.with_note(match &self.endpoint {
            Endpoint::Command(command) => format!("command: {}", clipped(command)),
            Endpoint::Address(address) => format!("address: {}", clipped(address)),
        });
        help.into_iter().fold(notes.into_iter().fold(error, Error::with_note), Error::with_help)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use vigor_automata::{ErrorKind, OptionName};

    fn supervisor(options: ProcessOptions) -> Supervisor {
        Supervisor::new("teacher", Endpoint::Command("rig".to_owned()), &options)
    }

    #[test]
    fn a_fault_is_retried_as_often_as_allowed() {
        let supervisor = supervisor(ProcessOptions { retries: 2, ..Default::default() });
        let failing = |mut faults: u32| {
            supervisor.retrying(|| match faults.checked_sub(1) {
                Some(left) => {
                    faults = left;
                    Err(Fault::new("it is off").with_help("plug it in").on("hello"))
                }
                None => Ok("answer"),
            })
        };
        assert_eq!(failing(2).unwrap(), "answer");
        let error = failing(3).unwrap_err();
        assert_eq!(error.cause(), "the teacher failed on hello, 3 times: it is off");
        assert_eq!((error.kind(), error.help()), (ErrorKind::Teacher, Some("plug it in")));
    }

    #[test]
    fn a_final_error_is_not_retried_and_keeps_its_kind() {
        let (supervisor, mut attempts) =
            (supervisor(ProcessOptions { retries: 5, ..Default::default() }), 0);
        let result: Result<()> = supervisor.retrying(|| {
            attempts += 1;
            Err(Error::limit("too large").into())
        });
        assert_eq!((result.unwrap_err().kind(), attempts), (ErrorKind::Limit, 1));
    }

    #[test]
    fn a_timeout_names_its_option_and_no_flag() {
        let timeout = Some(Duration::from_millis(1));
        let supervisor = supervisor(ProcessOptions { timeout, ..Default::default() });
        let since = Instant::now();
        std::thread::sleep(Duration::from_millis(2));
        let late = || Err::<(), _>(supervisor.overdue(since, &String::new).unwrap().on("hello"));
        let error = supervisor.retrying(late).unwrap_err();
        assert!(!error.to_string().contains("--"));
        assert!(error.display_with(&OptionName::flag).contains("allow more with --timeout"));
    }
}
