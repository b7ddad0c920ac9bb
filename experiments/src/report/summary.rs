//! What a folder holds, in brief: for a caller, a terminal and a script.

use super::{rows::Row, samples::Measure};
use crate::{
    method::Axis,
    tally::Tally,
    text::{counted, milliseconds, one_line, write_table},
};
use serde_json::Value;
use std::io;
use vigor_pictures::text::{clipped, count};

/// A group may be named after a whole command, which would push the numbers off the screen.
const LONGEST_GROUP: usize = 32;

/// What a folder of results holds, in brief.
#[derive(Debug)]
#[non_exhaustive]
pub struct Summary {
    /// How its runs ended.
    pub tally: Tally,
    /// What is missing, doubled or wrong, one thing a line.
    pub warnings: Vec<String>,
    /// Whether each run that was asked for has exactly one record.
    pub complete: bool,
    /// What a reader should know besides.
    pub(super) notes: Vec<String>,
    /// The settings that differ between runs.
    pub(super) axes: Vec<Axis>,
    /// One row for each group and method.
    pub(super) rows: Vec<Row>,
}

impl Summary {
    /// Writes one JSON object a line, for each group and method.
    pub fn write_json_lines(&self, out: &mut dyn io::Write) -> io::Result<()> {
        self.rows.iter().try_for_each(|row| writeln!(out, "{}", Value::Object(row.fields())))
    }

    /// Writes a table with a row for each group and method, then the totals and the notes.
    pub fn write_text(&self, out: &mut dyn io::Write) -> io::Result<()> {
        let numbers = ["runs", "ok", "limit", "failed", "exact", "queries", "quartiles", "ms"];
        let header = [
            &["group"],
            &self.axes.iter().map(|axis| axis.name()).collect::<Vec<_>>()[..],
            &numbers,
        ];
        let rows = || {
            self.rows.iter().map(|row| {
                let (tally, queries) = (row.tally, row.spread(Measure::Queries));
                let counts = [tally.runs, tally.ok, tally.limit, tally.failed].map(Some);
                let counts = counts.into_iter().chain([(tally.checked > 0).then_some(tally.exact)]);
                let medians = [
                    queries.map(|spread| count(spread.median, "")),
                    queries
                        .map(|spread| format!("{}–{}", count(spread.q1, ""), count(spread.q3, ""))),
                    row.spread(Measure::Seconds).map(|spread| milliseconds(spread.median, "")),
                ];
                let numbers =
                    counts.map(|count| count.map(|count| count.to_string())).chain(medians);
                let settings = self.axes.iter().map(|&axis| row.method.setting(axis));
                let names = [clipped(&row.group, LONGEST_GROUP)].into_iter().chain(settings);
                names.chain(numbers.map(|number| number.unwrap_or("-".to_owned()))).collect()
            })
        };
        write_table(&header.concat(), 1 + self.axes.len(), rows, out)?;
        let (tally, runs) = (self.tally, counted(self.tally.runs, "run"));
        writeln!(out, "\n{runs}: {tally}. Queries and times are medians of the runs that are ok.")?;
        self.notes.iter().try_for_each(|note| writeln!(out, "{}", one_line(note)))
    }
}
