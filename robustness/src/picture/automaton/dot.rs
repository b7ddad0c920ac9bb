//! The robustness DPA in Graphviz's language.

use super::edges::Edges;
use crate::{
    Color,
    picture::palette::{hue, meaning, typeset},
};
use std::io::{self, Write};
use vigor_automata::RankedDpa;

pub fn write(
    automaton: &RankedDpa,
    title: &str,
    caption: Option<&str>,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "digraph {} {{\n  rankdir=LR", quote(title))?;
    if let Some(caption) = caption {
        writeln!(out, "  label={}\n  labelloc=t\n  fontname=Helvetica", quote(caption))?;
    }
    writeln!(out, "  node [shape=circle, fontname=Helvetica]\n  edge [fontname=Helvetica]")?;
    writeln!(out, "  start [shape=none, label=\"\", width=0, height=0]\n  start -> 0")?;
    let looks = Color::ALL.map(look);
    let mut edges = Edges::new(automaton);
    for state in automaton.states() {
        let edges = edges.out_of(state);
        if !edges.is_empty() {
            let rank = typeset(automaton.rank(state));
            writeln!(out, "  {state} [label=\"{state}\\nrank {rank}\"]")?;
        }
        for edge in edges {
            let (label, look) = (quote(&edge.label.text), &looks[edge.color as usize]);
            // Below the state, a forgotten letter's loop is clear of the state's own.
            let port = if edge.is_forgotten() { ":s" } else { "" };
            let end = edge.end(state);
            writeln!(out, "  {state}{port} -> {end}{port} [label={label}, {look}]")?;
        }
    }
    writeln!(out, "}}")
}

/// Each colour has a line or an arrowhead of its own too.
fn look(color: Color) -> String {
    let ink = hue(color).ink();
    let line = match color {
        Color::White => format!("color=\"{ink}:white:{ink}\", arrowhead=empty"),
        Color::Green => format!("color=\"{ink}\", penwidth=1.5"),
        Color::Yellow => format!("color=\"{ink}\", penwidth=2, style=dotted"),
        Color::Red => format!("color=\"{ink}\", arrowhead=normaltee"),
        Color::Black => format!("color=\"{ink}\", penwidth=3"),
    };
    format!("{line}, tooltip={}", quote(meaning(color)))
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn quote(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", if text.contains(';') { text.replace('&', "&amp;") } else { text })
}
