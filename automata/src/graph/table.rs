//! Dense, complete transition tables.

use super::{Components, Recent};
use crate::{Letter, Limits, Result, State};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::hash::Hash;

/// The successors of each state, one for each letter. Edge `state × width + letter` is the one
/// that leaves `state` on `letter`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    width: usize,
    targets: Vec<State>,
}

impl Table {
    /// The table with `width` letters and these targets, row after row.
    pub fn new(width: usize, targets: Vec<State>) -> Self {
        assert!(width > 0 && targets.len().is_multiple_of(width), "every row must be whole");
        Self { width, targets }
    }

    /// Explores breadth-first, letters in order, all that `step` reaches from `starts`. `step` is
    /// called once for each edge, in order. Returns the table and the key of each state.
    pub fn explore<K: Clone + Hash + Eq>(
        what: &str,
        width: usize,
        starts: impl IntoIterator<Item = K>,
        limits: &Limits,
        mut step: impl FnMut(&K, Letter) -> K,
    ) -> Result<(Self, IndexSet<K, FxBuildHasher>)> {
        let mut keys: IndexSet<K, FxBuildHasher> = starts.into_iter().collect();
        let (mut targets, mut done) = (Vec::new(), 0);
        while let Some(key) = keys.get_index(done).cloned() {
            done += 1;
            limits.check_work(what, done, width)?;
            for letter in Letter::range(width) {
                targets.push(State::new(keys.insert_full(step(&key, letter)).0));
            }
        }
        Ok((Self::new(width, targets), keys))
    }

    /// The number of letters.
    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of states.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.targets.len() / self.width
    }

    /// The states, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator + use<> {
        State::range(self.state_count())
    }

    /// The target of each edge.
    #[inline]
    pub fn targets(&self) -> &[State] {
        &self.targets
    }

    /// The number of the edge that leaves `state` on `letter`.
    #[inline]
    pub fn edge(&self, state: State, letter: Letter) -> usize {
        state.index() * self.width + letter.index()
    }

    /// The numbers of the edges that leave `state`.
    #[inline]
    pub fn edges(&self, state: State) -> std::ops::Range<usize> {
        state.index() * self.width..(state.index() + 1) * self.width
    }

    /// The source and the target of an edge, by index.
    #[inline]
    pub fn ends(&self, edge: u32) -> (usize, usize) {
        ((edge / self.width as u32) as usize, self.targets[edge as usize].index())
    }

    /// Where `letter` leads from `state`.
    #[inline]
    pub fn next(&self, state: State, letter: Letter) -> State {
        self.targets[self.edge(state, letter)]
    }

    /// The successors of `state`, letters in order.
    #[inline]
    pub fn row(&self, state: State) -> &[State] {
        &self.targets[self.edges(state)]
    }

    /// Where `word` leads from `state`.
    #[inline]
    pub fn run(&self, state: State, word: &[Letter]) -> State {
        word.iter().fold(state, |state, &letter| self.next(state, letter))
    }

    /// Repeats `period` from `state` until a state comes back between two periods. Returns how
    /// many periods come before the loop, and how many make it up.
    pub fn settle(&self, state: State, period: &[Letter]) -> (usize, usize) {
        let mut seen: IndexSet<State, FxBuildHasher> = IndexSet::default();
        let mut state = state;
        loop {
            if let (before, false) = seen.insert_full(state) {
                return (before, seen.len() - before);
            }
            state = self.run(state, period);
        }
    }

    /// The edges inside each strongly connected component of the edges that are kept, in rising
    /// order. A component comes after all that it reaches.
    pub fn cyclic_components(&self, keep: impl Fn(usize) -> bool) -> Vec<Vec<u32>> {
        // One edge between two states is enough to find the components.
        let (mut firsts, mut last_source) = (Vec::new(), vec![None; self.state_count()]);
        for state in self.states() {
            for edge in self.edges(state).filter(|&edge| keep(edge)) {
                if last_source[self.targets[edge].index()].replace(state) != Some(state) {
                    firsts.push(edge as u32);
                }
            }
        }
        let mut components = Components::new(self.state_count()).split(&firsts, |e| self.ends(e));
        let mut component_of = vec![None; self.state_count()];
        for (number, edges) in (0_u32..).zip(&mut components) {
            edges
                .drain(..)
                .for_each(|e| component_of[self.targets[e as usize].index()] = Some(number));
        }
        for (state, &own) in self.states().zip(&component_of) {
            let Some(number) = own else { continue };
            let is_inside = |&e: &usize| component_of[self.targets[e].index()] == own && keep(e);
            components[number as usize]
                .extend(self.edges(state).filter(is_inside).map(|e| e as u32));
        }
        components
    }

    /// Enough edges that each other one has the source, the target and the `mark` of one of them;
    /// and for every edge, the position of that one. With thousands of letters they are few.
    pub(crate) fn distinct_edges(&self, mark: impl Fn(usize) -> u32) -> (Vec<u32>, Vec<u32>) {
        let (mut distinct, mut positions) = (Vec::new(), Vec::with_capacity(self.targets.len()));
        let mut recent = Recent::new(self.width);
        for state in self.states() {
            positions.extend(self.edges(state).map(|edge| {
                recent.get_or_insert_with((state, self.targets[edge], mark(edge)), || {
                    distinct.push(edge as u32);
                    distinct.len() as u32 - 1
                })
            }));
        }
        (distinct, positions)
    }

    /// The quotient by a partition that transitions respect, numbered breadth-first from `start`,
    /// with one old state for each new one. Unreachable blocks are left out.
    pub fn quotient(&self, start: State, block_of: &[u32]) -> (Self, Vec<State>) {
        let mut number = vec![None; self.state_count()];
        number[block_of[start.index()] as usize] = Some(State::new(0));
        let (mut members, mut targets, mut done) = (vec![start], Vec::new(), 0);
        while let Some(&member) = members.get(done) {
            done += 1;
            targets.extend(self.row(member).iter().map(|&target| {
                *number[block_of[target.index()] as usize].get_or_insert_with(|| {
                    members.push(target);
                    State::new(members.len() - 1)
                })
            }));
        }
        (Self::new(self.width, targets), members)
    }

    /// The table over these letters only.
    pub fn select_letters(&self, letters: &[Letter]) -> Self {
        let mut targets = Vec::with_capacity(self.state_count() * letters.len());
        for row in self.targets.chunks(self.width) {
            targets.extend(letters.iter().map(|letter| row[letter.index()]));
        }
        Self::new(letters.len(), targets)
    }

    /// The shortlex-least word from `start` to each state.
    pub fn shortest_paths(&self, start: State) -> ShortestPaths {
        let mut paths = ShortestPaths { steps: vec![None; self.state_count()], order: vec![start] };
        let mut done = 0;
        while let Some(&state) = paths.order.get(done) {
            done += 1;
            for (letter, &target) in Letter::range(self.width).zip(self.row(state)) {
                if target != start && paths.steps[target.index()].is_none() {
                    paths.steps[target.index()] = Some((state, letter));
                    paths.order.push(target);
                }
            }
        }
        paths
    }
}

/// A breadth-first search tree.
#[derive(Clone, Debug)]
pub struct ShortestPaths {
    steps: Vec<Option<(State, Letter)>>,
    order: Vec<State>,
}

impl ShortestPaths {
    /// The reachable states, nearest first.
    pub fn order(&self) -> &[State] {
        &self.order
    }

    /// The word that leads to a reachable state.
    pub fn word_to(&self, state: State) -> Vec<Letter> {
        let steps =
            std::iter::successors(self.steps[state.index()], |(from, _)| self.steps[from.index()]);
        let mut word: Vec<Letter> = steps.map(|(_, letter)| letter).collect();
        word.reverse();
        word
    }
}
