//! Strongly connected components of sets of edges, by Tarjan's algorithm without recursion.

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
    cursor.copy_from_slice(&first);

    let (mut order, mut low, mut component) =
        (vec![NONE; nodes], vec![0; nodes], vec![NONE; nodes]);
    let (mut path, mut open, mut visited, mut count) = (Vec::new(), Vec::new(), 0, 0);
    for root in 0..nodes {
        if order[root] == NONE {
            path.push(root);
        }
        while let Some(&node) = path.last() {
            if order[node] == NONE {
                (order[node], low[node]) = (visited, visited);
                visited += 1;
                open.push(node);
            }
            if cursor[node] < first[node + 1] {
                let target = targets[cursor[node] as usize] as usize;
                cursor[node] += 1;
                if order[target] == NONE {
                    path.push(target);
                } else if component[target] == NONE {
                    low[node] = low[node].min(order[target]);
                }
                continue;
            }
            path.pop();
            if let Some(&parent) = path.last() {
                low[parent] = low[parent].min(low[node]);
            }
            if low[node] == order[node] {
                while let Some(member) = open.pop_if(|member| order[*member] >= order[node]) {
                    component[member] = count;
                }
                count += 1;
            }
        }
    }
    (component, count as usize)
}
