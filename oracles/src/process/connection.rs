//! An exchange of lines with one running program, or over one TCP connection.

use super::{Attempt, Endpoint, Fault, Supervisor, group::Group, os, streams::Streams};
use std::{
    io,
    net::{Shutdown, TcpStream, ToSocketAddrs},
    process::Stdio,
    time::{Duration, Instant},
};
use vigor_automata::{Message, Result};

/// How often a silent peer is looked at. Timeouts and deadlines are exact to about this much.
const TICK: Duration = Duration::from_millis(20);
/// A program's exit and the end of its output come in either order, at most this far apart.
const SETTLING: Duration = Duration::from_millis(500);
/// How long a program that has failed may go on explaining itself on its standard error.
const LAST_WORDS: Duration = Duration::from_millis(100);
/// How long a peer has to finish its own work after the end of its input.
const GRACE: Duration = Duration::from_secs(2);
/// The wait for a server to accept where no timeout is set. The kernel's own is minutes long.
const CONNECT_TIMEOUT: Duration = Duration::from_secs(30);

/// A line that is expected.
pub(crate) struct Awaited<'a> {
    /// What it answers, for messages.
    pub question: &'a dyn Fn() -> String,
    /// A longer line is a fault.
    pub most_bytes: usize,
}

#[derive(Debug)]
enum Peer {
    Program(Group),
    Server(TcpStream),
}

/// Dropping it kills the program with all that it started, or closes the socket.
#[derive(Debug)]
pub(crate) struct Connection {
    streams: Streams,
    peer: Peer,
}

impl Connection {
    /// Starts the supervisor's program, or connects to its server.
    pub fn open(supervisor: &Supervisor) -> Result<Self, Fault> {
        let options = &supervisor.options;
        match &supervisor.endpoint {
            Endpoint::Command(command) => {
                let start = || {
                    let mut group = Group::new()?;
                    let child =
                        group.spawn(command, options.directory.as_deref(), Stdio::piped())?;
                    Ok(Self { streams: Streams::of_child(child)?, peer: Peer::Program(group) })
                };
                start().map_err(Fault::cannot_start)
            }
            Endpoint::Address(address) => {
                let left =
                    options.deadline.map(|end| end.saturating_duration_since(Instant::now()));
                let patience = options.timeout.unwrap_or(CONNECT_TIMEOUT);
                Self::connect(address, left.map_or(patience, |left| patience.min(left + TICK)))
                    .map_err(|error| {
                        Fault::new(format!("it cannot be reached: {error}"))
                            .with_help("check that the server runs, and listens on that address")
                    })
            }
        }
    }

    fn connect(address: &str, patience: Duration) -> io::Result<Self> {
        let mut socket = Err(io::Error::other("the host has no address"));
        for address in address.to_socket_addrs()? {
            socket = socket.or_else(|_| TcpStream::connect_timeout(&address, patience));
        }
        let socket = socket?;
        // Otherwise a line that follows an unanswered one waits 40 ms for an acknowledgement.
        socket.set_nodelay(true)?;
        let stream = || socket.try_clone().and_then(os::nonblocking).map(Some);
        Ok(Self { streams: Streams::new(stream()?, stream()?), peer: Peer::Server(socket) })
    }

    /// Queues a line. It goes out while an answer is awaited, so this never blocks.
    pub fn send(&mut self, line: &str) {
        self.streams.queue_line(line);
    }

    /// Sends what is queued now, as far as the peer has room.
    pub fn flush(&mut self) {
        self.streams.flush();
    }

    fn exchange(&mut self, patience: Duration) -> bool {
        let stderr = match &mut self.peer {
            Peer::Program(group) => Some(&mut group.stderr),
            Peer::Server(_) => None,
        };
        self.streams.exchange(stderr, patience)
    }

    /// Waits for the next line and has `read` make sense of it. Only a last line that was cut
    /// short lacks its line break. After a setback, drop the connection.
    pub fn receive<T>(
        &mut self,
        supervisor: &Supervisor,
        Awaited { question, most_bytes }: Awaited,
        read: impl FnOnce(&[u8]) -> Result<T, Fault>,
    ) -> Attempt<T> {
        self.streams.flush();
        let (since, mut exit_seen) = (Instant::now(), None);
        let line = loop {
            if let Some(line) = self.streams.take_line() {
                break Ok(line);
            }
            match (self.streams.waiting_bytes(), self.streams.has_ended()) {
                (0, true) => break Err(self.ending()),
                (waiting, ended) if ended || waiting > most_bytes => {
                    break Ok(self.streams.take_rest());
                }
                _ => {}
            }
            supervisor.check_wanted()?;
            if let Some(fault) = supervisor.overdue(since, question) {
                // This process may have been suspended, while the answer came in time.
                self.exchange(Duration::ZERO);
                break self.streams.take_line().ok_or(fault);
            }
            // A process that the program left behind may hold the pipe open for ever.
            if !self.exchange(TICK)
                && let Peer::Program(group) = &mut self.peer
                && let Some(exit) = group.exit()
                && exit_seen.get_or_insert_with(Instant::now).elapsed() > SETTLING
            {
                break Err(Fault::new(exit.describe()));
            }
        };
        let answer = line.and_then(|line| match line.len() > most_bytes {
            true => Err(too_long(&line, most_bytes)),
            false => read(&line),
        });
        answer.map_err(|fault| self.with_last_words(fault).on(&question()))
    }

    /// Fails if a line has come although none is owed, or comes within `patience`.
    pub fn expect_silence(
        &mut self,
        supervisor: &Supervisor,
        patience: Duration,
        help: impl FnOnce() -> Message,
    ) -> Result<()> {
        let end = Instant::now() + patience;
        loop {
            let left = end.saturating_duration_since(Instant::now());
            let has_read = self.exchange(left.min(TICK));
            if let Some(line) = self.streams.take_line() {
                let fault = Fault::in_line("it wrote a line that no query asked for", &line);
                return Err(supervisor.out_of_step(self.with_last_words(fault.with_help(help()))));
            }
            // The start of a line is left to `receive`, which bounds its length.
            if has_read || left.is_zero() || self.streams.has_ended() {
                return Ok(());
            }
            supervisor.check_wanted()?;
        }
    }

    /// Why the peer's output has ended.
    fn ending(&mut self) -> Fault {
        self.wait_for_end(Instant::now() + SETTLING);
        Fault::new(match &mut self.peer {
            Peer::Server(_) => "it closed the connection".to_owned(),
            Peer::Program(group) => match group.exit() {
                Some(exit) => exit.describe(),
                None => "it closed its standard output".to_owned(),
            },
        })
    }

    fn with_last_words(&mut self, fault: Fault) -> Fault {
        if let Peer::Program(_) = self.peer {
            self.wait_for_end(Instant::now() + LAST_WORDS);
        }
        match &mut self.peer {
            Peer::Program(group) => fault.with_note(group.stderr.quote()),
            Peer::Server(_) => fault,
        }
    }

    /// Whether the program exits, or the server closes, by `deadline`. Its output is discarded.
    fn wait_for_end(&mut self, deadline: Instant) -> bool {
        let since = Instant::now();
        loop {
            let ended = match &mut self.peer {
                Peer::Program(group) => group.exit().is_some(),
                Peer::Server(_) => self.streams.has_ended(),
            };
            if ended || Instant::now() >= deadline {
                return ended;
            }
            self.exchange(Group::pause_after(since));
            self.streams.take_rest();
        }
    }

    fn end_input(&mut self) {
        self.streams.close_outgoing();
        if let Peer::Server(socket) = &self.peer {
            let _ = socket.shutdown(Shutdown::Write);
        }
    }

    /// Ends the peer's input, and fails if it writes another line. Returns whether it finished.
    pub fn close_in_silence(
        mut self,
        supervisor: &Supervisor,
        help: impl FnOnce() -> Message,
    ) -> Result<bool> {
        self.end_input();
        let deadline = Instant::now() + GRACE;
        self.expect_silence(supervisor, GRACE, help)?;
        Ok(self.wait_for_end(deadline) && Instant::now() < deadline)
    }

    /// Ends the input of each, and gives them a moment to finish before they are dropped.
    pub fn close_all(connections: impl IntoIterator<Item = Self>) {
        let mut connections: Vec<_> = connections.into_iter().collect();
        connections.iter_mut().for_each(Self::end_input);
        let deadline = Instant::now() + GRACE;
        for connection in &mut connections {
            connection.wait_for_end(deadline);
        }
    }
}

fn too_long(line: &[u8], most_bytes: usize) -> Fault {
    let size = match most_bytes >> 20 {
        0 => format!("{} KiB", most_bytes >> 10),
        mebibytes => format!("{mebibytes} MiB"),
    };
    Fault::in_line(format!("it wrote a line of more than {size}"), line)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use crate::process::ProcessOptions;

    /// The lines that a script writes, and the error that ends them.
    fn lines_of(script: &str, sent: &str) -> (Vec<String>, String) {
        let endpoint = Endpoint::Command(script.to_owned());
        let supervisor = Supervisor::new("system", endpoint, &ProcessOptions::default());
        let (mut connection, mut lines) = (Connection::open(&supervisor).unwrap(), Vec::new());
        connection.send(sent);
        loop {
            let line = supervisor.retrying(|| {
                let awaited = Awaited { question: &|| "it".to_owned(), most_bytes: 1 << 20 };
                let read = |line: &[u8]| Ok(String::from_utf8_lossy(line).into_owned());
                connection.receive(&supervisor, awaited, read)
            });
            match line {
                Ok(line) => lines.push(line),
                Err(error) => return (lines, error.to_string()),
            }
        }
    }

    #[test]
    fn lines_are_whole_however_they_are_written() {
        let (lines, end) = lines_of("printf 'a\\nb'; sleep 0.1; printf 'c\\n\\nd'; exit 4", "");
        assert_eq!(lines, ["a\n", "bc\n", "\n", "d"]);
        assert!(end.contains("it exited with status 4"), "{end}");
    }

    #[test]
    fn no_full_pipe_blocks_the_others() {
        let long = "x".repeat(500_000);
        let (lines, end) = lines_of("seq 50000 >&2; head -n 1", &long);
        assert!(lines == [long + "\n"] && end.contains("| 50000"), "{end}");
    }

    #[test]
    fn an_endless_line_is_cut_off() {
        let (lines, end) = lines_of("cat /dev/zero", "");
        assert!(lines.is_empty() && end.contains("a line of more than 1 MiB"), "{end}");
    }
}
