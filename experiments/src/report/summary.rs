//! What a folder holds, in brief: for a caller, a terminal and a script.

use super::rows::Row;
use crate::{
    measure::Measure,
    method::{Axis, Subject},
    tally::Tally,
    text::{capitalised, counted, milliseconds, one_line, write_table},
};
use serde_json::Value;
use std::{collections::BTreeSet, io};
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
    pub(super) subjects: BTreeSet<Subject>,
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
    /// Languages and models each have a table of their own.
    pub fn write_text(&self, out: &mut dyn io::Write) -> io::Result<()> {
        for &subject in &self.subjects {
            self.write_table(subject, out)?;
            writeln!(out)?;
        }
        let costs = self.subjects.iter().flat_map(|&subject| Measure::costs(subject));
        let costs = capitalised(&costs.map(|cost| cost.name()).collect::<Vec<_>>().join(", "));
        let (tally, runs) = (self.tally, counted(self.tally.runs, "run"));
        writeln!(out, "{runs}: {tally}. {costs} and times are medians of the runs that are ok.")?;
        self.notes.iter().try_for_each(|note| writeln!(out, "{}", one_line(note)))
    }

    fn write_table(&self, subject: Subject, out: &mut dyn io::Write) -> io::Result<()> {
        let mut header = vec!["group"];
        header.extend(self.axes.iter().map(|axis| axis.name()));
        header.extend(["runs", "ok", "limit", "failed", "exact"]);
        header.extend(Measure::costs(subject).iter().flat_map(|cost| [cost.name(), "quartiles"]));
        header.push("ms");
        let rows = || {
            let rows = self.rows.iter().filter(|row| row.method.subject() == subject);
            rows.map(|row| self.cells(row))
        };
        write_table(&header, 1 + self.axes.len(), rows, out)
    }

    fn cells(&self, row: &Row) -> Vec<String> {
        let Tally { runs, ok, limit, failed, checked, exact } = row.tally;
        let mut numbers = Vec::from([runs, ok, limit, failed].map(|count| Some(count.to_string())));
        numbers.push((checked > 0).then(|| exact.to_string()));
        for spread in Measure::costs(row.method.subject()).iter().map(|&cost| row.spread(cost)) {
            numbers.push(spread.map(|spread| count(spread.median, "")));
            numbers.push(spread.map(|s| format!("{}–{}", count(s.q1, ""), count(s.q3, ""))));
        }
        numbers.push(row.spread(Measure::Seconds).map(|spread| milliseconds(spread.median, "")));
        let mut cells = vec![clipped(&row.group, LONGEST_GROUP)];
        cells.extend(self.axes.iter().map(|&axis| row.method.cell(axis)));
        cells.extend(numbers.into_iter().map(|number| number.unwrap_or("-".to_owned())));
        cells
    }
}
