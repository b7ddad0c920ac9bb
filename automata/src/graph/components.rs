//! Strongly connected components of sets of edges, by Tarjan's algorithm without recursion.

use std::ops::Range;

const NONE: u32 = u32::MAX;

/// Splits edge sets into components. One splitter serves many subgraphs of a graph, each in time
/// linear in its own edges, which is what nested decompositions need.
#[derive(Clone, Debug)]
pub struct Components {
    /// Each node's number within the current subgraph.
    local: Vec<u32>,
}

impl Components {
    /// A splitter for a graph with this many nodes.
    pub fn new(nodes: usize) -> Self {
        Self { local: vec![NONE; nodes] }
    }

    /// The edges inside each component of the subgraph that `edges` make up, in their given order.
    /// A component comes after all that it reaches. Edges on no cycle are left out.
    pub fn split(&mut self, edges: &[u32], ends: impl Fn(u32) -> (usize, usize)) -> Vec<Vec<u32>> {
        let mut nodes = Vec::new();
        let mut localise = |node: usize| {
            if self.local[node] == NONE {
                self.local[node] = nodes.len() as u32;
                nodes.push(node);
            }
            self.local[node]
        };
        let arcs: Vec<(u32, u32)> =
            edges.iter().map(|&edge| ends(edge)).map(|(s, t)| (localise(s), localise(t))).collect();
        nodes.iter().for_each(|&node| self.local[node] = NONE);

        let (component, count) = tarjan(nodes.len(), &arcs);
        let mut inside = vec![Vec::new(); count];
        for (&edge, &(source, target)) in edges.iter().zip(&arcs) {
            if component[source as usize] == component[target as usize] {
                inside[component[source as usize] as usize].push(edge);
            }
        }
        inside.retain(|edges| !edges.is_empty());
        inside
    }
}

/// Each node's component, and the number of components.
fn tarjan(nodes: usize, arcs: &[(u32, u32)]) -> (Vec<u32>, usize) {
    let mut first = vec![0_u32; nodes + 1];
    arcs.iter().for_each(|&(source, _)| first[source as usize + 1] += 1);
    (0..nodes).for_each(|node| first[node + 1] += first[node]);
    let (mut cursor, mut targets) = (first.clone(), vec![0; arcs.len()]);
    for &(source, target) in arcs {
        targets[cursor[source as usize] as usize] = target;
        cursor[source as usize] += 1;
    }

    // A finished node gets an order above all others. So an arc costs one look at its target, which
    // in a large graph is a wait for memory.
    const FINISHED: u32 = NONE - 1;
    let (mut order, mut component) = (vec![NONE; nodes], vec![NONE; nodes]);
    let (mut path, mut open, mut visited, mut count) = (Vec::<Visit>::new(), Vec::new(), 0, 0);
    for root in 0..nodes {
        let mut entered = (order[root] == NONE).then_some(root);
        loop {
            if let Some(node) = entered.take() {
                let arcs = first[node]..first[node + 1];
                path.push(Visit { order: visited, low: visited, arcs, open_before: open.len() });
                order[node] = visited;
                visited += 1;
                open.push(node);
            }
            let Some(visit) = path.last_mut() else { break };
            if let Some(arc) = visit.arcs.next() {
                let target = targets[arc as usize] as usize;
                visit.low = visit.low.min(order[target]);
                entered = (order[target] == NONE).then_some(target);
                continue;
            }
            let low = visit.low;
            if low == visit.order {
                for member in open.drain(visit.open_before..) {
                    (order[member], component[member]) = (FINISHED, count);
                }
                count += 1;
            }
            path.pop();
            if let Some(parent) = path.last_mut() {
                parent.low = parent.low.min(low);
            }
        }
    }
    (component, count as usize)
}

/// A node on the path of the depth-first search.
struct Visit {
    order: u32,
    /// The least order of an unfinished node that it is known to reach.
    low: u32,
    /// Those that are still to be followed.
    arcs: Range<u32>,
    /// How many nodes were unfinished when it was entered.
    open_before: usize,
}
