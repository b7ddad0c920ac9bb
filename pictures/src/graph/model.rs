//! What is drawn, before anything has a place.

use crate::Hue;

/// A graph to be drawn. An arrow marks its first node as the start.
#[derive(Clone, Debug)]
pub struct Graph {
    /// What it is, for a viewer's tab and for screen readers.
    pub title: String,
    /// A line of text above it.
    pub caption: Option<String>,
    /// Its nodes, of which there is at least one.
    pub nodes: Vec<Node>,
    /// Its edges.
    pub edges: Vec<Edge>,
    /// What each kind of line means. The legend shows those that some edge has.
    pub legend: Vec<(Line, String)>,
    /// A node for the legend, whose texts say what those of the others are.
    pub node_key: Option<Node>,
}

/// A circle.
#[derive(Clone, Debug)]
pub struct Node {
    /// The few characters inside it. A script finds it by them, as its `data-name`.
    pub label: String,
    /// As many more, in its lower half.
    pub detail: Option<String>,
    /// What a viewer shows under the pointer.
    pub tooltip: String,
}

/// An arrow.
#[derive(Clone, Debug)]
pub struct Edge {
    /// The index of the node that it leaves.
    pub from: usize,
    /// The index of the node that it enters.
    pub to: usize,
    /// The text beside it.
    pub label: String,
    /// How it looks.
    pub line: Line,
    /// The `data-name` by which a script finds it.
    pub name: Option<String>,
}

/// How an edge looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// In a colour, and in a pattern that tells the colours apart in grey.
    Colored(Hue),
    /// Thin and solid, as the start arrow is.
    Plain,
}
