//! The robustness DPA as a graph to draw.

use super::edges::Edges;
use crate::{
    Color,
    picture::palette::{hue, meaning, typeset},
};
use vigor_automata::{Dpa, RankedDpa, Result, State, message, option};
use vigor_pictures::graph::{Edge, Graph, Line, Node, unreadable};

/// The most states that are drawn, not counting those that forgotten letters lead to.
const MAX_STATES: usize = 20;

pub fn draw(automaton: &RankedDpa, title: String, caption: Option<String>) -> Result<String> {
    graph(automaton, title, caption).and_then(|graph| graph.to_svg()).map_err(|refusal| {
        let html = option("format").set_to("html");
        refusal.with_help(message!["use ", html, " for a page that walks through it"])
    })
}

fn graph(automaton: &RankedDpa, title: String, caption: Option<String>) -> Result<Graph> {
    let is_drawn = |&state: &State| state == Dpa::START || !automaton.rank(state).is_negative();
    let states: Vec<_> = automaton.states().filter(is_drawn).collect();
    if states.len() > MAX_STATES {
        return Err(unreadable(&format!("it has {} states, and {MAX_STATES} fit", states.len())));
    }
    let node = |&state: &State| {
        let rank = typeset(automaton.rank(state));
        let tooltip = format!("state {state}, of rank {rank}");
        Node { label: state.to_string(), detail: Some(rank), tooltip }
    };
    let (mut merged, mut edges) = (Edges::new(automaton), Vec::new());
    for (from, &state) in states.iter().enumerate() {
        edges.extend(merged.out_of(state).into_iter().map(|edge| Edge {
            from,
            to: states.partition_point(|&other| other < edge.end(state)),
            label: edge.label.text.clone(),
            line: Line::Colored(hue(edge.color)),
            name: Some(format!("{state}-{}", edge.target)),
        }));
    }
    let tooltip = "a state's number, above its rank".to_owned();
    Ok(Graph {
        title,
        caption,
        nodes: states.iter().map(node).collect(),
        edges,
        legend: Color::ALL.map(|color| (Line::Colored(hue(color)), meaning(color).into())).into(),
        node_key: Some(Node { label: "state".into(), detail: Some("rank".into()), tooltip }),
    })
}
