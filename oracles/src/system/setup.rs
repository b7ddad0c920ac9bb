//! What a user says about a live system, checked before anything is started.

use crate::{
    process::{Endpoint, ProcessOptions, Supervisor},
    protocol::clipped,
};
use std::sync::atomic::AtomicBool;
use vigor_automata::{Error, Letter, Message, Result, mealy::check_inputs, message, option};

/// How a [`LiveSystem`](super::LiveSystem) is brought back to its initial state.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reset {
    /// The program is started again, or the connection is opened again.
    #[default]
    Restart,
    /// It is sent this line, and answers with any one line.
    Line(String),
    /// It is sent this line, and does not answer.
    SilentLine(String),
}

/// What all the jobs of one system share.
#[derive(Debug)]
pub(super) struct Setup {
    pub supervisor: Supervisor,
    pub inputs: Vec<String>,
    pub reset: Reset,
    /// Whether it has been seen to go on after the end of its input.
    pub lingers: AtomicBool,
}

impl Setup {
    pub fn new(
        endpoint: Endpoint,
        inputs: Vec<String>,
        reset: Reset,
        options: &ProcessOptions,
    ) -> Result<Self> {
        check_endpoint(&endpoint)?;
        check_inputs(&inputs)?;
        let mut supervisor = Supervisor::new("system", endpoint, options);
        match &reset {
            Reset::Restart => {}
            Reset::SilentLine(line) => check_reset_line(line, &inputs)?,
            Reset::Line(line) => {
                // It may be an input too, since it is answered like one.
                check_reset_line(line, &[])?;
                supervisor = supervisor.with_silence_help(message![
                    " and answers the reset line, or else give ",
                    option("no_reset_reply")
                ]);
            }
        }
        Ok(Self { supervisor, inputs, reset, lingers: AtomicBool::new(false) })
    }

    /// An input with those before it, for messages. It comes first, since long texts are cut.
    pub fn describe(&self, earlier: &[Letter], input: Letter) -> String {
        let name = |input: &Letter| self.inputs[input.index()].as_str();
        let earlier: Vec<_> = earlier.iter().map(name).collect();
        match earlier[..] {
            [] => format!("`{}` after a reset", name(&input)),
            _ => format!("`{}` after `{}`", name(&input), earlier.join("; ")),
        }
    }

    /// The way out of a line that no input asked for.
    pub fn noise_help(&self) -> Message {
        let rule = "it must write one line for each input, and no greeting, log or farewell";
        match self.reset {
            Reset::SilentLine(_) => {
                message![
                    rule,
                    "; if it answers the reset line, leave out ",
                    option("no_reset_reply")
                ]
            }
            _ => rule.into(),
        }
    }
}

fn check_endpoint(endpoint: &Endpoint) -> Result<()> {
    match endpoint {
        Endpoint::Command(command) if command.trim().is_empty() => {
            Err(Error::input("the system's command is empty")
                .with_help("check that the variable that holds it is set"))
        }
        Endpoint::Command(_) => Ok(()),
        Endpoint::Address(address) => match address.rsplit_once(':') {
            Some((host, port))
                if !host.is_empty() && !host.contains('/') && port.parse::<u16>().is_ok() =>
            {
                Ok(())
            }
            _ => Err(Error::input(format!("`{}` is no address", clipped(address)))
                .with_help("write HOST:PORT, such as `localhost:7000` or `[::1]:7000`")),
        },
    }
}

/// Fails unless `line` is one line that differs from all these inputs.
pub(super) fn check_reset_line(line: &str, inputs: &[String]) -> Result<()> {
    let cause = if line.trim().is_empty() || line.contains('\n') {
        "the reset line is blank, or has a line break".to_owned()
    } else if inputs.iter().any(|input| input == line.trim()) {
        format!("`{}` is both the reset line and an input", clipped(line))
    } else {
        return Ok(());
    };
    Err(Error::input(cause).with_help(message!["name another line with ", option("reset")]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_needs_a_host_and_a_port() {
        let is_address = |text: &str| check_endpoint(&Endpoint::Address(text.to_owned())).is_ok();
        assert!(["localhost:7000", "127.0.0.1:1", "[::1]:65535"].into_iter().all(is_address));
        let wrong = ["", "7000", ":7000", "localhost", "localhost:65536", "tcp://localhost:7000"];
        assert!(!wrong.into_iter().any(is_address));
    }

    #[test]
    fn only_a_reset_line_that_is_answered_may_be_an_input() {
        let setup = |reset| {
            let endpoint = Endpoint::Command("cat".to_owned());
            Setup::new(endpoint, vec!["clear".to_owned()], reset, &ProcessOptions::default())
        };
        setup(Reset::Line("clear".to_owned())).unwrap();
        let error = setup(Reset::SilentLine("clear".to_owned())).unwrap_err();
        assert_eq!(error.cause(), "`clear` is both the reset line and an input");
        assert!(setup(Reset::Line("one\ntwo".to_owned())).is_err());
    }
}
