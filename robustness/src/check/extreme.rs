//! The worst or the best run of a product, with inputs that bear it out.

use crate::cycles::{
    Aim, Bound, ColoredGraph, Edge, Howard, LAPS, Node, Optimum, Part, PartFinder, Priorities,
};
use std::cmp::Reverse;
use vigor_automata::{Lasso, Letter, Limits, Result, State};

/// An extreme, in terms of the graph.
pub(super) struct Path {
    pub accepted: bool,
    /// Negated if the aim is [`Aim::Lowest`].
    pub bound: Bound,
    /// Its period is a cycle of the graph.
    pub inputs: Lasso,
}

/// Some run must meet the assumption.
pub(super) fn find(
    graph: &ColoredGraph,
    components: &[Part],
    aim: Aim,
    limits: &Limits,
) -> Result<Path> {
    let (mut finder, mut howard) = (PartFinder::new(graph), Howard::new(graph, aim, limits));
    let mut accepted = aim == Aim::Highest;
    let mut parts = finder.peel(components.to_vec(), accepted);
    if parts.is_empty() {
        accepted = !accepted;
        parts = finder.peel(components.to_vec(), accepted);
    }
    let parts: Vec<Part> =
        parts.into_iter().flat_map(|part| narrowed(graph, part, aim, &mut finder)).collect();
    // Of equal parts the nearest is taken, for a short witness.
    let merit = |optimum: &Optimum| (optimum.bound(), Reverse(entry(graph, optimum)));
    let mut chosen: Option<(Part, Optimum)> = None;
    for part in parts {
        let optimum = Optimum::of(&part, &mut howard, &mut finder)?;
        if chosen.as_ref().is_none_or(|(_, best)| merit(&optimum) > merit(best)) {
            chosen = Some((part, optimum));
        }
    }
    let (part, optimum) = chosen.expect("a run that meets the assumption has some verdict");
    let spoke =
        graph.table.shortest_paths(State::new(0)).word_to(State::new(entry(graph, &optimum)));
    let inputs = Lasso::new(spoke, period(graph, &part, &optimum));
    Ok(Path { accepted, bound: optimum.bound(), inputs })
}

/// A run can often repeat only edges of the part's most extreme colour. Then it does no better
/// anywhere else, and the search can keep to those edges, which takes a single round.
fn narrowed(graph: &ColoredGraph, part: Part, aim: Aim, finder: &mut PartFinder) -> Vec<Part> {
    let score = |edge: &Edge| aim.score(graph.color(*edge));
    let top = part.edges.iter().map(score).max();
    let edges = part.edges.iter().copied().filter(|edge| Some(score(edge)) == top);
    let inner = finder.parts(&edges.collect::<Vec<_>>(), part.least.accept());
    if inner.is_empty() { vec![part] } else { inner }
}

/// The node at which the witness's period begins.
fn entry(graph: &ColoredGraph, optimum: &Optimum) -> Node {
    let attaining = optimum.attaining.iter().map(|part| part.first_node(graph));
    attaining.min().unwrap_or_else(|| optimum.cycle.first_node(graph))
}

/// A cycle that attains the bound, or else the best cycle and the detour that it lacks.
fn period(graph: &ColoredGraph, part: &Part, optimum: &Optimum) -> Vec<Letter> {
    let start = entry(graph, optimum);
    if let Some(attaining) = optimum.attaining.iter().find(|p| p.first_node(graph) == start) {
        return attaining.cycle_through(graph, start, Priorities::NONE);
    }
    let passed = graph.least(optimum.cycle.edges.iter().copied());
    let laps = optimum.cycle.lap_from(graph, start).repeat(LAPS);
    [laps, part.cycle_through(graph, start, passed)].concat()
}
