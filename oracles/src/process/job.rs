//! One running teacher, with a thread on each pipe so that neither side can block the other.

use super::{Fault, Program, describe_exit, group::Group, tail::Tail};
use crate::protocol::read_line;
use std::{
    io::{self, BufReader, Write},
    process::Stdio,
    sync::mpsc::{self, Sender, SyncSender},
    thread,
    time::{Duration, Instant},
};

/// The longest answer.
pub(super) const MAX_ANSWER_BYTES: usize = 16 << 20;

/// The number of a process, and a line of its output; an empty one at the end.
pub(super) type Event = (u64, Vec<u8>);

#[derive(Debug)]
pub(super) struct Process {
    pub number: u64,
    /// Whether its output has ended.
    pub closed: bool,
    input: Option<Sender<String>>,
    group: Group,
    stderr: Tail,
    exit_seen: Option<Instant>,
}

impl Process {
    pub fn start(program: &Program, number: u64, events: SyncSender<Event>) -> io::Result<Self> {
        let mut group = Group::new()?;
        let child = group.spawn(program, Stdio::piped(), Stdio::piped())?;
        let (Some(mut stdin), Some(stdout), Some(stderr)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };
        let (input, texts) = mpsc::channel::<String>();
        thread::Builder::new()
            .spawn(move || texts.iter().try_for_each(|text| stdin.write_all(text.as_bytes())))?;
        thread::Builder::new().spawn(move || {
            let mut stdout = BufReader::new(stdout);
            loop {
                let mut line = Vec::new();
                if read_line(&mut stdout, &mut line, MAX_ANSWER_BYTES).is_err() {
                    line.clear();
                }
                let last = !(1..=MAX_ANSWER_BYTES).contains(&line.len());
                if events.send((number, line)).is_err() || last {
                    break;
                }
            }
        })?;
        let stderr = Tail::follow(stderr)?;
        Ok(Self { number, closed: false, input: Some(input), group, stderr, exit_seen: None })
    }

    /// Never blocks. A process that does not take its input shows by the answers that it owes.
    pub fn send(&self, text: String) {
        if let Some(input) = &self.input {
            let _ = input.send(text);
        }
    }

    /// Why no more answers will come, if that is so. Call it when no event is waiting.
    pub fn ending(&mut self) -> Option<String> {
        const SETTLING: Duration = Duration::from_millis(500);
        if self.closed {
            let status = self.group.wait(SETTLING);
            return Some(status.map_or("it closed its standard output".to_owned(), describe_exit));
        }
        // A process that it left behind may hold the pipe open for ever.
        let status = self.group.wait(Duration::ZERO)?;
        (self.exit_seen.get_or_insert_with(Instant::now).elapsed() > SETTLING)
            .then(|| describe_exit(status))
    }

    /// Tells it to exit.
    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// Kills it unless it exits by `deadline`.
    pub fn finish(mut self, deadline: Instant) {
        self.group.wait(deadline.saturating_duration_since(Instant::now()));
    }

    /// Kills it, after a moment in which it may explain itself.
    pub fn fail(mut self, cause: String) -> Fault {
        self.group.wait(Duration::from_millis(100));
        drop(self.group);
        Fault { cause, stderr: self.stderr.quote(Duration::from_millis(500)) }
    }
}
