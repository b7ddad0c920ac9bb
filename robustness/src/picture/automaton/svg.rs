//! The robustness DPA as a graph to draw, with a node of its own for each white or black edge.

use super::edges::Edges;
use crate::{
    Color,
    picture::palette::{hue, typeset},
};
use vigor_automata::{Dpa, RankedDpa, Result, State, message, option};
use vigor_pictures::graph::{Edge, Graph, Line, Node, unreadable};

/// The most states that are drawn, not counting those that ε-steps leave.
const MAX_STATES: usize = 20;

pub fn draw(automaton: &RankedDpa, title: String, caption: Option<String>) -> Result<String> {
    graph(automaton, title, caption).and_then(|graph| graph.to_svg()).map_err(|refusal| {
        let dot = option("format").set_to("dot");
        refusal.with_help(message!["use ", dot, ", and lay it out with Graphviz"])
    })
}

fn graph(automaton: &RankedDpa, title: String, caption: Option<String>) -> Result<Graph> {
    let is_drawn = |&state: &State| state == Dpa::START || !automaton.rank(state).is_negative();
    let states: Vec<_> = automaton.states().filter(is_drawn).collect();
    if states.len() > MAX_STATES {
        return Err(unreadable(&format!("it has {} states, and {MAX_STATES} fit", states.len())));
    }
    let node = |state: State| {
        let rank = automaton.rank(state);
        Node { label: typeset(rank), tooltip: format!("state {state}"), shaded: rank.is_negative() }
    };
    let mut nodes: Vec<_> = states.iter().copied().map(node).collect();
    let (mut merged, mut edges) = (Edges::new(automaton), Vec::new());
    for (from, &state) in states.iter().enumerate() {
        for edge in merged.out_of(state) {
            let (label, line) = (edge.label.text.clone(), Line::Colored(hue(edge.color)));
            if edge.is_forgotten() {
                let to = nodes.len();
                nodes.push(node(edge.target));
                edges.push(Edge { from, to, label, line });
                edges.push(Edge { from: to, to: from, label: "ε".into(), line: Line::Dashed });
            } else {
                let to = states.partition_point(|&state| state < edge.target);
                edges.push(Edge { from, to, label, line });
            }
        }
    }
    let colors = Color::ALL.map(|color| (Line::Colored(hue(color)), color.name().to_owned()));
    let legend = colors.into_iter().chain([(Line::Dashed, "ε-step".to_owned())]).collect();
    Ok(Graph { title, caption, nodes, edges, legend })
}
