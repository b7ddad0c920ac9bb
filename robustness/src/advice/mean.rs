//! The greatest mean score of a cycle, by Howard's policy iteration in whole numbers.

use super::arena::{Arena, Edge, Node};
use crate::{ColorCounts, Rational};
use std::{cmp::Ordering, ops::Add};
use vigor_automata::{Limits, Result};

/// How much more a stretch scores than as many average letters, times the denominator of that
/// [`Mean`]. Compared lexicographically.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Gain([i64; 2]);

impl Add for Gain {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self([self.0[0] + other.0[0], self.0[1] + other.0[1]])
    }
}

impl std::ops::Sub for Gain {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self([self.0[0] - other.0[0], self.0[1] - other.0[1]])
    }
}

/// A pair of fractions over their least common denominator, so equal means scale gains alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mean {
    numerators: [i64; 2],
    denominator: i64,
}

impl Mean {
    fn of(cycle: &ColorCounts) -> Self {
        let (score, length) = (cycle.score(), cycle.total() as i64);
        let [first, second] = score.map(|sum| *Rational::new(sum, length).denom());
        let denominator = first * Rational::new(first, second).denom();
        Self { numerators: score.map(|sum| sum / (length / denominator)), denominator }
    }

    pub fn fractions(self) -> [Rational; 2] {
        self.unscaled(Gain(self.numerators))
    }

    pub fn unscaled(self, gain: Gain) -> [Rational; 2] {
        gain.0.map(|part| Rational::new(part, self.denominator))
    }

    /// The gain of `length` letters with this score.
    pub fn gain(self, score: [i64; 2], length: usize) -> Gain {
        Gain([0, 1].map(|i| score[i] * self.denominator - self.numerators[i] * length as i64))
    }
}

impl Ord for Mean {
    fn cmp(&self, other: &Self) -> Ordering {
        let scaled = |mean: &Self, by: &Self| mean.numerators.map(|part| part * by.denominator);
        scaled(self, other).cmp(&scaled(other, self))
    }
}

impl PartialOrd for Mean {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A best cycle of a strongly connected set of edges.
#[derive(Debug)]
pub(super) struct BestCycle {
    pub mean: Mean,
    pub edges: Vec<Edge>,
}

/// Solves one strongly connected set of edges after another, each in time that depends on it alone.
pub(super) struct Howard<'a> {
    arena: &'a Arena,
    limits: &'a Limits,
    /// The number of the set that an edge was last seen in.
    set_of: Vec<u32>,
    set: u32,
    policy: Vec<Edge>,
    /// The gain on the policy's way to the best cycle. In the end no edge offers more.
    pub bias: Vec<Gain>,
    /// When each node was last visited.
    visited: Vec<u64>,
    clock: u64,
}

impl<'a> Howard<'a> {
    pub fn new(arena: &'a Arena, limits: &'a Limits) -> Self {
        let (nodes, edges) = (arena.node_count(), arena.table.targets().len());
        let (policy, bias, visited) =
            (vec![0; nodes], vec![Gain::default(); nodes], vec![0; nodes]);
        Self { arena, limits, set_of: vec![0; edges], set: 0, policy, bias, visited, clock: 0 }
    }

    pub fn solve(&mut self, edges: &[Edge]) -> Result<BestCycle> {
        let arena = self.arena;
        self.set += 1;
        let mut nodes = Vec::new();
        for &edge in edges {
            self.set_of[edge as usize] = self.set;
            let (node, score) = (arena.source(edge), |edge| arena.color(edge).score());
            // The edges of one node stand together.
            if nodes.last() != Some(&node) {
                nodes.push(node);
                self.policy[node] = edge;
            } else if score(edge) > score(self.policy[node]) {
                self.policy[node] = edge;
            }
        }
        loop {
            self.limits.check_deadline()?;
            let best = self.best_policy_cycle(&nodes);
            let order = self.lead_to(&best, nodes.len());
            if !self.improve(&order, best.mean) {
                return Ok(best);
            }
        }
    }

    /// Whether an edge of the last set loses nothing. The best cycles are those of such edges.
    pub fn is_tight(&self, edge: Edge, mean: Mean) -> bool {
        self.offer(edge, mean) == self.bias[self.arena.source(edge)]
    }

    fn offer(&self, edge: Edge, mean: Mean) -> Gain {
        mean.gain(self.arena.color(edge).score(), 1) + self.bias[self.arena.target(edge)]
    }

    fn best_policy_cycle(&mut self, nodes: &[Node]) -> BestCycle {
        let (arena, before, mut best) = (self.arena, self.clock, None::<BestCycle>);
        for mut node in nodes.iter().copied() {
            self.clock += 1;
            while self.visited[node] <= before {
                self.visited[node] = self.clock;
                node = arena.target(self.policy[node]);
            }
            if self.visited[node] == self.clock {
                let next = |&edge: &Edge| Some(arena.target(edge)).filter(|&next| next != node);
                let edges = std::iter::successors(Some(self.policy[node]), |edge| {
                    next(edge).map(|next| self.policy[next])
                });
                let edges: Vec<Edge> = edges.collect();
                let mean = Mean::of(&edges.iter().map(|&edge| arena.color(edge)).collect());
                if best.as_ref().is_none_or(|best| mean > best.mean) {
                    best = Some(BestCycle { mean, edges });
                }
            }
        }
        best.expect("every node has an edge, so the policy has a cycle")
    }

    /// Redirects the nodes whose policy misses `cycle` and sets the biases. Returns the nodes, each
    /// after its successor.
    fn lead_to(&mut self, cycle: &BestCycle, count: usize) -> Vec<Node> {
        let arena = self.arena;
        // While the cycle stays the same so does the root, and biases can only rise.
        let root = cycle.edges.iter().map(|&edge| arena.source(edge)).min().unwrap_or_default();
        self.clock += 1;
        (self.visited[root], self.bias[root]) = (self.clock, Gain::default());
        let mut order = vec![root];
        for redirect in [false, true] {
            let mut done = 0;
            while done < order.len() && order.len() < count {
                for &edge in arena.incoming(order[done]) {
                    let node = arena.source(edge);
                    if self.set_of[edge as usize] == self.set
                        && self.visited[node] != self.clock
                        && (redirect || self.policy[node] == edge)
                    {
                        (self.visited[node], self.policy[node]) = (self.clock, edge);
                        self.bias[node] = self.offer(edge, cycle.mean);
                        order.push(node);
                    }
                }
                done += 1;
            }
        }
        order
    }

    /// Gives each node its best edge. Any cycle that this closes has a greater mean.
    fn improve(&mut self, order: &[Node], mean: Mean) -> bool {
        let (width, mut improved) = (self.arena.table.width(), false);
        for &node in order {
            for edge in (node * width..(node + 1) * width).map(|edge| edge as Edge) {
                let offer = self.offer(edge, mean);
                if self.set_of[edge as usize] == self.set && offer > self.bias[node] {
                    (self.bias[node], self.policy[node], improved) = (offer, edge, true);
                }
            }
        }
        improved
    }
}
