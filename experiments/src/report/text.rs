//! The summary on a terminal.

use super::{Summary, counted, samples::Measure};
use std::io;
use unicode_width::UnicodeWidthStr;
use vigor_pictures::text::{clipped, count};

/// Users' text on one line, with nothing that could steer a terminal or spoil an XML file.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// A time in milliseconds, with at least three significant digits.
pub fn milliseconds(seconds: f64, separator: &str) -> String {
    match seconds * 1e3 {
        time @ 100.0.. => count(time, separator),
        time @ 10.0.. => format!("{time:.1}"),
        time @ 1.0.. => format!("{time:.2}"),
        time => format!("{time:.3}"),
    }
}

/// Writes aligned columns; those from `first_number` on go right. It takes the rows twice in place
/// of keeping them.
pub fn write_table<I: Iterator<Item = Vec<String>>>(
    header: &[&str],
    first_number: usize,
    rows: impl Fn() -> I,
    out: &mut dyn io::Write,
) -> io::Result<()> {
    const WIDEST: usize = 48;
    let lines = || {
        let header = header.iter().map(|&name| name.to_owned()).collect();
        std::iter::once(header)
            .chain(rows())
            .map(|row| row.into_iter().map(|cell| printable(&cell)))
    };
    let mut widths = vec![0; header.len()];
    for row in lines() {
        widths
            .iter_mut()
            .zip(row)
            .for_each(|(width, cell)| *width = cell.width().clamp(*width, WIDEST));
    }
    lines().try_for_each(|row| {
        let cells = row.zip(&widths).enumerate().map(|(column, (cell, width))| {
            let padding = " ".repeat(width.saturating_sub(cell.width()));
            if column < first_number { cell + &padding } else { padding + &cell }
        });
        writeln!(out, "{}", cells.collect::<Vec<_>>().join("  ").trim_end())
    })
}

impl Summary {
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
                let names = [clipped(&row.group, 32)].into_iter().chain(settings);
                names.chain(numbers.map(|number| number.unwrap_or("-".to_owned()))).collect()
            })
        };
        write_table(&header.concat(), 1 + self.axes.len(), rows, out)?;
        let (tally, runs) = (self.tally, counted(self.tally.runs, "run"));
        writeln!(out, "\n{runs}: {tally}. Queries and times are medians of the runs that are ok.")?;
        self.notes.iter().try_for_each(|note| writeln!(out, "{}", printable(note)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_the_digits_that_matter() {
        assert_eq!(
            [0.0001234, 0.01234, 12.3456].map(|s| milliseconds(s, ",")),
            ["0.123", "12.3", "12,346"]
        );
    }
}
