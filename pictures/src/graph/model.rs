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
}

/// A circle.
#[derive(Clone, Debug)]
pub struct Node {
    /// The two or three characters inside it.
    pub label: String,
    /// What a viewer shows under the pointer.
    pub tooltip: String,
    /// Whether it is grey.
    pub shaded: bool,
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
}

/// How an edge looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// In a colour, and in a pattern that tells the colours apart in grey.
    Colored(Hue),
    /// Thin and dashed.
    Dashed,
    /// Thin and solid, as the start arrow is.
    Plain,
}
