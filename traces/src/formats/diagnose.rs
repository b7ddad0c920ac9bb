//! Saying why the first lines of a log fit no layout.

use super::{
    json::starts_object,
    letters::spelling,
    preview::Preview,
    shape::{is_number_or_time, looks_like_row, width},
    split::{BLANKS, cells},
};
use crate::{
    text::{after_comment_mark, as_text, encoding_help, trim},
    values::truth,
};
use std::{cmp::Reverse, io::Read};
use vigor_automata::{Error, message, option};

/// A line that the user may have meant as the header.
struct Suspect {
    index: usize,
    names: Vec<String>,
    row: Vec<String>,
    /// How many of the needed names it has, unless it stands within a table.
    overlap: usize,
}

impl<R: Read> Preview<'_, R> {
    /// The error for these lines of text, of which the `doubtful` name every column that is needed.
    pub fn diagnose(&self, lines: &[usize], doubtful: &[usize]) -> Error {
        let (kept, first) = (self.kept(), lines[0]);
        if lines.iter().skip(1).any(|&index| starts_object(&kept[index])) {
            return Error::input("this is not JSON, but a line below it is")
                .with_help("remove it, or start it with `# `")
                .on_line(self.number(first));
        }
        let is_header_by_blanks = |line: &[u8]| {
            let names = cells(BLANKS, after_comment_mark(line).unwrap_or(line));
            names.len() > 1 && !self.needs_no_column() && self.plan(&names, &[]).is_ok()
        };
        let error = self.first_fault(lines, doubtful);
        if self.options.separator.is_none() && kept.iter().any(|line| is_header_by_blanks(line)) {
            return error.with_note(message![
                "if blanks separate the cells, give ",
                option("separator").set_to("' '")
            ]);
        }
        error
    }

    fn first_fault(&self, lines: &[usize], doubtful: &[usize]) -> Error {
        let (kept, first) = (self.kept(), lines[0]);
        let Some(Suspect { index, names, row, .. }) = self.likeliest_header(lines) else {
            let text = spelling(self.wanted, &kept[first]).unwrap_or_default();
            let mut faults = self.wanted.alphabets.iter().map(|a| a.parse_letter(as_text(text)?));
            let error = faults.find_map(Result::err).unwrap_or_else(|| self.doubt(first));
            return error.on_line(self.number(first));
        };
        let mut error = match self.plan(&names, &row) {
            _ if doubtful.contains(&index) => self.doubt(index),
            Err(error) if !looks_like_row(&names) || self.options.header_line.is_some() => error,
            Ok(_) if !looks_like_row(&names) => self.doubt(index),
            _ => {
                Error::input("this looks like a row of a table with no header").with_help(message![
                    "add a line that names the columns, or call them 1, 2 and so on with ",
                    option("no_header")
                ])
            }
        };
        if let Some(&other) = doubtful.first().filter(|_| !doubtful.contains(&index)) {
            let number = self.number(other);
            let lead = format!(
                "line {number} has what is needed, but may be a row; if it is the header, give "
            );
            error = error.with_note(message![lead, option("header_line").set_to(number)]);
        }
        if lines.iter().any(|&index| as_text(&kept[index]).is_err()) {
            error = error.with_note(message!["the text is not valid UTF-8: ", encoding_help()]);
        }
        error.on_line(self.number(index))
    }

    /// It is `None` if the lines are more like letters than like a table.
    fn likeliest_header(&self, lines: &[usize]) -> Option<Suspect> {
        let comment = lines[0].checked_sub(1).filter(|&above| self.is_marked(&self.kept()[above]));
        let lines = Vec::from_iter(comment.into_iter().chain(lines.iter().copied()));
        let suspects =
            self.separators().into_iter().flat_map(|separator| self.suspects(&lines, separator));
        // Of equals, the first line wins, unless it is a comment.
        suspects.max_by_key(|Suspect { index, names, overlap, .. }| {
            let is_header_like = names.len() > 1 && !looks_like_row(names);
            (*overlap, is_header_like, width(names), Some(*index) != comment, Reverse(*index))
        })
    }

    fn suspects(&self, lines: &[usize], separator: u8) -> Vec<Suspect> {
        let kept = self.kept();
        let needed = || self.wanted.names.iter().map(String::as_str).chain(self.options.columns());
        let split = |&index: &usize| {
            cells(separator, after_comment_mark(&kept[index]).unwrap_or(&kept[index]))
        };
        let is_guess = separator == BLANKS && self.options.separator.is_none();
        let (mut suspects, mut widest) = (Vec::new(), 0);
        for (position, &index) in lines.iter().enumerate() {
            let (names, row) =
                (split(&index), lines.get(position + 1).map(split).unwrap_or_default());
            let line = trim(&kept[index]);
            let is_above_values = names.len() == row.len()
                && row.iter().all(|cell| {
                    is_number_or_time(cell) || !is_guess && truth(cell.as_bytes()).is_some()
                });
            let is_letter_like = line.starts_with(b"{")
                || line.contains(&b'&')
                || names.len() == 1 && !is_above_values;
            let is_plain_comment = self.is_marked(line) && names.len() != row.len();
            if is_letter_like && self.may_be_letters()
                || is_guess && !is_above_values
                || is_plain_comment && lines.len() > 1
            {
                continue;
            }
            let is_inside =
                width(&names) <= widest && (looks_like_row(&names) || !looks_like_row(&row));
            let has = |name: &&str| names.iter().any(|own| own.eq_ignore_ascii_case(name));
            let overlap = if is_inside { 0 } else { needed().filter(has).count() };
            widest = widest.max(width(&names));
            suspects.push(Suspect { index, names, row, overlap });
        }
        suspects
    }
}
