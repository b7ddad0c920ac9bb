//! Writing a machine so that Graphviz draws it, and AALpy, which reads by lines, loads it.

use crate::{Letter, State, mealy::machine::Mealy};
use std::fmt::Write;

/// The first line of the last hypothesis of a run that ended early.
pub const UNFINISHED: &str = "// unfinished: the last hypothesis, which may be wrong";

impl Mealy {
    /// The machine in DOT. [`from_dot`](Self::from_dot) gives it back exactly.
    pub fn to_dot(&self) -> String {
        // A file whose labels all have " / " is read as if that stood after the input.
        let hides_slashes = self.outputs().iter().all(|output| output.contains(" /"));
        let inputs: Vec<_> = self.inputs().iter().map(|input| escape(input, true)).collect();
        let outputs: Vec<_> = self.outputs().iter().map(|o| escape(o, hides_slashes)).collect();
        let mut dot = String::from("digraph model {\n");
        dot += "  __start0 [label=\"\", shape=none];\n";
        for state in State::range(self.state_count()) {
            let _ = writeln!(dot, "  s{state} [label=\"s{state}\", shape=circle];");
        }
        dot += "  __start0 -> s0;\n";
        for state in State::range(self.state_count()) {
            for (letter, input) in Letter::range(inputs.len()).zip(&inputs) {
                let (target, output) = self.step(state, letter);
                let output = &outputs[output.index()];
                let _ = writeln!(dot, "  s{state} -> s{target} [label=\"{input}/{output}\"];");
            }
        }
        dot + "}\n"
    }

    /// The same with a mark that learning ended early. Reading it gives a warning.
    pub fn to_unfinished_dot(&self) -> String {
        format!("{UNFINISHED}\n{}", self.to_dot())
    }
}

/// Writes as entities the characters that some reader would take for syntax. Graphviz draws them
/// as they were.
fn escape(symbol: &str, hides_slashes: bool) -> String {
    let (may_hold_entity, names_start) = (symbol.contains(';'), symbol.contains("__start0"));
    let mut escaped = String::new();
    for (offset, c) in symbol.char_indices() {
        let is_outermost = offset == 0 || offset + c.len_utf8() == symbol.len();
        let is_syntax = match c {
            '"' => true, // AALpy ends a label even at `\"`.
            '/' => hides_slashes,
            '&' => may_hold_entity,
            '>' => names_start,
            _ => c.is_control() || c.is_whitespace() && is_outermost,
        };
        match c {
            '\\' => escaped += "\\\\",
            _ if is_syntax => _ = write!(escaped, "&#{};", u32::from(c)),
            _ => escaped.push(c),
        }
    }
    escaped
}
