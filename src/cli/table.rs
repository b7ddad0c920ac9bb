//! Rankings as aligned text.

use omega_vigor::printable;
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// Writes rows in columns. The last column may be long, so it is not padded.
pub fn write_table(out: &mut dyn Write, rows: &[Vec<String>]) -> io::Result<()> {
    let columns = rows.first().map_or(0, Vec::len);
    let width = |column: usize| rows.iter().map(|row| printable(&row[column]).width()).max();
    let widths: Vec<usize> = (1..columns).map(|next| width(next - 1).unwrap_or(0)).collect();
    for row in rows {
        for (cell, width) in row.iter().map(|cell| printable(cell)).zip(&widths) {
            write!(out, "{cell}{}", " ".repeat(width + 2 - cell.width()))?;
        }
        writeln!(out, "{}", printable(&row[columns - 1]))?;
    }
    Ok(())
}

/// A pair as `(0, 1/2)`.
pub fn pair<T: std::fmt::Display>([first, second]: [T; 2]) -> String {
    format!("({first}, {second})")
}
