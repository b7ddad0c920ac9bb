//! Finding the candidates for a table's header: the lines that name every column that is needed.

use super::{
    preview::Preview,
    shape::is_number_or_time,
    split::{BLANKS, cells},
    table::two_separators,
};
use crate::{
    lines::MAX_LINE,
    propositions::{Plan, Schema},
    text::{after_comment_mark, is_blank},
};
use std::io::Read;
use vigor_automata::{Error, Result, message, option};

/// A line has no room for more distinct names, and to search them all would take seconds.
const MAX_COLUMNS: usize = MAX_LINE / 4;

pub(super) struct Candidate {
    pub separator: u8,
    pub names: Vec<String>,
    /// The index of the line after it.
    pub end: usize,
    /// The cells of the first row, if there is one.
    pub row: Option<Vec<String>>,
    /// Whether that row has the kinds of value that are due, if anything tells.
    pub row_fits: Option<bool>,
    pub plan: Plan,
}

impl<R: Read> Preview<'_, R> {
    pub fn plan(&self, names: &[String], sample: &[String]) -> Result<Plan> {
        Plan::new(
            self.wanted,
            &Schema { noun: "column", names, sample, admits: &|_| false },
            self.options,
        )
    }

    fn candidate(
        &self,
        names: Vec<String>,
        separator: u8,
        end: usize,
        row: Option<Vec<String>>,
    ) -> Option<Candidate> {
        let sample = row.as_deref().unwrap_or_default();
        let mut plan = self.plan(&names, sample).ok()?;
        let record = plan.record(names.iter().zip(sample).filter(|(_, cell)| !cell.is_empty()));
        let row_fits = row.as_ref().and_then(|_| plan.interpreter.fits(&record));
        // Any sentence is words between blanks.
        let is_doubtful = separator == BLANKS && self.options.separator.is_none();
        let is_borne_out =
            sample.len() == names.len() && sample.iter().all(|cell| is_number_or_time(cell));
        let candidate = Candidate { separator, names, end, row, row_fits, plan };
        (!is_doubtful || is_borne_out).then_some(candidate)
    }

    /// The candidate that starts with `line`, at `index`.
    pub fn candidate_at(&mut self, index: usize, line: &[u8]) -> Result<Option<Candidate>> {
        let (mut found, mut fault) = (Vec::new(), None);
        for separator in self.separators() {
            if separator == BLANKS && !found.is_empty() {
                break;
            }
            match self.row_at(index, line, separator) {
                Ok((names, _)) if names.len() > MAX_COLUMNS => {
                    return Err(Error::limit(format!(
                        "this line has more than {MAX_COLUMNS} cells"
                    ))
                    .with_help("put each step on a line of its own")
                    .on_line(self.number(index)));
                }
                Ok((names, end)) => {
                    let row = self.step_from(end)?.map(|row| self.cells_at(row, separator));
                    found.extend(self.candidate(names, separator, end, row));
                }
                Err(error) => fault = fault.or(Some(error).filter(|_| separator != BLANKS)),
            }
        }
        match fault {
            Some(error) if found.is_empty() => Err(error),
            _ => self.only(found).map_err(|error| error.on_line(self.number(index))),
        }
    }

    /// The one reading among those with different separators or from different lines.
    fn only(&self, mut found: Vec<Candidate>) -> Result<Option<Candidate>> {
        found.dedup_by(|later, earlier| later.names == earlier.names);
        match &found[..] {
            [first, second, ..] if !self.needs_no_column() => Err(match first.end == second.end {
                true => two_separators(first.separator, second.separator),
                false => Error::input("several comments above this row may be its header")
                    .with_help(message!["say which with ", option("header_line")]),
            }),
            _ => Ok(found.into_iter().rev().max_by_key(|candidate| candidate.names.len())),
        }
    }

    /// Whether nothing is read from the columns, so that any line is a candidate.
    pub fn needs_no_column(&self) -> bool {
        self.wanted.names.is_empty() && self.options.columns().next().is_none()
    }

    /// The candidate among the comments right above the line at `index`, with that line as its
    /// first row. NumPy and R2U2 write headers so.
    pub fn commented_candidate(&mut self, index: usize) -> Result<Option<Candidate>> {
        /// A header is among the last lines of a block of comments.
        const MAX_COMMENTS: usize = 32;
        let mut found = Vec::new();
        for above in (index.saturating_sub(MAX_COMMENTS)..index).rev() {
            let line = self.kept()[above].clone();
            if !self.is_marked(&line) && !is_blank(&line) {
                break;
            }
            let Some(text) = after_comment_mark(&line) else { continue };
            for separator in self.separators() {
                found.extend(self.comment_as_header(text, separator, above + 1, index));
            }
        }
        // Numbers are no header, so it is their row that is at fault if they do not fit.
        let is_numbers =
            |row: &Vec<String>| row.len() > 1 && row.iter().all(|cell| is_number_or_time(cell));
        found.retain(|header| {
            header.row_fits != Some(false) || header.row.as_ref().is_some_and(is_numbers)
        });
        self.only(found).map_err(|error| error.on_line(self.number(index)))
    }

    fn comment_as_header(
        &mut self,
        text: &[u8],
        separator: u8,
        end: usize,
        row: usize,
    ) -> Option<Candidate> {
        // NumPy separates rows by blanks, whatever the header that it is given.
        let is_mixed = self.options.separator.is_none()
            && text.contains(&separator)
            && self.cells_at(row, separator).len() == 1;
        let in_rows = if is_mixed { BLANKS } else { separator };
        let row = self.cells_at(row, in_rows);
        // A tab after the mark may end a column called `#`.
        let readings = [text, text.trim_ascii_start()].map(|text| cells(separator, text));
        let is_as_long = |names: &&Vec<String>| names.len() == row.len();
        let has_trailing_separator = |names: &&Vec<String>| {
            names.len() + 1 == row.len() && row.last().is_some_and(String::is_empty)
        };
        let names = readings
            .iter()
            .find(is_as_long)
            .or(readings.iter().rfind(has_trailing_separator))?
            .clone();
        self.candidate(names, in_rows, end, Some(row))
    }
}
