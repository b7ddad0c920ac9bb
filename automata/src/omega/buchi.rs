//! From any automaton to a nondeterministic Büchi automaton.
//!
//! A run accepts when it ends up in an accepting cycle of the decomposition and in none of its
//! children. So the run guesses that cycle and watches the children in turn. An edge is accepting
//! when it leaves the watched child.

use super::{
    Automaton,
    cycles::{Cycle, Decomposition, TOP},
};
use crate::{Letter, Limits, Result, State, budget::Budget};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

const WHAT: &str = "the Büchi automaton";

#[derive(Clone, Copy)]
pub(super) struct Edge<'a> {
    pub letters: &'a [Letter],
    pub target: usize,
    pub accepting: bool,
}

pub(super) struct Buchi<'a> {
    pub starts: Vec<usize>,
    /// The edges of each state.
    pub edges: Vec<Vec<Edge<'a>>>,
    /// The state of which each is a copy.
    pub origins: Vec<State>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    state: State,
    /// The state's root until a smaller cycle is guessed, or TOP if it lies on no cycle.
    cycle: Cycle,
    watched: Option<Cycle>,
}

impl<'a> Buchi<'a> {
    pub fn new(
        automaton: &'a Automaton,
        cycles: &Decomposition,
        useful: &[bool],
        limits: &Limits,
    ) -> Result<Self> {
        let root = |state| cycles.next_child(TOP, state, None).unwrap_or(TOP);
        let enter = |state, cycle, after| {
            let watched = cycles.next_child(cycle, state, after);
            Key { state, cycle, watched: watched.filter(|_| cycles.is_accepting(cycle)) }
        };
        let mut guesses = vec![Vec::new(); automaton.edges.len()];
        for (cycle, edges) in cycles.with_verdict(true) {
            if cycle != root(automaton.edge(edges[0]).source) {
                edges.iter().for_each(|&edge| guesses[edge as usize].push(cycle));
            }
        }
        let may_reject = automaton.states_reaching(cycles.states_on_cycles(false));

        let starts = automaton.starts.iter().filter(|start| useful[start.index()]);
        let mut keys: IndexSet<Key, FxBuildHasher> =
            starts.map(|&start| enter(start, root(start), None)).collect();
        let mut this = Self { starts: (0..keys.len()).collect(), edges: vec![], origins: vec![] };
        let mut budget = Budget::new("building the Büchi automaton", limits);
        while let Some(&Key { state, cycle, watched }) = keys.get_index(this.edges.len()) {
            limits.check_work(WHAT, this.edges.len() + 1, automaton.alphabet.len())?;
            let (mut edges, free) = (Vec::new(), cycle == root(state));
            for edge in automaton.edges_from(state) {
                let (letters, target) = (automaton.letters(edge), automaton.edge(edge).target);
                if !useful[target.index()] {
                    continue;
                }
                let mut add = |key, accepting| {
                    edges.push(Edge { letters, target: keys.insert_full(key).0, accepting });
                    budget.spend(32 + 8 * letters.len())
                };
                if watched.is_some_and(|child| cycles.contains(child, edge)) {
                    add(Key { state: target, cycle, watched }, false)?;
                } else if cycles.contains(cycle, edge) {
                    add(enter(target, cycle, watched), cycles.is_accepting(cycle))?;
                } else if free {
                    // No run takes this edge twice, so either mark is right. With this one, a
                    // safety automaton has accepting edges only, and Safra trees are plain subsets.
                    add(enter(target, root(target), None), !may_reject[target.index()])?;
                }
                for &guess in guesses[edge as usize].iter().filter(|_| free) {
                    add(enter(target, guess, None), false)?;
                }
            }
            this.edges.push(edges);
            this.origins.push(state);
        }
        Ok(this)
    }
}
