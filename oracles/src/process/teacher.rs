//! A long-lived program that speaks the teacher protocol.
//!
//! Each job sends its process many queries ahead, so that the process never waits for the next.
//! After a failure it starts another, and sends that one whatever the last one owed.

use super::{
    Attempt, Awaited, Connection, Endpoint, Fault, ProcessOptions, Supervisor,
    jobs::{self, Batch},
};
use crate::protocol::{self, Codec, HELLO, Hello, Message, clipped};
use std::{collections::VecDeque, time::Duration};
use vigor_automata::{Alphabet, Error, Result};
use vigor_learner::{
    Answer, AnswerSink, BatchSink, Offers, Query, Teacher, TeacherError, answer_all_by_batch,
    answer_by_batch,
};

/// The most queries that one process has been sent and has not answered. They about fill a pipe.
const WINDOW: usize = 256;

/// The longest answer. Only a greeting or a counterexample comes near it, and those are read one
/// at a time.
const MAX_ANSWER_BYTES: usize = 16 << 20;
/// Jobs that read at once share that room, but each has this much. Their answers are a few bytes.
const LEAST_ANSWER_ROOM: usize = 64 << 10;

const ANSWERS_ALONE: &str =
    "standard output is for answers alone; print the rest to standard error";

/// A program that answers queries over its standard input and output, one JSON object a line.
/// Its processes end when this is dropped, or when the current process ends.
///
/// ```
/// # use vigor_learner::{Answer, Query, Teacher};
/// # use vigor_oracles::process::{ProcessOptions, ProcessTeacher};
/// # #[cfg(unix)] {
/// let script = r#"
///     read -r hello; echo '{"letters": ["a", "b"], "answers": ["member"]}'
///     while read -r query; do echo '{"answer": true}'; done"#;
/// let mut teacher = ProcessTeacher::launch(script, &ProcessOptions::default())?;
/// let word = teacher.alphabet().parse_lasso("a; cycle{b}")?;
/// let answer = teacher.answer(Query::Member { spoke: word.spoke(), period: word.period() })?;
/// assert_eq!(answer, Answer::Bool(true));
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct ProcessTeacher {
    program: Program,
    /// One for each job. It has been greeted and owes nothing, or else it is `None`.
    processes: Vec<Option<Connection>>,
}

/// What the jobs share.
#[derive(Debug)]
struct Program {
    supervisor: Supervisor,
    /// The first greeting, which every process must repeat.
    hello: Hello,
    codec: Codec,
    offers: Offers,
}

impl ProcessTeacher {
    /// Starts `command` through the shell, once for each job, and asks for its letters.
    pub fn launch(command: &str, options: &ProcessOptions) -> Result<Self> {
        let supervisor = Supervisor::new("teacher", Endpoint::Command(command.to_owned()), options);
        // All start before any is waited for, since a start may be slow.
        let started = (0..supervisor.options.jobs).map(|_| say_hello(&supervisor).ok());
        let mut processes: Vec<_> = started.collect();
        let (first, (hello, codec, offers)) = supervisor.retrying(|| {
            hear_greeting(&supervisor, processes[0].take(), |hello| {
                let (codec, offers) = (hello.codec()?, hello.offers()?);
                Ok((hello, codec, offers))
            })
        })?;
        let program = Program { supervisor, hello, codec, offers };
        processes[0] = Some(first);
        for process in &mut processes[1..] {
            *process = Some(program.supervisor.retrying(|| program.greeted(process.take()))?);
        }
        Ok(Self { program, processes })
    }

    /// [`launch`](Self::launch), with the error as one text.
    pub fn start(command: &str, options: &ProcessOptions) -> Result<Self, TeacherError> {
        Ok(Self::launch(command, options)?)
    }
}

fn say_hello(supervisor: &Supervisor) -> Attempt<Connection> {
    let mut process = Connection::open(supervisor).map_err(|fault| fault.on("hello"))?;
    process.send(HELLO);
    process.flush();
    Ok(process)
}

/// Has `read` judge the greeting of a process that was `started`, or else of a new one.
fn hear_greeting<T>(
    supervisor: &Supervisor,
    started: Option<Connection>,
    read: impl FnOnce(Hello) -> Result<T>,
) -> Attempt<(Connection, T)> {
    let mut process = started.map_or_else(|| say_hello(supervisor), Ok)?;
    let awaited = Awaited { question: &|| "hello".to_owned(), most_bytes: MAX_ANSWER_BYTES };
    let greeting = process
        .receive(supervisor, awaited, |line| read_answer(line, |_| read(protocol::parse(line)?)))?;
    Ok((process, greeting))
}

/// What `read` makes of the message on a line, unless the message reports an error.
fn read_answer<T>(line: &[u8], read: impl FnOnce(&Message) -> Result<T>) -> Result<T, Fault> {
    let malformed = |error: Error| {
        let cause = format!("its answer is malformed: {}", clipped(error.cause()));
        let help = error.help().or((!line.starts_with(b"{")).then_some(ANSWERS_ALONE));
        help.map(clipped).into_iter().fold(Fault::in_line(cause, line), Fault::with_help)
    };
    let message: Message = protocol::parse(line).map_err(malformed)?;
    match message.error() {
        Some(why) => Err(Fault::new(format!("it answered with an error: {}", clipped(&why)))),
        None => read(&message).map_err(malformed),
    }
}

impl Program {
    /// The process that was `started`, or else a new one, once it has repeated the first greeting.
    fn greeted(&self, started: Option<Connection>) -> Attempt<Connection> {
        let check = |hello| match hello == self.hello {
            true => Ok(()),
            false => Err(Error::teacher("it gave other letters or queries than before")),
        };
        hear_greeting(&self.supervisor, started, check).map(|(process, ())| process)
    }

    /// One job's part of a batch.
    fn work(
        &self,
        idle: &mut Option<Connection>,
        queries: &[Query],
        batch: &Batch,
        deliver: &mut BatchSink,
    ) -> Result<()> {
        // An error drops the process, so that what it owes is not taken for a later batch's.
        let mut running = idle.take();
        // The queries that this job has taken and not answered, and how many of them are sent.
        let (mut owed, mut sent) = (VecDeque::new(), 0);
        let most_bytes = LEAST_ANSWER_ROOM.max(MAX_ANSWER_BYTES / batch.jobs);
        loop {
            // Shares shrink towards the end of a batch, so that the jobs finish together.
            let share = match batch.jobs {
                1 => WINDOW,
                jobs => batch.left().div_ceil(2 * jobs).min(WINDOW),
            };
            if owed.len() <= share / 2 {
                owed.extend(batch.take(share - owed.len()));
            }
            let Some(&next) = owed.front() else { break };
            let answer = self.supervisor.retrying(|| {
                let sent_before = if running.is_some() { sent } else { 0 };
                let mut process = running.take().map_or_else(|| self.greeted(None), Ok)?;
                if sent_before == 0 {
                    let help = || ANSWERS_ALONE.into();
                    process.expect_silence(&self.supervisor, Duration::ZERO, help)?;
                }
                for &index in owed.range(sent_before..) {
                    process.send(&format!("{{{}}}", self.codec.query_fields(&queries[index])?));
                }
                let answer = self.receive(&mut process, &queries[next], most_bytes)?;
                running = Some(process);
                Ok(answer)
            })?;
            owed.pop_front();
            sent = owed.len();
            deliver(next, answer)?;
        }
        *idle = running;
        Ok(())
    }

    fn receive(&self, process: &mut Connection, query: &Query, most: usize) -> Attempt<Answer> {
        let question = &|| query.describe(self.codec.alphabet());
        process.receive(&self.supervisor, Awaited { question, most_bytes: most }, |line| {
            let letters =
                if let Query::PredominantSuffix { word } = query { word.len() } else { 0 };
            read_answer(line, |message| self.codec.answer(message, query.kind(), letters))
        })
    }
}

impl Teacher for ProcessTeacher {
    fn alphabet(&self) -> &Alphabet {
        self.program.codec.alphabet()
    }

    fn offers(&self) -> Offers {
        self.program.offers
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
        let Self { program, processes } = self;
        let work = |process: &mut _, batch: &Batch, deliver: &mut BatchSink| {
            program.work(process, queries, batch, deliver)
        };
        jobs::share(&program.supervisor, processes, queries.len(), work, sink)
    }
}

impl Drop for ProcessTeacher {
    fn drop(&mut self) {
        Connection::close_all(self.processes.drain(..).flatten());
    }
}
