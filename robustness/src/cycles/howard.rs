//! The best mean score of a cycle, by Howard's policy iteration.
//!
//! A *policy* picks one edge out of each node, so following it always ends in a cycle. Each round
//! leads every node to the policy's best cycle, and gives it a *bias*: the gain on its way there.
//! Then each node switches to the edge that offers the greatest bias. When none switches, no cycle
//! has a better mean.

use super::{
    graph::{ColoredGraph, Edge, Node},
    mean::{Aim, Gain, Mean},
};
use crate::ColorCounts;
use vigor_automata::{Letter, Limits, Result};

/// A best cycle of a strongly connected set of edges.
#[derive(Debug)]
pub(crate) struct BestCycle {
    pub mean: Mean,
    /// In the order of the cycle.
    pub edges: Vec<Edge>,
}

impl BestCycle {
    pub fn nodes(&self, graph: &ColoredGraph) -> impl Iterator<Item = Node> {
        self.edges.iter().map(|&edge| graph.source(edge))
    }

    /// Its node with the least number, which is the nearest to the start.
    pub fn first_node(&self, graph: &ColoredGraph) -> Node {
        self.nodes(graph).min().expect("a cycle has an edge")
    }

    /// The word that goes round it once from `start`, one of its nodes.
    pub fn lap_from(&self, graph: &ColoredGraph, start: Node) -> Vec<Letter> {
        let mut lap: Vec<Letter> = self.edges.iter().map(|&edge| graph.letter(edge)).collect();
        lap.rotate_left(self.nodes(graph).take_while(|&node| node != start).count());
        lap
    }
}

/// Solves one strongly connected set of edges after another, each in time that depends on it alone.
pub(crate) struct Howard<'a> {
    graph: &'a ColoredGraph,
    aim: Aim,
    limits: &'a Limits,
    /// Whether each edge is in the set that is being solved.
    inside: Vec<bool>,
    policy: Vec<Edge>,
    bias: Vec<Gain>,
    /// The time of each node's last visit. Searches move the clock on instead of clearing this.
    visited: Vec<u64>,
    clock: u64,
}

impl<'a> Howard<'a> {
    pub fn new(graph: &'a ColoredGraph, aim: Aim, limits: &'a Limits) -> Self {
        let nodes = graph.node_count();
        Self {
            graph,
            aim,
            limits,
            inside: vec![false; graph.table.targets().len()],
            policy: vec![0; nodes],
            bias: vec![Gain::default(); nodes],
            visited: vec![0; nodes],
            clock: 0,
        }
    }

    /// A best cycle among `edges`, which are strongly connected and in rising order.
    pub fn solve(&mut self, edges: &[Edge]) -> Result<BestCycle> {
        let mut nodes = Vec::new();
        for &edge in edges {
            self.inside[edge as usize] = true;
            let node = self.graph.source(edge);
            // The edges of one node stand together. The first policy takes the best of them.
            if nodes.last() != Some(&node) {
                nodes.push(node);
                self.policy[node] = edge;
            } else if self.score(edge) > self.score(self.policy[node]) {
                self.policy[node] = edge;
            }
        }
        loop {
            self.limits.check_deadline()?;
            let best = self.best_policy_cycle(&nodes);
            let order = self.lead_to(&best, nodes.len());
            if !self.improve(&order, best.mean) {
                edges.iter().for_each(|&edge| self.inside[edge as usize] = false);
                return Ok(best);
            }
        }
    }

    /// For a node of the last set, the greatest gain on a way to a fixed node of the best cycle.
    pub fn bias(&self, node: Node) -> Gain {
        self.bias[node]
    }

    /// Whether an edge of the last set keeps all of its source's bias. The best cycles are exactly
    /// the cycles of such edges.
    pub fn is_tight(&self, edge: Edge, mean: Mean) -> bool {
        self.bias_through(edge, mean) == self.bias[self.graph.source(edge)]
    }

    fn score(&self, edge: Edge) -> [i64; 2] {
        self.aim.score(self.graph.color(edge))
    }

    /// The bias that the source of `edge` would have if the policy took that edge.
    fn bias_through(&self, edge: Edge, mean: Mean) -> Gain {
        mean.gain(self.score(edge), 1) + self.bias[self.graph.target(edge)]
    }

    fn best_policy_cycle(&mut self, nodes: &[Node]) -> BestCycle {
        let (before, mut best) = (self.clock, None::<BestCycle>);
        for mut node in nodes.iter().copied() {
            self.clock += 1;
            while self.visited[node] <= before {
                self.visited[node] = self.clock;
                node = self.graph.target(self.policy[node]);
            }
            // This walk ran into itself and not into an earlier one, so its cycle is new.
            if self.visited[node] == self.clock {
                let cycle = self.policy_cycle_through(node);
                if best.as_ref().is_none_or(|best| cycle.mean > best.mean) {
                    best = Some(cycle);
                }
            }
        }
        best.expect("every node has an edge, so the policy has a cycle")
    }

    fn policy_cycle_through(&self, start: Node) -> BestCycle {
        let edges = std::iter::successors(Some(self.policy[start]), |&edge| {
            let next = self.graph.target(edge);
            (next != start).then(|| self.policy[next])
        });
        let edges: Vec<Edge> = edges.collect();
        let colors: ColorCounts = edges.iter().map(|&edge| self.graph.color(edge)).collect();
        let score = colors.score().map(|part| part * self.aim.sign());
        BestCycle { mean: Mean::new(score, edges.len()), edges }
    }

    /// Redirects the nodes whose policy misses `cycle`, and sets the biases. Returns all `count`
    /// nodes, each after its successor.
    fn lead_to(&mut self, cycle: &BestCycle, count: usize) -> Vec<Node> {
        let graph = self.graph;
        // While the cycle stays the same so does the root, and biases can only rise.
        let root = cycle.first_node(graph);
        self.clock += 1;
        (self.visited[root], self.bias[root]) = (self.clock, Gain::default());
        let mut order = vec![root];
        for redirect in [false, true] {
            let mut done = 0;
            while done < order.len() && order.len() < count {
                for &edge in graph.incoming(order[done]) {
                    let node = graph.source(edge);
                    if self.inside[edge as usize]
                        && (redirect || self.policy[node] == edge)
                        && self.visited[node] != self.clock
                    {
                        (self.visited[node], self.policy[node]) = (self.clock, edge);
                        self.bias[node] = self.bias_through(edge, cycle.mean);
                        order.push(node);
                    }
                }
                done += 1;
            }
        }
        order
    }

    /// Gives each node its best edge, and says whether any changed. A cycle that this closes has a
    /// greater mean than `mean`.
    fn improve(&mut self, order: &[Node], mean: Mean) -> bool {
        let (width, mut improved) = (self.graph.table.width(), false);
        for &node in order {
            for edge in (node * width..(node + 1) * width).filter(|&edge| self.inside[edge]) {
                let bias = self.bias_through(edge as Edge, mean);
                if bias > self.bias[node] {
                    (self.bias[node], self.policy[node], improved) = (bias, edge as Edge, true);
                }
            }
        }
        improved
    }
}
