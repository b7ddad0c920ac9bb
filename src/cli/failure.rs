//! Errors and their exit statuses.

use omega_vigor::{Error, ErrorKind, OptionName, TeacherError};
use std::{io, io::Write};

/// The result of a command.
pub type Outcome<T = ()> = Result<T, Failure>;

/// Why a command ends early.
#[derive(Debug)]
pub struct Failure {
    status: u8,
    /// Nothing is printed if it is empty.
    message: String,
}

impl Failure {
    pub fn new(status: u8, message: impl Into<String>) -> Self {
        Self { status, message: message.into() }
    }

    /// Prints the message, and returns the exit status.
    pub fn report(self) -> u8 {
        if !self.message.is_empty() {
            let red = anstyle::AnsiColor::Red.on_default().bold();
            let message = harmless(&self.message);
            let _ = writeln!(anstream::stderr(), "{red}error:{red:#} {message}");
        }
        self.status
    }
}

/// Messages quote users' files and teachers' output, which must not steer the terminal.
pub(super) fn harmless(message: &str) -> String {
    message.replace(|c: char| c.is_control() && c != '\n', " ")
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Input => 2,
            ErrorKind::Limit => 4,
            ErrorKind::Stopped => 130,
            _ => 3,
        };
        Self::new(status, error.display_with(&OptionName::flag))
    }
}

impl From<TeacherError> for Failure {
    fn from(error: TeacherError) -> Self {
        Error::from(error).into()
    }
}

/// For writes to standard output. A reader that has seen enough, such as `head`, is no error.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::new(0, ""),
            _ => Self::new(2, format!("cannot write the output: {error}")),
        }
    }
}
