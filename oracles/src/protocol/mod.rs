//! Queries and answers as lines of JSON, for teacher programs and for the journal.
//!
//! A line comes from outside, so its length and its lists are bounded before they take memory.

mod codec;
mod hello;
mod message;
mod names;

pub(crate) use codec::{Codec, Request};
pub(crate) use hello::{HELLO, Hello, PROTOCOL};
pub(crate) use message::Message;
pub(crate) use names::Names;

use serde::Deserialize;
use std::io::{self, BufRead, Read};
use vigor_automata::{Error, Result, json};

/// Parses a line that holds one JSON object.
pub(crate) fn parse<'a, T: Deserialize<'a>>(line: &'a [u8]) -> Result<T> {
    let text = str::from_utf8(line).map_err(|_| Error::input("the line is not UTF-8"))?;
    let text = text.trim_start_matches('\u{feff}').trim();
    if !text.starts_with('{') {
        return Err(Error::input("the line is not a JSON object"));
    }
    serde_json::from_str(text)
        .map_err(|error| Error::input(clipped(json::syntax_error(text, &error).cause())))
}

/// Replaces `line` with the next one and its line break, or with its first `most + 1` bytes.
/// It is empty at the end of the input.
pub(crate) fn read_line(
    from: &mut impl BufRead,
    line: &mut Vec<u8>,
    most: usize,
) -> io::Result<()> {
    line.clear();
    from.take(most as u64 + 1).read_until(b'\n', line).map(drop)
}

/// The start of a text that is too long for a message.
pub(crate) fn clipped(text: &str) -> String {
    /// Five lines of a terminal.
    const SHOWN_CHARACTERS: usize = 400;
    match text.char_indices().nth(SHOWN_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

pub(crate) fn required<T>(key: &str, value: Option<T>) -> Result<T> {
    value.ok_or_else(|| Error::input(format!("the key \"{key}\" is missing")))
}
