//! The table with a column for each letter.

use anstyle::Style;
use omega_vigor::{
    printable,
    records::{ExplainedLetter, Explanation, Total},
};
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

const HEADINGS: [&str; 9] = [
    "part",
    "position",
    "letter",
    "influential",
    "reset point",
    "predominant",
    "dominant",
    "rank",
    "colour",
];
const LETTER_ROW: usize = 2;
const COLOR_ROW: usize = 8;
/// The width for files and pipes.
const DEFAULT_WIDTH: usize = 100;
/// Of a longer suffix, only the end and the length are shown.
const SPELLED: usize = 8;

struct Column {
    cells: [String; HEADINGS.len()],
    style: Style,
}

impl Column {
    fn plain(cells: [&str; HEADINGS.len()]) -> Self {
        Self { cells: cells.map(String::from), style: Style::new() }
    }

    /// With the gap that follows it.
    fn width(&self) -> usize {
        self.cells.iter().map(|cell| cell.width()).fold(0, usize::max) + 2
    }
}

/// Writes the table in as many blocks as the terminal's width calls for.
pub fn write(explanation: &Explanation, out: &mut dyn Write, styled: bool) -> io::Result<()> {
    let Explanation { letters, start_rank, total, .. } = explanation;
    let period_start = match total {
        Total::Lasso { period_start, .. } => Some(*period_start),
        Total::Finite { .. } => None,
    };
    let is_compact = letters.iter().all(|entry| entry.letter.chars().count() == 1);
    let mut remembered = Vec::new();
    let columns = (1..).zip(letters).map(|(position, ExplainedLetter { letter, report })| {
        remembered.push(*letter);
        let suffix = |length: usize| match length {
            _ if !is_compact => format!("last {length}"),
            0..=SPELLED => remembered[remembered.len() - length..].concat(),
            _ => format!("…{} ({length})", remembered[remembered.len() - 2..].concat()),
        };
        let part = match period_start {
            Some(start) if position == start => "period",
            Some(_) if position == 1 => "spoke",
            _ => "",
        };
        let cells = [
            part,
            &position.to_string(),
            letter,
            if report.influential { "yes" } else { "no" },
            &report.reset.to_string(),
            &suffix(report.predominant),
            &suffix(report.dominant),
            &report.rank.to_string(),
            report.color.name(),
        ]
        .map(|cell| printable(cell).into_owned());
        if report.rank.is_negative() {
            remembered.pop();
        }
        Column { cells, style: if styled { report.color.style() } else { Style::new() } }
    });

    let terminal = terminal_size::terminal_size_of(io::stdout());
    let room = terminal.map_or(DEFAULT_WIDTH, |(width, _)| usize::from(width.0));
    let empty_word = Column::plain(["", "0", "", "", "", "", "", &start_rank.to_string(), ""]);
    let mut block = vec![Column::plain(HEADINGS), empty_word];
    for column in columns {
        if block.iter().chain([&column]).map(Column::width).sum::<usize>() > room + 2 {
            write_block(&block, out)?;
            block.truncate(1);
        }
        block.push(column);
    }
    write_block(&block, out)
}

fn write_block(block: &[Column], out: &mut dyn Write) -> io::Result<()> {
    let widths: Vec<_> = block.iter().map(Column::width).collect();
    for row in 0..HEADINGS.len() {
        if block[1..].iter().all(|column| column.cells[row].is_empty()) {
            continue;
        }
        let mut line = String::new();
        for (Column { cells, style }, width) in block.iter().zip(&widths) {
            let style = if matches!(row, LETTER_ROW | COLOR_ROW) { *style } else { Style::new() };
            line += &format!("{style}{}{style:#}", cells[row]);
            line += &" ".repeat(width - cells[row].width());
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    writeln!(out)
}
