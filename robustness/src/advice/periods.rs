//! The best period value within reach of each node, and the cycles that have it.
//!
//! An *optimal part* is a strongly connected set of edges that accepts, and in which every cycle
//! has the best period value that its nodes can reach. A best word ends in one.
//!
//! A *gaining cycle* is a rejecting cycle whose mean beats the best period value within its reach.
//! A word cannot end in it, but each lap adds to its spoke value, which is therefore unbounded.

use crate::cycles::{
    Aim, BestCycle, Bound, ColoredGraph, Edge, Gain, Howard, Node, Optimum, Part, PartFinder,
};
use std::cmp::Reverse;
use vigor_automata::{Limits, Result};

/// A largest accepting part, with its best cycle, which may be rejecting.
#[derive(Debug)]
pub(super) struct SolvedPart {
    pub part: Part,
    pub best: BestCycle,
    bound: Bound,
}

#[derive(Debug)]
pub(super) struct Periods {
    /// Best first.
    solved: Vec<SolvedPart>,
    /// For each node, the first of `solved` that it reaches.
    best_reached: Vec<u32>,
    pub optimal_parts: Vec<Part>,
    /// For each node, the one of `optimal_parts` that it lies in.
    optimal_part_of: Vec<Option<u32>>,
    /// For a node of an optimal part, the most that a path from it can gain inside that part.
    pub headroom: Vec<Gain>,
    gaining_cycles: Vec<BestCycle>,
    /// For each node, one of `gaining_cycles` that it reaches without lowering its bound.
    gaining_cycle_of: Vec<Option<u32>>,
}

impl Periods {
    pub fn new(graph: &ColoredGraph, limits: &Limits) -> Result<Self> {
        let mut finder = PartFinder::new(graph);
        let mut howard = Howard::new(graph, Aim::Highest, limits);
        let (mut solved, mut attaining) = (Vec::new(), Vec::new());
        let mut headroom = vec![Gain::default(); graph.node_count()];
        for part in finder.parts(&graph.usable, true) {
            let optimum = Optimum::of(&part, &mut howard, &mut finder)?;
            let bound = optimum.bound();
            for inner in optimum.attaining {
                // Its edges are tight, so the gain of a path is the bias that the path gives up.
                let least =
                    inner.nodes(graph).map(|node| howard.bias(node)).min().unwrap_or_default();
                inner.nodes(graph).for_each(|node| headroom[node] = howard.bias(node) - least);
                attaining.push((bound, inner));
            }
            solved.push(SolvedPart { part, best: optimum.cycle, bound });
        }
        solved.sort_by_key(|solved| Reverse(solved.bound));
        let reached =
            graph.first_reached(solved.iter().map(|s| s.part.first_node(graph)), |_| true);
        let reached = reached.into_iter().map(|found| found.expect("an open word can be accepted"));
        let mut periods = Self {
            solved,
            best_reached: reached.collect(),
            optimal_parts: Vec::new(),
            optimal_part_of: vec![None; graph.node_count()],
            headroom,
            gaining_cycles: Vec::new(),
            gaining_cycle_of: Vec::new(),
        };
        periods.keep_optimal(graph, attaining);
        periods.find_gaining_cycles(graph, &mut howard, &mut finder)?;
        Ok(periods)
    }

    /// Keeps those parts from which no better period value can be reached.
    fn keep_optimal(&mut self, graph: &ColoredGraph, attaining: Vec<(Bound, Part)>) {
        for (bound, part) in attaining {
            if bound == self.bound(part.first_node(graph)) {
                let number = Some(self.optimal_parts.len() as u32);
                part.nodes(graph).for_each(|node| self.optimal_part_of[node] = number);
                self.optimal_parts.push(part);
            }
        }
    }

    fn find_gaining_cycles(
        &mut self,
        graph: &ColoredGraph,
        howard: &mut Howard,
        finder: &mut PartFinder,
    ) -> Result<()> {
        for component in finder.components(&graph.usable) {
            let bound = self.bound(component.first_node(graph));
            // The best cycle of an accepting component counts towards the bound, so cannot beat it.
            if bound.attained && !component.least.accept() {
                let cycle = howard.solve(&component.edges)?;
                self.gaining_cycles.extend((cycle.mean > bound.mean).then_some(cycle));
            }
        }
        let cycles = self.gaining_cycles.iter().map(|cycle| cycle.first_node(graph));
        self.gaining_cycle_of = graph.first_reached(cycles, |edge| self.keeps_bound(graph, edge));
        Ok(())
    }

    /// The best accepting part that `node` reaches.
    pub fn best_part(&self, node: Node) -> &SolvedPart {
        &self.solved[self.best_reached[node] as usize]
    }

    /// The least upper bound of the period values within reach of `node`.
    pub fn bound(&self, node: Node) -> Bound {
        self.best_part(node).bound
    }

    /// Whether as good a period value is within reach after `edge` as before it.
    pub fn keeps_bound(&self, graph: &ColoredGraph, edge: Edge) -> bool {
        self.bound(graph.source(edge)) == self.bound(graph.target(edge))
    }

    /// The optimal part that `node` lies in.
    pub fn optimal_part(&self, node: Node) -> Option<&Part> {
        self.optimal_part_of[node].map(|number| &self.optimal_parts[number as usize])
    }

    /// A gaining cycle that `node` reaches without lowering its bound.
    pub fn gaining_cycle(&self, node: Node) -> Option<&BestCycle> {
        self.gaining_cycle_of[node].map(|number| &self.gaining_cycles[number as usize])
    }
}
