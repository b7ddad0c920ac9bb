//! Where runs of one verdict can end up: strongly connected components, with least priorities of
//! the wrong parity peeled off.

use super::{
    graph::{ColoredGraph, Edge, Node},
    priorities::Priorities,
};
use vigor_automata::{Letter, graph::Components};

/// A strongly connected set of edges.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// In rising order.
    pub edges: Vec<Edge>,
    /// What decides a run that repeats all of the edges.
    pub least: Priorities,
}

impl Part {
    pub fn has(&self, edge: Edge) -> bool {
        self.edges.binary_search(&edge).is_ok()
    }

    /// Its nodes, in rising order.
    pub fn nodes(&self, graph: &ColoredGraph) -> impl Iterator<Item = Node> {
        let by_source =
            self.edges.chunk_by(|&left, &right| graph.source(left) == graph.source(right));
        by_source.map(|edges| graph.source(edges[0]))
    }

    /// Its node with the least number, which is the nearest to the start.
    pub fn first_node(&self, graph: &ColoredGraph) -> Node {
        graph.source(self.edges[0])
    }

    /// A shortest cycle through `node`, inside the part, that meets the assumption and has the
    /// part's verdict when it is joined to a cycle whose least priorities are `passed`.
    pub fn cycle_through(
        &self,
        graph: &ColoredGraph,
        node: Node,
        passed: Priorities,
    ) -> Vec<Letter> {
        let closes = |end, least| {
            let least = passed.min(least);
            end == node && least.meet_assumption() && least.accept() == self.least.accept()
        };
        graph.walk(node, |edge| self.has(edge), closes)
    }
}

/// Splits one set of edges after another, each in time that depends on that set alone.
pub(crate) struct PartFinder<'a> {
    graph: &'a ColoredGraph,
    components: Components,
}

impl<'a> PartFinder<'a> {
    pub fn new(graph: &'a ColoredGraph) -> Self {
        Self { graph, components: Components::new(graph.node_count()) }
    }

    /// The strongly connected components of `edges`, which must be in rising order.
    pub fn components(&mut self, edges: &[Edge]) -> Vec<Part> {
        let graph = self.graph;
        let components = self.components.split(edges, |edge| graph.table.ends(edge));
        let part = |edges: Vec<Edge>| Part { least: graph.least(edges.iter().copied()), edges };
        components.into_iter().map(part).collect()
    }

    /// The largest parts among `edges` that meet the assumption and have the verdict `accepted`.
    /// They share no node, and every cycle of that kind lies in one of them.
    pub fn parts(&mut self, edges: &[Edge], accepted: bool) -> Vec<Part> {
        let components = self.components(edges);
        self.peel(components, accepted)
    }

    /// The same for edges that are split into components already.
    pub fn peel(&mut self, mut pending: Vec<Part>, accepted: bool) -> Vec<Part> {
        let mut parts = Vec::new();
        while let Some(mut part) = pending.pop() {
            let least = part.least;
            let (wrong_verdict, unassumed) = (least.accept() != accepted, !least.meet_assumption());
            if !wrong_verdict && !unassumed {
                parts.push(part);
                continue;
            }
            // Any cycle through an edge with the offending priority has that as its least.
            part.edges.retain(|&edge| {
                let Priorities { spec, assumption } = self.graph.priorities(edge);
                !(wrong_verdict && spec == least.spec
                    || unassumed && assumption == least.assumption)
            });
            pending.extend(self.components(&part.edges));
        }
        parts
    }
}
