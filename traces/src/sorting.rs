//! Keeping all rows of a log, to hand them on in the order of time.

use crate::{record::Record, time::Time};
use vigor_automata::{Error, Result, message, option};

/// Two vectors that double as they grow then stay under 1 GB.
const MAX_BYTES: usize = 384 << 20;

/// Where a row stands in its log. The order of the fields is the order of sorting.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    pub run: u32,
    pub time: Option<Time>,
    pub line: usize,
}

#[derive(Default)]
pub(crate) struct Sorter {
    /// Each row, with the start of its values.
    rows: Vec<(Position, usize)>,
    values: Vec<u8>,
    is_sorted: bool,
}

impl Sorter {
    /// Keeps the first `fields` of a record.
    pub fn push(&mut self, position: Position, record: &Record, fields: usize) -> Result<()> {
        self.rows.push((position, self.values.len()));
        record.pack(fields, &mut self.values);
        if size_of_val(&self.rows[..]) + self.values.len() > MAX_BYTES {
            return Err(Error::limit(format!(
                "sorting takes more than {} MiB at this row",
                MAX_BYTES >> 20
            ))
            .with_help(message!["sort the log beforehand, and leave out ", option("sort")]));
        }
        Ok(())
    }

    /// Takes the earliest row of the first run that has any left.
    pub fn pop(&mut self, record: &mut Record, fields: usize) -> Option<Position> {
        if !std::mem::replace(&mut self.is_sorted, true) {
            self.rows.sort_unstable_by_key(|&(position, _)| std::cmp::Reverse(position));
        }
        let (position, start) = self.rows.pop()?;
        record.clear();
        record.fill_from(fields, &self.values[start..]);
        Some(position)
    }
}
