//! The table of states and edges.

use super::edges::Edges;
use crate::Color;
use std::io::{self, Write};
use vigor_automata::RankedDpa;

/// Longer labels push their row's other cells aside.
const MAX_LABEL_COLUMNS: usize = 48;
/// The labels of this many states decide the width of their column.
const MEASURED_STATES: usize = 1000;

pub fn write(
    automaton: &RankedDpa,
    title: &str,
    caption: Option<&str>,
    out: &mut dyn Write,
    styled: bool,
) -> io::Result<()> {
    let mut edges = Edges::new(automaton);
    let measured = automaton.states().take(MEASURED_STATES).flat_map(|q| edges.out_of(q));
    let labels = measured.map(|edge| edge.label.columns).fold("letters".len(), usize::max);
    let labels = labels.min(MAX_LABEL_COLUMNS);
    let states = automaton.state_count().to_string().len().max("state".len());

    writeln!(out, "{title}, start in state 0")?;
    caption.iter().try_for_each(|caption| writeln!(out, "{caption}"))?;
    writeln!(out, "\n{:states$}  rank  {:labels$}  colour  next", "state", "letters")?;
    // There may be ten million rows, so their fixed parts are formatted once.
    let (indent, padding) = (" ".repeat(states + 8), " ".repeat(labels));
    let cells = Color::ALL.map(|color| {
        let style = if styled { color.style() } else { anstyle::Style::new() };
        let gap = " ".repeat(8 - color.name().len());
        [style.to_string(), format!("{style:#}"), format!("  {style}{color}{style:#}{gap}")]
    });
    let mut rows = Vec::new();
    for state in automaton.states() {
        rows.clear();
        write!(rows, "{state:<states$}  {:<4}  ", automaton.rank(state))?;
        let edges = edges.out_of(state);
        if edges.is_empty() {
            writeln!(rows, "(a letter that leads here is forgotten)")?;
        }
        for (index, edge) in edges.iter().enumerate() {
            let [on, off, color] = &cells[edge.color as usize];
            let indent = if index == 0 { "" } else { &indent };
            let padding = &padding[edge.label.columns.min(labels)..];
            for part in [indent, on, &edge.label.text, off, padding, color] {
                rows.extend_from_slice(part.as_bytes());
            }
            match edge.is_forgotten() {
                true => writeln!(rows, "{}, then ε to {state}", edge.target)?,
                false => writeln!(rows, "{}", edge.target)?,
            }
        }
        out.write_all(&rows)?;
    }
    Ok(())
}
