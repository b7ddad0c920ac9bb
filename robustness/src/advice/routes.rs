//! The best way from each node to the end of a spoke: longest paths, by Bellman and Ford.

use super::{
    merging::{MergingPairs, Unsearched},
    periods::Periods,
};
use crate::cycles::{ColoredGraph, Edge, Gain, Node};
use std::{cmp::Reverse, collections::VecDeque};

/// What a best continuation does next.
#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    /// It takes this edge, and the spoke goes on.
    Take(Edge),
    /// It takes the edge `last`, which ends the spoke. The period ends with `closing_edge`.
    Finish { last: Edge, closing_edge: Edge },
    /// It stays in the unsearched optimal part that it has come to.
    Stay,
}

/// The best way from a node to the end of a spoke.
#[derive(Clone, Copy, Debug)]
pub(super) struct Route {
    /// What it adds to the spoke value.
    pub gain: Gain,
    /// Whether some word has this gain. If not, it is only known that none has more.
    pub exact: bool,
    length: u32,
    pub next: Move,
}

impl Route {
    /// Greater is better. Counting the length keeps routes off cycles that gain nothing.
    fn merit(&self) -> impl Ord + use<> {
        (self.gain, self.exact, Reverse(self.length))
    }
}

/// Skips nodes that can reach a rejecting cycle whose mean beats the best accepting one. Their
/// spoke is unbounded, and without them no cycle has a positive gain, as Bellman–Ford requires.
pub(super) fn best_routes(
    graph: &ColoredGraph,
    periods: &Periods,
    pairs: &MergingPairs,
) -> Vec<Option<Route>> {
    let mut routes: Vec<Option<Route>> = vec![None; graph.node_count()];
    let propose = |routes: &mut [Option<Route>], node: Node, route: Route| {
        let better = periods.gaining_cycle(node).is_none()
            && routes[node].is_none_or(|known| route.merit() > known.merit());
        if better {
            routes[node] = Some(route);
        }
        better
    };
    let gain = |edge| periods.bound(graph.source(edge)).mean.gain(graph.color(edge).score(), 1);

    // Routes end in an unsearched part, where the headroom bounds what is left to gain, ...
    for &Unsearched { number, uniform } in &pairs.unsearched {
        for node in periods.optimal_parts[number].nodes(graph) {
            let gain = periods.headroom[node];
            propose(&mut routes, node, Route { gain, exact: uniform, length: 0, next: Move::Stay });
        }
    }
    // ... or with an edge after which a best period can begin.
    for &last in &graph.usable {
        let node = graph.source(last);
        let periodic = pairs.of(graph.target(last)).iter().map(|pair| pair.periodic());
        let mut best = periodic.filter(|&other| periods.bound(other) == periods.bound(node));
        if let Some(closing_edge) = best.find_map(|p| pairs.closing_edge(graph, p, Some(last))) {
            let next = Move::Finish { last, closing_edge };
            propose(&mut routes, node, Route { gain: gain(last), exact: true, length: 1, next });
        }
    }

    // Nodes are numbered breadth-first, so going backwards settles most of them at once.
    let mut queue: VecDeque<Node> = (0..graph.node_count()).rev().collect();
    let mut queued = vec![true; graph.node_count()];
    while let Some(node) = queue.pop_front() {
        queued[node] = false;
        let Some(Route { gain: rest, exact, length, .. }) = routes[node] else { continue };
        for &edge in graph.incoming(node).iter().filter(|&&e| periods.keeps_bound(graph, e)) {
            let (source, next) = (graph.source(edge), Move::Take(edge));
            let route = Route { gain: gain(edge) + rest, exact, length: length + 1, next };
            if propose(&mut routes, source, route) && !std::mem::replace(&mut queued[source], true)
            {
                queue.push_back(source);
            }
        }
    }
    routes
}
