//! The system's end of the protocol.

use super::setup::check_reset_line;
use crate::{protocol::clipped, serve::reply_to_lines};
use rustc_hash::FxHashMap;
use std::io::{self, Read, Write};
use vigor_automata::{Error, Letter, Result, did_you_mean};
use vigor_learner::mealy::System;

/// Answers each input on a line of `input` with its output until the input ends, as a
/// [`LiveSystem`](super::LiveSystem) expects. It answers `reset_line` with `ok`.
///
/// An unknown input is an error, since any reply to it would be learned as an output. A reader that
/// has gone away is none.
///
/// ```
/// # use vigor_automata::mealy::Mealy;
/// # use vigor_learner::mealy::Simulation;
/// # use vigor_oracles::system::serve_system;
/// let switch = Mealy::from_dot(
///     r#"digraph { __start0 -> s; s -> t [label="press/on"]; t -> s [label="press/off"] }"#,
/// )?;
/// let (lines, mut replies) = ("press\nreset\npress\npress\n", Vec::new());
/// serve_system(Simulation::black_box(switch), "reset", lines.as_bytes(), &mut replies)?;
/// assert_eq!(replies, b"on\nok\non\noff\n");
/// # Ok::<(), vigor_automata::Error>(())
/// ```
pub fn serve_system(
    mut system: impl System,
    reset_line: &str,
    input: impl Read,
    output: impl Write,
) -> Result<()> {
    check_reset_line(reset_line, system.inputs())?;
    let letters: FxHashMap<_, _> =
        system.inputs().iter().cloned().zip((0..).map(Letter::new)).collect();
    system.reset()?;
    let mut reply = |line: &[u8]| {
        let line = String::from_utf8_lossy(line);
        match line.trim_start_matches('\u{feff}').trim() {
            line if line == reset_line.trim() => system.reset().map(|()| "ok".to_owned()),
            line if letters.contains_key(line) => system.step(letters[line]),
            line => Err(Error::input(format!("unknown input `{}`", clipped(line)))
                .with_help(did_you_mean(line, system.inputs()))),
        }
    };
    let mut failure = None;
    let served = reply_to_lines(input, output, |line| {
        line.and_then(&mut reply).map_err(|error| failure = Some(error)).ok()
    });
    match (failure, served) {
        (Some(error), _) => Err(error),
        (None, Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::input(format!("cannot exchange lines: {error}")))
        }
        (None, _) => Ok(()),
    }
}
