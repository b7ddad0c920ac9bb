//! Tables: CSV and its relatives, with or without a header.

use super::{
    comments::MarkedLines,
    shape::has_odd_quote,
    split::{BLANKS, Row, SEPARATORS, Splitter, cells},
};
use crate::{
    options::TraceOptions,
    record::{LogFormat, Record},
    text::{after_comment_mark, are_equal, is_blank, is_plain_comment},
    values::number,
};
use vigor_automata::{Error, Result, message, option};

pub(super) struct Table {
    splitter: Splitter,
    /// With no header, the first line with a separator shows which one it is.
    knows_separator: bool,
    columns: Columns,
    comments: Option<bool>,
    marked_lines: MarkedLines,
}

struct Columns {
    /// With no header, the numbers of the first row's cells.
    names: Vec<String>,
    has_header: bool,
    /// Whether a row may not be short, since it would not show which of its cells is missing.
    needs_all_cells: bool,
    /// Whether a row of empty cells is a step, and not padding from a spreadsheet.
    keeps_empty_rows: bool,
    /// The column of each selected field.
    selected: Vec<Option<usize>>,
}

impl Table {
    pub fn under_header(names: Vec<String>, separator: u8, options: &TraceOptions) -> Self {
        let keeps_empty_rows =
            options.missing.is_some() && options.by.is_none() && options.time.is_none();
        let needs_all_cells = separator == BLANKS;
        Self {
            splitter: Splitter::new(separator, options.multiline),
            knows_separator: true,
            columns: Columns {
                names,
                has_header: true,
                needs_all_cells,
                keeps_empty_rows,
                selected: Vec::new(),
            },
            comments: options.comments,
            marked_lines: MarkedLines::default(),
        }
    }

    /// The table with this first row and no header, and the cells of that row.
    pub fn starting_with(line: &[u8], options: &TraceOptions) -> Result<(Self, Vec<String>)> {
        let mut table =
            Self::under_header(Vec::new(), options.separator.unwrap_or(',') as u8, options);
        (table.columns.has_header, table.columns.needs_all_cells) = (false, false);
        table.knows_separator = options.separator.is_some();
        table.find_separator(line)?;
        let row = cells(table.splitter.separator, line);
        table.columns.names = (1..=row.len()).map(|column| column.to_string()).collect();
        Ok((table, row))
    }

    #[cold]
    fn find_separator(&mut self, line: &[u8]) -> Result<()> {
        if self.knows_separator {
            return Ok(());
        }
        let outside_quotes = || line.split(|&byte| byte == b'"').step_by(2).flatten();
        let found = Vec::from_iter(
            SEPARATORS.into_iter().filter(|s| outside_quotes().any(|byte| byte == s)),
        );
        let words = cells(BLANKS, line);
        self.splitter.separator = match found[..] {
            [] if words.len() > 1 && words.iter().all(|word| number(word.as_bytes()).is_some()) => {
                BLANKS
            }
            [] => return Ok(()),
            [separator] => separator,
            [first, second, ..] => return Err(two_separators(first, second)),
        };
        self.knows_separator = true;
        Ok(())
    }

    /// Whether a line between rows is blank or a comment.
    fn is_passed_over(&mut self, line: &[u8]) -> Result<bool> {
        let separator = self.splitter.separator;
        if separator == b'\t' && line.starts_with(b"\t") {
            return Ok(false);
        }
        let Some(rest) = after_comment_mark(line) else { return Ok(is_blank(line)) };
        if let Some(are_comments) = self.comments {
            return Ok(are_comments);
        }
        let Columns { names, has_header, selected, .. } = &self.columns;
        if is_plain_comment(line) || rest[0] == b'\t' && separator != b'\t' {
            return self.columns.expect_same_order(cells(separator, rest)).map(|()| true);
        }
        // With an open quote, the cells that are needed may follow on later lines.
        let last = selected.iter().flatten().max().filter(|_| !has_odd_quote(line));
        let needed = last.map_or(0, |last| last + 1);
        let header = has_header.then_some(names.len());
        Ok(!self.marked_lines.is_row(cells(separator, line).len(), header, needed)?)
    }
}

pub(super) fn two_separators(first: u8, second: u8) -> Error {
    let (first, second) = (char::from(first), char::from(second));
    Error::input(format!("the cells may be separated by {first:?} or by {second:?}"))
        .with_help(message!["say which with ", option("separator")])
}

/// Whether a cell is empty, or a piece of a ruled line such as Markdown puts under a header.
pub(super) fn is_padding(cell: &[u8]) -> bool {
    cell.is_empty() || cell.len() >= 3 && cell.iter().all(|byte| b"-=:+".contains(byte))
}

impl Columns {
    #[inline]
    fn is_name(&self, cell: &[u8]) -> bool {
        self.has_header && self.names.iter().any(|name| are_equal(name.as_bytes(), cell))
    }

    /// Refuses the header of a table that was joined to this one and has its columns in another order.
    fn expect_same_order(&self, mut cells: Vec<String>) -> Result<()> {
        if !self.has_header || cells.len() != self.names.len() || cells == self.names {
            return Ok(());
        }
        let mut names = self.names.clone();
        names.sort_unstable();
        cells.sort_unstable();
        if cells != names {
            return Ok(());
        }
        Err(Error::input("this line repeats the header in another order")
            .with_help("give the tables as files of their own"))
    }

    /// Whether a row that is unusual in its first cell or its length is a step.
    #[cold]
    fn is_step(&self, row: Row, line: &[u8], separator: u8) -> Result<bool> {
        let (found, expected) = (row.len(), self.names.len());
        if row.cells().all(<[u8]>::is_empty) {
            // `""` is how a table of one column spells a missing value.
            return Ok(self.keeps_empty_rows || found == 1);
        }
        if !self.has_header {
            return Ok(true);
        }
        if found > 1 && row.cells().all(is_padding) {
            return Ok(false);
        }
        // Files that were joined repeat their header, perhaps after `#`.
        let unmarked =
            |(index, cell)| after_comment_mark(cell).filter(|_| index == 0).unwrap_or(cell);
        let as_names = || row.cells().enumerate().map(unmarked);
        let names = || self.names.iter().map(String::as_bytes);
        if row.cells().eq(names()) || as_names().eq(names()) {
            return Ok(false);
        }
        // Two cells are enough to spare nearly all rows the copy.
        if as_names().take(2).all(|cell| self.is_name(cell)) {
            self.expect_same_order(
                as_names().map(|cell| String::from_utf8_lossy(cell).into()).collect(),
            )?;
        }
        let separators = || line.iter().filter(|&&byte| byte == separator).count();
        let has_stray_quote = || row.had_quotes && separators() + 1 >= expected;
        let is_too_short = found < expected && (self.needs_all_cells || has_stray_quote());
        if is_too_short || row.cells().skip(expected).any(|cell| !cell.is_empty()) {
            return Err(Error::input(format!("this row has {found} cells, the header {expected}"))
                .with_help("put quotes around each cell that holds the separator, and no others"));
        }
        Ok(true)
    }
}

impl LogFormat for Table {
    fn names(&self) -> &[String] {
        &self.columns.names
    }

    fn admits(&self, name: &str) -> bool {
        !self.columns.has_header && column_number(name).is_some()
    }

    fn select(&mut self, fields: &[String]) {
        let Columns { names, has_header, .. } = &self.columns;
        let column = |field: &String| match has_header {
            true => names.iter().position(|name| name == field),
            false => column_number(field),
        };
        self.columns.selected = fields.iter().map(column).collect();
    }

    fn parse(&mut self, line: &[u8], record: &mut Record) -> Result<bool> {
        if self.splitter.open_lines() == 0 {
            if !line.first().is_some_and(u8::is_ascii_alphanumeric) && self.is_passed_over(line)? {
                return Ok(false);
            }
            if !self.knows_separator {
                self.find_separator(line)?;
            }
        }
        let (columns, separator) = (&self.columns, self.splitter.separator);
        let Some(row) = self.splitter.split(line)? else { return Ok(false) };
        let first = &row.text[row.place(0).unwrap_or_default()];
        let is_usual = first.first().is_some_and(u8::is_ascii_alphanumeric)
            && (!columns.has_header || row.len() == columns.names.len() && !columns.is_name(first));
        if !is_usual && !columns.is_step(row, line, separator)? {
            return Ok(false);
        }
        record.set_all(row.text, |field| row.place(columns.selected[field]?));
        Ok(true)
    }

    fn open_lines(&self) -> usize {
        self.splitter.open_lines()
    }
}

/// The position of the column that is called `name` where there is no header.
fn column_number(name: &str) -> Option<usize> {
    name.parse::<usize>().ok()?.checked_sub(1)
}
