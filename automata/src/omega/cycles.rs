//! The alternating cycle decomposition of Casares, Colcombet and Fijalkow.
//!
//! A cycle is a strongly connected set of edges. The roots are the largest cycles, and the children
//! of a cycle are the largest cycles inside it that have the other verdict. Equal subtrees are
//! stored once.

use super::Automaton;
use crate::{Limits, Result, State, budget::Budget, graph::Components};
use fixedbitset::FixedBitSet;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::{cmp::Reverse, collections::hash_map::Entry};

/// The number of a cycle.
pub(super) type Cycle = u32;

/// The parent of the roots. It has no edges.
pub(super) const TOP: Cycle = 0;

/// What it costs to take an edge through one round of splitting.
const EDGE_STEPS: usize = 16;

#[derive(Default)]
struct Node {
    accepting: bool,
    /// Each child, once for each of its states, in rising order.
    children: Vec<(State, Cycle)>,
}

pub(super) struct Decomposition<'a> {
    automaton: &'a Automaton,
    /// By their edges, in rising order.
    cycles: IndexMap<Vec<u32>, Node, FxBuildHasher>,
}

impl<'a> Decomposition<'a> {
    pub fn new(automaton: &'a Automaton, limits: &Limits) -> Result<Self> {
        let mut search = Search {
            automaton,
            components: Components::new(automaton.state_count()),
            flips: FxHashMap::default(),
            budget: Budget::new("turning the acceptance condition into a parity condition", limits)
                .with_extra(automaton.edges.len(), 32 * EDGE_STEPS),
        };
        let mut this = Self { automaton, cycles: IndexMap::default() };
        this.cycles.insert(Vec::new(), Node::default());
        let roots = search.split(&Vec::from_iter(0..automaton.edges.len() as u32))?;
        this.adopt(0, roots);
        let mut done = 1;
        while let Some((edges, _)) = this.cycles.get_index(done) {
            let (accepting, children) = search.children(edges)?;
            this.cycles[done].accepting = accepting;
            this.adopt(done, children);
            done += 1;
        }
        Ok(this)
    }

    fn adopt(&mut self, parent: usize, children: Vec<Vec<u32>>) {
        let mut members = Vec::new();
        for edges in children {
            let child = self.cycles.get_index_of(&edges).unwrap_or(self.cycles.len());
            members.extend(states(self.automaton, &edges).map(|state| (state, child as Cycle)));
            self.cycles.entry(edges).or_default();
        }
        members.sort_unstable();
        self.cycles[parent].children = members;
    }

    pub fn is_accepting(&self, cycle: Cycle) -> bool {
        self.cycles[cycle as usize].accepting
    }

    /// Whether all cycles of each component have one verdict.
    pub fn is_weak(&self) -> bool {
        self.cycles.values().skip(1).all(|node| node.children.is_empty())
    }

    pub fn contains(&self, cycle: Cycle, edge: u32) -> bool {
        let found = self.cycles.get_index(cycle as usize);
        found.is_some_and(|(edges, _)| edges.binary_search(&edge).is_ok())
    }

    /// The child of `parent` through `state` whose turn comes `after` another, in round robin.
    pub fn next_child(&self, parent: Cycle, state: State, after: Option<Cycle>) -> Option<Cycle> {
        let children = &self.cycles[parent as usize].children;
        let first_after = |child: Cycle| {
            let found = children.get(children.partition_point(|&entry| entry <= (state, child)));
            found.filter(|&&(through, _)| through == state).map(|&(_, child)| child)
        };
        after.and_then(first_after).or_else(|| first_after(TOP))
    }

    /// The cycles with this verdict, each with its edges.
    pub fn with_verdict(&self, accepting: bool) -> impl Iterator<Item = (Cycle, &[u32])> {
        let cycles = (0..).zip(&self.cycles).filter(move |(_, (_, n))| n.accepting == accepting);
        cycles.map(|(cycle, (edges, _))| (cycle, &edges[..]))
    }

    /// A state of each cycle with this verdict.
    pub fn states_on_cycles(&self, accepting: bool) -> impl Iterator<Item = State> {
        let firsts = self.with_verdict(accepting).filter_map(|(_, edges)| edges.first());
        firsts.map(|&edge| self.automaton.edge(edge).source)
    }
}

/// The distinct sources of sorted edges.
fn states<'a>(automaton: &'a Automaton, edges: &'a [u32]) -> impl Iterator<Item = State> + 'a {
    let source = move |edge: &u32| automaton.edge(*edge).source;
    edges.chunk_by(move |a, b| source(a) == source(b)).map(move |run| source(&run[0]))
}

struct Search<'a> {
    automaton: &'a Automaton,
    components: Components,
    flips: FxHashMap<FixedBitSet, Vec<Vec<u32>>>,
    budget: Budget<'a>,
}

impl Search<'_> {
    fn split(&mut self, edges: &[u32]) -> Result<Vec<Vec<u32>>> {
        self.budget.spend(edges.len() * EDGE_STEPS)?;
        Ok(self.components.split(edges, |edge| {
            let edge = self.automaton.edge(edge);
            (edge.source.index(), edge.target.index())
        }))
    }

    fn marks(&mut self, edges: &[u32]) -> Result<FixedBitSet> {
        let mut marks = FixedBitSet::with_capacity(self.automaton.condition.mark_count());
        for &edge in edges {
            self.budget.spend(self.automaton.marks(edge).len())?;
            self.automaton.marks(edge).iter().for_each(|&mark| marks.insert(mark as usize));
        }
        Ok(marks)
    }

    /// The verdict of a cycle, and its children.
    fn children(&mut self, edges: &[u32]) -> Result<(bool, Vec<Vec<u32>>)> {
        let (automaton, marks) = (self.automaton, self.marks(edges)?);
        let verdict = automaton.condition.accepts(&marks);
        let (mut pending, mut seen) = (vec![(edges.to_vec(), marks)], FxHashSet::default());
        let mut found = Vec::new();
        while let Some((edges, marks)) = pending.pop() {
            let flips = match self.flips.entry(marks) {
                Entry::Occupied(known) => known.get().clone(),
                Entry::Vacant(new) => {
                    let flips = automaton.condition.flips(new.key(), &mut self.budget)?;
                    new.insert(flips).clone()
                }
            };
            for removed in flips {
                self.budget.spend(64 + removed.len() + edges.len() * 4)?;
                let avoids = |edge: &u32| {
                    automaton.marks(*edge).iter().all(|mark| removed.binary_search(mark).is_err())
                };
                for cycle in self.split(&Vec::from_iter(edges.iter().copied().filter(avoids)))? {
                    self.budget.spend(128)?;
                    let marks = self.marks(&cycle)?;
                    if automaton.condition.accepts(&marks) != verdict {
                        found.push(cycle);
                    } else if seen.insert(cycle.clone()) {
                        pending.push((cycle, marks));
                    }
                }
            }
        }
        Ok((verdict, self.largest(found)?))
    }

    /// The cycles that lie inside no other.
    fn largest(&mut self, mut cycles: Vec<Vec<u32>>) -> Result<Vec<Vec<u32>>> {
        if cycles.len() < 2 {
            return Ok(cycles);
        }
        cycles.sort_by_key(|cycle| Reverse(cycle.len()));
        let mut kept: Vec<Vec<u32>> = Vec::new();
        let mut through: FxHashMap<State, Vec<usize>> = FxHashMap::default();
        for cycle in cycles {
            let rivals = through.entry(self.automaton.edge(cycle[0]).source).or_default();
            self.budget.spend(rivals.len() * 4)?;
            let inside =
                |&rival: &usize| cycle.iter().all(|e| kept[rival].binary_search(e).is_ok());
            if !rivals.iter().any(inside) {
                for state in states(self.automaton, &cycle) {
                    through.entry(state).or_default().push(kept.len());
                }
                kept.push(cycle);
            }
        }
        Ok(kept)
    }
}
