//! What a line of a table looks like, whatever the specification needs from it.

use super::split::cells;
use crate::{time::Time, values::number};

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
pub(super) fn may_be_as_wide(line: &[u8], separator: u8, count: usize) -> bool {
    width(&cells(separator, line)) >= count || has_odd_quote(line)
}

pub(super) fn has_odd_quote(line: &[u8]) -> bool {
    memchr::memchr_iter(b'"', line).count() % 2 == 1
}
