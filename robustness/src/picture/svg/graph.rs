//! What is drawn, before anything has a place.

use super::label::Label;
use crate::{Color, picture::edges::Edges};
use vigor_automata::{Dpa, Error, Rank, RankedDpa, Result, State};

/// The most states that are drawn, not counting those that ε-steps leave.
const MAX_STATES: usize = 20;
const MAX_EDGES: usize = 100;
const MAX_LABEL_COLUMNS: usize = 160;

pub struct Node {
    pub state: State,
    pub rank: Rank,
}

pub struct Arc {
    pub from: usize,
    pub to: usize,
    /// An ε-step has none.
    pub color: Option<Color>,
    pub label: Label,
}

/// The robustness DPA, with a node of its own for each white or black edge. Node 0 is the start.
pub struct Graph {
    pub nodes: Vec<Node>,
    pub arcs: Vec<Arc>,
}

pub fn unreadable(why: &str) -> Error {
    Error::limit(format!("the picture would be too large to read: {why}"))
        .with_help("use --format dot, and lay it out with Graphviz")
}

impl Graph {
    pub fn of(automaton: &RankedDpa) -> Result<Self> {
        let node = |state| Node { state, rank: automaton.rank(state) };
        let is_drawn = |node: &Node| node.state == Dpa::START || !node.rank.is_negative();
        let mut nodes: Vec<_> = automaton.table().states().map(node).filter(is_drawn).collect();
        let states = nodes.len();
        if states > MAX_STATES {
            return Err(unreadable(&format!("it has {states} states, and {MAX_STATES} fit")));
        }
        let (mut edges, mut arcs) = (Edges::new(automaton), Vec::new());
        for from in 0..states {
            for edge in edges.out_of(nodes[from].state) {
                if edge.label.columns > MAX_LABEL_COLUMNS {
                    let why = format!("a label has more than {MAX_LABEL_COLUMNS} characters");
                    return Err(unreadable(&why));
                }
                let (color, label) = (Some(edge.color), Label::new(&edge.label.text));
                if edge.is_forgotten() {
                    let to = nodes.len();
                    nodes.push(node(edge.target));
                    arcs.push(Arc { from, to, color, label });
                    arcs.push(Arc { from: to, to: from, color: None, label: Label::new("ε") });
                } else {
                    let to = nodes[..states].partition_point(|node| node.state < edge.target);
                    arcs.push(Arc { from, to, color, label });
                }
            }
        }
        match arcs.len() {
            0..=MAX_EDGES => Ok(Self { nodes, arcs }),
            count => Err(unreadable(&format!("it has {count} edges, and {MAX_EDGES} fit"))),
        }
    }
}
