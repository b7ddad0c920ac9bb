//! ω-automata with any acceptance condition, deterministic or not, and their way to a DPA.
//!
//! The alternating cycle decomposition ([`cycles`]) serves both cases. It turns a deterministic
//! automaton into a parity automaton, and any other into a Büchi automaton to be determinised.

mod buchi;
mod condition;
mod cycles;
mod parity;
mod product;
mod safra;
mod shrink;
mod simulation;

pub(crate) use condition::Condition;
pub(crate) use product::intersection;

use crate::{Alphabet, Dpa, Letter, Limits, Result, State, graph::Interner};
use cycles::Decomposition;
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
}

impl Automaton {
    pub fn new(alphabet: Alphabet, condition: Condition, starts: Vec<State>) -> Self {
        let (letter_sets, mark_sets) = Default::default();
        Self { alphabet, condition, starts, edges: vec![], bounds: vec![0], letter_sets, mark_sets }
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

    /// A reduced DPA for the same language.
    pub fn to_dpa(&self, limits: &Limits) -> Result<Dpa> {
        let cycles = Decomposition::new(self, limits)?;
        let useful = self.states_reaching(cycles.states_on_cycles(true));
        if self.is_deterministic(&useful) {
            return Ok(parity::transform(self, &cycles, &useful, limits)?.reduced());
        }
        let buchi = buchi::Buchi::new(self, &cycles, &useful, limits)?;
        safra::determinise(&buchi, &self.alphabet, limits)?.shrunk(limits)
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

    /// For each state, whether it reaches one of the `goals`.
    fn states_reaching(&self, goals: impl Iterator<Item = State>) -> Vec<bool> {
        let mut backwards: Vec<_> = self.edges.iter().map(|e| (e.target, e.source)).collect();
        backwards.sort_unstable();
        let (mut reaches, mut pending) = (vec![false; self.state_count()], Vec::from_iter(goals));
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reaches[state.index()], true) {
                let first = backwards.partition_point(|&(target, _)| target < state);
                let incoming = backwards[first..].iter().take_while(|edge| edge.0 == state);
                pending.extend(incoming.map(|&(_, source)| source));
            }
        }
        reaches
    }

    /// Whether it is deterministic once only the `useful` states are kept.
    fn is_deterministic(&self, useful: &[bool]) -> bool {
        let mut last_reader = vec![None; self.alphabet.len()];
        let mut edges = (0..).zip(&self.edges).filter(|(_, edge)| useful[edge.target.index()]);
        self.starts.iter().filter(|start| useful[start.index()]).count() <= 1
            && edges.all(|(index, edge)| {
                let mut letters = self.letters(index).iter();
                letters.all(|l| last_reader[l.index()].replace(edge.source) != Some(edge.source))
            })
    }
}

/// Whether every item of one sorted list is in the other.
pub(crate) fn is_subset<T: Ord>(small: &[T], large: &[T]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len() && small.iter().all(|x| rest.find(|y| *y >= x) == Some(x))
}
