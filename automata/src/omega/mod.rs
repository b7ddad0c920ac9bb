//! ω-automata with any acceptance condition, deterministic or not, and their way to a DPA.
//!
//! The alternating cycle decomposition ([`cycles`]) serves both cases. It turns a deterministic
//! automaton into a parity automaton, and any other into a Büchi automaton. That is determinised
//! with [`safra`]'s trees, or with [`breakpoint`]s if it is weak. Both can be exponential.

mod breakpoint;
mod buchi;
mod condition;
mod cycles;
mod determinise;
mod moves;
mod parity;
mod product;
mod safra;
mod shrink;
mod simulation;

pub(crate) use condition::Condition;
pub(crate) use determinise::smaller;
pub(crate) use product::intersection;

use crate::{Alphabet, Letter, Limits, Result, State, graph::Interner};
use std::ops::Range;

#[derive(Clone, Copy)]
struct Edge {
    source: State,
    target: State,
    /// The number of its set of letters.
    letters: State,
    /// The number of its set of marks.
    marks: State,
}

/// An automaton with marks on edges. It is built one state after the other.
pub(crate) struct Automaton {
    alphabet: Alphabet,
    condition: Condition,
    starts: Vec<State>,
    edges: Vec<Edge>,
    /// The edges of state i are `bounds[i]..bounds[i + 1]`.
    bounds: Vec<u32>,
    letter_sets: Interner<Letter>,
    mark_sets: Interner<u32>,
    covers: Option<Box<dyn Fn(State, State) -> bool>>,
}

impl Automaton {
    pub fn new(alphabet: Alphabet, condition: Condition, starts: Vec<State>) -> Self {
        let (edges, letter_sets, mark_sets, covers) = Default::default();
        Self { alphabet, condition, starts, edges, bounds: vec![0], letter_sets, mark_sets, covers }
    }

    /// Tells a weak automaton which states can match every run of which others. That stands in for
    /// simulation where there are too many states to compute it.
    pub fn set_covers(&mut self, covers: impl Fn(State, State) -> bool + 'static) {
        self.covers = Some(Box::new(covers));
    }

    /// Adds an edge to the state under construction, unless it has no letters.
    pub fn add_edge(&mut self, letters: &[Letter], marks: &[u32], target: State) {
        if !letters.is_empty() {
            let (letters, marks) = (self.letter_sets.intern(letters), self.mark_sets.intern(marks));
            self.edges.push(Edge {
                source: State::new(self.state_count()),
                target,
                letters,
                marks,
            });
        }
    }

    /// Ends the state under construction, and begins the next.
    pub fn end_state(&mut self, what: &str, limits: &Limits) -> Result<()> {
        self.bounds.push(self.edges.len() as u32);
        let width = self.alphabet.len().max(self.edges.len() / self.state_count());
        limits.check_work(what, self.state_count(), width)
    }

    /// The number of states that are finished.
    pub fn state_count(&self) -> usize {
        self.bounds.len() - 1
    }

    fn edges_from(&self, state: State) -> Range<u32> {
        self.bounds[state.index()]..self.bounds[state.index() + 1]
    }

    fn edge(&self, edge: u32) -> Edge {
        self.edges[edge as usize]
    }

    fn letters(&self, edge: u32) -> &[Letter] {
        self.letter_sets.get(self.edge(edge).letters)
    }

    fn marks(&self, edge: u32) -> &[u32] {
        self.mark_sets.get(self.edge(edge).marks)
    }

    /// For each state, whether it reaches one of the `targets`.
    fn states_reaching(&self, targets: impl Iterator<Item = State>) -> Vec<bool> {
        let mut backwards: Vec<_> = self.edges.iter().map(|e| (e.target, e.source)).collect();
        backwards.sort_unstable();
        let (mut reaches, mut pending) = (vec![false; self.state_count()], Vec::from_iter(targets));
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reaches[state.index()], true) {
                let first = backwards.partition_point(|&(target, _)| target < state);
                let incoming =
                    backwards[first..].iter().take_while(|&&(target, _)| target == state);
                pending.extend(incoming.map(|&(_, source)| source));
            }
        }
        reaches
    }
}
