//! Words, numbers and tables as plain text.

use std::io;
use unicode_width::UnicodeWidthStr;
use vigor_pictures::text::{count, escape_xml};

/// Users' text on one line, with nothing that could steer a terminal or spoil an XML file.
pub fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// Text for HTML, in an element or in an attribute.
pub fn escape(text: &str) -> String {
    escape_xml(&one_line(text))
}

/// "1 run", "2 runs".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The text with a capital at its start.
pub fn capitalised(text: &str) -> String {
    text.chars().take(1).flat_map(char::to_uppercase).chain(text.chars().skip(1)).collect()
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
    /// A longer cell pushes the rest of its row aside, and leaves the other rows as they are.
    const WIDEST: usize = 48;
    let lines = || {
        let header = header.iter().map(|&name| name.to_owned()).collect();
        std::iter::once(header).chain(rows()).map(|row| row.into_iter().map(|cell| one_line(&cell)))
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
