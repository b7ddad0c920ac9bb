//! Tells a trace's format from its first lines, and reads no further than it must.

use super::{
    Parser, TraceFormat,
    columns::{Wanted, truth},
    csv::{SEPARATORS, Splitter, Table},
    json::{self, Objects},
    lines::{Lines, is_blank, is_remark, trim},
    parse_letter,
};
use std::io::Read;
use vigor_automata::{Error, Result};

/// How many lines of text may stand above a header.
const MAX_TITLE_LINES: usize = 32;

/// A line's number and text.
pub(super) type Numbered = (usize, Vec<u8>);

pub(super) struct Detector<'a, R> {
    pub lines: &'a mut Lines<R>,
    pub wanted: Wanted<'a>,
    pub format: Option<TraceFormat>,
    /// Whether the file's name speaks for CSV. It only breaks ties.
    pub named_csv: bool,
}

impl<R: Read> Detector<'_, R> {
    /// The trace's parser, and the lines of steps that were read to find it.
    pub fn run(&mut self) -> Result<(Parser, Vec<Numbered>)> {
        let letters = Parser::Letters(self.wanted.alphabet.clone());
        if self.format == Some(TraceFormat::Letters) {
            return Ok((letters, Vec::new()));
        }
        let Some(first) = self.next()? else { return Ok((letters, Vec::new())) };
        let is_json = json::starts_object(&first.1)
            || matches!(trim(&first.1), [b'['] | [b'{'] | [b'[', b'{', ..]);
        if self.format.map_or(is_json, |format| format == TraceFormat::JsonLines) {
            let objects = Objects::new(&first.1, &self.wanted).map_err(|e| e.on_line(first.0))?;
            return Ok((Parser::Json(objects), vec![first]));
        }
        if !self.is_letter(&first.1) {
            return self.find_header(first);
        }
        let Some(mut table) = self.header(&first.1) else { return Ok((letters, vec![first])) };
        // A lone `p` is a letter and a header, and only the next line can tell which.
        let second = self.next()?;
        let is_table = match &second {
            Some((_, line)) if self.is_letter(line) => false,
            Some((_, line)) => self.named_csv || table.letter(line).is_ok(),
            None => self.named_csv,
        };
        Ok(match self.header(&first.1).filter(|_| is_table) {
            Some(table) => (Parser::Csv(table), Vec::from_iter(second)),
            None => (letters, [first].into_iter().chain(second).collect()),
        })
    }

    /// The next line that is neither blank nor a comment. A column may be called `#`.
    fn next(&mut self) -> Result<Option<Numbered>> {
        while let Some(line) = self.lines.next_owned()? {
            let is_comment = match trim(&line) {
                [b'#', next, ..] if SEPARATORS.contains(next) => false,
                text => is_remark(text) && !self.is_letter(text),
            };
            if !is_comment && !is_blank(&line) {
                return Ok(Some((self.lines.count, line)));
            }
        }
        Ok(None)
    }

    fn may_be_letters(&self) -> bool {
        self.format.is_none() && self.wanted.column.is_none()
    }

    fn is_letter(&self, line: &[u8]) -> bool {
        self.may_be_letters() && matches!(parse_letter(self.wanted.alphabet, line), Ok(Some(_)))
    }

    /// The table under `line`, if it has all that is wanted. The most cells win.
    fn header(&self, line: &[u8]) -> Option<Table> {
        let fitting = SEPARATORS.iter().rev().filter_map(|&separator| {
            let headings = Splitter::cells(separator, line);
            Some((separator, self.wanted.find(&headings, "column").ok()?, headings))
        });
        let (separator, columns, headings) = fitting.max_by_key(|fit| fit.2.len())?;
        // Where no proposition matters, any line has all that is wanted.
        let is_telling = !columns.read.is_empty() || !self.is_letter(line);
        is_telling.then(|| Table::new(separator, headings, columns))
    }

    /// Passes over a title to the header.
    fn find_header(&mut self, first: Numbered) -> Result<(Parser, Vec<Numbered>)> {
        let mut seen = vec![first];
        while seen.len() <= MAX_TITLE_LINES {
            let (above, last) = (seen.iter().nth_back(1), &seen[seen.len() - 1]);
            if let Some(table) = above.and_then(|above| self.header_by_content(&above.1, &last.1)) {
                return Ok((Parser::Csv(table), seen.split_off(seen.len() - 1)));
            }
            if self.is_letter(&last.1) && !self.named_csv {
                break;
            }
            if let Some(table) = self.header(&last.1) {
                return Ok((Parser::Csv(table), Vec::new()));
            }
            let Some(line) = self.next()? else { break };
            seen.push(line);
        }
        Err(self.diagnose(&seen))
    }

    fn header_by_content(&self, header: &[u8], row: &[u8]) -> Option<Table> {
        SEPARATORS.into_iter().find_map(|separator| {
            let headings = Splitter::cells(separator, header);
            // Over a lone column, a heading that means nothing may be a mistyped letter.
            let is_header = headings.len() > 1 || !self.may_be_letters();
            let is_header = is_header && !headings.iter().any(|heading| is_number(heading));
            let cells = Splitter::cells(separator, row);
            let columns = self.wanted.find_by_content(&headings, &cells).filter(|_| is_header)?;
            Some(Table::new(separator, headings, columns))
        })
    }

    /// What is wrong with the line that is most like a header, or else with the first as a letter.
    fn diagnose(&self, seen: &[Numbered]) -> Error {
        let tables = seen.iter().enumerate().flat_map(|(index, (number, line))| {
            let above_truth = seen.get(index + 1).is_some_and(|next| truth(&next.1).is_some());
            let is_label = trim(line).starts_with(b"{") || line.contains(&b'&');
            let splits = SEPARATORS.map(|separator| (*number, Splitter::cells(separator, line)));
            splits.into_iter().filter(move |(_, cells)| {
                !self.may_be_letters() || !is_label && (cells.len() > 1 || above_truth)
            })
        });
        let likeliest =
            tables.rev().max_by_key(|(_, cells)| (self.wanted.overlap(cells), cells.len()));
        let (first, line) = &seen[0];
        let (error, number) = match likeliest {
            _ if seen.iter().skip(1).any(|(_, line)| json::starts_object(line)) => {
                let error = Error::input("this is not JSON, but a line below it is");
                (Some(error.with_help("remove it, or start it with `#`")), *first)
            }
            Some((number, cells)) if cells.iter().any(|cell| is_number(cell)) => {
                let error = Error::input("this looks like a row of a table with no header");
                (
                    Some(
                        error.with_help("add a line that names the columns, with no `#` before it"),
                    ),
                    number,
                )
            }
            Some((number, cells)) => (self.wanted.find(&cells, "column").err(), number),
            None => (parse_letter(self.wanted.alphabet, line).err(), *first),
        };
        let unknown =
            || Error::input("this is no header").with_help("add a line that names the columns");
        error.unwrap_or_else(unknown).on_line(number)
    }
}

fn is_number(cell: &str) -> bool {
    cell.starts_with(|c: char| c.is_ascii_digit()) && cell.parse::<f64>().is_ok()
}
