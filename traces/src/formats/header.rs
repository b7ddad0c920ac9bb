//! Telling a table's header from the titles, comments and rows around it.
//!
//! A line is a *candidate* if it names every column that is needed. That is not enough, since a row
//! of events may hold the same words. So the lines above and below must bear it out.

use super::{
    preview::{Layout, Preview},
    split::{BLANKS, cells},
    table::{Table, two_separators},
};
use crate::{
    propositions::{Plan, Schema},
    text::{after_comment_mark, is_blank},
    time::Time,
    values::number,
};
use rustc_hash::FxHashSet;
use std::io::Read;
use vigor_automata::{Error, Result, message, option};

pub(super) struct Candidate {
    separator: u8,
    names: Vec<String>,
    /// The index of the line after it.
    end: usize,
    /// The cells of the first row, if there is one.
    row: Option<Vec<String>>,
    /// Whether that row has the kinds of value that are due, if anything tells.
    pub row_fits: Option<bool>,
    pub plan: Plan,
}

impl Candidate {
    /// How many of its names stand in its first row, in any column.
    fn names_in_row(&self) -> usize {
        let row: FxHashSet<&String> = self.row.iter().flatten().collect();
        self.names.iter().filter(|name| row.contains(name)).count()
    }

    /// Whether its first row is a header too, with the same names.
    pub fn is_repeated(&self) -> bool {
        self.names_in_row() == self.names.len()
    }

    /// Whether its first row is surely no header.
    pub fn is_above_row(&self) -> bool {
        self.row_fits == Some(true) || self.names_in_row() == 0
    }
}

/// Whether some cell is a number or a time, which is rare in a header.
pub(super) fn looks_like_row(cells: &[String]) -> bool {
    cells.iter().any(|cell| is_number_or_time(cell))
}

pub(super) fn is_number_or_time(cell: &str) -> bool {
    number(cell.as_bytes()).is_some() && cell.contains(|c: char| c.is_ascii_digit())
        || Time::of_cell(cell.as_bytes()).is_some()
}

/// The number of cells with something in them. A spreadsheet pads a title with empty ones.
pub(super) fn width(cells: &[String]) -> usize {
    cells.iter().filter(|cell| !cell.is_empty()).count()
}

/// Whether a line has this many cells, or is part of a row of several lines that may.
fn may_be_as_wide(line: &[u8], separator: u8, count: usize) -> bool {
    width(&cells(separator, line)) >= count || memchr::memchr_iter(b'"', line).count() % 2 == 1
}

impl<R: Read> Preview<'_, R> {
    pub fn plan(&self, names: &[String], sample: &[String]) -> Result<Plan> {
        Plan::new(
            self.wanted,
            &Schema { noun: "column", names, sample, admits: &|_| false },
            self.options,
        )
    }

    pub fn table(&self, header: Candidate) -> Layout {
        let table = Table::under_header(header.names, header.separator, self.options);
        self.layout(table, header.plan, header.end)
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
        (!is_doubtful || is_borne_out).then_some(Candidate {
            separator,
            names,
            end,
            row,
            row_fits,
            plan,
        })
    }

    /// The candidate that starts with `line`, at `index`.
    pub fn candidate_at(&mut self, index: usize, line: &[u8]) -> Result<Option<Candidate>> {
        let (mut found, mut fault) = (Vec::new(), None);
        for separator in self.separators() {
            if separator == BLANKS && !found.is_empty() {
                break;
            }
            match self.row_at(index, line, separator) {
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

    /// Whether a candidate has names that were asked for.
    pub fn is_named(&self, header: &Candidate) -> bool {
        !header.plan.rests_on_sample && !self.needs_no_column()
    }

    /// The error for a line that is a candidate, and also the first row of a commented one.
    pub fn two_headers(&self, commented: &Candidate, index: usize) -> Error {
        let [above, below] = [commented.end - 1, index].map(|index| self.number(index));
        let choice = |line| option("header_line").set_to(line);
        Error::input(format!("the header may be this line, or the comment on line {above}"))
            .with_help(message!["give ", choice(below), " or ", choice(above)])
            .on_line(below)
    }

    /// Then any line is a candidate.
    pub fn needs_no_column(&self) -> bool {
        self.wanted.names.is_empty() && self.options.columns().next().is_none()
    }

    /// Whether the candidate at `index`, below these lines of title, cannot be a row.
    pub fn is_certain(&self, header: &Candidate, index: usize, titles: &[usize]) -> bool {
        let Candidate { separator, names, row, row_fits, plan, .. } = header;
        let is_as_wide = |line: &[u8]| may_be_as_wide(line, *separator, width(names).max(1));
        let has_no_rival = !titles.iter().any(|&title| is_as_wide(&self.kept()[title]));
        let Some(row) = row else {
            return titles.is_empty()
                && !looks_like_row(names)
                && !self.kept()[..index].iter().any(|l| is_as_wide(l));
        };
        if plan.rests_on_sample {
            // Over a lone column, a name that means nothing may be a mistyped letter.
            return (names.len() > 1 || !self.may_be_letters())
                && has_no_rival
                && !looks_like_row(names)
                && names.iter().zip(row).all(|(name, cell)| name != cell || name.is_empty());
        }
        if *row_fits != Some(true) {
            let is_above_header =
                row != names && !self.needs_no_column() && self.plan(row, &[]).is_ok();
            return has_no_rival && !looks_like_row(names) && !is_above_header;
        }
        // One line of prose may happen to have as many commas. More of them make a table.
        let above = self.kept()[..index].iter().rev().filter(|line| !self.is_marked(line));
        let is_in_table = match &above.take_while(|line| is_as_wide(line)).collect::<Vec<_>>()[..] {
            [] => false,
            [line] => *separator == BLANKS || !line.contains(&b' ') || line.contains(&b'"'),
            _ => true,
        };
        has_no_rival || !is_in_table && !looks_like_row(names)
    }

    /// The candidate among the comments right above the line at `index`, with that line as its
    /// first row. NumPy and R2U2 write headers so.
    pub fn commented_candidate(
        &mut self,
        index: usize,
        titles: &[usize],
    ) -> Result<Option<Candidate>> {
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
        found.retain(|Candidate { separator, names, row_fits, .. }| {
            let is_below_table = titles
                .iter()
                .any(|&title| may_be_as_wide(&self.kept()[title], *separator, names.len()));
            *row_fits != Some(false) && !is_below_table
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
        let names = readings.into_iter().find(|names| names.len() == row.len())?;
        self.candidate(names, in_rows, end, Some(row))
    }
}
