//! Rows of CSV, fed one line at a time.

use super::{
    columns::Columns,
    lines::{MAX_LINE, is_blank, is_remark, too_long, trim},
};
use csv_core::{ReadRecordResult, ReaderBuilder};
use vigor_automata::{Error, Letter, Result};

/// The separators that are tried on a header.
pub(super) const SEPARATORS: [u8; 4] = *b",;\t|";

/// Splits lines into cells.
pub(super) struct Splitter {
    separator: u8,
    /// For rows with quotes, which may go over several lines. It is slow to build.
    quoted: Option<Box<csv_core::Reader>>,
    /// How many lines of an unfinished row were fed.
    open_lines: usize,
    unquoted: Vec<u8>,
    written: usize,
    /// Where each cell ends.
    ends: Vec<usize>,
    count: usize,
}

/// The cells of a row.
#[derive(Clone, Copy)]
struct Row<'a> {
    text: &'a [u8],
    ends: &'a [usize],
    /// The bytes between two cells.
    gap: usize,
}

impl<'a> Row<'a> {
    /// A cell past the end of the row is empty.
    #[inline]
    fn cell(self, index: usize) -> &'a [u8] {
        let Some(&end) = self.ends.get(index) else { return &[] };
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before] + self.gap)..end]
    }

    fn cells(self) -> impl Iterator<Item = &'a [u8]> {
        (0..self.ends.len()).map(move |index| trim(self.cell(index)))
    }

    fn texts(self) -> Vec<String> {
        let text = |cell: &[u8]| match cell {
            // A space before a quote hides it from the reader.
            [b'"', inner @ .., b'"'] => String::from_utf8_lossy(inner).into_owned(),
            _ => String::from_utf8_lossy(cell).into_owned(),
        };
        self.cells().map(text).collect()
    }
}

impl Splitter {
    pub fn new(separator: u8) -> Self {
        let (unquoted, ends) = (Vec::new(), Vec::new());
        Self { separator, quoted: None, open_lines: 0, unquoted, written: 0, ends, count: 0 }
    }

    /// The cells of a line that is a whole row, trimmed. With an open quote there are none.
    pub fn cells(separator: u8, line: &[u8]) -> Vec<String> {
        Self::new(separator).split(line).map_or_else(Vec::new, Row::texts)
    }

    /// The row that `line` completes, unless it ends inside quotes.
    #[inline]
    fn split<'a>(&'a mut self, line: &'a [u8]) -> Option<Row<'a>> {
        if self.ends.len() < self.count + line.len() + 2 {
            self.ends.resize(self.count + line.len() + 2, 0);
        }
        let (mut count, mut has_quote) = (0, false);
        if self.open_lines == 0 {
            for (offset, &byte) in line.iter().enumerate() {
                self.ends[count] = offset;
                count += usize::from(byte == self.separator);
                has_quote |= byte == b'"';
            }
            if !has_quote {
                self.ends[count] = line.len();
                return Some(Row { text: line, ends: &self.ends[..=count], gap: 1 });
            }
        }
        self.split_quoted(line)
    }

    fn split_quoted(&mut self, line: &[u8]) -> Option<Row<'_>> {
        let build = || Box::new(ReaderBuilder::new().delimiter(self.separator).build());
        let reader = self.quoted.get_or_insert_with(build);
        self.unquoted.resize(self.unquoted.len().max(self.written + line.len() + 2), 0);
        // Empty input would tell the reader that the file has ended.
        for input in [line, b"\n"].into_iter().filter(|input| !input.is_empty()) {
            let (out, ends) = (&mut self.unquoted[self.written..], &mut self.ends[self.count..]);
            let (result, _, written, count) = reader.read_record(input, out, ends);
            (self.written, self.count) = (self.written + written, self.count + count);
            if result == ReadRecordResult::Record {
                let ends = &self.ends[..self.count];
                (self.open_lines, self.written, self.count) = (0, 0, 0);
                return Some(Row { text: &self.unquoted, ends, gap: 0 });
            }
        }
        self.open_lines += 1;
        None
    }
}

/// The rows under a header.
pub(super) struct Table {
    splitter: Splitter,
    headings: Vec<String>,
    columns: Columns,
}

impl Table {
    pub fn new(separator: u8, headings: Vec<String>, columns: Columns) -> Self {
        Self { splitter: Splitter::new(separator), headings, columns }
    }

    /// How many lines of the current row came before the next line.
    #[inline]
    pub fn open_lines(&self) -> usize {
        self.splitter.open_lines
    }

    /// The letter of the row that `line` completes, if it does and the row is a step.
    #[inline]
    pub fn letter(&mut self, line: &[u8]) -> Result<Option<Letter>> {
        if self.splitter.written + self.splitter.count > MAX_LINE {
            return Err(too_long());
        }
        let Some(row) = self.splitter.split(line) else { return Ok(None) };
        let (found, expected) = (row.ends.len(), self.headings.len());
        if found != expected && (is_blank(line) || is_remark(line)) {
            return Ok(None);
        }
        if found > expected && row.cells().skip(expected).any(|cell| !cell.is_empty()) {
            return Err(Error::input(format!("this row has {found} cells, the header {expected}"))
                .with_help("put quotes around a cell that holds the separator"));
        }
        self.columns.letter(|_, index| row.cell(index)).map(Some).or_else(|error| {
            // `""` is how a table of one column spells a missing value.
            let is_empty = row.cells().all(<[u8]>::is_empty) && (found > 1 || is_blank(line));
            // Files that were joined repeat their header.
            if is_empty || row.texts() == self.headings { Ok(None) } else { Err(error) }
        })
    }
}
