//! The best period value within reach of each node, and the cycles that have it.

use super::{
    arena::{Arena, Edge, Node},
    mean::{BestCycle, Gain, Howard, Mean},
};
use std::cmp::Reverse;
use vigor_automata::{Limits, Rank, Result, graph::Components};

/// The least upper bound of some period values. One that is attained is the better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Outlook {
    pub mean: Mean,
    pub attained: bool,
}

/// A strongly connected set of edges whose least rank is even.
#[derive(Debug)]
pub(super) struct Part {
    /// In rising order.
    pub edges: Vec<Edge>,
    pub least: Rank,
}

impl Part {
    fn new(arena: &Arena, edges: Vec<Edge>) -> Self {
        Self { least: arena.least_rank(&edges), edges }
    }

    pub fn has(&self, edge: Edge) -> bool {
        self.edges.binary_search(&edge).is_ok()
    }
}

/// A largest [`Part`], with its best cycle, which may be rejecting.
#[derive(Debug)]
pub(super) struct Component {
    pub part: Part,
    pub best: BestCycle,
    outlook: Outlook,
}

#[derive(Debug)]
pub(super) struct Periods {
    /// Best first.
    components: Vec<Component>,
    /// For each node, the best component that it reaches.
    best: Vec<u32>,
    /// The parts in which a best word ends: every cycle in one has the best mean within reach.
    pub goals: Vec<Part>,
    goal_of: Vec<Option<u32>>,
    /// For a node of a goal, the gain on any way inside the goal to a node where this is 0.
    /// It is never negative.
    pub slack: Vec<Gain>,
    /// Rejecting cycles whose mean is above the best period value within their reach.
    pub windfalls: Vec<BestCycle>,
    /// For each node, a windfall that it reaches without giving up its outlook.
    windfall_of: Vec<Option<u32>>,
}

impl Periods {
    pub fn new(arena: &Arena, limits: &Limits) -> Result<Self> {
        let nodes = arena.node_count();
        let (mut splitter, mut howard) = (Components::new(nodes), Howard::new(arena, limits));
        let (mut components, mut goals) = (Vec::new(), Vec::new());
        let mut slack = vec![Gain::default(); nodes];
        for edges in arena.accepting_parts(&mut splitter, &arena.live) {
            let best = howard.solve(&edges)?;
            let tight: Vec<Edge> =
                edges.iter().copied().filter(|&edge| howard.is_tight(edge, best.mean)).collect();
            let attaining = arena.accepting_parts(&mut splitter, &tight);
            let outlook = Outlook { mean: best.mean, attained: !attaining.is_empty() };
            for edges in attaining {
                let members = edges.iter().map(|&edge| arena.source(edge));
                let least = members.clone().map(|node| howard.bias[node]).min().unwrap_or_default();
                members.for_each(|node| slack[node] = howard.bias[node] - least);
                goals.push((outlook, Part::new(arena, edges)));
            }
            components.push(Component { part: Part::new(arena, edges), best, outlook });
        }
        components.sort_by_key(|component| Reverse(component.outlook));
        let best = spread(arena, components.iter().map(|c| c.best.edges[0]), |_| true);
        let best = best.into_iter().map(|found| found.expect("an open word can be accepted"));
        let mut periods = Self {
            components,
            best: best.collect(),
            goals: Vec::new(),
            goal_of: vec![None; nodes],
            slack,
            windfalls: Vec::new(),
            windfall_of: Vec::new(),
        };
        for (outlook, goal) in goals {
            if outlook == periods.outlook(arena.source(goal.edges[0])) {
                let number = Some(periods.goals.len() as u32);
                goal.edges.iter().for_each(|&edge| periods.goal_of[arena.source(edge)] = number);
                periods.goals.push(goal);
            }
        }
        for edges in splitter.split(&arena.live, |edge| arena.table.ends(edge)) {
            let outlook = periods.outlook(arena.source(edges[0]));
            if outlook.attained && !arena.least_rank(&edges).is_even() {
                let cycle = howard.solve(&edges)?;
                periods.windfalls.extend((cycle.mean > outlook.mean).then_some(cycle));
            }
        }
        let seeds = periods.windfalls.iter().map(|cycle| cycle.edges[0]);
        periods.windfall_of = spread(arena, seeds, |edge| periods.keeps_outlook(arena, edge));
        Ok(periods)
    }

    pub fn component(&self, node: Node) -> &Component {
        &self.components[self.best[node] as usize]
    }

    pub fn outlook(&self, node: Node) -> Outlook {
        self.component(node).outlook
    }

    pub fn keeps_outlook(&self, arena: &Arena, edge: Edge) -> bool {
        self.outlook(arena.source(edge)) == self.outlook(arena.target(edge))
    }

    /// The goal that a node lies in.
    pub fn goal(&self, node: Node) -> Option<&Part> {
        self.goal_of[node].map(|number| &self.goals[number as usize])
    }

    pub fn windfall(&self, node: Node) -> Option<&BestCycle> {
        self.windfall_of[node].map(|number| &self.windfalls[number as usize])
    }
}

/// For each node, the number of the first of `seeds` whose source it reaches over `allowed` edges.
fn spread(
    arena: &Arena,
    seeds: impl Iterator<Item = Edge>,
    allowed: impl Fn(Edge) -> bool,
) -> Vec<Option<u32>> {
    let mut reached = vec![None; arena.node_count()];
    for (number, seed) in (0..).zip(seeds) {
        let mut stack = vec![arena.source(seed)];
        while let Some(node) = stack.pop() {
            if reached[node].is_none() {
                reached[node] = Some(number);
                let edges = arena.incoming(node).iter().filter(|&&edge| allowed(edge));
                stack.extend(edges.map(|&edge| arena.source(edge)));
            }
        }
    }
    reached
}
