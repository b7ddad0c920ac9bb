//! One copy of a live system, and the word that it has been sent since its reset.
//!
//! A surplus line, such as a greeting, would shift every output by one step, and the shifted system
//! is a Mealy machine too: it would be learned without any contradiction. So a job listens for one
//! after each output, at length after its first, and to the end whenever it restarts the system.

use super::{Reset, setup::Setup};
use crate::process::{Attempt, Awaited, Connection, Fault};
use std::{
    mem,
    sync::atomic::Ordering::Relaxed,
    time::{Duration, Instant},
};
use vigor_automata::{Error, Letter, Result, message, option};

/// The longest output. Outputs label a model's edges, so a longer line is a flood.
const MAX_OUTPUT_BYTES: usize = 64 << 10;

/// The shortest wait for a surplus line after the first output. A few time slices of a busy machine.
const FIRST_SILENCE: Duration = Duration::from_millis(50);

#[derive(Debug, Default)]
pub(super) struct Job {
    /// It owes no output. If there are no `inputs` yet, it has still to be reset.
    pub connection: Option<Connection>,
    inputs: Vec<Letter>,
    outputs: Vec<String>,
    has_answered: bool,
}

impl Job {
    /// Sends one input. After a failure it starts afresh, and replays the word so far.
    pub fn step(&mut self, setup: &Setup, input: Letter) -> Result<String> {
        let output = setup.supervisor.retrying(|| {
            let since = Instant::now();
            let mut connection = match self.connection.take() {
                Some(connection) if !self.inputs.is_empty() => connection,
                idle => self.replay(setup, idle)?,
            };
            let output = send_input(setup, &mut connection, &self.inputs, input)?;
            // A line that is still owed should take about as long as the last one did.
            let silence = match self.has_answered {
                true => Duration::ZERO,
                false => FIRST_SILENCE.max(since.elapsed() * 2),
            };
            connection.expect_silence(&setup.supervisor, silence, || setup.noise_help())?;
            (self.connection, self.has_answered) = (Some(connection), true);
            Ok(output)
        })?;
        self.inputs.push(input);
        self.outputs.push(output.clone());
        Ok(output)
    }

    /// Resets the `idle` connection, or else a new one, and sends it the word so far.
    fn replay(&self, setup: &Setup, idle: Option<Connection>) -> Attempt<Connection> {
        let open = || Connection::open(&setup.supervisor).map_err(|fault| fault.on("start-up"));
        let mut connection = idle.map_or_else(open, Ok)?;
        match &setup.reset {
            Reset::Restart => {}
            Reset::SilentLine(line) => connection.send(line),
            Reset::Line(line) => {
                exchange(setup, &mut connection, line, &|| format!("the reset line `{line}`"))?;
            }
        }
        for (position, (&input, before)) in self.inputs.iter().zip(&self.outputs).enumerate() {
            let earlier = &self.inputs[..position];
            let now = send_input(setup, &mut connection, earlier, input)?;
            if now != *before {
                let question = setup.describe(earlier, input);
                return Err(Fault::new("it gave another output when the word was replayed")
                    .with_clash(&question, before)
                    .with_clash(&question, &now)
                    .with_help("check that a reset undoes all that the inputs do")
                    .on(&question));
            }
        }
        Ok(connection)
    }

    /// Returns the word's outputs. The next step comes after a reset.
    pub fn end_word(&mut self, setup: &Setup) -> Result<Vec<String>> {
        self.inputs.clear();
        let outputs = mem::take(&mut self.outputs);
        if let Some(connection) = self.connection.take_if(|_| setup.reset == Reset::Restart)
            && !setup.lingers.load(Relaxed)
            && !connection.close_in_silence(&setup.supervisor, || setup.noise_help())?
            && !setup.lingers.swap(true, Relaxed)
        {
            Error::teacher(
                "the system goes on after its input ends, so it is cut off after each word",
            )
            .with_help(message!["have it end then, or name a reset line with ", option("reset")])
            .warn();
        }
        Ok(outputs)
    }

    /// The outputs of a whole word, from a reset.
    pub fn run(&mut self, setup: &Setup, word: &[Letter]) -> Result<Vec<String>> {
        self.end_word(setup)?;
        word.iter().try_for_each(|&input| self.step(setup, input).map(drop))?;
        self.end_word(setup)
    }
}

fn send_input(
    setup: &Setup,
    connection: &mut Connection,
    earlier: &[Letter],
    input: Letter,
) -> Attempt<String> {
    exchange(setup, connection, &setup.inputs[input.index()], &|| setup.describe(earlier, input))
}

/// Sends a line, and returns the one that comes back, trimmed.
fn exchange(
    setup: &Setup,
    connection: &mut Connection,
    line: &str,
    question: &dyn Fn() -> String,
) -> Attempt<String> {
    connection.send(line);
    let awaited = Awaited { question, most_bytes: MAX_OUTPUT_BYTES };
    connection.receive(&setup.supervisor, awaited, |line| match str::from_utf8(line) {
        _ if !line.ends_with(b"\n") => Err(Fault::in_line("it ended within a line", line)),
        Ok(text) => Ok(text.trim_start_matches('\u{feff}').trim().to_owned()),
        Err(_) => Err(Fault::in_line("its output is not UTF-8", line)
            .with_help("have it write text, such as a name for each kind of message")),
    })
}
