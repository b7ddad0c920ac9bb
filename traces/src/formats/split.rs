//! Splitting lines into cells.
//!
//! The `csv` crates accept any quoting without a word, so one stray quote swallows rows. This
//! splitter refuses a quote that may be a stray one.

use crate::{
    lines::{MAX_LINE, too_long},
    text::{is_blank, trimmed},
};
use memchr::memchr;
use std::ops::Range;
use vigor_automata::{Error, Message, Result, message, option};

/// The separators that are tried, apart from [`BLANKS`].
pub(super) const SEPARATORS: [u8; 4] = *b",;\t|";
/// As a separator, it stands for any run of spaces and tabs.
pub(super) const BLANKS: u8 = b' ';

pub(super) struct Splitter {
    pub separator: u8,
    /// Whether quoted cells may hold line breaks, if the user said.
    multiline: Option<bool>,
    /// Where each cell ends. Only the first `count` are in use.
    ends: Vec<usize>,
    count: usize,
    /// The cells of a row that had quotes or blanks to drop, each followed by one byte.
    unquoted: Vec<u8>,
    /// The lines so far of a row that ends inside quotes, and their number.
    open_text: Vec<u8>,
    open_lines: usize,
    has_text_after_quote: bool,
}

/// The cells of a row.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub text: &'a [u8],
    ends: &'a [usize],
    pub had_quotes: bool,
}

impl<'a> Row<'a> {
    #[inline]
    pub fn len(self) -> usize {
        self.ends.len()
    }

    /// Where a cell is in the text, trimmed, unless it is empty or past the end of the row.
    #[inline(always)]
    pub fn place(self, index: usize) -> Option<Range<usize>> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before] + 1);
        Some(trimmed(self.text, start..end)).filter(|place| !place.is_empty())
    }

    #[inline]
    pub fn cells(self) -> impl Iterator<Item = &'a [u8]> {
        (0..self.len()).map(move |index| &self.text[self.place(index).unwrap_or_default()])
    }

    pub fn texts(self) -> Vec<String> {
        self.cells().map(|cell| String::from_utf8_lossy(cell).into_owned()).collect()
    }
}

/// The cells of a line on its own, in which a quote that is not closed is plain text.
pub(super) fn cells(separator: u8, line: &[u8]) -> Vec<String> {
    let mut splitter = Splitter::new(separator, Some(false));
    splitter.split(line).ok().flatten().map_or_else(Vec::new, Row::texts)
}

impl Splitter {
    pub fn new(separator: u8, multiline: Option<bool>) -> Self {
        Self {
            separator,
            multiline,
            ends: Vec::new(),
            count: 0,
            unquoted: Vec::new(),
            open_text: Vec::new(),
            open_lines: 0,
            has_text_after_quote: false,
        }
    }

    /// How many lines it has taken of a row that is not yet complete.
    #[inline]
    pub fn open_lines(&self) -> usize {
        self.open_lines
    }

    /// The row that `line` completes, unless it ends inside quotes.
    #[inline]
    pub fn split<'a>(&'a mut self, line: &'a [u8]) -> Result<Option<Row<'a>>> {
        if self.ends.len() <= self.count + line.len() {
            self.ends.resize(self.count + line.len() + 1, 0);
        }
        if self.open_lines == 0 && self.separator != BLANKS {
            // It has no branch on the bytes, since a processor cannot predict where cells end.
            let (mut count, mut has_quote, ends) = (0, false, &mut self.ends[..]);
            for (offset, &byte) in line.iter().enumerate() {
                ends[count] = offset;
                count += usize::from(byte == self.separator);
                has_quote |= byte == b'"';
            }
            if !has_quote {
                ends[count] = line.len();
                return Ok(Some(Row { text: line, ends: &self.ends[..=count], had_quotes: false }));
            }
        }
        self.split_quoted(line)
    }

    fn split_quoted(&mut self, line: &[u8]) -> Result<Option<Row<'_>>> {
        let is_complete = self.unquote(line);
        if !is_complete || self.open_lines > 0 {
            self.open_text.extend(line.iter().chain(b"\n"));
            self.open_lines += 1;
            if self.open_text.len() > MAX_LINE {
                return Err(too_long());
            }
            if !is_complete {
                return Ok(None);
            }
            self.check_line_breaks()?;
            self.open_text.clear();
            self.open_lines = 0;
        }
        let ends = &self.ends[..std::mem::take(&mut self.count)];
        Ok(Some(Row { text: &self.unquoted, ends, had_quotes: true }))
    }

    /// Adds the cells of a line. Returns `false` if it ends inside quotes.
    fn unquote(&mut self, mut rest: &[u8]) -> bool {
        let mut is_quoted = self.open_lines > 0;
        if is_quoted {
            self.unquoted.push(b'\n');
        } else {
            self.unquoted.clear();
            self.has_text_after_quote = false;
        }
        loop {
            if !is_quoted {
                rest = if self.separator == BLANKS { rest.trim_ascii_start() } else { rest };
                if let Some(inner) = self.after_opening_quote(rest) {
                    (rest, is_quoted) = (inner, true);
                }
            }
            if is_quoted {
                let Some(after) = until_closing_quote(rest, |text| self.unquoted.extend(text))
                else {
                    return false;
                };
                rest = after;
            }
            let (tail, after) = rest.split_at(self.end_of_cell(rest));
            self.has_text_after_quote |= is_quoted && !is_blank(tail);
            self.unquoted.extend(tail);
            self.ends[self.count] = self.unquoted.len();
            self.unquoted.push(self.separator);
            self.count += 1;
            if after.is_empty() || self.separator == BLANKS && after.trim_ascii_start().is_empty() {
                return true;
            }
            (rest, is_quoted) = (&after[1..], false);
        }
    }

    fn end_of_cell(&self, text: &[u8]) -> usize {
        let is_separator =
            |&byte: &u8| byte == self.separator || self.separator == BLANKS && byte == b'\t';
        text.iter().position(is_separator).unwrap_or(text.len())
    }

    /// What follows the quote with which a cell starts, if it does. After spaces, or where cells
    /// hold no line breaks, a quote counts only if the cell also ends in one on this line.
    fn after_opening_quote<'a>(&self, cell: &'a [u8]) -> Option<&'a [u8]> {
        let spaces = cell.iter().take_while(|&&byte| byte == b' ').count();
        let inner = cell[spaces..].strip_prefix(b"\"")?;
        let ends_cell = |after: &[u8]| is_blank(&after[..self.end_of_cell(after)]);
        let is_sure = spaces == 0 && self.multiline != Some(false);
        (is_sure || until_closing_quote(inner, |_| {}).is_some_and(ends_cell)).then_some(inner)
    }

    /// Refuses a row of several lines if those may as well be rows of their own.
    #[cold]
    fn check_line_breaks(&self) -> Result<()> {
        if self.has_text_after_quote {
            let cause = format!(
                "a stray quote in this row would make one row of {} lines",
                self.open_lines
            );
            return Err(Error::input(cause).with_help(stray_quote_help()));
        }
        let mut lines = self.open_text.split(|&byte| byte == b'\n').filter(|line| !is_blank(line));
        let first = lines.next().unwrap_or_default();
        let count = |line: &[u8]| cells(self.separator, line).len();
        // Prose has a space after each comma, and most tables have none.
        let is_spaced = |line: &[u8]| {
            line.split(|&byte| byte == self.separator).skip(1).all(|cell| cell.starts_with(b" "))
        };
        let (first_count, is_first_spaced) = (count(first), is_spaced(first));
        let is_like_first =
            |line| count(line) == first_count && (is_first_spaced || !is_spaced(line));
        if self.multiline.is_none() && first_count >= self.count && lines.any(is_like_first) {
            let cause = format!(
                "the quotes in this row join {} lines that look like rows",
                self.open_lines
            );
            return Err(Error::input(cause).with_help(message![
                "if they are one row, give ",
                option("multiline").set_to(true),
                "; if the quotes are stray, give ",
                option("multiline").set_to(false)
            ]));
        }
        Ok(())
    }
}

/// Hands `keep` the text of a quoted cell, in which `""` is a quote. Returns what follows its
/// closing quote, if that is on this line.
fn until_closing_quote(mut rest: &[u8], mut keep: impl FnMut(&[u8])) -> Option<&[u8]> {
    while let Some(quote) = memchr(b'"', rest) {
        if rest.get(quote + 1) != Some(&b'"') {
            keep(&rest[..quote]);
            return Some(&rest[quote + 1..]);
        }
        keep(&rest[..=quote]);
        rest = &rest[quote + 2..];
    }
    keep(rest);
    None
}

fn stray_quote_help() -> Message {
    let plain = option("multiline").set_to(false);
    message!["close it, double a quote that is part of the text, or take it as text with ", plain]
}

pub(crate) fn never_closed() -> Error {
    Error::input("a quote in this row is never closed").with_help(stray_quote_help())
}
