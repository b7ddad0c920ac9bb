//! What a folder holds, in brief: for a caller, a terminal and a script.

use super::rows::Row;
use crate::{
    measure::{Measure, Statistic},
    method::{Axis, Subject},
    tally::Tally,
    text::{counted, milliseconds, one_line, write_table},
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
    /// What is missing, doubled, wrong or trivial, one thing a line.
    pub warnings: Vec<String>,
    /// Whether each run that was asked for has exactly one record.
    pub complete: bool,
    /// What a reader should know besides.
    pub(super) notes: Vec<String>,
    pub(super) statistic: Statistic,
    pub(super) subjects: BTreeSet<Subject>,
    /// The settings that differ between runs.
    pub(super) axes: Vec<Axis>,
    /// One row for each group and method.
    pub(super) rows: Vec<Row>,
}

impl Summary {
    /// Writes one JSON object a line, for each group, variant and method.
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
        let (tally, runs, statistic) =
            (self.tally, counted(self.tally.runs, "run"), self.statistic);
        writeln!(
            out,
            "{runs}: {tally}. Figures are {}s of the runs that are ok.",
            statistic.name()
        )?;
        let words = "WQs are queries about words, and ";
        let words = if self.subjects.contains(&Subject::Language) { words } else { "" };
        writeln!(out, "{words}EQs are hypotheses that the teacher or tests checked.")?;
        self.notes.iter().try_for_each(|note| writeln!(out, "{}", one_line(note)))
    }

    fn has_variants(&self) -> bool {
        self.rows.iter().any(|row| !row.variant.is_empty())
    }

    fn write_table(&self, subject: Subject, out: &mut dyn io::Write) -> io::Result<()> {
        let mut header = vec!["group"];
        header.extend(self.has_variants().then_some("variant"));
        header.extend(self.axes.iter().map(|axis| axis.name()));
        let names = header.len();
        let [first, second, third] = Measure::columns(subject).map(|(_, heading)| heading);
        let dispersion = if self.statistic == Statistic::Mean { "SD" } else { "quartiles" };
        header.extend(["runs", "ok", "limit", "failed", "exact"]);
        header.extend([first, dispersion, second, third, "ms"]);
        let rows = || {
            let rows = self.rows.iter().filter(|row| row.method.subject() == subject);
            rows.map(|row| self.cells(row))
        };
        write_table(&header, names, rows, out)
    }

    fn cells(&self, row: &Row) -> Vec<String> {
        let (Tally { runs, ok, limit, failed, checked, exact }, statistic) =
            (row.tally, self.statistic);
        let mut numbers = Vec::from([runs, ok, limit, failed].map(|count| Some(count.to_string())));
        numbers.push((checked > 0).then(|| exact.to_string()));
        let costs = Measure::columns(row.method.subject()).map(|(cost, _)| row.spread(cost));
        let [first, second, third] = costs.map(|s| Some(count(s?.centre(statistic), "")));
        let dispersion = costs[0].map(|s| s.dispersion(statistic, |value| count(value, "")));
        let time = row.spread(Measure::Seconds).map(|s| milliseconds(s.centre(statistic), ""));
        numbers.extend([first, dispersion, second, third, time]);
        let mut cells = vec![clipped(&row.group, LONGEST_GROUP)];
        cells.extend(self.has_variants().then(|| row.variant.clone()));
        cells.extend(self.axes.iter().map(|&axis| row.method.cell(axis)));
        cells.extend(numbers.into_iter().map(|number| number.unwrap_or("-".to_owned())));
        cells
    }
}
