//! Rankings as aligned text.

use omega_vigor::Rational;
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

/// A place in a ranking, counted from 1. One that is shared is shown with `=`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub number: usize,
    shared: bool,
}

impl Place {
    /// The place of each key, where greater is better.
    pub fn of_each<K: Ord>(keys: &[K]) -> Vec<Self> {
        let mut order: Vec<usize> = (0..keys.len()).collect();
        order.sort_by(|&left, &right| keys[right].cmp(&keys[left]));
        let (mut places, mut number) = (vec![Self::default(); keys.len()], 1);
        for tied in order.chunk_by(|&left, &right| keys[left] == keys[right]) {
            tied.iter().for_each(|&index| places[index] = Self { number, shared: tied.len() > 1 });
            number += tied.len();
        }
        places
    }
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}", self.number, if self.shared { "=" } else { "" })
    }
}

/// A pair as `(0, 1/2)`.
pub fn pair<T: std::fmt::Display>([first, second]: [T; 2]) -> String {
    format!("({first}, {second})")
}

/// A pair as JSON has it.
pub fn strings(fractions: [Rational; 2]) -> [String; 2] {
    fractions.map(|fraction| fraction.to_string())
}
