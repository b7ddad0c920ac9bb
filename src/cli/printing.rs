//! Standard output, which its reader may close at any time.

use super::{Outcome, progress};
use anstream::{AutoStream, ColorChoice};
use std::io::{self, BufWriter, Write};

/// Standard output, to be flushed by the caller, and whether it shows colours.
pub fn results() -> (impl Write, bool) {
    progress::clear();
    let styled = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    let sink: Box<dyn Write> =
        if styled { Box::new(anstream::stdout().lock()) } else { Box::new(io::stdout().lock()) };
    (BufWriter::with_capacity(1 << 16, sink), styled)
}

/// Prints results as `write` makes them, and tells it whether standard output shows colours.
pub fn stream(write: impl FnOnce(&mut dyn Write, bool) -> io::Result<()>) -> Outcome {
    let (mut out, styled) = results();
    unless_unread(write(&mut out, styled).and_then(|()| out.flush()))
}

/// Prints results. Colours are dropped unless standard output is a terminal that shows them.
pub fn print(text: &str) -> Outcome {
    progress::clear();
    let mut out = anstream::stdout().lock();
    unless_unread(out.write_all(text.as_bytes()).and_then(|()| out.flush()))
}

/// A reader that has seen enough, such as `head`, ends the printing and nothing else. The command
/// goes on to its checks, so a closed pipe never changes the exit status.
fn unless_unread(printed: io::Result<()>) -> Outcome {
    match printed {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
