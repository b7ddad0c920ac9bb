//! The end of a program's standard error.

use std::{fs::File, io::Read};

/// Enough for the end of a stack trace, and little enough to read in an error message.
const KEPT_BYTES: usize = 4096;
const SHOWN_LINES: usize = 20;

/// The most that a pipe can hold under Linux's default limits. A program that never stops writing
/// must not keep `drain` from returning.
const PIPE_BYTES: u64 = 1 << 20;

/// A pipe that does not block, and the last bytes that came through it.
#[derive(Debug)]
pub(super) struct Tail {
    pub pipe: File,
    kept: Vec<u8>,
}

impl Tail {
    pub fn new(pipe: File) -> Self {
        Self { pipe, kept: Vec::new() }
    }

    /// Reads what is waiting, so that the writer can go on.
    pub fn drain(&mut self) {
        // It stops with `WouldBlock`, and keeps what it has read by then.
        let _ = (&self.pipe).take(PIPE_BYTES).read_to_end(&mut self.kept);
        if self.kept.len() > KEPT_BYTES {
            self.kept = self.kept[self.kept.len() - KEPT_BYTES..].to_vec();
        }
    }

    /// Forgets what has been written so far.
    pub fn clear(&mut self) {
        self.drain();
        self.kept.clear();
    }

    /// The last lines, as a note for an error.
    pub fn quote(&mut self) -> String {
        self.drain();
        let text = String::from_utf8_lossy(&self.kept);
        let lines: Vec<_> = text.trim_end().lines().collect();
        if lines.is_empty() {
            return "its standard error is empty".to_owned();
        }
        let last = lines[lines.len().saturating_sub(SHOWN_LINES)..].iter();
        let last = last.map(|line| format!("\n  | {}", line.replace(char::is_control, " ")));
        format!("the end of its standard error:{}", last.collect::<String>())
    }
}
